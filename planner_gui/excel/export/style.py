"""How the order workbook looks, on the screen and on paper."""

from datetime import date
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from planner_gui.insight.table import Format, ResultColumn, Value
from planner_gui.insight.target_gap import Standing

NAVY = "#1F3A5F"
GREEN = "#1E6B3A"
RED = "#B3261E"
GREY = "#6B7480"
RULE = "#D5DAE1"
AMBER = "#8A5A00"
COLOURS = {Standing.MET: GREEN, Standing.NEAR: AMBER, Standing.SHORT: RED, Standing.UNFINISHED: AMBER}

Look = dict[str, Any]
"""XlsxWriter's format properties."""

HEADER: Look = {
    "num_format": "@",
    "indent": 1,
    "bold": True,
    "font_color": "white",
    "bg_color": NAVY,
    "text_wrap": True,
    "valign": "vcenter",
}
RULED: Look = {"bottom": 1, "bottom_color": RULE}
FLAGGED: Look = {"font_color": RED, "bg_color": "#FDF0EE"}

_NUMBER_FORMATS = {
    Format.TEXT: "@",
    Format.DATE: "ddd d mmm yyyy",
    Format.WHOLE: "#,##0",
    Format.DECIMAL: "#,##0.00",
    Format.PRECISE: "0.000000",
    Format.MONEY: "#,##0.00",
    Format.PERCENT: "0.0%",
    Format.FINE_PERCENT: "0.00%",
}


def column_look(column: ResultColumn) -> Look:
    pattern = _NUMBER_FORMATS[column.format]
    if column.is_number:
        # Padded by the format, as LibreOffice drops the indent of some right-aligned numbers.
        return {"num_format": pattern + "_)_)", "align": "right", "valign": "vcenter"}
    wraps = column.format == Format.TEXT
    return {"num_format": pattern, "align": "left", "indent": 1, "valign": "vcenter", "text_wrap": wraps}


class Style:
    """A workbook whose sheets share their page set-up and cell formats."""

    def __init__(self, book: Workbook, title: str) -> None:
        self.book = book
        self._title = title
        self._formats: dict[frozenset[tuple[str, Any]], Any] = {}

    def format(self, look: Look) -> Any:
        key = frozenset(look.items())
        if key not in self._formats:
            self._formats[key] = self.book.add_format(look)
        return self._formats[key]

    def add_sheet(self, name: str, note: str = "") -> Worksheet:
        """A sheet that prints one page wide, each page saying what it is and of which plan."""
        sheet = self.book.add_worksheet(name)
        sheet.hide_gridlines(2)
        sheet.fit_to_pages(1, 0)
        sheet.center_horizontally()
        sheet.set_margins(left=0.5, right=0.5, top=1.05, bottom=0.75)
        heading = f'&L&"Calibri,Bold"&16&A\n&9&"Calibri,Regular"{note.replace("&", "&&")}'
        sheet.set_header(heading, {"margin": 0.45, "scale_with_doc": False})
        footer = f"&L&9Depot Planner · {self._title}&R&9Page &P of &N"
        sheet.set_footer(footer, {"margin": 0.4, "scale_with_doc": False})
        return sheet


def write_value(sheet: Worksheet, row: int, column: int, value: Value, cell_format: Any = None) -> None:
    """Write by type, so that text is never taken for a formula, a link or a number."""
    if value is None:
        sheet.write_blank(row, column, None, cell_format)
    elif isinstance(value, date):
        sheet.write_datetime(row, column, value, cell_format)
    elif not isinstance(value, str):
        sheet.write_number(row, column, value, cell_format)
    elif value.startswith("<r>") and value.endswith("</r>"):
        # XlsxWriter would copy such a string into the file as markup; in pieces it is escaped.
        sheet.write_rich_string(row, column, value[0], value[1], value[2:], *filter(None, [cell_format]))
    else:
        sheet.write_string(row, column, value, cell_format)
