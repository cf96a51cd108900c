"""The rows of Released orders, read."""

import datetime
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from planner_gui.model.orders import OrderKind
from planner_gui.scenario.checks.cells import FAULTY, Records
from planner_gui.scenario.schema import ARRIVED, CANCELLED, CARRIED_TO, LAST_NUMBER, OPEN, RELEASED_ORDERS
from planner_gui.scenario.tables import Tables


class BookError(ValueError):
    """The order book cannot be changed as asked. The message says what to do."""


class Standing(StrEnum):
    OPEN = "open"
    DUE_TODAY = "due today"
    LATE = "late"
    ARRIVED = "arrived"
    CANCELLED = "cancelled"


class BookedOrder(NamedTuple):
    """One row, in the order of the sheet's columns."""

    number: int
    released_on: datetime.date
    kind: OrderKind
    part: str
    origin: str
    destination: str
    date: datetime.date
    due: datetime.date
    quantity: int
    state: str = OPEN
    first_due: datetime.date | None = None

    def standing(self, today: datetime.date) -> Standing:
        """A postponed order is late from the day after it was first due."""
        if self.state != OPEN:
            return {ARRIVED: Standing.ARRIVED, CANCELLED: Standing.CANCELLED}[self.state]
        if min(self.due, self.first_due or self.due) < today:
            return Standing.LATE
        return Standing.DUE_TODAY if self.due == today else Standing.OPEN


def booked_orders(tables: Tables) -> list[BookedOrder]:
    """In the sheet's order, without rows that have a cell in error."""
    return [order for _, order in each_order(book_records(tables))]


def book_records(tables: Tables) -> Records:
    return Records(tables[RELEASED_ORDERS.name], [])


def each_order(book: Records) -> Iterator[tuple[int, BookedOrder]]:
    """Each with its record's number."""
    for record, *cells in book.each(*(column.name for column in RELEASED_ORDERS.columns)):
        if FAULTY not in cells:
            order = BookedOrder(*cells)
            yield record, order._replace(kind=OrderKind(order.kind), released_on=cells[1] or order.date)


def carried_to(tables: Tables) -> datetime.date:
    """Stock and Pipeline allow for the orders dated before it. The book alone holds the others."""
    return tables.setting(CARRIED_TO) or tables.setting("Plan start") or datetime.date.min


def last_number(tables: Tables) -> int:
    return max([tables.setting(LAST_NUMBER) or 0, *(order.number for order in booked_orders(tables))])
