"""From a file to grids of cells, exactly as they were written. Nothing here knows the schema."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

from planner_gui.excel.formats.file_format import FileFormat, damaged, identify, protected
from planner_gui.excel.formats.sheet_cells import Grid, SheetCells
from planner_gui.excel.formats.xlsx import XlsxBook
from planner_gui.scenario.findings import WorkbookError, unusable_file


class _Book(Protocol):
    titles: list[str]

    def sheet(self, title: str) -> SheetCells: ...


STALE_FORMULAS = "Its formulas were not calculated after the last edits, so their results may be old."


class Grids:
    """The sheets of a workbook in any format, each read when asked for. WorkbookError if it cannot be."""

    def __init__(self, content: bytes, name: str) -> None:
        self._name = name
        self.format = identify(content, name)
        with self._explaining_faults():
            self._book = _open(content, self.format)
        self.titles = self._book.titles

    def sheet(self, title: str) -> SheetCells:
        """The grid, with the sheet's merged ranges and its hidden rows and columns."""
        with self._explaining_faults():
            return self._book.sheet(title)

    def __getitem__(self, title: str) -> Grid:
        return self.sheet(title).grid

    def may_be_stale(self, title: str) -> bool:
        """Whether the sheet has formulas that nothing has calculated since cells were edited."""
        return isinstance(self._book, XlsxBook) and self._book.may_be_stale(title)

    @contextmanager
    def _explaining_faults(self) -> Iterator[None]:
        try:
            yield
        except (WorkbookError, ImportError, KeyboardInterrupt, SystemExit):
            raise
        except MemoryError as error:
            remedy = "Close other programs, or save a copy that holds only the planning sheets."
            raise unusable_file(f"There is not enough memory to read {self._name}.", remedy) from error
        except BaseException as error:  # calamine panics on some broken files, and that is no Exception
            is_encrypted = self.format == FileFormat.XLS and "encrypted" in str(error)
            raise (protected if is_encrypted else damaged)(self._name) from error


def _open(content: bytes, file_format: FileFormat) -> _Book:
    """The rarer formats' readers are imported when needed, so that they cost the usual one no time."""
    if file_format == FileFormat.XLS:
        from planner_gui.excel.formats.xls import XlsBook

        return XlsBook(content)
    if file_format == FileFormat.XLSB:
        from planner_gui.excel.formats.xlsb import XlsbBook

        return XlsbBook(content)
    if file_format == FileFormat.ODS:
        from planner_gui.excel.formats.ods import OdsBook

        return OdsBook(content)
    return XlsxBook(content)
