""".ods. Repeated rows and cells stay runs until their sheet is asked for; calamine would unfold them all."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from decimal import Decimal
from io import BytesIO
from typing import IO
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from planner_gui.excel.formats.cell_values import error_cell, uncalculated, unit_in
from planner_gui.excel.formats.sheet_cells import Merged, SheetCells
from planner_gui.excel.formats.used_range import MOST_CELLS, Rows, lay_out, too_many_cells, with_layout
from planner_gui.scenario.parsing.formatted import Measured, Padded, Percentage
from planner_gui.scenario.parsing.numerals import numeral

_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:\d+")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_PADDED = re.compile(r"[^\d.,]*0[ /()]*\d[^.,]*|[^.,]+-[^.,]+")  # a leading zero, or a hyphen inside
_FIGURE = re.compile(r"\d(?:[\d.,'\s]*\d)?(?:E[-+]\d+)?")
_LONGEST_TEXT = 32_767


@dataclass
class _Sheet:
    height: int = 0
    width: int = 0
    runs: list[tuple[range, list[tuple[range, object]]]] = field(default_factory=list)
    merged: list[Merged] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)

    def add_columns(self, columns: Element) -> None:
        run = range(self.width, self.width + _count(columns, "columns-repeated"))
        self.width = run.stop
        if _is_hidden(columns):
            self.hidden_columns.append(run)

    def add_rows(self, row: Element) -> None:
        rows = range(self.height, self.height + _count(row, "rows-repeated"))
        self.height = rows.stop
        if _is_hidden(row):
            self.hidden_rows.append(rows)
        cells, at = [], 0
        for cell in row:
            columns = range(at, at + _count(cell, "columns-repeated"))
            if (value := _value(cell)) != "":
                cells.append((columns, value))
            down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            if down * across > 1:
                self.merged.append(Merged(rows.start, at, rows.start + down - 1, at + across - 1))
            at = columns.stop
        if cells:
            self.runs.append((rows, cells))


class OdsBook:
    def __init__(self, content: bytes) -> None:
        self._sheets: dict[str, _Sheet] = {}
        with ZipFile(BytesIO(content)).open("content.xml") as xml:
            self._read(xml)
        self.titles = list(self._sheets)

    def _read(self, xml: IO[bytes]) -> None:
        open_sheets: list[_Sheet] = []  # a chart or a drawing may hold a table of its own
        for event, node in iterparse(xml, ("start", "end")):
            if node.tag == f"{_TABLE}table":
                if event == "start":
                    open_sheets.append(_Sheet())
                    continue
                sheet = open_sheets.pop()
                if not open_sheets and (title := node.get(f"{_TABLE}name")):
                    self._sheets.setdefault(title, sheet)
            elif event == "end" and node.tag == f"{_TABLE}table-row":
                open_sheets[-1].add_rows(node)
                node.clear()
            elif event == "end" and node.tag == f"{_TABLE}table-column":
                open_sheets[-1].add_columns(node)

    def sheet(self, title: str) -> SheetCells:
        sheet = self._sheets[title]
        if sum(len(rows) * len(columns) for rows, cells in sheet.runs for columns, _ in cells) > MOST_CELLS:
            width = max(cells[-1][0].stop for _, cells in sheet.runs)
            raise too_many_cells(title, sheet.runs[-1][0].stop, width)
        filled: Rows = {}
        for rows, cells in sheet.runs:
            row = {at: value for columns, value in cells for at in columns}
            filled.update(dict.fromkeys(rows, row))
        return with_layout(lay_out(title, filled), sheet.merged, sheet.hidden_rows, sheet.hidden_columns)


def _count(node: Element, what: str) -> int:
    return int(node.get(f"{_TABLE}number-{what}", 1))


def _is_hidden(node: Element) -> bool:
    return node.get(f"{_TABLE}visibility") in ("collapse", "filter")


def _value(cell: Element) -> object:
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula")
    paragraphs = cell.findall(f"{_TEXT}p")
    shown = "\n".join("".join(_pieces(paragraph)) for paragraph in paragraphs)
    stored = cell.get(f"{_OFFICE}string-value")
    if "error" in (kind, cell.get(_CALC_TYPE)) or (formula and not stored and _ERROR.fullmatch(shown)):
        return error_cell(shown or stored or "#N/A")
    if formula and kind is None and not paragraphs:
        return uncalculated(formula.partition("=")[2])
    if kind in ("float", "currency", "percentage"):
        number = float(cell.attrib[f"{_OFFICE}value"])
        return Percentage(number) if kind == "percentage" else _number(number, shown)
    if kind == "date":
        moment = datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"])
        return moment.date() if moment.time() == time() else moment
    if kind == "time":
        return _time(cell.attrib[f"{_OFFICE}time-value"])
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") in ("true", "1")
    return stored or shown


def _pieces(text: Element) -> Iterator[str]:
    yield text.text or ""
    for child in text:
        if child.tag == f"{_TEXT}s":
            yield " " * min(int(child.get(f"{_TEXT}c", 1)), _LONGEST_TEXT)
        elif child.tag in (f"{_TEXT}tab", f"{_TEXT}line-break"):
            yield "\t" if child.tag.endswith("tab") else "\n"
        elif child.tag.startswith(_TEXT):
            yield from _pieces(child)
        yield child.tail or ""


def _number(number: float, shown: str) -> float:
    """The file holds each number as it is shown too, so its format need not be read."""
    if _PADDED.fullmatch(shown) and (digits := re.sub(r"\D", "", shown)) and float(digits) == number:
        return Padded(number, shown.strip())
    figure = _FIGURE.search(shown)
    if figure is None or figure[0] == shown:
        return number
    read = numeral(figure[0])
    sizes = [float(size) for size in read[:2] if isinstance(size, Decimal)] if read else []
    is_scaled = abs(number) >= 1 and not any(abs(size - abs(number)) <= 1 for size in sizes)
    unit = unit_in(shown.replace(figure[0], " ", 1), is_scaled)
    return Measured(number, unit) if unit else number


def _time(written: str) -> object:
    match = _DURATION.fullmatch(written)
    if match is None:
        return written
    days, hours, minutes, seconds = (float(part or 0) for part in match.groups()[1:])
    span = timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    return -span if match[1] else span if span.days else (datetime.min + span).time()
