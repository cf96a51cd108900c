"""The units that a count may or may not hold, gathered from Pipeline and the order book."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from enum import Enum, auto
from typing import NamedTuple

from planner_gui.model.orders import OrderKind
from planner_gui.scenario.checks.cells import Records, usable
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.order_book.orders import BookedOrder, booked_orders, carried_to
from planner_gui.scenario.order_book.units import held_in_pipeline
from planner_gui.scenario.schema import ARRIVED, CANCELLED, CARCASS, COUNTED_ON
from planner_gui.scenario.tables import Tables


class Point(NamedTuple):
    """One part's serviceable units, or its carcasses, at one place."""

    part: str
    place: str  # its `name_key`
    carcasses: bool = False


class Held(Enum):
    """What stands for a lot's units until it is reconciled."""

    PIPELINE = auto()
    STOCK = auto()  # a roll took them to have arrived
    BOOK = auto()  # an order that no roll has carried yet


@dataclass(eq=False)
class Lot:
    point: Point
    place: str  # as the workbook spells it
    due: date
    quantity: int
    held: Held = Held.PIPELINE
    order: BookedOrder | None = None
    listed: date | None = None  # its date in the pipeline file
    leaving: bool = False  # an order's units at its sender, and `due` is when they leave


def source_of(order: BookedOrder) -> Point:
    return Point(order.part, name_key(order.origin), order.kind == OrderKind.REPAIR)


def by_point(lots: Iterable[Lot]) -> defaultdict[Point, list[Lot]]:
    """The earliest first."""
    grouped = defaultdict[Point, list[Lot]](list)
    for lot in sorted(lots, key=lambda lot: lot.due):
        grouped[lot.point].append(lot)
    return grouped


def units_in(lots: Iterable[Lot]) -> int:
    return sum(lot.quantity for lot in lots)


def positions(tables: Tables, *, less_backorders: bool = True) -> Counter[Point]:
    """Stock less backorders, which fitting a spare leaves as it is."""
    held = Counter[Point]()
    columns = "Part", "Location", "Serviceable", "Carcasses", "Backorders"
    for _, part, place, *figures in Records(tables["Stock"], []).each(*columns):
        if usable(part, place):
            units, carcasses, backorders = (each if usable(each) else 0 for each in figures)
            held[Point(part, name_key(place))] += units - backorders * less_backorders
            held[Point(part, name_key(place), True)] += carcasses
    return held


def pipeline_rows(tables: Tables) -> Iterator[tuple[list, Lot]]:
    records = Records(tables["Pipeline"], [])
    for record, *cells in records.each("Part", "Location", "Date", "Quantity", "Condition"):
        part, place, due, quantity, condition = cells
        if usable(*cells) and quantity:
            point = Point(part, name_key(place), condition == CARCASS)
            yield records.row(record), Lot(point, place, due, quantity)


def expected_lots(before: Tables, rolled: Tables) -> list[Lot]:
    """All that has been on its way since the last count. `rolled` is `before`, on its own date or later."""
    first, counted = carried_to(before), before.setting(COUNTED_ON) or date.max
    old_start, start, carried = before.setting("Plan start"), rolled.setting("Plan start"), carried_to(rolled)
    orders = booked_orders(before)
    in_pipeline = [
        replace(_lot(order), due=due, quantity=units)
        for order, found in held_in_pipeline(before).items()
        for due, units in found.items()
    ]
    rows = [lot for _, lot in pipeline_rows(before)]
    lots = [part for part, _ in _pair_by_date(in_pipeline, rows)] + [row for row in rows if row.quantity]
    for order in orders:
        if order.date >= first and order.state != CANCELLED:
            lots.append(_lot(order, Held.PIPELINE if order.date < carried else Held.BOOK))
        elif order.state == ARRIVED and counted < order.due < old_start:
            lots.append(_lot(order, Held.STOCK))
    for lot in lots:
        if lot.held is Held.PIPELINE and old_start < start and lot.due < start:
            lot.held = Held.STOCK
    return lots


def leaving_lots(rolled: Tables, counted_on: date) -> list[Lot]:
    """The orders that did not leave before the day of the count, so that it may still hold their units."""
    carried, start = carried_to(rolled), rolled.setting("Plan start")
    return [
        Lot(source_of(order), order.origin, order.date, order.quantity, held, order, leaving=True)
        for order in booked_orders(rolled)
        if order.state != CANCELLED and min(counted_on, carried) <= order.date <= start
        for held in [Held.PIPELINE if order.date < carried else Held.BOOK]
    ]


def with_listing(lots: list[Lot], imported: Tables, seems_counted: Callable[[Lot], bool]) -> list[Lot]:
    """The lots that the imported Pipeline lists, old or new, and then those that it lacks.

    A row has no order number. It is an old lot's if the date agrees, or else if it is the nearest that is
    left, unless the count shows that lot to have come.
    """
    lots = [replace(lot) for lot in sorted(lots, key=lambda lot: lot.order is None)]
    rows = [lot for _, lot in pipeline_rows(imported)]
    pairs = _pair_by_date(lots, rows)
    movable = [lot for lot in lots if lot.held is not Held.BOOK and not seems_counted(lot)]
    pairs += _pair(movable, rows, lambda lot, row: lot.quantity == row.quantity)
    pairs += _pair(movable, rows, lambda lot, row: True)
    listed = [replace(part, listed=due) for part, due in pairs]
    listed += [replace(row, listed=row.due) for row in rows if row.quantity]
    return listed + [lot for lot in lots if lot.quantity]


def _lot(order: BookedOrder, held: Held = Held.PIPELINE) -> Lot:
    point = Point(order.part, name_key(order.destination))
    return Lot(point, order.destination, order.due, order.quantity, held, order)


def _pair_by_date(lots: list[Lot], rows: list[Lot]) -> list[tuple[Lot, date]]:
    """Equal quantities first, so that no order is split without need."""
    whole = _pair(lots, rows, lambda lot, row: (lot.due, lot.quantity) == (row.due, row.quantity))
    return whole + _pair(lots, rows, lambda lot, row: lot.due == row.due)


def _pair(lots: list[Lot], rows: list[Lot], fits: Callable[[Lot, Lot], bool]) -> list[tuple[Lot, date]]:
    """Takes the units that they share out of both. Returns those parts of lots, with the rows' dates."""
    rows_at, pairs = by_point(rows), []
    for lot in lots:
        for row in sorted(rows_at[lot.point], key=lambda row: abs(row.due - lot.due)):
            if (shared := min(lot.quantity, row.quantity)) and fits(lot, row):
                pairs.append((replace(lot, quantity=shared), row.due))
                lot.quantity -= shared
                row.quantity -= shared
    return pairs
