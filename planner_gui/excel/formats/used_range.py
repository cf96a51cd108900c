"""How much of a sheet becomes its grid. One stray cell at XFD1048576 would make that 17 billion cells."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from itertools import pairwise, product
from typing import NamedTuple

from planner_gui.excel.formats.sheet_cells import Grid, Merged, SheetCells
from planner_gui.scenario.findings import Finding, Severity, WorkbookError, some_of
from planner_gui.scenario.tables import column_letters

MOST_CELLS = 10_000_000
"""In a grid, the empty ones included."""

_ALWAYS_READ = 500_000  # cells, however few of them are filled
_MOST_STRAYS = 50
_ROW_GAP, _COLUMN_GAP = 1000, 50  # the empty rows or columns that set a stray cell apart

Rows = dict[int, dict[int, object]]
"""The filled cells, by row and column from 0."""


class UsedRange(NamedTuple):
    height: int
    width: int
    notes: list[Finding]


def is_compact(height: int, width: int, filled: int) -> bool:
    return height * width <= min(max(_ALWAYS_READ, 20 * filled), MOST_CELLS)


def used_range(title: str, filled: Mapping[int, Collection[int]]) -> UsedRange:
    """All the filled cells if that is cheap, and else all but a few far from the rest, with a warning."""
    by_row = {row: len(columns) for row, columns in filled.items() if columns}
    by_column = Counter(column for columns in filled.values() for column in columns)
    count = sum(by_row.values())
    sizes = sorted(
        product(_ends(by_row, _ROW_GAP), _ends(by_column, _COLUMN_GAP)), key=lambda size: -size[0] * size[1]
    )
    height, width = next((size for size in sizes if is_compact(*size, count)), sizes[-1])
    if height * width > MOST_CELLS:
        raise too_many_cells(title, height, width)
    if (height, width) == sizes[0]:
        return UsedRange(height, width, [])
    strays = [
        f"{column_letters(column)}{row + 1}"
        for row, columns in filled.items()
        for column in columns
        if row >= height or column >= width
    ]
    message = f"What lies far from the rest of the sheet is not read: {some_of(strays)}."
    remedy = "Delete it, or move it up to the table if it belongs there."
    kept = [(row, at) for row, columns in filled.items() if row < height for at in columns if at < width]
    height, width = (max((cell[axis] + 1 for cell in kept), default=0) for axis in (0, 1))
    return UsedRange(height, width, [Finding(Severity.WARNING, message, remedy, title, cell=strays[0])])


def too_many_cells(title: str, height: int, width: int) -> WorkbookError:
    reach = f"A1:{column_letters(width - 1)}{height}"
    message = f"The sheet fills {reach}, which is more than the limit of {MOST_CELLS:,} cells."
    remedy = "Delete the rows and columns that the plan does not need, or move them to a sheet of their own."
    return WorkbookError([Finding(Severity.ERROR, message, remedy, title)])


def lay_out(title: str, rows: Rows) -> SheetCells:
    height, width, notes = used_range(title, rows)
    grid: Grid = [[""] * width for _ in range(height)]
    for row, cells in rows.items():
        for column, value in cells.items():
            if row < height and column < width:
                grid[row][column] = value
    return SheetCells(grid, notes=notes)


def with_layout(
    cells: SheetCells, merged: Iterable[Merged], hidden_rows: Iterable[range], hidden_columns: Iterable[range]
) -> SheetCells:
    """Merged and hidden ranges may run to the sheet's edge, so they are cut to the grid."""
    height, width = len(cells.grid), len(cells.grid[0]) if cells.grid else 0
    cells.merged = [
        Merged(top, left, min(bottom, height - 1), min(right, width - 1))
        for top, left, bottom, right in merged
        if top < height and left < width
    ]
    cells.hidden_rows = {row for run in hidden_rows for row in range(run.start, min(run.stop, height))}
    cells.hidden_columns = {at for run in hidden_columns for at in range(run.start, min(run.stop, width))}
    return cells


def _ends(counts: Mapping[int, int], gap: int) -> list[int]:
    """Where the grid may end: after the last filled row or column, or before a gap with little beyond it."""
    order = sorted(counts, reverse=True)
    ends, beyond = [order[0] + 1 if order else 0], 0
    for far, near in pairwise(order):
        beyond += counts[far]
        if beyond > _MOST_STRAYS:
            break
        if far - near > gap:
            ends.append(near + 1)
    return ends
