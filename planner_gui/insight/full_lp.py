"""The full LP's optimum beside the search's figures, in words and for other programs."""

from typing import Any

from planner_gui.model.full_lp import FullLp, LpStatus
from planner_gui.model.plan import Plan
from planner_gui.wording import figure

_HEADLINES = {
    LpStatus.SOLVED: "OR-Tools' GLOP solved the full LP{size} in {seconds} s.",
    LpStatus.TIME_LIMIT: "The time limit came before GLOP had solved the full LP{size}.",
    LpStatus.STOPPED: "The full LP{size} was stopped before GLOP had solved it.",
    LpStatus.TOO_LARGE: "The full LP was not solved: it would not fit in memory.",
    LpStatus.FAILED: "GLOP gave up on the full LP{size}. Write it as an MPS file to try another solver.",
}


def full_lp_json(full: FullLp) -> dict[str, Any]:
    return {**full._asdict(), "status": full.status.value}


def full_lp_lines(plan: Plan, full: FullLp) -> list[str]:
    """The first is a headline."""
    size = (
        f" of {figure(full.rows)} rows and {figure(full.columns)} columns"
        if full.rows and full.columns
        else ""
    )
    headline = _HEADLINES[full.status].format(size=size, seconds=figure(full.seconds, 1))
    if full.optimum is None:
        return [headline, "The plan is unchanged."]
    amounts = (
        ("The full LP's optimum", full.optimum),
        ("The search's LP optimum", plan.lp_optimum),
        ("The search's lower bound", plan.lower_bound),
        ("The plan's objective, in whole units", plan.outcome.objective),
    )
    lines = [f"{name}: {figure(amount, 2)}" for name, amount in amounts if amount is not None]
    if plan.lower_bound > full.optimum * (1 + 1e-6) + 0.01:
        held = "" if plan.problem.look_ahead_days is None else ", or today's shipments as fixed"
        lines.append(f"The lower bound is higher because it takes units as whole{held}.")
    return [headline, *lines, "The orders are still those of the search."]
