""".xls, of Excel 97-2003. Unlike calamine, xlrd shows errors, number formats and hidden rows."""

from io import StringIO

import xlrd

from planner_gui.excel.formats.cell_values import (
    BUILT_IN_FORMATS,
    ERROR_NAMES,
    Conversion,
    error_cell,
    reading,
)
from planner_gui.excel.formats.sheet_cells import Merged, SheetCells
from planner_gui.excel.formats.used_range import Rows, lay_out, with_layout


class XlsBook:
    def __init__(self, content: bytes) -> None:
        # Left to itself, xlrd prints its remarks on standard output, which may be carrying JSON.
        self._book = xlrd.open_workbook(
            file_contents=content, logfile=StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
        self.titles: list[str] = self._book.sheet_names()
        self._readings = [self._reading(style.format_key) for style in self._book.xf_list]

    def sheet(self, title: str) -> SheetCells:
        sheet = self._book.sheet_by_name(title)
        rows: Rows = {
            row: {at: self._value(cell) for at, cell in enumerate(sheet.row(row)) if cell.value != ""}
            for row in range(sheet.nrows)
        }
        return with_layout(
            lay_out(title, rows),
            (Merged(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells),
            (range(at, at + 1) for at, row in sheet.rowinfo_map.items() if row.hidden),
            (range(at, at + 1) for at, column in sheet.colinfo_map.items() if column.hidden),
        )

    def _reading(self, number: int) -> Conversion:
        known = self._book.format_map.get(number)
        code = (known.format_str if known else None) or BUILT_IN_FORMATS.get(number, "")
        return reading(code, from_1904=bool(self._book.datemode))

    def _value(self, cell: xlrd.sheet.Cell) -> object:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return error_cell(ERROR_NAMES.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        return cell.value if cell.ctype == xlrd.XL_CELL_TEXT else self._readings[cell.xf_index](cell.value)
