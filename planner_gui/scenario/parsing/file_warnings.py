"""Warnings from reading a file, which follow their cells through edits."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from planner_gui.scenario.findings import Finding
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.tables import Row, Table, Tables
from planner_gui.wording import figure


@dataclass(frozen=True)
class CellNote(Finding):
    """About some cells of one column. It stands at the first that still holds the value that was read."""

    cells: Mapping[int, tuple[Cell, str]] = field(default_factory=dict, compare=False)  # line → value, words

    def placed(self, table: Table) -> Finding | None:
        """None once all of its cells are edited or gone."""
        column = self.column or ""
        at = table.sheet.index(column)
        standing = [
            (index, row.line)
            for index, row in enumerate(table.rows)
            if isinstance(row, Row) and row.line in self.cells and row[at] == self.cells[row.line][0]
        ]
        if not standing:
            return None
        row, line = standing[0]
        more = f" The column has {figure(len(standing) - 1)} more like it." if standing[1:] else ""
        return table.finding(self.severity, row, column, self.cells[line][1] + more, self.remedy)


@dataclass(frozen=True)
class RowNote(Finding):
    """About whole rows. It stands at the first that is still there."""

    lines: frozenset[int] = frozenset()

    def placed(self, table: Table) -> Finding | None:
        for index, row in enumerate(table.rows):
            if isinstance(row, Row) and row.line in self.lines:
                return replace(self, row=index, cell=f"row {row.line}")
        return None


def placed_note(note: Finding, table: Table) -> Finding | None:
    return note.placed(table) if isinstance(note, CellNote | RowNote) else note


def standing_notes(tables: Tables) -> Iterator[Finding]:
    """The file's notes that the edits since have left true."""
    for note in tables.notes:
        if placed := placed_note(note, tables[note.sheet]) if note.sheet in tables else note:
            yield placed
