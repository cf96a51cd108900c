"""From a file to grids of cells, exactly as they were written. Nothing here knows the schema."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile
from zlib import error as UnpackError

from python_calamine import CalamineError, CalamineWorkbook

from planner_gui.excel.file_format import FileFormat, file_format
from planner_gui.excel.package import NOT_RECALCULATED, Package
from planner_gui.excel.sheet_cells import Grid, Merged, SheetCells
from planner_gui.excel.sheet_xml import SheetXml, XmlCell, attribute, has_formula
from planner_gui.scenario.findings import unusable_file
from planner_gui.scenario.values import Invalid

__all__ = ["Grid", "Grids", "Merged", "SheetCells"]

_SAVE_AS_XLSX = "Open it in Excel and save it as an Excel Workbook (.xlsx)."
_ERROR_CELL = re.compile(r"""t=["']e["']""")


class Grids:
    """The sheets of an .xlsx or .xlsm file, each read when asked for."""

    def __init__(self, content: bytes, name: str) -> None:
        self._name = name
        _refuse_compound_file(content, name)
        with self._explaining_faults():
            self._book = CalamineWorkbook.from_filelike(BytesIO(content))
            self._package = Package(content)
            self._parts = self._package.sheet_parts()
        self.titles = list(self._parts)
        self.format = file_format(content) or FileFormat.XLSX

    def sheet(self, title: str) -> SheetCells:
        """The grid, with the sheet's merged ranges and its hidden rows and columns."""
        return SheetCells(self[title])

    def __getitem__(self, title: str) -> Grid:
        with self._explaining_faults():
            grid: Grid = self._book.get_sheet_by_name(title).to_python(skip_empty_area=False)
            for line, position, cell in self._hidden_faults(title):
                _put(grid, line, position, cell)
        return grid

    def may_be_stale(self, title: str) -> bool:
        """Whether the sheet has formulas that nothing has calculated since cells were edited here."""
        package = self._package
        return NOT_RECALCULATED in package[package.workbook] and has_formula(package[self._parts[title]])

    def _hidden_faults(self, title: str) -> Iterator[tuple[int, int, Invalid]]:
        """Error cells and formulas never calculated, which calamine gives as empty or as 0."""
        xml = self._package[self._parts[title]]
        if not (has_formula(xml) or _ERROR_CELL.search(xml)):
            return
        # Programs that cannot calculate store 0 as each result, and ask Excel to calculate on opening.
        zero_is_unknown = self._package.flag("fullCalcOnLoad")
        for line, row in SheetXml(xml).rows.items():
            for position, cell in row.cells.items():
                if fault := _fault(cell, zero_is_unknown):
                    yield line, position, fault

    @contextmanager
    def _explaining_faults(self) -> Iterator[None]:
        try:
            yield
        except (
            CalamineError,
            BadZipFile,
            UnpackError,
            ParseError,
            LookupError,
            ValueError,
            OSError,
        ) as error:
            message = f"{self._name} is not an .xlsx workbook, or is damaged."
            raise unusable_file(message, _SAVE_AS_XLSX) from error


def _refuse_compound_file(content: bytes, name: str) -> None:
    """Encrypted workbooks and those of Excel 97-2003 share a container that is not a zip."""
    if not content.startswith(b"\xd0\xcf\x11\xe0"):
        return
    if "EncryptedPackage".encode("utf-16-le") in content:
        remedy = "In Excel, save a copy without the password or sensitivity label, and open that."
        raise unusable_file(f"{name} is protected by a password.", remedy)
    raise unusable_file(f"{name} is in an older format than .xlsx.", _SAVE_AS_XLSX)


def _fault(cell: XmlCell, zero_is_unknown: bool) -> Invalid | None:
    kind = attribute(cell.attributes, "t")
    if kind == "e":
        shown = cell.child("v") or "#N/A"
        return Invalid(shown, f"The cell holds the error {shown}.", "Correct its formula, or enter a value.")
    formula = cell.child("f")
    if formula is None or kind == "inlineStr":
        return None
    stored = cell.child("v")
    if stored is None or (stored == "" and kind != "str") or (stored == "0" and zero_is_unknown):
        remedy = "Open the workbook in Excel and save it, or enter a value."
        return Invalid(f"={formula}", "The cell's formula has no stored result.", remedy)
    return None


def _put(grid: Grid, line: int, position: int, cell: Invalid) -> None:
    """A cell that calamine took for empty may lie beyond the grid that it gave."""
    width = len(grid[0]) if grid else 0
    if position >= width:
        for row in grid:
            row.extend([""] * (position + 1 - width))
        width = position + 1
    grid.extend([""] * width for _ in range(line - len(grid)))
    grid[line - 1][position] = cell
