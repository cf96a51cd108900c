"""The units and carcasses that a plan leaves lying, day by day."""

from typing import NamedTuple

from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Ints


class Stores(NamedTuple):
    """[part, place, day], at the end of the day."""

    units: Ints
    carcasses: Ints


def stores(plan: Plan) -> Stores:
    problem = plan.problem
    units, carcasses = problem.serviceable.copy(), problem.carcasses.copy()
    for order, (arrival, _) in zip(plan.outcome.orders, plan.outcome.terms, strict=True):
        if order.kind != OrderKind.BUY:
            taken_from = carcasses if order.kind == OrderKind.REPAIR else units
            taken_from[order.part, order.origin, order.day] -= order.quantity
        if arrival < problem.days:
            units[order.part, order.destination, arrival] += order.quantity
    return Stores(units.cumsum(axis=2), carcasses.cumsum(axis=2))
