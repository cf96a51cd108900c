"""Sentences below a simulation's table."""

import math
from collections.abc import Iterable

from xlsxwriter.worksheet import Worksheet

from planner_gui.excel.export.style import Style, write_value
from planner_gui.insight.table import ResultTable

_COLUMN_LENGTH = 14  # characters that surely fit across each column


def write_notes(style: Style, sheet: Worksheet, table: ResultTable, sentences: Iterable[str]) -> None:
    wrapped = style.format({"text_wrap": True, "valign": "top", "align": "left", "indent": 1})
    for row, line in enumerate(filter(None, sentences), len(table.rows) + 2):
        sheet.merge_range(row, 0, row, len(table.columns) - 1, "", wrapped)
        write_value(sheet, row, 0, line, wrapped)
        sheet.set_row(row, 15 * math.ceil(len(line) / (_COLUMN_LENGTH * len(table.columns))) + 4)
