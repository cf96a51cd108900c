"""What a source's codes stand for: its stock numbers, site codes and condition codes."""

import re
from collections import defaultdict
from collections.abc import Mapping
from enum import Enum, auto
from typing import NamedTuple

from planner_gui.scenario.columns import Column, ColumnKind, Names, Sheet, name_key, tidy
from planner_gui.scenario.parsing.values import Invalid, cell_text, parse
from planner_gui.scenario.schema import ALL_BASES, BASES, PARTS, SETTINGS, setting_named
from planner_gui.scenario.tables import Tables

Mapped = Mapping[str, Mapping[str, str]]
"""Our column → a code of the source → the name or choice that it stands for, or "" to leave its rows out."""

ANY_COLUMN = ""  # in `Mapped`, for codes to leave out wherever they stand
EMPTY = "(empty)"  # the code of an empty cell that has to be asked about
_SEPARATORS = re.compile(r"[- ]+")
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)


class Found(Enum):
    SAME = auto()  # the workbook spells it so
    RECOGNISED = auto()  # a usual condition code, or a stock number but for its dashes or padding
    MAPPED = auto()  # by the planner
    LACKING = auto()  # a part or place that the workbook does not have
    UNCLEAR = auto()  # an unknown choice, or a number that fits several parts
    SPOILT = auto()  # such as a number that Excel rounded: it could be any part, so it keeps its error


class Meaning(NamedTuple):
    found: Found
    name: str = ""
    rivals: tuple[str, ...] = ()

    @property
    def is_left_out(self) -> bool:
        return self.found is Found.MAPPED and not self.name


class Vocabulary:
    """The names or choices that one column takes."""

    def __init__(self, column: Column, names: list[str], mapped: Mapping[str, str]) -> None:
        self.column, self.names = column, names
        self.is_parts = column.refers_to == Names.PART or column.name == "Part"
        self._listed = {self._key(name): name for name in names}
        # A name remembered from another workbook counts for nothing in this one.
        self._mapped = {name_key(code): to for code, to in mapped.items() if not to or self.spelt(to)}
        self._by_digits: dict[str, list[str]] = defaultdict(list)
        for name in dict.fromkeys(names) if self.is_parts else ():
            self._by_digits[_bare(name)].append(name)
        self._meanings: dict[str, Meaning] = {}

    def spelt(self, name: str) -> str | None:
        """The workbook's own spelling of a name."""
        return self._listed.get(self._key(name))

    def meaning(self, cell: object) -> Meaning:
        if not isinstance(cell, str):
            if isinstance(parse(self.column, cell), Invalid) and self.column.kind == ColumnKind.TEXT:
                return Meaning(Found.SPOILT)
            cell = cell_text(cell)
        if cell not in self._meanings:
            self._meanings[cell] = self._look_up(cell)
        return self._meanings[cell]

    def _key(self, name: str) -> str:
        return tidy(name) if self.is_parts else name_key(name)

    def _look_up(self, text: str) -> Meaning:
        if self._mapped and (to := self._mapped.get(name_key(text))) is not None:
            return Meaning(Found.MAPPED, self.spelt(to) or "")
        if name := self.spelt(text):
            return Meaning(Found.SAME, name)
        if self.column.kind == ColumnKind.CHOICE:
            choice = parse(self.column, text) if text != EMPTY else None
            return Meaning(Found.RECOGNISED, choice) if isinstance(choice, str) else Meaning(Found.UNCLEAR)
        if _ROUNDED.fullmatch(text.strip()):
            return Meaning(Found.SPOILT)
        if "'" in text and (name := self.spelt(tidy(text).lstrip("'"))):
            return Meaning(Found.RECOGNISED, name)
        fitting = [name for name in self._by_digits.get(_bare(text), ()) if _grouped_alike(name, text)]
        if len(fitting) > 1:
            return Meaning(Found.UNCLEAR, rivals=tuple(fitting))
        return Meaning(Found.RECOGNISED, fitting[0]) if fitting else Meaning(Found.LACKING)


def vocabularies(sheet: Sheet, tables: Tables, mapped: Mapped, own_names: bool) -> dict[str, Vocabulary]:
    """By column. With `own_names`, Parts and Bases too are held to the names that they have now."""
    parts, bases = ([row[0] for row in tables[sheet.name].rows] for sheet in (PARTS, BASES))
    setting = setting_named("Depot name")
    named = (value for name, value in tables[SETTINGS.name].rows if value and setting_named(name) is setting)
    places = [next(named, "Depot"), *bases]
    lists = {Names.PART: parts, Names.BASE: bases, Names.PLACE: places, Names.PLACES: [*places, ALL_BASES]}
    own = {PARTS.columns[0]: Names.PART, BASES.columns[0]: Names.BASE} if own_names else {}
    found, pieces = {}, tables.piece_parts()
    for column in sheet.columns:
        kind = column.refers_to or own.get(column)
        listed = [*(lists[kind] if kind else column.choices), *(pieces if column.or_piece_part else ())]
        if names := [name for name in listed if isinstance(name, str)]:
            found[column.name] = Vocabulary(column, names, mapped.get(column.name, {}))
    return found


def merged(earlier: Mapped, now: Mapped, codes_in: Mapping[str, set[str]]) -> dict[str, dict[str, str]]:
    """The planner's words, the later overruling. `codes_in` has the `name_key` of each column's codes.

    A code to leave out with no column named goes to the columns that hold it, and have no other use for it.
    """
    result: dict[str, dict[str, str]] = defaultdict(dict)
    for column, codes in (*earlier.items(), *now.items()):
        result[column].update({name_key(code): to for code, to in codes.items()})
    for code in result.pop(ANY_COLUMN, {}):
        holding = [column for column, codes in codes_in.items() if code in codes] or list(codes_in)
        for column in [column for column in holding if not result[column].get(code)] or holding:
            result[column][code] = ""
    return {column: codes for column, codes in result.items() if codes}


def _groups(number: str) -> list[str]:
    return _SEPARATORS.split(name_key(number).lstrip("'0- ") or "0")


def _bare(number: str) -> str:
    return "".join(_groups(number))


def _grouped_alike(one: str, other: str) -> bool:
    """12-345 may be 12345, but it is not 123-45."""
    ours, theirs = _groups(one), _groups(other)
    return ours == theirs or min(len(ours), len(theirs)) == 1
