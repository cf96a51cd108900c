"""Any ResultTable as a sheet. Its header is the first row, so that other programs can read it too."""

from xlsxwriter.utility import xl_pixel_width
from xlsxwriter.worksheet import Worksheet

from planner_gui.excel.export.style import (
    FLAGGED,
    GREY,
    HEADER,
    RULED,
    Look,
    Style,
    column_look,
    write_value,
)
from planner_gui.insight.table import ResultColumn, ResultTable, Value

# Widths are in pixels.
_PADDING = 26
_FILTER_BUTTON = 20
_WIDEST = 340  # longer text wraps
_WRAPPED_LINE = 270  # what a line of such text holds, as it breaks between words
_TALLEST = 409  # points; Excel's limit
_PORTRAIT = 860  # a wider table would be shrunk too far on an upright page


def add_table(style: Style, result_table: ResultTable) -> Worksheet:
    sheet = style.add_sheet(result_table.title, result_table.note)
    widths = [_width(column, result_table.values(column.name)) for column in result_table.columns]
    for at, width in enumerate(widths):
        sheet.set_column_pixels(at, at, width)
    if sum(widths) > _PORTRAIT:
        sheet.set_landscape()
    # Filter buttons sit at the bottom right of a header, so the tall row keeps its text above them.
    write_table(style, sheet, 0, result_table, HEADER | {"valign": "top"})
    sheet.set_row(0, 32)
    wrapped = [at for at, width in enumerate(widths) if width == _WIDEST]
    for row, values in enumerate(result_table.rows, 1):  # LibreOffice does not size these rows by itself
        pixels = max((xl_pixel_width(result_table.columns[at].text(values[at])) for at in wrapped), default=0)
        sheet.set_row(row, min(3 + 15 * (1 + pixels // _WRAPPED_LINE), _TALLEST))
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
    if result_table.rows:
        sheet.autofilter(0, 0, len(result_table.rows), len(widths) - 1)
        _rule_between_groups(style, sheet, result_table)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})  # part numbers are text on purpose
    return sheet


def write_table(
    style: Style, sheet: Worksheet, top: int, result_table: ResultTable, header: Look = HEADER
) -> None:
    """The header in row `top`, and the rows or the words for none below it."""
    for at, column in enumerate(result_table.columns):
        look = column_look(column)
        write_value(sheet, top, at, column.name, style.format(look | header))
        plain, flagged = style.format(look | RULED), style.format(look | RULED | FLAGGED)
        for index, row in enumerate(result_table.rows):
            write_value(
                sheet, top + 1 + index, at, row[at], flagged if index in result_table.flagged else plain
            )
    if not result_table.rows:
        write_value(sheet, top + 1, 0, result_table.empty, style.format({"italic": True, "indent": 1}))


def _width(column: ResultColumn, values: list[Value]) -> int:
    widest_value = max((xl_pixel_width(column.text(value)) for value in set(values)), default=0)
    header = xl_pixel_width(column.name) + _FILTER_BUTTON
    return min(max(round(widest_value * 1.05) + _PADDING, header + _PADDING // 2), _WIDEST)


def _rule_between_groups(style: Style, sheet: Worksheet, result_table: ResultTable) -> None:
    """A darker line wherever the first column changes. As a condition, it stays right after sorting."""
    rule = style.format({"bottom": 1, "bottom_color": GREY})
    condition = {"type": "formula", "criteria": "=$A2<>$A3", "format": rule}
    sheet.conditional_format(1, 0, len(result_table.rows), len(result_table.columns) - 1, condition)
