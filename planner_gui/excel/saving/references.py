"""Rewrites the cell references in a formula, so that they follow rows that have moved.

openpyxl can shift a formula by a fixed distance, but not by where each row went.

A reference to one line follows that line. A range keeps its place, and grows or shrinks with the lines in it.
The exception is an end that is *tied* to the formula, and so moves as far as the formula does: the `C5` of
`SUM($C$2:C5)` on line 5, or any line without $ in a rule. References to what stands beside a table stay.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from planner_gui.excel.formats.sheet_xml import column_position
from planner_gui.excel.saving.areas import LAST_LINE
from planner_gui.excel.saving.placement import Placement

_COLUMN, _LINE = r"\$?[A-Z]{1,3}", r"\$?\d+"
_TOKEN = re.compile(
    rf"""
    "(?:[^"]|"")*"                                          # text
    | (?P<sheet>(?:'(?:[^']|'')+'|(?:\[\d+\])?[\w.]+(?::[\w.]+)?)!)?
      (?: (?P<left>{_COLUMN})(?P<top>{_LINE})(?::(?P<right>{_COLUMN})(?P<bottom>{_LINE}))?
        | (?P<first>{_LINE}):(?P<last>{_LINE}) )(?![\w.(!\[])
    | \[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]             # a column of an Excel table
    | '(?:[^']|'')+' | [\w.]+                               # any other name
    """,
    re.VERBOSE,
)


_EVERY_COLUMN = range(16_384)


class Mention(NamedTuple):
    """A reference in a formula."""

    sheet: str  # as written, with its "!"; empty for the formula's own
    columns: range
    ends: tuple[str, str]  # its top and bottom lines, with any $
    is_range: bool

    def title(self, home: str) -> str:
        """Of its sheet, case-folded, where the formula stands on the sheet `home`."""
        written = self.sheet[:-1].removeprefix("'").removesuffix("'") if self.sheet else home
        return written.replace("''", "'").casefold()

    @property
    def is_plain_column(self) -> bool:
        """Such as C2:C9, which no fill down made."""
        return self.is_range and len(self.columns) == 1 and "$" not in "".join(self.ends)


def mentions(formula: str) -> Iterator[Mention]:
    return filter(None, map(_mention, _TOKEN.finditer(formula)))


@dataclass
class References:
    """`broken` and `regrouped` name the formulas that cannot keep their meaning."""

    placements: Mapping[str, Placement]  # by the sheet's title, case-folded
    broken: dict[str, None] = field(default_factory=dict)
    regrouped: dict[str, None] = field(default_factory=dict)

    def may_concern(self, xml: str) -> bool:
        """A quick look. Only a title's longest word is sought, as the rest may be escaped."""
        words = (max(re.findall(r"\w+", title), key=len, default="") for title in self.placements)
        folded = xml.casefold()
        return any(word in folded for word in words)

    def formula(self, text: str, home: str, place: str, own: tuple[int, int] = (0, 0)) -> str:
        """A formula on the sheet `home`. `own` is its cell's line, before and after."""
        return _TOKEN.sub(lambda token: self._follow(token, home, place, own, None), text)

    def rule(self, text: str, home: str, place: str, shift: int) -> str:
        """In a rule or a defined name, lines without $ count from its first cell, which moved by `shift`."""
        return _TOKEN.sub(lambda token: self._follow(token, home, place, (0, 0), shift), text)

    def _follow(
        self, token: re.Match[str], home: str, place: str, own: tuple[int, int], shift: int | None
    ) -> str:
        found = _mention(token)
        if found is None:
            return token[0]
        title = found.title(home)
        placement = self.placements.get(title)
        if placement and placement.sheet_columns.stay(found.columns):
            placement, own = None, (0, 0)
        top, bottom = found.ends
        old = _number(top), _number(bottom)
        is_total = placement and found.is_plain_column and placement.is_whole(*old)
        if title != home.casefold() or (is_total and old[0] < old[1]):
            own = 0, 0
        tied = [_tied(end, own, shift) for end in found.ends]
        span: tuple[int, int] | None = old
        if None in tied and placement:
            is_spill = token.string.endswith("ANCHORARRAY(", 0, token.start())  # how a file spells D2#
            span = _span(found, placement, any(tied), is_spill)
            is_cumulative = top[0] == "$" and tied[1]
            if not is_cumulative and placement.covers_other_rows(*old):
                self.regrouped[place] = None
        if span is None:
            self.broken[place] = None
            return f"{found.sheet}#REF!"
        return _spelled(token, _like(top, tied[0] or span[0]), _like(bottom, tied[1] or span[1]))


