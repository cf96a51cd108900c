"""Changes to the tables. Applying one returns the change that takes it back."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby

from planner_gui.scenario.tables import Table
from planner_gui.scenario.values import Cell, parse

Position = tuple[int, int]  # row and column


@dataclass(frozen=True)
class SetCells:
    sheet: str
    cells: Mapping[Position, Cell]

    @property
    def position(self) -> Position:
        return min(self.cells)

    def apply(self, table: Table) -> "SetCells":
        before = {(row, column): table.rows[row][column] for row, column in self.cells}
        for (row, column), value in self.cells.items():
            table.rows[row][column] = value
        return SetCells(self.sheet, before)


@dataclass(frozen=True)
class SpliceRows:
    """Replace `count` rows from `at` on. Rows are moved, never copied, so they keep their origin."""

    sheet: str
    at: int
    count: int
    rows: list[list[Cell]]

    @property
    def position(self) -> Position:
        return self.at, 0

    def apply(self, table: Table) -> "SpliceRows":
        span = slice(self.at, self.at + self.count)
        removed, table.rows[span] = table.rows[span], self.rows
        return SpliceRows(self.sheet, self.at, len(self.rows), removed)


Edit = SetCells | SpliceRows


def writing(table: Table, texts: Mapping[Position, str]) -> list[Edit]:
    """Write as if typed, adding rows where that reaches past the last. Nothing, if no value changes."""
    known, cells = len(table.rows), {}
    for (row, column), text in texts.items():
        declared = table.column_at(row, column) if row < known else table.sheet.columns[column]
        value = parse(declared, text)
        if value != (table.rows[row][column] if row < known else None):
            cells[row, column] = value
    if not cells:
        return []
    lacking = max(cells)[0] + 1 - known
    return [*(inserting(table, known, lacking) if lacking > 0 else ()), SetCells(table.sheet.name, cells)]


def inserting(table: Table, at: int, count: int) -> list[Edit]:
    return [SpliceRows(table.sheet.name, at, 0, [table.blank_row() for _ in range(count)])]


def removing(table: Table, rows: Iterable[int]) -> list[Edit]:
    """Each run of neighbours at once, from the bottom up so that the other positions hold."""
    runs = [list(run) for _, run in groupby(enumerate(sorted(rows)), lambda entry: entry[1] - entry[0])]
    return [SpliceRows(table.sheet.name, run[0][1], len(run), []) for run in reversed(runs)]
