""".xlsb, record by record as [MS-XLSB] lays them out. Calamine hides its errors and number formats."""

from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum
from struct import pack, unpack, unpack_from

from planner_gui.excel.formats.cell_values import (
    BUILT_IN_FORMATS,
    ERROR_NAMES,
    Conversion,
    error_cell,
    reading,
)
from planner_gui.excel.formats.package import Package
from planner_gui.excel.formats.sheet_cells import Merged, SheetCells
from planner_gui.excel.formats.used_range import Rows, lay_out, with_layout


class _Record(IntEnum):
    ROW = 0
    BLANK = 1
    SHORT_NUMBER = 2
    ERROR = 3
    BOOLEAN = 4
    NUMBER = 5
    TEXT = 6
    SHARED_TEXT = 7
    SHARED_ITEM = 19
    NUMBER_FORMAT = 44
    STYLE = 47
    COLUMNS = 60
    RICH_TEXT = 62
    PROPERTIES = 153
    SHEET = 156
    MERGED = 176
    CELL_STYLES = 617


# A formula's record begins like that of its result.
_FORMULAS = {8: _Record.TEXT, 9: _Record.NUMBER, 10: _Record.BOOLEAN, 11: _Record.ERROR}
_NEXT_CELLS = range(12, 19)  # as the records from BLANK to SHARED_TEXT, with the column left out


class XlsbBook:
    def __init__(self, content: bytes) -> None:
        self._package = package = Package(content)
        targets = package.targets(package.workbook)
        self._parts: dict[str, str] = {}
        from_1904 = False
        for kind, data in _records(package.binary(package.workbook)):
            if kind == _Record.PROPERTIES:
                from_1904 = bool(data[0] & 1)
            elif kind == _Record.SHEET and (link := _text(data, 8)) in targets:
                self._parts[_text(data, 12 + 2 * len(link))] = targets[link]
        self.titles = list(self._parts)
        self._texts = [
            _text(data, 1) for kind, data in self._of("sharedStrings") if kind == _Record.SHARED_ITEM
        ]
        self._readings = self._styles(from_1904)

    def sheet(self, title: str) -> SheetCells:
        rows: Rows = defaultdict(dict)
        merged, hidden_rows, hidden_columns = [], [], []
        row = column = -1
        for kind, data in _records(self._package.binary(self._parts[title])):
            if kind in _NEXT_CELLS:
                kind, data = kind - 11, pack("<I", column + 1) + data
            if kind == _Record.ROW:
                (row,), column = unpack_from("<I", data), -1
                if data[11] & 0x10:
                    hidden_rows.append(range(row, row + 1))
            elif kind < _NEXT_CELLS.start or kind == _Record.RICH_TEXT:
                (column,) = unpack_from("<I", data)
                if (value := self._value(_FORMULAS.get(kind, kind), data)) != "":
                    rows[row][column] = value
            elif kind == _Record.COLUMNS and data[16] & 1:
                first, last = unpack_from("<II", data)
                hidden_columns.append(range(first, last + 1))
            elif kind == _Record.MERGED:
                top, bottom, left, right = unpack_from("<4I", data)
                merged.append(Merged(top, left, bottom, right))
        return with_layout(lay_out(title, rows), merged, hidden_rows, hidden_columns)

    def _value(self, kind: int, data: bytes) -> object:
        if kind in (_Record.NUMBER, _Record.SHORT_NUMBER):
            number = unpack_from("<d", data, 8)[0] if kind == _Record.NUMBER else _short_number(data)
            return self._readings.get(int.from_bytes(data[4:7], "little"), float)(number)
        if kind == _Record.SHARED_TEXT:
            return self._texts[unpack_from("<I", data, 8)[0]]
        if kind in (_Record.TEXT, _Record.RICH_TEXT):
            return _text(data, 8 if kind == _Record.TEXT else 9)
        if kind == _Record.ERROR:
            return error_cell(ERROR_NAMES.get(data[8], "#N/A"))
        return bool(data[8]) if kind == _Record.BOOLEAN else ""

    def _styles(self, from_1904: bool) -> dict[int, Conversion]:
        codes, formats = dict(BUILT_IN_FORMATS), []
        for kind, data in self._of("styles"):
            if kind == _Record.NUMBER_FORMAT:
                codes[unpack_from("<H", data)[0]] = _text(data, 2)
            elif kind == _Record.STYLE:
                formats.append(unpack_from("<H", data, 2)[0])
            elif kind == _Record.CELL_STYLES:  # those before it are the named styles
                formats.clear()
        return {style: reading(codes.get(number, ""), from_1904) for style, number in enumerate(formats)}

    def _of(self, kind: str) -> Iterator[tuple[int, bytes]]:
        for part in self._package.related(self._package.workbook, kind):
            if part in self._package:
                yield from _records(self._package.binary(part))


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(part):
        kind, at = _seven_bits_a_byte(part, at)
        size, at = _seven_bits_a_byte(part, at)
        if at + size > len(part):
            raise ValueError("A record is cut short.")
        yield kind, part[at : at + size]
        at += size


def _seven_bits_a_byte(part: bytes, at: int) -> tuple[int, int]:
    """The number, and where it ends."""
    number = 0
    for shift in (0, 7, 14, 21):
        number |= (part[at] & 0x7F) << shift
        at += 1
        if part[at - 1] < 0x80:
            break
    return number, at


def _text(data: bytes, at: int) -> str:
    (length,) = unpack_from("<i", data, at)
    return data[at + 4 : at + 4 + 2 * max(length, 0)].decode("utf-16-le", "replace")


def _short_number(data: bytes) -> float:
    """30 bits of an integer or of a double's top, and a flag for hundredths."""
    (bits,) = unpack_from("<i", data, 8)
    number = float(bits >> 2) if bits & 2 else unpack("<d", pack("<ii", 0, bits & ~3))[0]
    return number / 100 if bits & 1 else number
