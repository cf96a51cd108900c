"""Finding a table in a grid: its header, and the place of each declared column."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.scenario.columns import ColumnKind, Sheet, name_key
from planner_gui.scenario.parsing.dates import dates
from planner_gui.scenario.parsing.headings import Headings, Match
from planner_gui.scenario.parsing.numerals import numeral
from planner_gui.scenario.parsing.units import fits, is_other_unit
from planner_gui.scenario.schema import SETTINGS, setting_named
from planner_gui.scenario.tables import Layout

_LINES_SEARCHED = 50
_NO_UNIT = ("", "-", "–", "—")


@dataclass
class Header:
    line: int  # its last, from 1
    cells: list[object] = field(default_factory=list)  # by position, with two rows joined into one text
    matches: dict[int, Match] = field(default_factory=dict)
    unknown_units: dict[int, str] = field(default_factory=dict)  # over figures, in a row of units

    @property
    def positions(self) -> dict[str, int]:
        """Where two headers name one column, the earlier spelling counts, and then the first."""
        best: dict[str, int] = {}
        for position, match in sorted(self.matches.items(), key=lambda item: item[1].rank):
            if not match.wrong_unit:
                best.setdefault(match.column.name, position)
        return best

    def layout(self, title: str) -> Layout:
        positions = self.positions
        complements = frozenset(name for name, at in positions.items() if self.matches[at].complement)
        return Layout(title, self.line, positions, complements)

    def says_percent(self, position: int) -> bool:
        return any(word in str(self.cells[position]).lower() for word in ("%", "percent", "pct"))


@cache
def headings(sheet: Sheet) -> Headings:
    return Headings(sheet.columns)


def match_headers(sheet: Sheet, cells: Sequence[object], line: int = 1) -> Header:
    """One row of cells, taken as the sheet's header."""
    match = headings(sheet).match
    return Header(line, list(cells), {at: found for at, cell in enumerate(cells) if (found := match(cell))})


def find_header(sheet: Sheet, grid: Grid) -> Header:
    """The row near the top, or pair of rows, that names the most columns, and the first such."""
    header = max(_candidates(sheet, grid), key=_merit, default=Header(1))
    if sheet is SETTINGS and len(header.positions) < 2:
        return _around_settings(grid) or header
    if header.line < len(grid) and _holds_units(header, units := grid[header.line]):
        cells = [
            f"{cell} ({unit.strip('()[] ')})" if at in header.matches and _is_unit(header, at, unit) else cell
            for at, (cell, unit) in enumerate(zip(header.cells, units, strict=True))
        ]
        figures = _filled_figures(header, units)
        unknown = {
            at: units[at]
            for at in figures
            if header.matches[at].column.numeric and not _is_unit(header, at, units[at])
        }
        return replace(match_headers(sheet, cells, header.line + 1), unknown_units=unknown)
    return header


def _merit(header: Header) -> int:
    return len({match.column.name for match in header.matches.values()})


def _candidates(sheet: Sheet, grid: Grid) -> Iterator[Header]:
    for line, row in enumerate(grid[:_LINES_SEARCHED], 1):
        if any(isinstance(cell, float) for cell in row) and not any(map(headings(sheet).match, row)):
            continue
        yield match_headers(sheet, row, line)
        if line > 1 and any(row):
            yield match_headers(sheet, list(_joined(sheet, grid[line - 2], row)), line)


def _joined(sheet: Sheet, upper: list[object], lower: list[object]) -> Iterator[object]:
    """Such as "Regular" over "Days" and "Cost". A group's name reaches to the right until the next."""
    group: object = ""
    for above, cell in zip(upper, lower, strict=True):
        group = above or group
        both = f"{group} {cell}"
        yield above if cell == "" else both if headings(sheet).match(both) else cell


def _holds_units(header: Header, row: list[object]) -> bool:
    """Whether the row under the header holds no figures, and mostly units such as "days" or "$"."""
    cells = {at: row[at] for at in header.matches if row[at] not in _NO_UNIT}
    others = [cell for at, cell in cells.items() if not _is_unit(header, at, cell)]
    if any(not isinstance(cell, str) or numeral(cell) or dates(cell) for cell in others):
        return False
    figures = _filled_figures(header, row)
    units = sum(_is_unit(header, at, row[at]) for at in figures)
    # Text under Part may be a name, unless it is in brackets or several units stand beside it.
    named = any(
        at not in figures and cell in others and str(cell)[0] not in "([" for at, cell in cells.items()
    )
    return units >= max(1 + named, len(figures) / 2)


def _filled_figures(header: Header, row: list[object]) -> list[int]:
    """Dates count as figures: "dd/mm/yyyy" is their unit."""
    figures = (
        at
        for at, match in header.matches.items()
        if match.column.numeric or match.column.kind == ColumnKind.DATE
    )
    return [at for at in figures if row[at] not in _NO_UNIT]


def _is_unit(header: Header, position: int, cell: object) -> bool:
    if not isinstance(cell, str):
        return False
    column, unit = header.matches[position].column, name_key(cell).strip("()[]")
    return fits(column, unit) or (is_other_unit(column, unit) and unit[0] not in "123456789")


def _around_settings(grid: Grid) -> Header | None:
    """Settings need no header: their names mark one column, and the next one filled holds the values."""
    named = [
        (line, at)
        for line, row in enumerate(grid[:_LINES_SEARCHED])
        for at, cell in enumerate(row)
        if setting_named(cell)
    ]
    if not named:
        return None
    names = Counter(at for _, at in named).most_common(1)[0][0]
    lines = [line for line, at in named if at == names]
    beside = [at for at in range(names + 1, len(grid[0])) if any(grid[line][at] != "" for line in lines)]
    if not beside or setting_named(grid[lines[0]][beside[0]]):
        return None
    top = lines[0]
    while top and _may_be_setting(grid[top - 1][names], grid[top - 1][beside[0]]):
        top -= 1
    matches = {at: Match(column, 0) for at, column in zip((names, beside[0]), SETTINGS.columns, strict=True)}
    return Header(top, [""] * len(grid[0]), matches)


def _may_be_setting(name: object, value: object) -> bool:
    """A mistyped first setting must stay among the rows, to be warned of."""
    return name != "" and not isinstance(value, str)
