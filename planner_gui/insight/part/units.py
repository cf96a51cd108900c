"""One part's orders, and the units and carcasses that they leave at each place."""

from collections import defaultdict
from typing import NamedTuple

from planner_gui.insight.caching import once_each
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.problem import Ints, Problem
from planner_gui.model.replay import Outcome, Terms


class PartUnits(NamedTuple):
    orders: list[tuple[Order, Terms]]  # by day
    units: Ints  # [place, day], at the end of the day
    carcasses: Ints


def part_units(problem: Problem, outcome: Outcome, part: int) -> PartUnits:
    units, carcasses = problem.serviceable[part].copy(), problem.carcasses[part].copy()
    orders = _by_part(outcome).get(part, [])
    for order, (arrival, _) in orders:
        (carcasses if order.kind == OrderKind.REPAIR else units)[order.origin, order.day] -= order.quantity
        if arrival < problem.days:
            units[order.destination, arrival] += order.quantity
    return PartUnits(orders, units.cumsum(axis=1), carcasses.cumsum(axis=1))


@once_each
def _by_part(outcome: Outcome) -> dict[int, list[tuple[Order, Terms]]]:
    found = defaultdict(list)
    for order, terms in sorted(zip(outcome.orders, outcome.terms, strict=True), key=lambda each: each[0].day):
        found[order.part].append((order, terms))
    return found
