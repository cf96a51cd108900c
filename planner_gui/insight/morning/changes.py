"""What is new in a plan since the last earlier one, and the likeliest cause of each change."""

from datetime import date
from typing import NamedTuple

import numpy as np

from planner_gui.insight.caching import once_each
from planner_gui.insight.morning.gone_orders import GoneOrder, gone_orders
from planner_gui.insight.shortfall.causes import BaseCauses, causes
from planner_gui.insight.target_gap import is_short, is_short_later
from planner_gui.model.last_plan import LastPlan, LateOrder, is_unfinished
from planner_gui.model.plan import Plan
from planner_gui.wording import day_words, list_words

_MOST_NAMED = 3
_LEADING = 0.25  # of the worst part's loss: a part that loses less is not called a cause


class NewBackorder(NamedTuple):
    part: int
    base: int
    more: int
    now: int


class BaseChange(NamedTuple):
    base: int
    why: str  # a phrase, such as "new backorders of Radar"


class Changes(NamedTuple):
    planned_on: date
    backorders: list[NewBackorder]
    late: list[LateOrder]
    became_short: list[BaseChange]  # the worst first
    recovered: list[BaseChange]
    gone: list[GoneOrder]
    announced: int  # how many orders the last plan had for today
    compared: bool = True  # bases and orders are not, if either plan is unfinished


@once_each
def changes(plan: Plan) -> Changes | None:
    """None with no earlier record, and for a plan that departs from the workbook, as on the cost curve."""
    last = plan.problem.last_plan
    if last is None or plan.problem.departures:
        return None
    holes = plan.problem.backorders
    more = holes.copy()
    for at, before in last.backorders.items():
        more[at] -= before
    backorders = [
        NewBackorder(part, base, int(more[part, base]), int(holes[part, base]))
        for base, part in np.argwhere(more.T > 0).tolist()
    ]
    if last.unfinished or is_unfinished(plan.status, plan.gap):
        return Changes(last.planned_on, backorders, list(last.late), [], [], [], 0, compared=False)
    short = {found.base: found for found in causes(plan)}
    became_short = [
        BaseChange(base, _why_short(plan, last, found, set(np.flatnonzero(more[:, base] > 0).tolist())))
        for base, found in short.items()
        if base not in last.short_until
    ]
    recovered = [
        BaseChange(base, _why_recovered(plan, until, base, np.flatnonzero(more[:, base] < 0).tolist()))
        for base, until in sorted(last.short_until.items())
        if base not in short and not _is_no_longer_judged(plan, base, until)
    ]
    announced = len({order.slot for order in last.orders if order.day == 0})
    gone = gone_orders(plan, last)
    return Changes(last.planned_on, backorders, list(last.late), became_short, recovered, gone, announced)


def _is_no_longer_judged(plan: Plan, base: int, short_until: date) -> bool:
    """After a change to the daily style, a base whose later days are still short has not recovered."""
    problem = plan.problem
    is_past_charged = short_until > problem.date_of(problem.last_charged_days[base])
    return is_past_charged and bool(is_short_later(plan)[base].any())


def _why_short(plan: Plan, last: LastPlan, found: BaseCauses, backordered: set[int]) -> str:
    """News counts as a cause only if it is of a part that holds the base down."""
    problem = plan.problem
    leading = [
        each.part for each in found.parts if each.aircraft_lost >= _LEADING * found.parts[0].aircraft_lost
    ]
    reasons = []
    if parts := [problem.parts[part] for part in leading if part in backordered]:
        reasons.append(f"new backorders of {some_words(parts)}")
    places = found.base, problem.depot
    if late := [
        str(each.number) for each in last.late if each.part in leading and each.destination in places
    ]:
        reasons.append(f"late order{'s' * (len(late) > 1)} {some_words(late)}")
    first = problem.date_of(int(is_short(plan.outcome)[found.base].argmax()))
    if not reasons and first > last.last_date:
        reasons.append(f"the plan now reaches {day_words(first)}")
    if not reasons and found.obstacles:
        reasons.append(found.obstacles[0].obstacle.words)
    return "; ".join(reasons) or "the data shows no single cause"


def _why_recovered(plan: Plan, short_until: date, base: int, filled: list[int]) -> str:
    problem = plan.problem
    if short_until < problem.start:
        return "its short days have passed"
    if not problem.target[base].any():
        return "it has no target in this plan"
    if filled:
        return f"fewer backorders of {some_words([problem.parts[part] for part in filled])}"
    return "today's stock and orders meet its target"


def some_words(names: list[str]) -> str:
    """Such as "a, b, c and 4 more"."""
    more = len(names) - _MOST_NAMED
    return list_words([*names[:_MOST_NAMED], f"{more} more"] if more > 1 else names)
