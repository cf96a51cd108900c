"""Which column or setting a heading names, however it is spelled."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from planner_gui.scenario.columns import Column, name_key
from planner_gui.scenario.findings import nearest
from planner_gui.scenario.parsing.units import fits, is_other_unit

_SHORT = {"qty": "quantity", "hr": "hour", "ac": "aircraft", "acft": "aircraft", "nr": "no"}
# A unit stands in brackets, or after a comma or "in", or is the last word.
_WITH_UNIT = [
    re.compile(pattern) for pattern in (r"(.+?) ?[(\[](.+)[)\]][ *:]*", r"(.+?)(?:,| in) (.+)", r"(.+) (\S+)")
]


class Match(NamedTuple):
    column: Column
    rank: int  # 0 for the declared name, and more for each later spelling
    complement: bool = False
    wrong_unit: str = ""  # a unit in the heading that is not the column's


@lru_cache(maxsize=4096)
def heading_key(text: str) -> str:
    """The letters and digits that count: "Qty_per A/C" and "Quantity per aircraft" have the same."""
    # Without a late s and "per", plurals and "Hours/day" match as well where words are run together.
    return re.sub(r"(?<=[a-z]{3})s|per", "", "".join(_words(text)))


def _words(text: str) -> list[str]:
    words = re.findall(r"[^\W_]+", name_key(text).replace("a/c", "ac"))
    return [_SHORT.get(word.removesuffix("s"), word) for word in words]


class Headings:
    """Every spelling of some columns."""

    def __init__(self, columns: Iterable[Column]) -> None:
        self._spelled: dict[str, Match] = {}
        for column in columns:
            for rank, spelling in enumerate((column.name, *column.spellings, *column.complements)):
                self._spelled.setdefault(spelling, Match(column, rank, spelling in column.complements))
        self._by_key = {heading_key(spelling): match for spelling, match in reversed(self._spelled.items())}

    def match(self, heading: object) -> Match | None:
        if not isinstance(heading, str):
            return None
        text = name_key(heading.replace("_", " "))
        for pattern in _WITH_UNIT:
            if (parts := pattern.fullmatch(text)) and (match := self._with_unit(*parts.groups())):
                return self._by_key.get(heading_key(text), match)
        return self._by_key.get(heading_key(text))

    def _with_unit(self, name: str, unit: str) -> Match | None:
        match = self._by_key.get(heading_key(name))
        if match is None:
            return None
        again = self._by_key.get(heading_key(unit))  # as in "Quantity per aircraft (QPA)"
        if fits(match.column, unit) or (again and again._replace(rank=match.rank) == match):
            return match
        return match._replace(wrong_unit=unit) if is_other_unit(match.column, unit) else None

    def nearest(self, heading: str, among: Iterable[str]) -> str | None:
        """The spelling, of one of the named columns, that a heading mistypes, shortens or adds to."""
        names = set(among)
        known = [spelling for spelling, match in self._spelled.items() if match.column.name in names]
        if meant := nearest(heading.replace("_", " "), known):
            return meant
        words = set(_words(heading))
        for spelling in known:
            declared = set(_words(spelling))
            if words and (declared <= words or (words <= declared and spelling in names)):
                return spelling
        return None
