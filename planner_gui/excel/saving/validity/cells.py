"""The rules for a sheet's rows and cells, checked in one pass that keeps few of them in memory."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass
from typing import IO
from xml.etree.ElementTree import Element, iterparse

from planner_gui.excel.formats.sheet_xml import column_position
from planner_gui.excel.saving.areas import COLUMNS, LAST_LINE, Area, address, valid_area
from planner_gui.excel.saving.validity.fault import Fault
from planner_gui.excel.saving.validity.formulas import formula_flaw
from planner_gui.excel.saving.validity.parts import below, number

LONGEST_TEXT = 32_767  # Excel's limit for one cell, in characters
_NUMBER = re.compile(r"\s*[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?\s*")
_ADDRESS = re.compile(r"([A-Z]{1,3})([0-9]+)")
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_CHILDREN = {"f": 0, "v": 1, "is": 2, "extLst": 3}  # in the order that a cell must have them


@dataclass(frozen=True)
class Lookups:
    """What a sheet points to by number."""

    styles: int
    rule_styles: int  # those of conditional formats and tables
    strings: list[str]
    cell_metadata: int  # marks a formula as one that spills


def unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)


def text_of(item: Element) -> str:
    """Of a shared or an inline string, without its phonetic hints."""
    if len(item) == 1 and item[0].tag.endswith("}t"):
        return item[0].text or ""
    return "".join(run.text or "" for run in below(item, "t") + below(item, "r/t"))


def is_too_long(text: str) -> bool:
    """Excel counts in UTF-16, where an emoji is two characters."""
    if 2 * len(text) <= LONGEST_TEXT:
        return False
    return len(unescaped(text).encode("utf-16-le", "surrogatepass")) > 2 * LONGEST_TEXT


class CellScan:
    """Checks the cells, and notes what the checks of ranges and tables need to know about them."""

    def __init__(self, title: str, lookups: Lookups, kept_lines: Container[int], chained: set[str]) -> None:
        self._title, self._lookups, self._kept_lines = title, lookups, kept_lines
        self._chained = set(chained)  # cells that the calculation chain lists, until their formula is seen
        self._shared: dict[str | None, Area] = {}
        self._spreading: list[Area] = []  # arrays that reach the row being read
        self._styles = {None, *map(str, range(max(lookups.styles, 1)))}
        self.root = Element("")  # the sheet, with its rows emptied
        self.arrays: list[Area] = []  # those of more than one cell
        self.texts: dict[tuple[int, int], str] = {}  # of the cells in `kept_lines`
        self.formulas: set[tuple[int, int]] = set()  # likewise

    def faults(self, source: IO[bytes]) -> Iterator[Fault]:
        last = 0
        for _, self.root in iterparse(source):  # the root is the last element to end
            if self.root.tag.endswith("main}row"):
                line = number(self.root.get("r"), last + 1)
                if not last < line <= LAST_LINE:
                    yield Fault(self._title, "is out of order, repeated or off the sheet", f"row {line}")
                yield from self._row_faults(self.root, line)
                self.root.clear()
                last = line
        for cell in sorted(self._chained)[:1]:
            yield Fault(self._title, "is in the calculation chain, but has no formula", cell)

    def _row_faults(self, row: Element, line: int) -> Iterator[Fault]:
        if row.get("s") not in self._styles:
            yield Fault(self._title, f"has the style {row.get('s')}, which does not exist", f"row {line}")
        self._spreading = [area for area in self._spreading if area.bottom >= line]
        last, digits = -1, str(line)
        for cell in row:
            column = last + 1
            if (written := cell.get("r")) is not None:
                match = _ADDRESS.fullmatch(written)
                column = column_position(match[1]) if match and match[2] == digits else -1
            if not last < column < COLUMNS:
                yield Fault(self._title, "is out of order, repeated or in the wrong row", written or "")
                continue
            if cell.get("s") not in self._styles:
                what = f"has the style {cell.get('s')}, which does not exist"
                yield Fault(self._title, what, address(line, column))
            if len(cell) and (flaw := self._content_flaw(cell, line, column)):
                yield Fault(self._title, flaw, address(line, column))
            last = column

    def _content_flaw(self, cell: Element, line: int, column: int) -> str | None:
        last, value, flaw = -1, "", None
        for child in cell:
            name = child.tag.rpartition("}")[2]
            if (place := _CHILDREN.get(name, -1)) <= last:
                return "has its formula and value out of order"
            if name == "f":
                flaw = self._formula_flaw(child, Area(line, column, line, column))
            elif name != "extLst":
                value = text_of(child) if name == "is" else child.text or ""
            last = place
        kind = cell.get("t", "n")
        flaw = flaw or (self._value_flaw(kind, value) if value else None)
        if number(cell.get("cm"), 0) > self._lookups.cell_metadata:
            return "is marked as a spill, but the workbook lacks the mark's description"
        if line in self._kept_lines and not flaw:
            self.texts[line, column] = unescaped(
                self._lookups.strings[int(value)] if kind == "s" and value else value
            )
        return flaw

    def _value_flaw(self, kind: str, value: str) -> str | None:
        if kind == "n":
            is_number = value.isascii() and (value.isdigit() or _NUMBER.fullmatch(value))
            return None if is_number else f"is a number cell that holds {value[:40]!r}"
        if kind == "s":
            if not 0 <= number(value) < len(self._lookups.strings):
                return "points to a shared text that does not exist"
            value = self._lookups.strings[int(value)]
        if kind in ("s", "str", "inlineStr"):
            too_long = is_too_long(value)
            return f"holds {len(value):,} characters, and Excel allows {LONGEST_TEXT:,}" if too_long else None
        suits = {"b": value in ("0", "1", "true", "false"), "e": value[0] == "#", "d": value[0].isdigit()}
        return None if suits.get(kind) else f"holds {value[:40]!r}, which does not suit its type"

    def _formula_flaw(self, formula: Element, here: Area) -> str | None:
        if self._chained:
            self._chained.discard(here.shortest)
        if here.top in self._kept_lines:
            self.formulas.add((here.top, here.left))
        kind = formula.get("t")
        if formula.text and any(map(here.meets, self._spreading)):
            return "has a formula of its own inside an array formula's range"
        if kind == "shared" and (flaw := self._shared_flaw(formula, here)):
            return flaw
        if kind in ("array", "dataTable"):
            area = valid_area(formula.get("ref"))
            if area is None or area[:2] != here[:2]:
                return "has an array formula whose range does not start there"
            if not area.is_one_cell:
                self.arrays.append(area)
                self._spreading.append(area)
        return formula_flaw(formula.text or "")

    def _shared_flaw(self, formula: Element, here: Area) -> str | None:
        group = formula.get("si")
        if formula.get("ref") is not None:
            area = valid_area(formula.get("ref"))
            if group is None or group in self._shared or not formula.text or not (area and area.holds(here)):
                return "starts a shared formula wrongly"
            self._shared[group] = area
        elif group not in self._shared or not self._shared[group].holds(here):
            return "shares a formula that does not reach it"
        return None
