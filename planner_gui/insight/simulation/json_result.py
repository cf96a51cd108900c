"""A simulation as plain values. Every name here is a promise, listed in docs/commands.md."""

from dataclasses import asdict
from typing import Any

from planner_gui.insight.simulation.runs import Simulation
from planner_gui.insight.simulation.season.figures import season_figures
from planner_gui.insight.simulation.season.record import EVERY_MORNING, SeasonRuns
from planner_gui.insight.simulation.statistics import FLEET, PolicyFigures, figures
from planner_gui.insight.table import with_blanks
from planner_gui.model.plan import Status
from planner_gui.model.problem import Floats, Problem


def simulation_json(simulation: Simulation) -> dict[str, Any]:
    plan, played = simulation.plan, simulation.season
    policies = {policy: _policy(plan.problem, found) for policy, found in figures(simulation).items()}
    if played and played.runs:
        policies[EVERY_MORNING] = _season_policy(played, played.own_policy)
    stopped = Status.STOPPED in (simulation.status, played and played.status)
    values = {
        "runs": simulation.runs or (played.runs if played else 0),
        "policies": policies,
        "status": (Status.STOPPED if stopped else Status.SOLVED).value,
        "plan_status": plan.status.value,
        "plan_start": plan.problem.start.isoformat(),
        "seed": simulation.seed,
        "assumptions": asdict(simulation.assumptions),
        "seconds": simulation.seconds,
        "plan_seconds": plan.seconds,
    }
    return values | {"season": _season(played)} if played else values


def _season(played: SeasonRuns) -> dict[str, Any]:
    return {
        "mornings": played.season.mornings,
        "runs": played.runs,
        "style": played.own_policy.removesuffix(" style"),
        "worth": played.season.worth,
        "policies": {policy: _season_policy(played, policy) for policy in played.records},
        "status": played.status.value,
        "seconds": played.seconds,
    }


def _season_policy(played: SeasonRuns, policy: str) -> dict[str, Any]:
    found = season_figures(played)[policy]
    values = _policy(played.problem, found.days)
    estimates = {
        "grounded": found.grounded,
        "carcasses_left": found.carcasses,
        "repairs_owed": found.owed,
        "whole_cost": found.whole_cost,
        "extra_grounded": found.more_grounded,
        "extra_cost": found.more_cost,
    }
    values["margins"] |= {name: estimate.margin for name, estimate in estimates.items()}
    by_base = zip(played.problem.bases, found.days.availability, strict=False)
    values["margins"]["availability"] = {base: estimate.margin for base, estimate in by_base}
    values["musts_missed"] = float(played.records[policy].musts_missed.mean())
    return values | {name: estimate.mean for name, estimate in estimates.items()}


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
