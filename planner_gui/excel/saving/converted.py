"""An .xlsx copy of a workbook whose own format cannot be edited: every sheet's values, where they stood."""

from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from functools import cache
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook

from planner_gui.excel.formats.sheet_cells import SheetCells
from planner_gui.excel.reading.grids import Grids
from planner_gui.scenario.parsing.formatted import Measured, Padded, Percentage
from planner_gui.scenario.parsing.values import Invalid, cell_text

NOT_CONVERTED = (
    "The copy keeps the values of every sheet and column, your own too. Formulas become their results. "
    "Colours, fonts, charts, pictures, notes and macros are left out. The original stays as it is. "
    "To keep everything, save it as .xlsx in Excel or LibreOffice, and open that."
)
_FORMATS = {
    date: "yyyy-mm-dd",
    datetime: "yyyy-mm-dd hh:mm:ss",
    time: "hh:mm:ss",
    timedelta: "[h]:mm:ss",
    Percentage: "0.0#%",
}
_NOT_IN_TITLES = str.maketrans(dict.fromkeys("[]:*?/\\'", "_"))
_LONGEST_TITLE = 31  # Excel's limit for a sheet's name
_Formats = Callable[[str], Any]  # from a number format's code


def converted(content: bytes, name: str) -> bytes:
    grids, copy = Grids(content, name), BytesIO()
    with Workbook(copy, {"in_memory": True}) as book:
        formats = cache(lambda code: book.add_format({"num_format": code}))
        for title in grids.titles:
            _copy_sheet(grids.sheet(title), book.add_worksheet(_title(book, title)), formats)
    return copy.getvalue()


def _title(book: Any, title: str) -> str | None:
    """LibreOffice allows names that Excel does not. None lets the sheet be numbered."""
    allowed = title.translate(_NOT_IN_TITLES)[:_LONGEST_TITLE]
    return None if any(page.name.lower() == allowed.lower() for page in book.worksheets()) else allowed


def _copy_sheet(cells: SheetCells, page: Any, formats: _Formats) -> None:
    for area in cells.merged:
        if area[:2] != area[2:]:
            page.merge_range(*area, "")
    for at in range(len(cells.grid[0]) if cells.grid else 0):
        page.set_column(at, at, 18, None, {"hidden": at in cells.hidden_columns})
    for line in cells.hidden_rows:
        page.set_row(line, None, None, {"hidden": True})
    for line, row in enumerate(cells.grid):
        for at, value in enumerate(row):
            _copy_cell(page, line, at, value, formats)


def _copy_cell(page: Any, line: int, at: int, value: object, formats: _Formats) -> None:
    if isinstance(value, Invalid) and str(value.written).startswith("#"):
        page.write_formula(line, at, "=NA()", None, value.written)  # a cell in error stays so
    elif isinstance(value, Padded):
        page.write_string(line, at, value.shown)
    elif isinstance(value, Measured):
        unit = value.unit.replace('"', "")
        page.write_number(line, at, value, formats(f'General" {unit}"'))
    elif isinstance(value, Invalid | str):
        if text := cell_text(value):
            page.write_string(line, at, text)
    else:
        page.write(line, at, value, formats(_FORMATS.get(type(value), "General")))
