"""Released orders as done: what they leave of a Problem's units, capacities and limits."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace
from math import isfinite

import numpy as np

from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.overrides import Cap
from planner_gui.model.problem import Floats, Ints, Problem, ReleasedOrder
from planner_gui.model.shops import NO_SHOP
from planner_gui.scenario.checks.cells import Records, Settings
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.order_book.orders import BookedOrder, each_order
from planner_gui.scenario.schema import CANCELLED, CARRIED_TO, LAST_NUMBER


def uncarried(settings: Settings, book: Records) -> Iterator[tuple[int, BookedOrder]]:
    """The orders that the book alone holds, each with its record's number."""
    first = settings[CARRIED_TO] or settings["Plan start"]
    return ((at, order) for at, order in each_order(book) if order.date >= first and order.state != CANCELLED)


def with_released(problem: Problem, settings: Settings, book: Records) -> Problem:
    """Of a day-by-day problem, whose arrays it changes, and a book that has no errors."""
    parts = {name: number for number, name in enumerate(problem.parts)}
    places = {name_key(name): number for number, name in enumerate(problem.places)}
    released = []
    for _, row in sorted(uncarried(settings, book), key=lambda each: each[1].date):
        ends = places[name_key(row.origin)], places[name_key(row.destination)]
        order = Order(row.kind, parts[row.part], *ends, (row.date - problem.start).days, row.quantity)
        released.append(ReleasedOrder(row.number, order, row.due))
    for _, order, due, _ in released:  # all arrivals first, since orders of no days feed each other
        if (day := (due - problem.start).days) < problem.days:
            problem.serviceable[order.part, order.destination, day] += order.quantity
    return replace(
        problem,
        released=tuple(each._replace(lacking=_spend(problem, each.order)) for each in released),
        last_order_number=max([settings[LAST_NUMBER], *book["Order"]]),
    )


def _spend(problem: Problem, order: Order) -> int:
    """Returns how many of its units were not there."""
    kind, part, origin, destination, day, quantity = order
    if day >= problem.days:
        return 0
    if kind == OrderKind.REPAIR:
        problem.repair_capacity[origin, day] = max(problem.repair_capacity[origin, day] - quantity, 0)
        _spend_hours_and_piece_parts(problem, order)
    elif kind == OrderKind.REGULAR:
        room = problem.regular_capacity[destination, day] - quantity * problem.size[part]
        problem.regular_capacity[destination, day] = max(room, 0)
    units = problem.carcasses if kind == OrderKind.REPAIR else problem.serviceable
    return int(_take(units[part, origin, : day + 1], quantity))


def _spend_hours_and_piece_parts(problem: Problem, order: Order) -> None:
    """Fractions of piece parts are taken as they are."""
    _, part, place, _, day, quantity = order
    if (shops := problem.shops) and (shop := shops.shop_of[part, place]) != NO_SHOP:
        shops.hours[shop, day] = max(shops.hours[shop, day] - quantity * shops.repair_hours[part], 0)
    if (pieces := problem.piece_parts) and place == problem.depot:
        for need in np.flatnonzero(pieces.part == part):
            _take(pieces.supply[pieces.piece[need], : day + 1], quantity * pieces.quantity[need])


def _take(arrivals: Ints | Floats, quantity: float) -> float:
    """From the latest arrivals first, so that none becomes negative. Returns what is lacking."""
    for day in np.flatnonzero(arrivals)[::-1]:
        taken = min(arrivals[day], quantity)
        arrivals[day] -= taken
        quantity -= taken
    return quantity


def caps_left(problem: Problem, caps: Collection[Cap]) -> tuple[Cap, ...]:
    """For each released order, what it leaves of its lane's Max units and of the At most rows."""
    sent: Counter[tuple[OrderKind, int, int, int, int]] = Counter()
    for _, order, *_ in problem.released:
        if order.day < problem.calendar_days:
            sent[*order[:4], order.day if problem.has_order_dates else 0] += order.quantity
    lanes = {(OrderKind.LATERAL, lane.origin, lane.destination): lane.max_units for lane in problem.lanes}
    left = []
    for slot, quantity in sent.items():
        order = Order(*slot, quantity)
        on_lane = lanes.get((order.kind, order.origin, order.destination), np.inf)
        most = min([on_lane, *(cap.most for cap in caps if cap.matches(order))])
        if most and isfinite(most):
            left.append(Cap(*slot, max(int(most) - quantity, 0)))
    return tuple(left)
