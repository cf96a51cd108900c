"""Which line of its sheet each row is saved on. Lines are inserted and deleted, as in Excel.

A row is a record of a table, and a line is a numbered row of the sheet. A row's origin is its line in the
file as opened.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from dataclasses import dataclass, field
from typing import NamedTuple

from planner_gui.excel.saving.areas import LAST_LINE
from planner_gui.scenario.parsing.values import Cell, cell_text
from planner_gui.scenario.schema import SETTINGS, setting_named
from planner_gui.scenario.tables import Row, Table


class Placed(NamedTuple):
    cells: list[Cell]
    origin: int | None  # its line in the file as opened; None for a new row
    line: int


def rows_by_origin(table: Table) -> dict[int, Row]:
    return {row.origin: row for row in table.rows if isinstance(row, Row)}


@dataclass
class Columns:
    """Which of the sheet's columns take part in a move. With none fixed, lines move whole."""

    fixed: set[int] = field(default_factory=set)  # of what stands beside the table
    carried: set[int] = field(default_factory=set)  # the table's, with the planner's own
    running: set[int] = field(default_factory=set)  # of running totals, whose last cell stays the last

    def stay(self, columns: range) -> bool:
        return self.reach_beside(columns) and not any(at in columns for at in self.carried)

    def reach_beside(self, columns: range) -> bool:
        return any(at in columns for at in self.fixed)


class Placement:
    """The rows that stay fill their old lines in the window's order, and a new row goes in below the one
    before it. Lines that are no rows of the table, such as totals, move up or down to suit.

    `spare` is the one blank line that an empty table has. The first new row fills it.
    """

    def __init__(self, table: Table, opened: Table, header_line: int, spare: Row | None = None) -> None:
        old = rows_by_origin(opened)
        rows = _with_origins(table, opened)
        if spare is not None and rows:
            old, rows[0] = {spare.origin: spare}, (rows[0][0], spare.origin)
        kept = [origin for _, origin in rows if origin]
        if old and not rows:  # an Excel table, or a total's range, needs one line to remain
            rows = [(table.blank_row(), None)]
        self.columns = [column.name for column in table.sheet.columns]
        self.old_rows = old
        self.sheet_columns = Columns()
        self.first, self.last = min(old, default=header_line + 1), max(old, default=header_line)
        self.removed = sorted(old.keys() - set(kept))
        self.reordered = kept != sorted(kept)
        self._inserted_below: list[int] = []
        self.rows: list[Placed] = []
        # A slot is an old line that a row still fills. Its new number is the old one, plus the lines
        # inserted above it, less those removed above it.
        slots, slot = iter(sorted(kept)), self.first - 1
        for cells, origin in rows:
            if origin:
                slot = next(slots)
            else:
                self._inserted_below.append(slot)
            line = slot + len(self._inserted_below) - bisect_right(self.removed, slot)
            self.rows.append(Placed(cells, origin, line))
        self._lines: dict[int, int | None] = dict.fromkeys(self.removed)
        self._lines.update((row.origin, row.line) for row in self.rows if row.origin)

    @property
    def moves_lines(self) -> bool:
        return bool(self.removed or self._inserted_below or self.reordered)

    def line(self, old: int) -> int | None:
        """Where what stood on a line stands now; None if it was removed."""
        return self._lines[old] if old in self._lines else self._shifted(old)

    def span(self, top: int, bottom: int) -> tuple[int, int] | None:
        """What a range of lines becomes. One that reaches an end of the table takes in rows added there."""
        if top == bottom:
            return (line, line) if (line := self.line(top)) else None
        return self.stretched(top, bottom)

    def is_whole(self, top: int, bottom: int) -> bool:
        return (top, bottom) == (self.first, self.last)

    def stretched(self, top: int, bottom: int) -> tuple[int, int] | None:
        """Like `span`, but a range of one line may grow too. None if all of its lines were removed."""
        start = top if top <= self.first else self._shifted(top)
        end = self._shifted(bottom + 1) - 1 if bottom == self.last else self._shifted(bottom)
        if bottom == LAST_LINE:
            end = LAST_LINE
        elif bottom != self.last and self._lines.get(bottom, 0) is None:
            end -= 1
        return (start, min(end, LAST_LINE)) if start <= end else None

    def covers_other_rows(self, top: int, bottom: int) -> bool:
        """Whether a new order puts other rows of the table within a range."""
        if not self.reordered or top == bottom or (top <= self.first and bottom >= self.last):
            return False
        start, end = self.stretched(top, bottom) or (0, 0)
        lines = (self._lines.get(old) for old in range(max(top, self.first), min(bottom, self.last) + 1))
        return any(line and not start <= line <= end for line in lines)

    def _shifted(self, old: int) -> int:
        shift = bisect_left(self._inserted_below, old) - bisect_left(self.removed, old)
        return min(old + shift, LAST_LINE)


def _with_origins(table: Table, opened: Table) -> list[tuple[list[Cell], int | None]]:
    """The rows worth saving. Each old line goes to one row at most.

    A new row takes over a removed one about the same thing, so the planner's own cells outlast an import.
    """
    unclaimed = rows_by_origin(opened)
    claimed = {row.origin for row in table.rows if isinstance(row, Row)}
    removed: dict[object, deque[int]] = defaultdict(deque)
    for line, row in unclaimed.items():
        if line not in claimed:
            removed[_subject(table, row)].append(line)
    rows: list[tuple[list[Cell], int | None]] = []
    for cells in table.rows:
        origin = cells.origin if isinstance(cells, Row) else None
        if origin not in unclaimed and removed and (lines := removed.get(_subject(table, cells))):
            origin = lines.popleft()
        is_setting = table.sheet is SETTINGS and setting_named(cells[0])
        if origin and unclaimed.pop(origin, None) is not None:
            rows.append((cells, origin))
        elif any(cell is not None for cell in (cells[1:] if is_setting else cells)):
            rows.append((cells, None))
    return rows


def _subject(table: Table, cells: list[Cell]) -> object:
    """What a row is about: its setting, or its names, dates and condition."""
    if table.sheet is SETTINGS:
        return setting_named(cells[0]) or cell_text(cells[0])
    columns = table.sheet.columns
    return tuple(
        cell_text(columns[at].default if cells[at] is None else cells[at]) for at in table.sheet.naming
    )
