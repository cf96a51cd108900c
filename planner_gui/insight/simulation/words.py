"""A simulation in plain sentences."""

import numpy as np

from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.runs import Simulation
from planner_gui.insight.simulation.season.record import SeasonRuns
from planner_gui.insight.simulation.statistics import FLEET, Estimate, figures, subject_names, targets
from planner_gui.model.plan import Status
from planner_gui.wording import count_words, day_words, figure, list_words, percent, trimmed

MEANINGS = {
    "plan": "The plan's orders to its last day, whatever is removed.",
    "no orders": "Nothing is ordered.",
    "one for one": "A repair and a resupply for each removal, first come, first served.",
    "priority list": "Each morning, the repairs and shipments that gain most availability for their cost.",
}
RULES = ("one for one", "priority list")
RULES_REACT = (
    "Over one horizon the two rules, one for one and priority list, react to each day's removals, while the "
    "plan is never revised. That favours the rules: in use you plan again every morning."
)
HALF_THE_RUNS = (
    "The plan aims at the average. A base that just meets its target on average does so in only about half "
    "of the runs; for a better chance, raise the target."
)
MARGIN = "Half of the 95% interval of the mean. Four times the runs halve it."
NO_RUNS = "The simulation was stopped before any run had finished."


def question_words(policy: str) -> str:
    """What a chart of one horizon answers."""
    if policy == "plan":
        return "If the plan is followed to the letter"
    return f"{policy.capitalize()}, beside a plan followed to the letter"


def setup_words(simulation: Simulation | SeasonRuns) -> str:
    options = list_words(_options(simulation.assumptions))
    runs = f"{count_words(simulation.runs, 'run')} with seed {simulation.seed}"
    stopped = "Stopped early, after " if simulation.status is Status.STOPPED else ""
    return f"{stopped}{runs}, " + (f"in which {options}." if options else "under the model's assumptions.")


def agreement_words(simulation: Simulation) -> str:
    """How far the plan's mean is from the prediction; empty if the plan was not simulated."""
    found, problem = figures(simulation).get("plan"), simulation.plan.problem
    if found is None or found.predicted is None:
        return ""
    fleet, predicted = found.availability[FLEET], float(found.predicted[FLEET].mean())
    margin = "" if fleet.margin is None else f" of ±{figure(100 * fleet.margin, 2)}"
    apart = np.abs(found.mean - found.predicted)[:FLEET]
    base, day = divmod(int(apart.argmax()), problem.days)
    words = (
        f"With the plan the fleet averages {percent(fleet.mean, 2)} "
        f"against a predicted {percent(predicted, 2)}: "
        f"{figure(100 * abs(fleet.mean - predicted), 2)} points apart, "
        f"{standing_words(fleet, predicted)}{margin}. "
        f"The widest difference on one day is {figure(100 * apart.max(), 1)} points, "
        f"at {problem.bases[base]} on {day_words(problem.date_of(day))}."
    )
    changed = simulation.assumptions != Assumptions()
    return words + (" The prediction does not allow for the options." if changed else "")


def standing_words(simulated: Estimate, predicted: float) -> str:
    if simulated.margin is None:
        return "not to be judged from one run"
    within = abs(simulated.mean - predicted) <= simulated.margin + 1e-12
    return f"{'within' if within else 'beyond'} the sampling error"


def day_readout(simulation: Simulation, policy: str, subject: int, day: int) -> list[str]:
    found, problem, at = figures(simulation)[policy], simulation.plan.problem, (subject, day)
    target, chance = targets(problem)[at], found.chance[at]
    return [
        f"{subject_names(problem)[subject]}, {day_words(problem.date_of(day))}",
        f"Mean {percent(found.mean[at])}",
        *([] if found.predicted is None else [f"Predicted {percent(found.predicted[at])}"]),
        f"Band {percent(found.low[at])} to {percent(found.high[at])}",
        f"Target {percent(target)}, met in {percent(chance)} of runs" if target > 0 else "No target",
    ]


def _options(assumptions: Assumptions) -> list[str]:
    options = (
        (assumptions.only_serviceable_fly, "only serviceable aircraft fly"),
        (assumptions.cannibalise, "parts are cannibalised"),
        (assumptions.repair_spread > 0, f"repair times vary by {percent(assumptions.repair_spread, 0)}"),
        (
            assumptions.demand_factor != 1,
            f"demand is {trimmed(assumptions.demand_factor, 6)} times that planned",
        ),
    )
    return [words for chosen, words in options if chosen]
