"""What the grid and the chart say about one base on one day."""

from planner_gui.insight.daily_style import LEFT_TO_LATER
from planner_gui.insight.target_gap import aircraft_short, is_clearly_short, is_short
from planner_gui.model.plan import Plan
from planner_gui.model.replay import no_orders
from planner_gui.wording import amount_words, day_words, figure, percent


def day_readout(plan: Plan, base: int, day: int) -> list[str]:
    problem, outcome, at = plan.problem, plan.outcome, (base, day)
    up = f"{figure(outcome.aircraft_up[at], 1)} of {problem.aircraft[base]} aircraft"
    target = f"Target {percent(problem.target[at])}" if problem.target[at] else "No target"
    if is_short(outcome)[at]:
        short = f"{amount_words(aircraft_short(problem, outcome)[at])} aircraft short"
        sign = "▼" if is_clearly_short(plan)[at] else "≈"
        target += f": {sign} {short}" if problem.is_charged[at] else f": ▽ {short}, {LEFT_TO_LATER}"
    return [
        f"{problem.bases[base]}, {day_words(problem.date_of(day))}",
        f"{percent(outcome.availability[at])} available ({up})",
        target,
        f"{percent(no_orders(problem).availability[at])} with no orders",
    ]
