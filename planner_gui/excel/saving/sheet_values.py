"""A value as the XML of a cell."""

import re
from datetime import date
from math import isfinite
from xml.sax.saxutils import escape

from planner_gui.excel.formats.cell_values import alters_number
from planner_gui.excel.formats.package import Package
from planner_gui.excel.formats.sheet_xml import XmlCell
from planner_gui.excel.saving.package_edits import Styles
from planner_gui.scenario.columns import Column
from planner_gui.scenario.parsing.values import Invalid, cell_text

# Characters that XML cannot hold are spelled _x0001_, so text that already looks so is escaped too.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_ERRORS = ("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!")


def is_error_cell(value: object) -> bool:
    """Whether it was an error in the file, and not just text that looks like one."""
    return isinstance(value, Invalid) and value.written in _ERRORS and "holds the error" in value.message


def _is_bare_number(value: object) -> bool:
    is_number = isinstance(value, int | float) and not isinstance(value, bool) and isfinite(value)
    return is_number and cell_text(value) == cell_text(plain(value))


def plain(value: object) -> object:
    """A number without the look that it had in another file, such as 100% for 1."""
    return float(value) if isinstance(value, float) else value


class CellMaker:
    def __init__(self, package: Package) -> None:
        self._styles = Styles(package)
        self._day_zero = date(1904, 1, 1) if package.flag("date1904") else date(1899, 12, 30)

    def cell(self, value: object, style: int, x: str) -> XmlCell:
        """`x` is the sheet's namespace prefix."""
        if is_error_cell(value):
            return XmlCell(f' s="{style}" t="e"', f"<{x}v>{cell_text(value)}</{x}v>")
        # What could not be used keeps its look, as text if need be: 150% must not come back as 1.5%.
        value = value.written if isinstance(value, Invalid) else plain(value)
        if value is None:
            return XmlCell(f' s="{style}"', "")
        if type(value) is date and value > self._day_zero:
            serial = (value - self._day_zero).days
            return XmlCell(f' s="{self._styles.for_date(style)}"', f"<{x}v>{serial}</{x}v>")
        if _is_bare_number(value):
            return XmlCell(f' s="{self._styles.for_number(style)}"', f"<{x}v>{cell_text(value)}</{x}v>")
        text = escape(_NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", cell_text(value)))
        content = f'<{x}is><{x}t xml:space="preserve">{text}</{x}t></{x}is>'
        return XmlCell(f' s="{style}" t="inlineStr"', content)

    def suited(self, style: int, column: Column) -> int:
        """For a number: the style, or the plain one if it shows another unit, as 0 "weeks" does for days."""
        codes = self._styles.codes
        alters = style < len(codes) and not self.shows_percent(style) and alters_number(codes[style], column)
        return 0 if alters else style

    def shows_percent(self, style: int) -> bool:
        return self._styles.shows_percent(style)
