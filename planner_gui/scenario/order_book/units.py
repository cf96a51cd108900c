"""A booked order's units in Stock and Pipeline: finding them, and moving them in place."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import date

from planner_gui.scenario.checks.cells import FAULTY, Records
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.order_book.orders import BookedOrder, booked_orders, carried_to
from planner_gui.scenario.parsing.values import Cell, parse
from planner_gui.scenario.schema import OPEN, PIPELINE, SERVICEABLE, STOCK
from planner_gui.scenario.tables import Table, Tables

Arrival = tuple[str, str, date]  # the part, the place's `name_key` and the date


def arrival_of(order: BookedOrder) -> Arrival:
    return order.part, name_key(order.destination), order.due


def lacking_in_pipeline(tables: Tables) -> dict[int, int]:
    """By order number: the units of each open, carried order that Pipeline does not hold on its Due date."""
    first = carried_to(tables)
    carried = [order for order in booked_orders(tables) if order.state == OPEN and order.date < first]
    if not carried:
        return {}
    held, lacking = Counter[Arrival](), {}
    for arrival, rows in _pipeline_rows(tables[PIPELINE.name]).items():
        held[arrival] = sum(_units(tables[PIPELINE.name], row, "Quantity") for row in rows)
    for order in carried:
        found = min(held[arrival_of(order)], order.quantity)
        held[arrival_of(order)] -= found
        if found < order.quantity:
            lacking[order.number] = order.quantity - found
    return lacking


class Units:
    """Edits Stock and Pipeline in place, so that each row keeps the planner's own cells."""

    def __init__(self, tables: Tables) -> None:
        self._stock, self._pipeline = tables[STOCK.name], tables[PIPELINE.name]
        self._due = _pipeline_rows(self._pipeline)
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

    def take_from_pipeline(self, order: BookedOrder, quantity: int) -> int:
        """Returns how many were there."""
        rows = self._due[arrival_of(order)]
        taken = _take(self._pipeline, rows, "Quantity", quantity)
        self._pipeline.remove(row for row in rows if row[PIPELINE.index("Quantity")] == 0)
        return taken


def _pipeline_rows(pipeline: Table) -> defaultdict[Arrival, list[list[Cell]]]:
    records, rows = Records(pipeline, []), defaultdict[Arrival, list[list[Cell]]](list)
    for record, part, place, due, condition in records.each("Part", "Location", "Date", "Condition"):
        if condition == SERVICEABLE and FAULTY not in (part, place, due):
            rows[part, name_key(place), due].append(records.row(record))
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
