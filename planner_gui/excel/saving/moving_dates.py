"""Due dates that are formulas, and count from Plan start or from today.

A delivery typed as "Plan start + 3" would be three days off every morning, once Excel has calculated, and so
would never arrive. A save that moves Plan start therefore writes such dates as values. A formula that counts
from something fixed, such as a date of dispatch, stays.
"""

import re
from collections.abc import Iterator
from datetime import date
from html import unescape

from planner_gui.excel.formats.package import Package
from planner_gui.excel.formats.sheet_xml import SheetXml, attribute, element, has_formula
from planner_gui.excel.saving.areas import COLUMNS, Area
from planner_gui.excel.saving.package_edits import related
from planner_gui.excel.saving.placement import rows_by_origin
from planner_gui.excel.saving.references import mentions
from planner_gui.excel.saving.sheet_ranges import unshare_formulas
from planner_gui.scenario.schema import PIPELINE, SETTINGS
from planner_gui.scenario.tables import Tables

Source = tuple[str, Area] | str  # cells of the sheet with that case-folded title, or a defined name


def moving_due_dates(content: bytes, opened: Tables) -> set[int]:
    """The lines of Pipeline whose Date would move. `opened` was read from `content`."""
    package, layout, settings = Package(content), opened[PIPELINE.name].layout, opened[SETTINGS.name].layout
    if not (layout and settings and "Date" in layout.positions):
        return set()
    if not has_formula(package[package.sheet_parts()[layout.title]]):
        return set()
    formulas, at = _Formulas(package, settings.title), layout.positions["Date"]
    return {
        line
        for line, row in rows_by_origin(opened[PIPELINE.name]).items()
        if isinstance(row[PIPELINE.index("Date")], date)
        and formulas.moves((layout.title.casefold(), Area(line, at, line, at)))
    }


class _Formulas:
    """Follows formulas through other cells and names. Whatever draws on Settings is taken to move."""

    def __init__(self, package: Package, settings: str) -> None:
        self._package = package
        self._parts = {title.casefold(): part for title, part in package.sheet_parts().items()}
        self._by_sheet: dict[str, dict[tuple[int, int], str]] = {}
        self._names = {
            (attribute(attributes, "name") or "").casefold(): unescape(formula)
            for attributes, formula in element("definedName").findall(package[package.workbook])
        }
        tables = related(package, self._parts[settings.casefold()], "table")
        names = [name for part in tables if (name := attribute(package[part], "displayName"))]
        movers = [r"TODAY\(", r"NOW\(", *(rf"{re.escape(name)}\b" for name in names)]
        movers += map(re.escape, (f"{settings}!", f"'{settings}'!"))
        self._mover = re.compile(rf"(?<![\w.])(?:{'|'.join(movers)})", re.IGNORECASE)
        self._moving: set[Source] = set()
        self._fixed: set[Source] = set()

    def moves(self, start: Source) -> bool:
        """Without recursion, as each date of a long column may count from the one above."""
        waiting, seen = [start], {start}
        while waiting:
            source = waiting.pop()
            for formula, title, line in self._formulas_of(source):
                if source in self._moving or self._mover.search(formula):
                    self._moving.add(start)
                    return True
                new = set(self._sources(formula, title, line)) - seen - self._fixed
                waiting += new
                seen |= new
        self._fixed |= seen
        return False

    def _formulas_of(self, source: Source) -> Iterator[tuple[str, str, int]]:
        """Each with its sheet and line."""
        if isinstance(source, str):
            yield self._names[source], "", 0
            return
        title, area = source
        formulas = self._sheet(title)
        for line, at in [(area.top, area.left)] if area.is_one_cell else formulas:
            if (line, at) in formulas and line in area.lines and at in area.columns:
                yield formulas[line, at], title, line

    def _sources(self, formula: str, title: str, line: int) -> Iterator[Source]:
        for found in mentions(formula):
            top, bottom = sorted(int(end.lstrip("$")) for end in found.ends)
            yield found.title(title), Area(top, found.columns[0], bottom, found.columns[-1])
        if "[#This Row]" in formula:  # of an Excel table
            yield title, Area(line, 0, line, COLUMNS - 1)
        yield from self._names.keys() & re.findall(r"[\w.]+", formula.casefold())

    def _sheet(self, title: str) -> dict[tuple[int, int], str]:
        """Its formulas by line and column. Another workbook's sheet has none."""
        if title not in self._by_sheet:
            self._by_sheet[title] = {}
            if title in self._parts and has_formula(xml := self._package[self._parts[title]]):
                sheet = SheetXml(xml)
                unshare_formulas(sheet)
                self._by_sheet[title] = {
                    (line, at): formula
                    for line, row in sheet.rows.items()
                    for at, cell in row.cells.items()
                    if (formula := cell.child("f"))
                }
        return self._by_sheet[title]
