"""Changes to the tables. Applying one returns the change that takes it back."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby

from planner_gui.scenario.columns import Column
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.schema import LAST_PLAN
from planner_gui.scenario.tables import Row, Table, Tables
from planner_gui.ui.editing.local_notation import read_all

Position = tuple[int, int]  # row and column
ANY_COLUMN = -1  # in the position of a change to whole rows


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
        return self.at, ANY_COLUMN

    def apply(self, table: Table) -> "SpliceRows":
        span = slice(self.at, self.at + self.count)
        removed, table.rows[span] = table.rows[span], self.rows
        return SpliceRows(self.sheet, self.at, len(self.rows), removed)


Edit = SetCells | SpliceRows


def parsed(
    table: Table, texts: Mapping[Position, str], percents: Container[int] = (), foreign: bool = False
) -> dict[Position, Cell]:
    """A column at a time, as a file is read, so that its other cells settle a doubtful date or separator."""
    by_column: dict[tuple[int, Column], list[Position]] = defaultdict(list)
    for position in texts:  # in Settings, each row has a kind of its own
        by_column[position[1], table.column_at(*position)].append(position)
    values: dict[Position, Cell] = {}
    for (at, column), positions in by_column.items():
        written = [texts[position] for position in positions]
        values.update(zip(positions, read_all(column, written, at in percents, foreign), strict=True))
    return values


def writing(table: Table, texts: Mapping[Position, str]) -> list[Edit]:
    """Write as if typed."""
    return setting(table, parsed(table, texts))


def setting(table: Table, values: Mapping[Position, Cell]) -> list[Edit]:
    """Adds rows where the values reach past the last. Nothing, if no value changes."""
    rows, known = table.rows, len(table.rows)
    cells = {at: new for at, new in values.items() if new != (rows[at[0]][at[1]] if at[0] < known else None)}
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


def becoming(tables: Tables, wanted: Tables) -> list[Edit]:
    """The edits that give the tables the rows of an older or a changed copy."""
    names = sorted(tables, key=lambda name: name != LAST_PLAN.name)  # an undo leads to the last edit's page
    one_file = tables.source == wanted.source
    return [
        SpliceRows(name, 0, len(table.rows), _rows_for(table, wanted[name], one_file))
        for name in names
        if (table := tables[name]).rows != wanted[name].rows
    ]


def _rows_for(table: Table, wanted: Table, one_file: bool) -> list[list[Cell]]:
    """A row's origin ties it to the planner's own columns, but only in the file that it was read from."""
    rows = [row.copy() if one_file else list(row) for row in wanted.rows]
    lines = {row.origin: row.line for row in table.rows if isinstance(row, Row)}
    for row in rows:
        if isinstance(row, Row):  # a save may have moved it since
            row.line = lines.get(row.origin, row.line)
    return rows
