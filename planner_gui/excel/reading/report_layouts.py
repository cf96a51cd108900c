"""Layouts of a supply report that an import reads, and that a workbook's own sheet may not have.

A save could not edit such a sheet row by row, so the error points to Import.
"""

from collections.abc import Collection, Iterator, Sequence

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.findings import Finding, Severity, some_of
from planner_gui.scenario.parsing.file_warnings import CellNote
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.tables import Row, Table


def place_headers(cells: Sequence[object], known: Collection[str]) -> list[str]:
    return [cell for cell in cells if isinstance(cell, str) and name_key(cell) in known]


def report_layouts(table: Table, grid: Grid, known: Collection[str]) -> Iterator[Finding]:
    """For Stock and Pipeline. Each error goes once its empty cells are filled."""
    if not table.layout or not table.layout.positions:
        return
    rows = [row for row in table.rows if isinstance(row, Row)]
    part, place = table.sheet.index("Part"), table.sheet.index("Location")
    if "Location" not in table.layout.positions:
        if places := place_headers(grid[table.layout.header_line - 1], known):
            yield _error(
                table, "Location", rows, f"The sheet has a column for each place ({some_of(places, 3)})"
            )
        return
    for at, other in ((part, place), (place, part)):
        column = table.sheet.columns[at].name
        gaps = [index for index, row in enumerate(rows) if row[at] is None and row[other] is not None]
        headings = [rows[i] for i in gaps if i + 1 < len(rows) and _heads(rows[i], rows[i + 1], at, other)]
        if len(headings) > 1:
            yield _error(table, column, headings, "The rows seem to stand under group headings")
        elif len(gaps) > 1 and gaps[0] > 0:
            layout = f"The {column} seems to be given only on the first row of each group"
            yield _error(table, column, [rows[index] for index in gaps], layout)


def _heads(row: list[Cell], below: list[Cell], empty: int, named: int) -> bool:
    return below[empty] is not None and below[named] in (None, row[named])


def _error(table: Table, column: str, rows: list[Row], layout: str) -> Finding:
    name = table.sheet.name
    message = f"{layout}, but {name} needs the part and the place on every row, and one row for each."
    remedy = (
        f"Fill them in, or save the sheet as a file of its own and use Import, which reads it into {name}."
    )
    cells = {row.line: (None, message) for row in rows}
    return CellNote(Severity.ERROR, "", remedy, name, column=column, cells=cells)
