"""Which line of its sheet each row of an edited table is saved on."""

from itertools import chain, count
from typing import NamedTuple

from planner_gui.scenario.schema import SETTINGS, setting_named
from planner_gui.scenario.tables import Row, Table
from planner_gui.scenario.values import Cell


class Placed(NamedTuple):
    cells: list[Cell]
    origin: int | None  # its line in the file as opened; None for a new row
    line: int


def rows_by_origin(table: Table) -> dict[int, Row]:
    return {row.origin: row for row in table.rows if isinstance(row, Row)}


def place_rows(table: Table, opened: Table, first_free: int, pinned: bool) -> list[Placed]:
    """Fill the table's old lines in the window's order, and go on from the first free line.

    Where something refers to cells by their address, rows are `pinned`: they keep their lines, a removed
    row leaves an empty one, and new rows go to the end. Only an order that carries meaning overrules that.
    """
    rows = _with_origins(table, opened)
    free = count(first_free)
    if not pinned:
        lines = chain(rows_by_origin(opened), free)
        return [Placed(cells, origin, line) for (cells, origin), line in zip(rows, lines, strict=False)]
    placed: list[Placed] = []
    for cells, origin in rows:
        earliest = placed[-1].line + 1 if placed and table.sheet.ordered else 0
        placed.append(Placed(cells, origin, origin if origin and origin >= earliest else next(free)))
    return placed


def _with_origins(table: Table, opened: Table) -> list[tuple[list[Cell], int | None]]:
    """The rows worth saving. Each old line goes to one row at most; a setting finds its line by name."""
    unclaimed = rows_by_origin(opened)
    claimed = {row.origin for row in table.rows if isinstance(row, Row)}
    by_setting = {setting_named(row[0]): line for line, row in unclaimed.items() if line not in claimed}
    rows: list[tuple[list[Cell], int | None]] = []
    for cells in table.rows:
        setting = setting_named(cells[0]) if table.sheet is SETTINGS else None
        origin = cells.origin if isinstance(cells, Row) else setting and by_setting.get(setting)
        if isinstance(origin, int) and unclaimed.pop(origin, None) is not None:
            rows.append((cells, origin))
        elif any(cell is not None for cell in (cells[1:] if setting else cells)):
            rows.append((cells, None))
    return rows
