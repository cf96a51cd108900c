"""Rewrites the cell references in a formula, so that they follow rows that have moved.

openpyxl can shift a formula by a fixed distance, but not by where each row went.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from planner_gui.excel.saving.placement import LAST_LINE, Placement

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
        top = token["top"] or token["first"]
        if not top:
            return token[0]
        bottom = token["bottom"] or token["last"] or top
        title = token["sheet"][:-1].removeprefix("'").removesuffix("'") if token["sheet"] else home
        title = title.replace("''", "'").casefold()
        old = _number(top), _number(bottom)
        # A line without $ that is the formula's own goes where the formula goes.
        tied = [
            (_number(end) + shift - 1) % LAST_LINE + 1
            if shift is not None and end[0] != "$"
            else own[1]
            if end == str(own[0]) and title == home.casefold()
            else None
            for end in (top, bottom)
        ]
        span: tuple[int, int] | None = old
        if None in tied and (placement := self.placements.get(title)):
            is_column = token["bottom"] and token["left"] == token["right"]
            whole = is_column and old == (placement.first, placement.last)
            span = placement.stretched(*old) if whole or any(tied) else placement.span(*old)
            if placement.covers_other_rows(*old):
                self.regrouped[place] = None
        if span is None:
            self.broken[place] = None
            return f"{token['sheet'] or ''}#REF!"
        return _spelled(token, _like(top, tied[0] or span[0]), _like(bottom, tied[1] or span[1]))


def moved_ranges(ranges: str, placement: Placement) -> str:
    """A list such as "A2:C9 E4", without those whose rows are all gone."""
    moved = []
    for area in ranges.split():
        token = _TOKEN.fullmatch(area)
        if token is None or not token["top"]:
            moved.append(area)
        elif span := placement.span(_number(token["top"]), _number(token["bottom"] or token["top"])):
            moved.append(_spelled(token, str(span[0]), str(span[1])))
    return " ".join(moved)


def _number(line: str) -> int:
    return int(line.lstrip("$"))


def _like(old: str, line: int) -> str:
    return f"${line}" if old[0] == "$" else str(line)


def _spelled(token: re.Match[str], top: str, bottom: str) -> str:
    end = f":{token['right'] or ''}{bottom}" if token["bottom"] or token["last"] else ""
    return f"{token['sheet'] or ''}{token['left'] or ''}{top}{end}"
