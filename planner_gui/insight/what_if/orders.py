"""The orders that a plan adds, drops and changes against its baseline."""

from collections import defaultdict
from datetime import date
from math import isclose
from typing import NamedTuple

from planner_gui.insight.what_if.pair import Change, Comparison, Renames
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan


class Named(NamedTuple):
    """What makes two orders the same order."""

    date: date | None  # an outlook's orders have none
    kind: OrderKind
    origin: str
    destination: str
    part: str


class Amount(NamedTuple):
    quantity: int = 0
    cost: float = 0.0


class OrderChange(NamedTuple):
    order: Named
    before: Amount
    after: Amount

    @property
    def change(self) -> Change:
        if not self.before.quantity:
            return Change.ADDED
        return Change.CHANGED if self.after.quantity else Change.DROPPED


def order_changes(comparison: Comparison) -> list[OrderChange]:
    """By date and route. A change is one of quantity or cost, so the changes add up to the plan's."""
    before, after = _amounts(comparison.baseline, comparison.renames), _amounts(comparison.plan, Renames())
    both = (OrderChange(order, before[order], after[order]) for order in sorted({*before, *after}))
    return [
        each
        for each in both
        if each.before.quantity != each.after.quantity or not isclose(each.before.cost, each.after.cost)
    ]


def _amounts(plan: Plan, renames: Renames) -> dict[Named, Amount]:
    problem = plan.problem
    places = [renames.place(name) for name in problem.places]
    amounts: dict[Named, Amount] = defaultdict(Amount)
    for order, terms in zip(plan.outcome.orders, plan.outcome.terms, strict=True):
        day = problem.order_date(order.day)
        part = renames.part(problem.parts[order.part])
        named = Named(day, order.kind, places[order.origin], places[order.destination], part)
        quantity, cost = amounts[named]
        amounts[named] = Amount(quantity + int(order.quantity), cost + float(terms.cost))
    return amounts
