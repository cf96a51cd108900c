"""Putting a plan's orders into the book, each only once."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from planner_gui.scenario.build import build_problem
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.order_book.orders import (
    BookedOrder,
    BookError,
    booked_orders,
    carried_to,
    last_number,
)
from planner_gui.scenario.roll_forward.releasing import NamedOrder, Releasing
from planner_gui.scenario.schema import CARRIED_TO, LAST_NUMBER, RELEASED_ORDERS
from planner_gui.scenario.tables import Tables


def release(tables: Tables, orders: Iterable[NamedOrder], planned_after: int | None = None) -> Tables:
    """A copy with the orders in the book, numbered in turn. Raises WorkbookError or BookError.

    `planned_after` is the `last_order_number` of the problem that they were planned on: what has been booked
    of them since is not booked again. Without it, all are new.
    """
    orders = list(orders) if planned_after is None else unreleased(tables, orders, planned_after)
    tables = tables.copy()
    if not orders:
        return tables
    releasing = Releasing(build_problem(tables), orders)
    start, last = releasing.problem.start, max(last_number(tables), planned_after or 0)
    first = carried_to(tables)
    if any(start <= booked.date < first for booked in booked_orders(tables)):
        raise BookError(f"The workbook was rolled forward to {first}. Set Plan start to that date again.")
    if refusal := releasing.refusal(range(len(orders))):
        raise BookError(refusal)
    for at, (kind, part, origin, destination, day, quantity) in enumerate(orders):
        dates = releasing.problem.date_of(day), releasing.problem.date_of(releasing.releases[at].arrival)
        booked = BookedOrder(last + at + 1, start, kind, part, origin, destination, *dates, quantity)
        tables[RELEASED_ORDERS.name].rows.append([*booked[:2], kind.value, *booked[3:]])
    tables.set_setting(LAST_NUMBER, last + len(orders))
    tables.set_setting(CARRIED_TO, start)
    return tables


def booked_as(tables: Tables, orders: Iterable[NamedOrder], planned_after: int) -> list[list[BookedOrder]]:
    """For each order of a plan from the tables' plan start, the rows that released it, cancelled or not."""
    start: date = tables.setting("Plan start") or date.min
    since = defaultdict[tuple, list[BookedOrder]](list)
    for booked in booked_orders(tables):
        if booked.number > planned_after:
            since[_slot(booked, (booked.date - start).days)].append(booked)
    return [since.pop(_slot(order, order.day), []) for order in orders]


def unreleased(tables: Tables, orders: Iterable[NamedOrder], planned_after: int) -> list[NamedOrder]:
    """The orders, less what has been booked of them since they were planned."""
    orders = list(orders)
    done = (sum(row.quantity for row in rows) for rows in booked_as(tables, orders, planned_after))
    left = (order._replace(quantity=order.quantity - sent) for order, sent in zip(orders, done, strict=True))
    return [order for order in left if order.quantity > 0]


def _slot(order: BookedOrder | NamedOrder, day: int) -> tuple:
    return order.kind, order.part, name_key(order.origin), name_key(order.destination), day
