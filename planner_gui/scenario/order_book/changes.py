"""What becomes of a released order. Each function returns a copy of the tables, or raises BookError."""

from collections.abc import Collection, Iterable
from datetime import date
from math import floor

from planner_gui.model.orders import OrderKind
from planner_gui.scenario.order_book.orders import (
    BookedOrder,
    BookError,
    book_records,
    carried_to,
    each_order,
    last_number,
)
from planner_gui.scenario.order_book.units import Units, piece_parts_used
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.schema import ARRIVED, CANCELLED, LAST_NUMBER, OPEN, RELEASED_ORDERS
from planner_gui.scenario.tables import Tables


def withdraw(tables: Tables, numbers: Iterable[int]) -> Tables:
    """Undo a release that no roll has carried yet. The rows go, and their numbers are not used again."""
    book = _Book(tables)
    orders = book.orders(numbers, (OPEN, ARRIVED, CANCELLED))
    if carried := next(filter(book.is_carried, orders), None):
        raise BookError(f"Order {carried.number} left on an earlier day. Cancel it instead.")
    book.tables.set_setting(LAST_NUMBER, last_number(tables))
    book.tables[RELEASED_ORDERS.name].remove(book.rows[order.number] for order in orders)
    return book.tables


def cancel(tables: Tables, numbers: Iterable[int], *, into_stock: bool = True) -> Tables:
    """The units go back where they came from, unless Stock already counts them there."""
    book = _Book(tables)
    for order in book.orders(numbers, (OPEN,)):
        book.write(order, {"State": CANCELLED})
        if book.is_carried(order):
            taken = book.units.take_from_pipeline(order)
            column = "Carcasses" if order.kind == OrderKind.REPAIR else "Serviceable"
            book.units.add_to_stock(order.part, order.origin, taken if into_stock else 0, column)
            for piece, units in piece_parts_used(tables, order).items() if into_stock and taken else ():
                book.units.add_to_stock(piece, order.origin, floor(units))
    return book.tables


def mark_arrived(tables: Tables, numbers: Iterable[int], *, into_stock: bool = True) -> Tables:
    """The units move from Pipeline to Stock, or only leave Pipeline if Stock already counts them."""
    book = _Book(tables)
    for order in book.orders(numbers, (OPEN,)):
        today = max(tables.setting("Plan start") or order.due, order.date)
        book.write(order, {"State": ARRIVED, "Due": min(order.due, today)})
        if book.is_carried(order):
            taken = book.units.take_from_pipeline(order)
            book.units.add_to_stock(order.part, order.destination, taken if into_stock else 0)
    return book.tables


def postpone(tables: Tables, number: int, due: date, *, from_stock: bool = True) -> Tables:
    """Give an order a new due date, on which Pipeline then holds all its units.

    One that was taken to have arrived is open again. Its units leave Stock, unless that never counted them.
    """
    book = _Book(tables)
    (order,) = book.orders([number], (OPEN, ARRIVED))
    if due < order.date:
        raise BookError(f"Order {number} left on {order.date}. Choose that date or a later one.")
    first = order.first_due or order.due
    book.write(order, {"State": OPEN, "Due": due, "First due": first if first < due else None})
    if book.is_carried(order):
        if order.state == OPEN:
            book.units.take_from_pipeline(order)
        elif from_stock:
            book.units.take_from_stock(order.part, order.destination, order.quantity)
        book.units.add_to_pipeline(order._replace(due=due))
    return book.tables


class _Book:
    """A copy of the tables, being edited."""

    def __init__(self, tables: Tables) -> None:
        self.tables = tables.copy()
        self.units, records = Units(self.tables), book_records(self.tables)
        listed = list(each_order(records))
        self.rows = {order.number: records.row(record) for record, order in listed}
        self._orders = {order.number: order for _, order in listed}
        self._carried_to = carried_to(tables)

    def orders(self, numbers: Iterable[int], states: Collection[str]) -> list[BookedOrder]:
        numbers = list(dict.fromkeys(numbers))
        for number in numbers:
            if number not in self._orders:
                raise BookError(f"Released orders has no order {number}, or its row has an error to mend.")
            if (state := self._orders[number].state) not in states:
                raise BookError(f"Order {number} is already marked {state}. Choose open orders.")
        return [self._orders[number] for number in numbers]

    def is_carried(self, order: BookedOrder) -> bool:
        return order.date < self._carried_to

    def write(self, order: BookedOrder, cells: dict[str, Cell]) -> None:
        for column, value in cells.items():
            self.rows[order.number][RELEASED_ORDERS.index(column)] = value
