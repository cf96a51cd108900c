"""Finding a table in a grid: its header row, and the place of each declared column."""

from collections.abc import Iterator

from planner_gui.excel.grids import Grid
from planner_gui.scenario.columns import Sheet, name_key
from planner_gui.scenario.findings import Finding, Severity, nearest
from planner_gui.scenario.tables import Layout, column_letters
from planner_gui.scenario.values import Invalid, cell_text

_LINES_SEARCHED = 30


def find_layout(sheet: Sheet, title: str, grid: Grid) -> Layout:
    """The header is the row near the top that names the most columns, and the first such."""
    candidates = [_positions(sheet, row) for row in grid[:_LINES_SEARCHED]] or [{}]
    positions = max(candidates, key=len)
    return Layout(title, candidates.index(positions) + 1, positions)


def _positions(sheet: Sheet, row: list[object]) -> dict[str, int]:
    keys = [name_key(cell_text(cell)) for cell in row]
    return {
        column.name: keys.index(key) for column in sheet.columns if (key := name_key(column.name)) in keys
    }


def header_findings(sheet: Sheet, layout: Layout, grid: Grid) -> Iterator[Finding]:
    """Headers that would otherwise leave figures unread in silence. Any others are the planner's own."""
    if not layout.positions:
        if any(cell != "" for row in grid for cell in row):
            headers = ", ".join(column.name for column in sheet.columns if column.required)
            message = "The sheet has no header row that can be recognised, so it cannot be read."
            remedy = f"In Excel, put the headers above its rows, starting with {headers}."
            yield Finding(Severity.ERROR, message, remedy, sheet.name, cell="A1")
        return
    for position, header in enumerate(grid[layout.header_line - 1]):
        if position not in layout.positions.values() and (doubt := _doubt(sheet, layout, header)):
            yield Finding(*doubt, sheet.name, cell=f"{column_letters(position)}{layout.header_line}")


def _doubt(sheet: Sheet, layout: Layout, header: object) -> tuple[Severity, str, str] | None:
    if isinstance(header, Invalid):
        return Severity.WARNING, f"{header.message} Its column is not read.", header.remedy
    text = cell_text(header)
    if name_key(text) in map(name_key, layout.positions):
        return Severity.ERROR, f'Two columns are headed "{text}".', "In Excel, rename or remove one of them."
    absent = [column.name for column in sheet.columns if column.name not in layout.positions]
    if meant := nearest(text, absent) or _part_of(text, absent):
        message = f'The column "{text}" is not known, so it is not read.'
        return Severity.WARNING, message, f'If you mean "{meant}", change the header to that.'
    return None


def _part_of(text: str, names: list[str]) -> str | None:
    """The name that a header shortens or adds to, such as "MTBR" or "Size (m3)"."""
    words = set(name_key(text).split())
    for name in names:
        declared = set(name_key(name).split())
        if words and (words <= declared or declared <= words):
            return name
    return None
