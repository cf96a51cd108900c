"""The rows of Overrides, checked as far as they can be without the fleet's figures."""

from datetime import date
from typing import NamedTuple

from planner_gui.model.orders import OrderKind
from planner_gui.scenario.checks.cells import FAULTY, Records
from planner_gui.scenario.schema import AT_MOST, MUST, NEVER_RULE, OVERRIDES


class OverrideRow(NamedTuple):
    """With the ends that its kind implies filled in. None is an empty cell."""

    record: int
    rule: str
    kind: OrderKind
    part: int | None
    origin: int | None
    destination: int | None
    date: date | None
    quantity: int | None


def override_rows(records: Records, depot: int) -> list[OverrideRow]:
    """The rows that are in order. What is wrong with the others is reported."""
    cells = records.each(*(column.name for column in OVERRIDES.columns))
    rows = [OverrideRow(*row)._replace(kind=OrderKind(row[2])) for row in cells if FAULTY not in row]
    rows = [_with_implied_ends(row, depot) for row in rows]
    return [row for row in rows if _has_possible_ends(records, row, depot) and _is_complete(records, row)]


def _with_implied_ends(row: OverrideRow, depot: int) -> OverrideRow:
    implied: dict[OrderKind, tuple[int | None, int | None]] = {
        OrderKind.REPAIR: (row.destination, row.origin),
        OrderKind.LATERAL: (None, None),
        OrderKind.BUY: (depot, depot),
    }
    origin, destination = implied.get(row.kind, (depot, None))
    return row._replace(
        origin=origin if row.origin is None else row.origin,
        destination=destination if row.destination is None else row.destination,
    )


def _has_possible_ends(records: Records, row: OverrideRow, depot: int) -> bool:
    """A row that could match no order is a mistake, and only for a Must an error."""
    kind, origin, destination = row.kind, row.origin, row.destination
    from_depot, to_depot = (
        kind in (OrderKind.REGULAR, OrderKind.EMERGENCY, OrderKind.BUY),
        kind == OrderKind.BUY,
    )
    if kind == OrderKind.REPAIR:
        faults = [(origin != destination, "To", "A repair ends where it starts.", "Leave To empty.")]
    else:
        faults = [
            (end is not None and (end == depot) != at_depot, column, *_end_fault(kind, column, at_depot))
            for end, column, at_depot in ((origin, "From", from_depot), (destination, "To", to_depot))
        ]
    for found, *words in faults:
        if found:
            (records.error if row.rule == MUST else records.warn)(row.record, *words)
    return not any(found for found, *_ in faults)


def _end_fault(kind: OrderKind, column: str, at_depot: bool) -> tuple[str, str]:
    message = f"In an order of kind {kind}, {column} is {'the depot' if at_depot else 'a base'}."
    return message, f"{'Leave the cell empty' if at_depot else 'Name a base'}, or change the Kind."


def _is_complete(records: Records, row: OverrideRow) -> bool:
    if row.rule == NEVER_RULE and row.quantity is not None:
        message = "A Never row forbids the order in any quantity, so this one is not used."
        records.warn(row.record, "Quantity", message, f'Empty the cell, or make the Rule "{AT_MOST}".')
    needed: dict[str, object] = {} if row.rule == NEVER_RULE else {"Quantity": row.quantity}
    if row.rule == MUST:
        needed |= {"Part": row.part, "From": row.origin}
        needed |= {} if row.kind == OrderKind.REPAIR else {"To": row.destination}
        needed |= {} if row.kind == OrderKind.BUY else {"Date": row.date}
    for column, value in needed.items():
        if value is None:
            message = f'The rule "{row.rule}" needs this cell, and it is empty.'
            records.error(row.record, column, message, "Fill it in, or remove the row.")
    return None not in needed.values()
