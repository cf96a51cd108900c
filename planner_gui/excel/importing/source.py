"""The file that a table is imported from, as sheets of cells. A CSV file has one, titled ""."""

import re
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from planner_gui.excel.formats.sheet_cells import SheetCells
from planner_gui.excel.formats.sheet_xml import column_position
from planner_gui.excel.formats.web_page import WebPage, is_web_page
from planner_gui.excel.importing import csv_records
from planner_gui.excel.importing.csv_encoding import CODE_PAGES, decode
from planner_gui.excel.reading.grids import STALE_FORMULAS, Grids
from planner_gui.excel.reading.reader import read_file
from planner_gui.scenario.findings import Finding, Severity, unusable_file
from planner_gui.scenario.parsing.headings import Headings
from planner_gui.scenario.schema import BASES, PARTS, SETTINGS, SHEETS
from planner_gui.scenario.tables import Tables, column_letters
from planner_gui.wording import figure

MOST_BYTES, MOST_CELLS = 100_000_000, 12_000_000
MOST_LINES, MOST_COLUMNS = 1_048_576, 16_384  # what a sheet can hold
_SAMPLED = 200  # records whose width shows at once whether a file has too many cells
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # a zip archive, and Excel's older container
_ANY_COLUMN = Headings(column for sheet in SHEETS for column in sheet.columns)


@dataclass
class SourceSheet:
    cells: SheetCells
    words: str  # what it is and how it was read
    notes: list[Finding] = field(default_factory=list)
    code_page: str = ""
    guessed: bool = False  # whether nothing showed the encoding
    widths: dict[int, int] = field(default_factory=dict)  # in a CSV file, each line's number of fields

    def address(self, line: int, position: int | None = None) -> str:
        """Such as "line 7, column 3" in a CSV file, and "C7" in a workbook."""
        if not self.widths:
            return f"row {line}" if position is None else f"{column_letters(position)}{line}"
        return f"line {line}" if position is None else f"line {line}, column {position + 1}"

    def translated(self, cell: str) -> str:
        """The workbook reader's "C7" or "row 7", as this source calls it."""
        if not (match := re.fullmatch(r"(?:row |([A-Z]+))(\d+)", cell)):
            return cell
        return self.address(int(match[2]), column_position(match[1]) if match[1] else None)


class Source:
    """Raises WorkbookError for a file or a sheet that is of no use."""

    def __init__(self, path: Path, into: Tables) -> None:
        self.path, self.name = path, path.name
        self._content = _content(path)
        self._grids = _sheets_in(self._content, self.name)
        self.titles = self._grids.titles if self._grids else []
        rows = (row for sheet in (SETTINGS, BASES, PARTS) for row in into[sheet.name].rows)
        self._known_names = [cell for row in rows for cell in row[:2] if isinstance(cell, str)]
        self._read: dict[tuple[str, str], SourceSheet] = {}

    def sheet(self, title: str, code_page: str = "") -> SourceSheet:
        if (title, code_page) not in self._read:
            read = self._workbook_sheet(self._grids, title) if self._grids else self._csv(code_page)
            self._read[title, code_page] = read
        return self._read[title, code_page]

    def _workbook_sheet(self, grids: Grids | WebPage, title: str) -> SourceSheet:
        sheet = SourceSheet(grids.sheet(title), f'{self.name}, sheet "{title}"')
        if grids.may_be_stale(title):
            remedy = "Open it in Excel, press F9 and save it."
            sheet.notes.append(Finding(Severity.WARNING, STALE_FORMULAS, remedy, self.name))
        return sheet

    def _csv(self, code_page: str) -> SourceSheet:
        text, code_page, guessed = decode(self._content, self.name, self._known_names, code_page)
        if text.lstrip("\ufeff \r\n").startswith(("<", "%PDF")):
            message = f"{self.name} is XML or PDF, and not a CSV file, a workbook or a web page."
            raise unusable_file(message, "Export the table as CSV, or save it in Excel as .xlsx.")
        lines = csv_records.count_lines(text)
        _require_within_limits(self.name, lines, 1)
        separator, records = csv_records.split(text, self.name, _known_headers)
        top = list(islice(records, _SAMPLED))
        _require_within_limits(self.name, lines, max((len(record.fields) for record in top), default=0))
        encoding = CODE_PAGES.get(code_page, code_page) or "Unicode"
        words = (
            f"{self.name}: {encoding} text, separated by {csv_records.SEPARATORS.get(separator, separator)}"
        )
        sheet, width = SourceSheet(SheetCells([]), words, code_page=code_page, guessed=guessed), 0
        grid = sheet.cells.grid
        for line, fields in chain(top, records):
            width = max(width, len(fields))
            _require_within_limits(self.name, line, width)
            grid.extend([] for _ in range(line - 1 - len(grid)))  # so that rows are numbered as lines
            grid.append([text if text.strip() else "" for text in fields])
            sheet.widths[line] = len(fields)
        for row in grid:
            row.extend([""] * (width - len(row)))
        if guessed:
            message = f"The file does not say its encoding, and is read as {encoding}."
            remedy = "If letters look wrong, choose another encoding."
            if not code_page:
                message = "The file is in UTF-8 but for a few letters, which are read as Windows-1252."
                remedy = "If they look wrong, export the file again."
            sheet.notes.append(Finding(Severity.WARNING, message, remedy, self.name))
        return sheet


def _known_headers(fields: list[str]) -> int:
    return sum(_ANY_COLUMN.match(text) is not None for text in fields[:200] if len(text) < 100)


def _sheets_in(content: bytes, name: str) -> Grids | WebPage | None:
    """None for a text file."""
    if content.startswith(_WORKBOOK_STARTS):
        return Grids(content, name)
    return WebPage(content, name) if is_web_page(content) else None


def _content(path: Path) -> bytes:
    content = read_file(path, "file", MOST_BYTES + 1)
    if len(content) > MOST_BYTES:
        raise _too_large(path.name, f"{MOST_BYTES // 10**6} MB")
    return content


def _require_within_limits(name: str, lines: int, width: int) -> None:
    if lines > MOST_LINES + 1:  # the header comes on top
        raise _too_large(name, f"{figure(MOST_LINES)} rows, and it has {figure(lines - 1)}")
    if width > MOST_COLUMNS:
        raise _too_large(name, f"{figure(MOST_COLUMNS)} columns, and it has {figure(width)}")
    if lines * width > MOST_CELLS:
        raise _too_large(name, f"{figure(MOST_CELLS)} cells, and it has at least {figure(lines * width)}")


def _too_large(name: str, limit: str) -> Exception:
    message = f"{name} is too large: an import takes at most {limit}."
    return unusable_file(message, "Export only the rows and columns that the plan needs.")
