"""Writing accepted estimates into Parts and Part at base."""

from collections.abc import Iterable
from typing import NamedTuple

from planner_gui.scenario.columns import name_key
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.schema import PART_AT_BASE, PARTS
from planner_gui.scenario.tables import Table, Tables


class Change(NamedTuple):
    part: str
    base: str  # empty for the part's row in Parts
    column: str
    new: Cell  # None empties the cell


def with_changes(tables: Tables, changes: Iterable[Change]) -> Tables:
    """A copy. Rows are added as needed, and a row of Part at base that then says nothing goes."""
    tables = tables.copy()
    parts, at_base = tables[PARTS.name], tables[PART_AT_BASE.name]
    rows: dict[tuple[Cell, str], list[Cell]] = {(row[0], ""): row for row in reversed(parts.rows)}
    rows |= {(row[0], name_key(str(row[1]))): row for row in reversed(at_base.rows)}
    emptied = []
    for part, base, column, new in changes:
        table = at_base if base else parts
        if (key := (part, name_key(base))) not in rows:
            rows[key] = _added(table, part, base)
        rows[key][table.sheet.index(column)] = new
        emptied += [rows[key]] * (new is None)
    at_base.remove(row for row in emptied if all(cell is None for cell in row[2:]))
    return tables


def _added(table: Table, part: str, base: str) -> list[Cell]:
    table.add({"Part": part, "Base": base})
    return table.rows[-1]
