"""What a worksheet's XML says beside its values: its extent, errors, styles, merged and hidden ranges."""

import re
from collections import defaultdict
from collections.abc import Iterator

from planner_gui.excel.formats.cell_values import error_cell, uncalculated
from planner_gui.excel.formats.sheet_cells import Merged
from planner_gui.excel.formats.sheet_xml import (
    SheetXml,
    XmlCell,
    attribute,
    column_position,
    element,
    has_formula,
    prefix_of,
)
from planner_gui.excel.formats.used_range import is_compact
from planner_gui.scenario.parsing.values import Invalid

_ADDRESS = re.compile(r"([A-Z]+)\$?(\d+)")
_HIDDEN = re.compile(r"""hidden=["'](?:1|true)["']""")


class Markup:
    """Searches of a sheet's XML. Each begins with a test that an ordinary sheet passes at once."""

    def __init__(self, xml: str) -> None:
        self.xml = xml
        self._x = prefix_of(xml)
        self._addressed = False

    def is_compact(self) -> bool:
        """From the last row and the widest address, since the dimension tag may be wrong."""
        xml = self.xml
        last = max(xml.rfind(f"<{self._x}row "), 0)
        height = attribute(xml[last : xml.find(">", last)], "r")
        if height is None:
            return False
        beyond_z = set(re.findall(r"r=.([A-Z]{2,3})\d", xml)) if re.search("r=..[A-Z]", xml) else ()
        width = max(map(column_position, beyond_z), default=25) + 1
        return is_compact(int(height), width, len(xml) // 40)  # a filled cell takes some 40 characters

    def filled(self) -> dict[int, list[int]]:
        filled = defaultdict(list)
        for cell in self._cells():
            if cell[4]:
                filled[int(cell[2]) - 1].append(column_position(cell[1]))
        return filled

    def cut_to(self, height: int, width: int) -> None:
        self.xml = self._cell().sub(
            lambda cell: cell[0] if int(cell[2]) <= height and column_position(cell[1]) < width else "",
            self.xml,
        )

    def styled(self, styles: list[str]) -> Iterator[tuple[int, int, str]]:
        """The row, column and style of each cell in one of these styles."""
        if "0" in styles:  # which need not be written
            found = ((cell[1], cell[2], attribute(cell[3], "s") or "0") for cell in self._cells())
            return (
                (int(line) - 1, column_position(at), style) for at, line, style in found if style in styles
            )
        wanted = rf"""s=["']({"|".join(styles)})["']"""
        if not styles or not re.search(f" {wanted}", self.xml):
            return iter(())
        self._address_cells()
        cells = re.findall(rf'<{self._x}c r="([A-Z]++)(\d++)"[^>]*?\s{wanted}', self.xml)
        return ((int(line) - 1, column_position(letters), style) for letters, line, style in cells)

    def faults(self, zero_is_unknown: bool) -> Iterator[tuple[int, int, Invalid]]:
        """Error cells and formulas never calculated, which calamine gives as empty or as 0."""
        if not (self._rows_hold("#") or (self._rows_hold("f") and has_formula(self.xml))):
            return
        formula = f"<{self._x}f"
        for cell in self._cells():
            attributes, content = cell[3], cell[4] or ""
            if (formula in content or "e" in attributes) and (
                fault := _fault(XmlCell(attributes, content), zero_is_unknown)
            ):
                yield int(cell[2]) - 1, column_position(cell[1]), fault

    def merged(self) -> Iterator[Merged]:
        for attributes, _ in element("mergeCell").findall(self.xml, self.xml.rfind("sheetData")):
            corners = _ADDRESS.findall(attribute(attributes, "ref") or "")
            if len(corners) == 2:
                (left, top), (right, bottom) = corners
                yield Merged(int(top) - 1, column_position(left), int(bottom) - 1, column_position(right))

    def hidden_rows(self) -> Iterator[range]:
        if self._rows_hold("i") and _HIDDEN.search(self.xml):
            line = 0
            for attributes in re.findall(rf"<{self._x}row(?=[\s/>])([^>]*)", self.xml):
                line = int(attribute(attributes, "r") or line + 1)
                if _HIDDEN.search(attributes):
                    yield range(line - 1, line)

    def hidden_columns(self) -> Iterator[range]:
        for attributes, _ in element("col").findall(self.xml, 0, self.xml.find("sheetData")):
            if _HIDDEN.search(attributes):
                yield range(
                    int(attribute(attributes, "min") or 1) - 1, int(attribute(attributes, "max") or 0)
                )

    def _rows_hold(self, character: str) -> bool:
        """One character is found many times faster than a word, and rows use few different ones."""
        return self.xml.find(character, self.xml.find("sheetData"), self.xml.rfind("sheetData")) >= 0

    def _cell(self) -> re.Pattern[str]:
        """The groups are a cell's column letters, row number, other attributes and content."""
        return re.compile(rf'<{self._x}c r="([A-Z]+)(\d+)"([^>]*?)(?:/>|>(.*?)</{self._x}c>)', re.DOTALL)

    def _cells(self) -> Iterator[re.Match[str]]:
        self._address_cells()
        return self._cell().finditer(self.xml)

    def _address_cells(self) -> None:
        """A cell's address is optional, and need not be its first attribute."""
        if not self._addressed and re.search(rf'<{self._x}c(?! r=")[\s/>]', self.xml):
            self.xml = str(SheetXml(self.xml))
        self._addressed = True


def _fault(cell: XmlCell, zero_is_unknown: bool) -> Invalid | None:
    kind = attribute(cell.attributes, "t")
    if kind == "e":
        return error_cell(cell.child("v") or "#N/A")
    formula = cell.child("f")
    if formula is None or kind == "inlineStr":
        return None
    stored = cell.child("v")
    if stored is None or (stored == "" and kind != "str") or (stored == "0" and zero_is_unknown):
        return uncalculated(formula)
    return None