def moved_ranges(ranges: str, placement: Placement, grows: bool = False) -> str:
    """A list such as "A2:C9 E4", without those whose rows are all gone.

    With `grows`, what covers a table's only row covers the table, as a rule does and a note does not.
    """
    moved = []
    for area in ranges.split():
        token = _TOKEN.fullmatch(area)
        found = _mention(token) if token and token["top"] else None
        if token is None or found is None or placement.sheet_columns.stay(found.columns):
            moved.append(area)
        elif span := _lines(found, placement, grows and placement.is_whole(*map(_number, found.ends))):
            end = (
                f":{token['right'] or token['left']}{span[1]}" if found.is_range or span[0] < span[1] else ""
            )
            moved.append(f"{token['left']}{span[0]}{end}")
    return " ".join(moved)


def _mention(token: re.Match[str]) -> Mention | None:
    top, bottom = token["top"] or token["first"], token["bottom"] or token["last"]
    if not top:
        return None
    sides = [column_position(side.lstrip("$")) for side in (token["left"], token["right"]) if side]
    columns = range(min(sides), max(sides) + 1) if sides else _EVERY_COLUMN
    return Mention(token["sheet"] or "", columns, (top, bottom or top), bool(bottom))


def _tied(end: str, own: tuple[int, int], shift: int | None) -> int | None:
    """The new line of an end that goes where its formula goes."""
    if shift is not None and end[0] != "$":
        return (int(end) + shift - 1) % LAST_LINE + 1
    return own[1] if end == str(own[0]) else None


def _span(found: Mention, placement: Placement, is_tied: bool, is_spill: bool) -> tuple[int, int] | None:
    top, bottom = map(_number, found.ends)
    if is_spill and top == placement.first:
        return top, top
    if not found.is_range and top == placement.last and found.columns[0] in placement.sheet_columns.running:
        return placement.rows[-1].line, placement.rows[-1].line
    # In a table of one row, C2:C2 and $A$2:$E$2 mean the table, while A2:E2 means the row.
    means_table = found.is_range and (len(found.columns) == 1 or found.ends[1][0] == "$")
    return _lines(found, placement, is_tied or (means_table and placement.is_whole(top, bottom)))


def _lines(found: Mention, placement: Placement, stretches: bool) -> tuple[int, int] | None:
    """A range that also covers something beside the table, as a print area may, does not shrink."""
    top, bottom = map(_number, found.ends)
    span = placement.stretched(top, bottom) if stretches else placement.span(top, bottom)
    if (
        top < bottom
        and found.columns != _EVERY_COLUMN
        and placement.sheet_columns.reach_beside(found.columns)
    ):
        return (min(top, span[0]), max(bottom, span[1])) if span else (top, bottom)
    return span


def _number(line: str) -> int:
    return int(line.lstrip("$"))


def _like(old: str, line: int) -> str:
    return f"${line}" if old[0] == "$" else str(line)


def _spelled(token: re.Match[str], top: str, bottom: str) -> str:
    end = f":{token['right'] or ''}{bottom}" if token["bottom"] or token["last"] else ""
    return f"{token['sheet'] or ''}{token['left'] or ''}{top}{end}"
