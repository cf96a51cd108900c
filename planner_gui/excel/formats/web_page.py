"""Tables in a web page (HTML) or a web archive (MHTML), which many systems export under the name .xls."""

import re
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from email import message_from_bytes
from html.parser import HTMLParser

from planner_gui.excel.formats.sheet_cells import Merged, SheetCells
from planner_gui.excel.formats.used_range import Rows, lay_out, with_layout
from planner_gui.scenario.findings import unusable_file

_ARCHIVE = re.compile(r"(?:[\w-]+:.*\n(?:[ \t].*\n)*)*?mime-version:")
_PAGE = re.compile(r"<(?:!doctype html|html|body|table)[\s>]")
_CHARSET = re.compile(rb"""charset=["']?([\w-]+)""", re.IGNORECASE)
_PLAIN_NUMBER = re.compile(r"-?(?!0\d)[\d.,' ]+(?:E[-+]\d+)?|#+")
_WIDEST_SPAN = 1000  # as in browsers


def is_web_page(content: bytes) -> bool:
    start = _decoded(content[:8192]).lstrip().lower()
    is_markup = start.startswith("<") and "<workbook" not in start
    return bool(_ARCHIVE.match(start) or (is_markup and _PAGE.search(start)))


class WebPage:
    """Each page is a sheet, with its tables one under another. WorkbookError if there is no table."""

    def __init__(self, content: bytes, name: str) -> None:
        pages = [page for page in map(_Page, _documents(content)) if page.rows]
        if not pages:
            remedy = "Export the table as CSV, or open the page in Excel and save it as .xlsx."
            raise unusable_file(f"{name} is a web page with no table in it.", remedy)
        self._pages = {f"Page {number}": page for number, page in enumerate(pages, 1)}
        self.titles = list(self._pages)

    def sheet(self, title: str) -> SheetCells:
        page = self._pages[title]
        return with_layout(lay_out(title, page.rows), page.merged, (), ())

    def may_be_stale(self, title: str) -> bool:
        """A page holds no formulas."""
        return False


def _documents(content: bytes) -> Iterator[str]:
    text = _decoded(content).lstrip()
    if text.startswith("<"):
        yield text
        return
    is_wide = content.startswith((BOM_UTF16_LE, BOM_UTF16_BE))
    archive = message_from_bytes(text.encode() if is_wide else content.lstrip(b"\xef\xbb\xbf \r\n"))
    for part in archive.walk():
        is_tabs = "tabstrip" in str(part.get("Content-Location", ""))  # Excel's row of sheet names
        body = part.get_payload(decode=True)
        if part.get_content_type() == "text/html" and isinstance(body, bytes) and not is_tabs:
            yield _decoded(body, part.get_content_charset())


def _decoded(content: bytes, charset: str | None = None) -> str:
    """UTF-8 goes first, as text in another encoding is seldom valid in it, and labels are often wrong."""
    if content.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    declared = _CHARSET.search(content[:4096])
    for encoding in filter(None, ("utf-8-sig", charset, declared and declared[1].decode())):
        with suppress(ValueError, LookupError):
            return content.decode(encoding)
    return content.removeprefix(b"\xef\xbb\xbf").decode("cp1252", "replace")


@dataclass
class _Table:
    """Where the reading stands in one table."""

    row: int | None = None
    column: int = 0
    cell: dict[str, str | None] | None = None  # the open cell's attributes
    texts: list[str] = field(default_factory=list)
    spanned_until: dict[int, int] = field(default_factory=dict)  # column → the last row that a cell covers


class _Page(HTMLParser):
    """End tags of rows and cells are optional, and a table may stand in another's cell."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.rows: Rows = defaultdict(dict)
        self.merged: list[Merged] = []
        self._tables: list[_Table] = []
        self._height = 0
        self.feed(html)
        self.close()
        while self._tables:
            self._end_cell(self._tables.pop())

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self._tables.append(_Table())
        elif self._tables and tag in ("tr", "td", "th"):
            table = self._tables[-1]
            self._end_cell(table)
            if tag == "tr" or table.row is None:
                table.row, table.column = self._height, 0
                self._height += 1
            table.cell = None if tag == "tr" else dict(attrs)
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if self._tables and tag in ("td", "th", "tr", "table"):
            self._end_cell(self._tables.pop() if tag == "table" else self._tables[-1])

    def handle_data(self, data: str) -> None:
        if self._tables and self._tables[-1].cell is not None and self.cdata_elem is None:
            self._tables[-1].texts.append(data)

    def _end_cell(self, table: _Table) -> None:
        if table.cell is None or table.row is None:
            return
        while table.spanned_until.get(table.column, -1) >= table.row:
            table.column += 1
        row, column = table.row, table.column
        down, across = (_span(table.cell.get(name)) for name in ("rowspan", "colspan"))
        if shown := " ".join("".join(table.texts).split()):
            self.rows[row][column] = _value(shown, table.cell.get("x:num"))
        if down * across > 1:
            self.merged.append(Merged(row, column, row + down - 1, column + across - 1))
            table.spanned_until.update(dict.fromkeys(range(column, column + across), row + down - 1))
        table.column, table.cell, table.texts = column + across, None, []


def _span(written: str | None) -> int:
    return min(max(int(written[:9]), 1), _WIDEST_SPAN) if written and written.isdecimal() else 1


def _value(shown: str, stored: str | None) -> object:
    """Excel's own pages keep the exact number beside the rounded one that they show."""
    if stored and _PLAIN_NUMBER.fullmatch(shown) and shown.count(".") != 2:  # which may be a date
        with suppress(ValueError):
            return float(stored)
    return shown
