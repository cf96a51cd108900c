"""What the planner chooses for an import, and the first guess at it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from planner_gui.excel.importing.codes import Mapped
from planner_gui.excel.importing.matching import find_matching
from planner_gui.excel.importing.memory import Remembered, remembered
from planner_gui.excel.importing.source import Source
from planner_gui.scenario.columns import Sheet, name_key
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.schema import SHEETS, STOCK, sheet_named


@dataclass(frozen=True)
class Choices:
    """Matches, answers and codes overrule the remembered ones, one by one."""

    table: str
    title: str = ""  # the source's sheet
    append: bool = False
    matches: Mapping[str, str] = field(default_factory=dict)  # header → our column, or "" for none
    answers: Mapping[str, str] = field(default_factory=dict)  # by the names of `QUESTIONS`
    code_page: str = ""
    codes: Mapped = field(default_factory=dict)
    leave_out: bool | None = None  # the rows for parts and places that the workbook lacks; None as last time


def likeliest(source: Source, table_in_view: str) -> Choices:
    """The table and the sheet that fit each other best. Among equals, the table in view, or else Stock."""
    memory = remembered()

    def merit(pair: tuple[Sheet, str]) -> tuple[object, ...]:
        sheet, title = pair
        before, complete, matched = _fit(sheet, source, title, memory)
        in_view, file_named = sheet.name == table_in_view, name_key(sheet.name) in name_key(source.name)
        if sheet_named(title) is sheet:
            return before, complete, True, in_view, sheet is STOCK, matched
        return before, complete, False, matched * (matched > 1), file_named, in_view, sheet is STOCK, matched

    sheet, title = max(((sheet, title) for sheet in SHEETS for title in source.titles or [""]), key=merit)
    return Choices(sheet.name, title)


def likely_titles(source: Source, sheet: Sheet) -> list[str]:
    """The sheets that may be meant: that of the table's name, or else those that fit it best."""
    titles = source.titles or [""]
    if named := [title for title in titles if sheet_named(title, (sheet,))]:
        return [title for title in named if name_key(title) == name_key(sheet.name)] or named
    memory = remembered()
    fits = {title: _fit(sheet, source, title, memory)[:2] for title in titles}
    return [title for title in titles if fits[title] == max(fits.values())]


def _fit(sheet: Sheet, source: Source, title: str, memory: list[Remembered]) -> tuple[bool, bool, int]:
    """Whether it was imported there before, whether it has the required columns, and how many it has."""
    try:
        top = source.sheet(title).cells.grid[:100]
    except WorkbookError:
        if len(source.titles) > 1:  # one sheet that cannot be read does not bar the others
            return False, False, -1
        raise
    matching = find_matching(sheet, top, {}, memory)
    if matching is None:
        return False, False, -1
    complete = all(column.name in matching.matched for column in sheet.columns if column.required)
    return matching.earlier is not None, complete, len(matching.matched)
