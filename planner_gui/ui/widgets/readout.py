"""What the grid and the chart say about one base on one day."""

from planner_gui.insight.standing import aircraft_short, is_short
from planner_gui.insight.wording import amount_words, day_words
from planner_gui.model.plan import Plan
from planner_gui.model.replay import no_orders


def day_readout(plan: Plan, base: int, day: int) -> list[str]:
    problem, outcome, at = plan.problem, plan.outcome, (base, day)
    up = f"{outcome.aircraft_up[at]:.1f} of {problem.aircraft[base]} aircraft"
    target = f"Target {problem.target[at]:.1%}" if problem.target[at] else "No target"
    if is_short(outcome)[at]:
        target += f": ▼ {amount_words(aircraft_short(problem, outcome)[at])} aircraft short"
    return [
        f"{problem.bases[base]}, {day_words(problem.date_of(day))}",
        f"{outcome.availability[at]:.1%} available ({up})",
        target,
        f"{no_orders(problem).availability[at]:.1%} with no orders",
    ]
