"""Where one more unit for a base could come from.

A source is a carcass or a unit that the plan leaves idle, a unit that another base needs, a purchase, or a
unit that the plan brings anyway and might bring sooner. Each source covers all parts and bases at once.
Another base's unit counts as spare if the penalty for its loss there, plus the transfer, is below its worth
here. Sources are kept apart, even where one is always sooner, because each meets different obstacles.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from planner_gui.insight.orders.idle_stock import Stores
from planner_gui.insight.shortfall.legs import NO_WAY, Days
from planner_gui.insight.shortfall.margins import cost_of_one_less
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import NEVER, Floats, Ints
from planner_gui.model.replay import Terms

_Entry = tuple[Terms, Order]


@dataclass(frozen=True, eq=False)
class UnitSource:
    ready: Days  # [place, part, base that wants it]: the day from which it is there, or NO_WAY
    first_step: OrderKind | None = None  # a repair or a purchase; None for a serviceable unit
    is_needed: bool = False  # by another base
    is_missed: NDArray[np.bool_] | bool = False  # [part, base]: its lender would pay a lesser penalty
    cost: Floats | float = 0.0  # [part, base], apart from the orders that bring it
    until: Ints | None = None  # [part, base]: the day on which the plan brings this very unit
    starts_at_once: NDArray[np.bool_] | bool = False  # [part, base]: its repair already starts at once


def sources(plan: Plan, left: Stores, worth: Floats) -> Iterator[UnitSource]:
    """`worth` is that of one more unit, by [part, base]."""
    problem = plan.problem
    place = np.arange(len(problem.places))[:, None, None]
    at_depot, at_home = place == problem.depot, place == np.arange(problem.depot)
    elsewhere = ~at_depot & ~at_home
    units, carcasses = _idle_from(left.units), _idle_from(left.carcasses)
    repairable = (problem.repair_days < NEVER).T[:, :, None]
    for shop in (at_depot, at_home, elsewhere):
        yield UnitSource(_only(plan, shop & repairable, carcasses), OrderKind.REPAIR)
    yield UnitSource(_only(plan, at_depot, units))
    missed = np.pad(cost_of_one_less(plan), ((0, 0), (0, 1))).T[:, :, None]
    is_spare = (missed == 0) | (missed + _lateral_cost(plan) < worth)
    free = _only(plan, elsewhere & (missed == 0), units).min(axis=0) < NO_WAY
    yield UnitSource(_only(plan, elsewhere & is_spare, units), is_missed=~free)
    needed = _only(plan, elsewhere & ~is_spare, units)
    needed[problem.depot] = _sent_elsewhere_from(plan, left)
    yield UnitSource(needed, is_needed=True)
    if problem.can_buy:
        for_sale = at_depot & (problem.purchase_days < NEVER)[:, None]
        yield UnitSource(_only(plan, for_sale, np.int16(0)), OrderKind.BUY)
    if problem.has_order_dates:
        yield from _coming_later(plan, left)


def _only(plan: Plan, wanted: NDArray[np.bool_], ready: Days | np.int16) -> Days:
    shape = len(plan.problem.places), *plan.problem.fitted.shape
    return np.where(np.broadcast_to(wanted, shape), ready, np.int16(NO_WAY))


def _idle_from(balance: Ints) -> Days:
    """[place, part, 1]: the first day after which the store is never empty."""
    stays = np.logical_and.accumulate(balance[:, :, ::-1] > 0, axis=2).sum(axis=2)
    return np.where(stays > 0, balance.shape[2] - stays, NO_WAY).astype(np.int16).T[:, :, None]


def _waiting_since(balance: Ints, order: Order) -> int:
    """The first day on which the order's unit or carcass lay ready."""
    day, of_store = order.day, balance[order.part, order.origin]
    while day and of_store[day - 1] > 0:
        day -= 1
    return day


def _lateral_cost(plan: Plan) -> Floats:
    """[place, part, base] by the cheapest lanes, and 0 where none lead there."""
    problem = plan.problem
    rate = np.full((len(problem.places),) * 2, np.inf)
    for lane in problem.lanes:
        rate[lane.origin, lane.destination] = lane.cost * problem.transport_factor[lane.destination].min()
    for via in range(problem.depot):
        rate = np.minimum(rate, rate[:, via, None] + rate[via])
    return np.where(np.isfinite(rate), rate, 0)[:, None, :-1] * problem.size[:, None]


def _sent_elsewhere_from(plan: Plan, left: Stores) -> Days:
    """[part, base]: the first day on which the depot has a unit that it sends to another base."""
    ready = np.full(plan.problem.fitted.shape, NO_WAY, dtype=np.int16)
    for order in plan.outcome.orders:
        if (
            order.kind in (OrderKind.REGULAR, OrderKind.EMERGENCY)
            and left.units[order.part, order.destination, -1]
        ):
            at = order.part, order.destination
            ready[at] = min(ready[at], _waiting_since(left.units, order))
    first, second = np.sort(np.pad(ready, ((0, 0), (0, 1)), constant_values=NO_WAY), axis=1).T[:2, :, None]
    return np.where(ready == first, second, first)


def _coming_later(plan: Plan, left: Stores) -> Iterator[UnitSource]:
    """The last unit that the plan brings to each base, traced back to its shelf or its repair."""
    problem, shape = plan.problem, plan.problem.fitted.shape
    entries = sorted(zip(plan.outcome.terms, plan.outcome.orders, strict=True))
    arriving = {(o.part, o.destination, t.arrival): (t, o) for t, o in entries}
    last = {(o.part, o.destination): (t, o) for t, o in entries if o.destination != problem.depot}
    passing = left.units - np.pad(plan.outcome.supplied, ((0, 0), (0, 1), (0, 0)))  # not a base's own
    units, carcasses = np.full((2, len(problem.places), *shape), NO_WAY, dtype=np.int16)
    until, paid, starts_at_once = (
        np.zeros(shape, dtype=np.int64),
        np.zeros(shape),
        np.zeros(shape, dtype=bool),
    )
    for at, entry in last.items():
        steps = _orders_of_unit(entry, arriving, passing)
        until[at], first = min(entry[0].arrival, problem.days), steps[-1][1]
        paid[at] = sum(terms.cost / order.quantity for terms, order in steps)
        if first.kind == OrderKind.REPAIR:
            carcasses[first.origin][at] = since = _waiting_since(left.carcasses, first)
            starts_at_once[at] = since == first.day
        else:
            units[first.origin][at] = _waiting_since(passing, first)
    yield UnitSource(units, cost=-paid, until=until)
    yield UnitSource(carcasses, OrderKind.REPAIR, cost=-paid, until=until, starts_at_once=starts_at_once)


def _orders_of_unit(
    last: _Entry, arriving: dict[tuple[int, int, int], _Entry], passing: Ints
) -> list[_Entry]:
    """The orders that move one unit, from the last to the first."""
    steps = [last]
    while (order := steps[-1][1]).kind != OrderKind.REPAIR:
        before = arriving.get((order.part, order.origin, _waiting_since(passing, order)))
        if before is None or before in steps:
            break
        steps.append(before)
    return steps
