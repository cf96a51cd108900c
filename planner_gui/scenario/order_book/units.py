"""A booked order's units in Stock and Pipeline: finding them, and moving them in place."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from planner_gui.model.orders import OrderKind
from planner_gui.scenario.checks.cells import FAULTY, Records
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.order_book.orders import BookedOrder, booked_orders, carried_to
from planner_gui.scenario.parsing.values import Cell, parse
from planner_gui.scenario.schema import OPEN, PIPELINE, REPAIR_PARTS, SERVICEABLE, STOCK
from planner_gui.scenario.tables import Table, Tables

RowsByDate = defaultdict[date, list[list[Cell]]]


def held_in_pipeline(tables: Tables) -> dict[BookedOrder, Counter[date]]:
    """For each open, carried order: how many of its units Pipeline holds, by date.

    A row has no order number, and the planner may have changed its date. So each order first takes the units
    of its part and place on its Due date. It then takes the nearest that are left, equal quantities first,
    but none that are due before it left.
    """
    first, pipeline = carried_to(tables), tables[PIPELINE.name]
    carried = [order for order in booked_orders(tables) if order.state == OPEN and order.date < first]
    held = {order: Counter[date]() for order in carried}
    free = {
        point: {due: sum(_units(pipeline, row, "Quantity") for row in rows) for due, rows in dates.items()}
        for point, dates in (_pipeline_rows(pipeline) if carried else {}).items()
    }
    for only_on_date, only_equal in ((True, False), (False, True), (False, False)):
        for order, found in held.items():
            here = free.get(_target(order), {})
            for _, due in sorted((abs(due - order.due), due) for due in here if due >= order.date):
                wanted = order.quantity - found.total()
                if (only_on_date and due != order.due) or (only_equal and here[due] != wanted):
                    continue
                if units := min(here[due], wanted):
                    found[due] += units
                    here[due] -= units
    return held


def lacking_in_pipeline(tables: Tables) -> dict[int, int]:
    """By order number: the units of each open, carried order that Pipeline does not hold."""
    return {
        order.number: order.quantity - found.total()
        for order, found in held_in_pipeline(tables).items()
        if found.total() < order.quantity
    }


def piece_parts_used(tables: Tables, order: BookedOrder) -> dict[str, float]:
    """By name, and with their fractions. Only a depot repair uses any."""
    needs = tables[REPAIR_PARTS.name]
    if not needs.rows or order.kind != OrderKind.REPAIR:
        return {}
    if name_key(order.origin) != name_key(tables.setting("Depot name") or "Depot"):
        return {}
    own = replace(needs, rows=[row for row in needs.rows if row[0] == order.part])
    listed = Records(own, []).each("Needs", "Quantity")
    return {
        piece: round(each * order.quantity, 9) for _, piece, each in listed if FAULTY not in (piece, each)
    }


class Units:
    """Edits Stock and Pipeline in place, so that each row keeps the planner's own cells."""

    def __init__(self, tables: Tables) -> None:
        self._stock, self._pipeline = tables[STOCK.name], tables[PIPELINE.name]
        self._due, self._on_the_way = _pipeline_rows(self._pipeline), held_in_pipeline(tables)
        self._held: defaultdict[tuple[str, str], list[list[Cell]]] = defaultdict(list)
        records = Records(self._stock, [])
        for record, part, place in records.each("Part", "Location"):
            if FAULTY not in (part, place):
                self._held[part, name_key(place)].append(records.row(record))

    def add_to_stock(self, part: str, place: str, quantity: int, column: str = "Serviceable") -> None:
        if not quantity:
            return
        rows = self._held[part, name_key(place)]
        if not rows:
            self._stock.add({"Part": part, "Location": place})
            rows.append(self._stock.rows[-1])
        rows[0][STOCK.index(column)] = _units(self._stock, rows[0], column) + quantity

    def take_from_stock(self, part: str, place: str, quantity: int) -> int:
        """Returns how many were there."""
        return _take(self._stock, self._held[part, name_key(place)], "Serviceable", quantity)

    def add_to_pipeline(self, order: BookedOrder) -> None:
        cells: dict[str, Cell] = {"Part": order.part, "Location": order.destination, "Date": order.due}
        self._pipeline.add(cells | {"Quantity": order.quantity, "Condition": SERVICEABLE})

    def take_from_pipeline(self, order: BookedOrder) -> int:
        """An open order's own units, and none of another's. Returns how many were there."""
        found = self._on_the_way.pop(order, Counter())
        for due, quantity in found.items():
            rows = self._due[_target(order)][due]
            _take(self._pipeline, rows, "Quantity", quantity)
            self._pipeline.remove(row for row in rows if row[PIPELINE.index("Quantity")] == 0)
        return found.total()


def _target(order: BookedOrder) -> tuple[str, str]:
    return order.part, name_key(order.destination)


def _pipeline_rows(pipeline: Table) -> defaultdict[tuple[str, str], RowsByDate]:
    """The serviceable rows, by part and the place's `name_key`."""
    records = Records(pipeline, [])
    rows = defaultdict[tuple[str, str], RowsByDate](lambda: defaultdict(list))
    for record, part, place, due, condition in records.each("Part", "Location", "Date", "Condition"):
        if condition == SERVICEABLE and FAULTY not in (part, place, due):
            rows[part, name_key(place)][due].append(records.row(record))
    return rows


def _units(table: Table, row: list[Cell], column: str) -> int:
    value = parse(table.sheet.column(column), row[table.sheet.index(column)])
    return value if isinstance(value, int) else 0


def _take(table: Table, rows: Iterable[list[Cell]], column: str, quantity: int) -> int:
    left = quantity
    for row in rows:
        held = _units(table, row, column)
        if step := min(held, left):
            row[table.sheet.index(column)] = held - step
            left -= step
    return quantity - left
