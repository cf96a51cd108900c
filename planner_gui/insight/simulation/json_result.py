"""A simulation as plain values. Every name here is a promise, listed in docs/simulation.md."""

from dataclasses import asdict
from typing import Any

from planner_gui.insight.simulation.runs import Simulation
from planner_gui.insight.simulation.statistics import FLEET, PolicyFigures, figures
from planner_gui.insight.table import with_blanks
from planner_gui.model.problem import Floats, Problem


def simulation_json(simulation: Simulation) -> dict[str, Any]:
    plan = simulation.plan
    return {
        "runs": simulation.runs,
        "policies": {policy: _policy(plan.problem, found) for policy, found in figures(simulation).items()},
        "status": simulation.status.value,
        "plan_status": plan.status.value,
        "plan_start": plan.problem.start.isoformat(),
        "seed": simulation.seed,
        "assumptions": asdict(simulation.assumptions),
        "seconds": simulation.seconds,
        "plan_seconds": plan.seconds,
    }


def _policy(problem: Problem, found: PolicyFigures) -> dict[str, Any]:
    by_day = {"availability": found.mean, "low": found.low, "high": found.high, "chance": found.chance}
    if found.predicted is not None:
        by_day["predicted"] = found.predicted
    return {
        "cost": found.cost.mean,
        **{name: _by_base(problem, rows) for name, rows in by_day.items()},
        "fleet": {name: with_blanks(rows[FLEET]) for name, rows in by_day.items()},
        "mean_availability": found.availability[FLEET].mean,
        "aircraft_days_short": found.short.mean,
        "margins": {
            "cost": found.cost.margin,
            "mean_availability": found.availability[FLEET].margin,
            "aircraft_days_short": found.short.margin,
        },
    }


def _by_base(problem: Problem, by_subject: Floats) -> dict[str, list[float | None]]:
    return dict(zip(problem.bases, map(with_blanks, by_subject[:FLEET]), strict=True))
