"""Putting each lot's units where its fate says, in Stock, Pipeline and the order book."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from math import floor

from planner_gui.scenario.checks.cells import Records, usable
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.morning.lots import Held, Lot, Point, pipeline_rows, source_of
from planner_gui.scenario.morning.questions import Fate
from planner_gui.scenario.order_book.orders import book_records, each_order
from planner_gui.scenario.order_book.units import piece_parts_used
from planner_gui.scenario.parsing.values import Cell, parse
from planner_gui.scenario.schema import (
    ARRIVED,
    CANCELLED,
    CARCASS,
    OPEN,
    PIPELINE,
    RELEASED_ORDERS,
    SERVICEABLE,
    STOCK,
)
from planner_gui.scenario.tables import Table, Tables

Rows = list[list[Cell]]


@dataclass(frozen=True)
class Settling:
    imported: Tables
    today: date
    has_count: bool
    has_listing: bool

    def tables(self, fates: Iterable[tuple[Lot, Fate]]) -> Tables:
        tables = self.imported.copy()
        units, by_order = _Units(tables), defaultdict[int, list[tuple[Lot, Fate]]](list)
        # Orders that left go back first, since one of no days may feed another.
        for lot, fate in sorted(fates, key=lambda pair: pair[1] is not Fate.LEFT_BEFORE):
            if lot.leaving or lot.held is Held.BOOK:
                _keep_as_before_leaving(units, lot, fate)
                continue
            self._move(units, lot, fate)
            if lot.order:
                by_order[lot.order.number].append((lot, fate))
        units.drop_emptied_rows()
        book = book_records(tables)
        for record, order in each_order(book):
            for column, value in self._entry(by_order[order.number]).items():
                book.row(record)[RELEASED_ORDERS.index(column)] = value
        return tables

    def expected_on(self, lot: Lot) -> date:
        """A late lot is put off until tomorrow, so that today's orders do not count on it."""
        return lot.listed or (lot.due if lot.due >= self.today else self.today + timedelta(days=1))

    def _move(self, units: "_Units", lot: Lot, fate: Fate) -> None:
        row_date = lot.listed if self.has_listing else lot.due if lot.held is Held.PIPELINE else None
        new_date = self.expected_on(lot) if fate is Fate.COMING else None
        if row_date != new_date:
            if row_date:
                units.take_from_pipeline(lot, row_date)
            if new_date:
                units.add_to_pipeline(lot, new_date)
        if lot.held is Held.STOCK and not self.has_count:
            if fate in (Fate.COMING, Fate.NEVER_LEFT):
                units.change_stock(lot.point, lot.place, -lot.quantity)
        elif fate is Fate.ARRIVED:
            units.change_stock(lot.point, lot.place, lot.quantity)
        if fate is Fate.NEVER_LEFT and lot.order and not self.has_count:
            units.change_stock(source_of(lot.order), lot.order.origin, lot.quantity)

    def _entry(self, fates: list[tuple[Lot, Fate]]) -> dict[str, Cell]:
        """An order that came in part is closed, and Pipeline follows the rest as it does any other row."""
        if not fates or not (order := fates[0][0].order):
            return {}
        kinds = {fate for _, fate in fates}
        if kinds == {Fate.NEVER_LEFT}:
            return {"State": CANCELLED}
        if kinds != {Fate.COMING}:
            return {"State": ARRIVED, "Due": min(order.due, self.today)}
        due, first = max(self.expected_on(lot) for lot, _ in fates), order.first_due or order.due
        return {"State": OPEN, "Due": max(due, order.date), "First due": first if first < due else None}


def _keep_as_before_leaving(units: "_Units", lot: Lot, fate: Fate) -> None:
    """Stock and Pipeline must not allow for an order that the book alone holds, and must for all others."""
    if lot.listed:
        units.take_from_pipeline(lot, lot.listed)
    if lot.held is Held.BOOK and fate is Fate.LEFT_BEFORE:
        units.change_by_lot(lot, 1)
    elif fate is (Fate.COUNTED if lot.held is Held.BOOK else Fate.LEFT_AFTER):
        units.change_by_lot(lot, -1)


class _Units:
    """Edits rows in place, so that each keeps the planner's own cells."""

    def __init__(self, tables: Tables) -> None:
        self._stock, self._pipeline = tables[STOCK.name], tables[PIPELINE.name]
        self._tables = tables
        self._emptied: Rows = []
        self._due, self._held = defaultdict[tuple[Point, date], Rows](list), defaultdict[Point, Rows](list)
        for row, lot in pipeline_rows(tables):
            self._due[lot.point, lot.due].append(row)
        records = Records(self._stock, [])
        for record, part, place in records.each("Part", "Location"):
            if usable(part, place):
                self._held[Point(part, name_key(place))].append(records.row(record))

    def change_stock(self, point: Point, place: str, change: int) -> None:
        rows = self._held[point._replace(carcasses=False)]
        if not rows and change > 0:
            self._stock.add({"Part": point.part, "Location": place})
            rows.append(self._stock.rows[-1])
        _change(self._stock, rows, "Carcasses" if point.carcasses else "Serviceable", change)

    def change_by_lot(self, lot: Lot, sign: int) -> None:
        """A repair that starts takes its piece parts with it. Fractions count against the stock."""
        self.change_stock(lot.point, lot.place, sign * lot.quantity)
        for piece, units in (
            piece_parts_used(self._tables, lot.order).items() if lot.leaving and lot.order else ()
        ):
            self.change_stock(Point(piece, lot.point.place), lot.place, floor(sign * units))

    def take_from_pipeline(self, lot: Lot, due: date) -> None:
        rows = self._due[lot.point, due]
        _change(self._pipeline, rows, "Quantity", -lot.quantity)
        self._emptied += [row for row in rows if row[PIPELINE.index("Quantity")] == 0]

    def add_to_pipeline(self, lot: Lot, due: date) -> None:
        cells: dict[str, Cell] = {"Part": lot.point.part, "Location": lot.place, "Date": due}
        condition = CARCASS if lot.point.carcasses else SERVICEABLE
        self._pipeline.add(cells | {"Quantity": lot.quantity, "Condition": condition})

    def drop_emptied_rows(self) -> None:
        self._pipeline.remove(self._emptied)


def _change(table: Table, rows: Rows, column: str, change: int) -> None:
    """A gain goes to the first row, and a loss is taken from the top down."""
    at = table.sheet.index(column)
    for row in rows:
        held = parse(table.sheet.columns[at], row[at]) or 0
        if isinstance(held, int) and (step := max(change, -held)):
            row[at] = held + step
            change -= step
