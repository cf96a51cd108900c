""".xlsx and .xlsm. Calamine reads the values; what it does not show is searched for in the sheet's XML."""

from functools import cached_property
from html import unescape
from io import BytesIO

from python_calamine import CalamineWorkbook

from planner_gui.excel.formats.cell_values import BUILT_IN_FORMATS, Conversion, marking
from planner_gui.excel.formats.package import NOT_RECALCULATED, Package
from planner_gui.excel.formats.sheet_cells import Grid, SheetCells
from planner_gui.excel.formats.sheet_xml import attribute, element, has_formula
from planner_gui.excel.formats.used_range import used_range, with_layout
from planner_gui.excel.formats.xlsx_markup import Markup
from planner_gui.scenario.parsing.values import Invalid

_OFF = ("0", "false")


class XlsxBook:
    def __init__(self, content: bytes) -> None:
        self._content = content
        self._package = Package(content)
        self._parts = self._package.sheet_parts()
        self._book = CalamineWorkbook.from_filelike(BytesIO(content))
        self.titles = list(self._parts)

    def sheet(self, title: str) -> SheetCells:
        xml = self._package[self._parts[title]]
        if "sheetData" not in xml:  # a chart on a sheet of its own
            return SheetCells([])
        sheet = Markup(xml)
        cells = SheetCells(_values(self._book, title)) if sheet.is_compact() else self._sparse(title, sheet)
        self._mark_numbers(sheet, cells.grid)
        # Programs that cannot calculate store 0 as each result, and ask Excel to calculate on opening.
        for row, column, fault in sheet.faults(zero_is_unknown=self._package.flag("fullCalcOnLoad")):
            _put(cells.grid, row, column, fault)
        return with_layout(cells, sheet.merged(), sheet.hidden_rows(), sheet.hidden_columns())

    def may_be_stale(self, title: str) -> bool:
        return self._saved_uncalculated and has_formula(self._package[self._parts[title]])

    @cached_property
    def _saved_uncalculated(self) -> bool:
        """With manual calculation, Excel still calculates as it saves, unless that is turned off too."""
        book = self._package[self._package.workbook]
        settings = found[1] if (found := element("calcPr").search(book)) else ""
        skipped = attribute(settings, "calcMode") == "manual" and attribute(settings, "calcOnSave") in _OFF
        return NOT_RECALCULATED in book or skipped or attribute(settings, "calcCompleted") in _OFF

    def _sparse(self, title: str, sheet: Markup) -> SheetCells:
        """Calamine allocates the whole used range, so it is given a copy without the stray cells."""
        height, width, notes = used_range(title, sheet.filled())
        sheet.cut_to(height, width)
        copy = Package(self._content)
        copy[self._parts[title]] = sheet.xml
        return SheetCells(
            _values(CalamineWorkbook.from_filelike(BytesIO(copy.to_bytes())), title), notes=notes
        )

    def _mark_numbers(self, sheet: Markup, grid: Grid) -> None:
        for row, column, style in sheet.styled(list(self._markings)):
            if row < len(grid) and column < len(grid[row]) and type(grid[row][column]) in (float, int):
                grid[row][column] = self._markings[style](grid[row][column])

    @cached_property
    def _markings(self) -> dict[str, Conversion]:
        """By the number of the cell style, for the styles whose number format matters."""
        parts = [
            part for part in self._package.related(self._package.workbook, "styles") if part in self._package
        ]
        xml = self._package[parts[0]] if parts else ""
        codes = {str(number): code for number, code in BUILT_IN_FORMATS.items()}
        for attributes, _ in _children(xml, "numFmts", "numFmt"):
            codes[attribute(attributes, "numFmtId") or ""] = unescape(
                attribute(attributes, "formatCode") or ""
            )
        marks = {number: marking(code) for number, code in codes.items()}
        return {
            str(style): mark
            for style, (attributes, _) in enumerate(_children(xml, "cellXfs", "xf"))
            if (mark := marks.get(attribute(attributes, "numFmtId") or ""))
        }


def _values(book: CalamineWorkbook, title: str) -> Grid:
    return book.get_sheet_by_name(title).to_python(skip_empty_area=False)


def _children(xml: str, parent: str, child: str) -> list[tuple[str, str]]:
    found = element(parent).search(xml)
    return element(child).findall(found[2] or "") if found else []


def _put(grid: Grid, row: int, column: int, cell: Invalid) -> None:
    """A cell that calamine took for empty may lie beyond the grid that it gave."""
    width = len(grid[0]) if grid else 0
    if column >= width:
        for cells in grid:
            cells.extend([""] * (column + 1 - width))
        width = column + 1
    grid.extend([""] * width for _ in range(row + 1 - len(grid)))
    grid[row][column] = cell
