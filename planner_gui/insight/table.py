"""A table of results that says enough about itself to be shown, exported or turned into a DataFrame."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from enum import Enum, auto
from math import isfinite

from planner_gui.model.problem import Floats
from planner_gui.wording import date_words, localised

Value = str | int | float | date | None
"""A plain Python value, never a NumPy scalar. None is an empty cell."""


class Format(Enum):
    TEXT = auto()
    DATE = auto()
    WHOLE = auto()
    DECIMAL = auto()  # two decimals
    PRECISE = auto()  # six decimals
    MONEY = auto()
    PERCENT = auto()  # held as a share of 1
    FINE_PERCENT = auto()  # likewise, with two decimals


_PATTERNS = {
    Format.TEXT: "",
    Format.WHOLE: ",",
    Format.DECIMAL: ",.2f",
    Format.PRECISE: ".6f",
    Format.MONEY: ",.2f",
    Format.PERCENT: ".1%",
    Format.FINE_PERCENT: ".2%",
}


@dataclass(frozen=True)
class ResultColumn:
    name: str
    format: Format = Format.TEXT
    help: str = ""
    adds_up: bool = False  # a total of the column means something

    @property
    def is_number(self) -> bool:
        return self.format not in (Format.TEXT, Format.DATE)

    def text(self, value: Value) -> str:
        """What a cell of this column shows."""
        if value is None:
            return ""
        if isinstance(value, date):
            return date_words(value)
        text = format(value, _PATTERNS[self.format])
        return text if isinstance(value, str) else localised(text)


def money_column(name: str, currency: str, meaning: str = "") -> ResultColumn:
    return ResultColumn(f"{name} ({currency})" if currency else name, Format.MONEY, meaning, adds_up=True)


@dataclass(frozen=True)
class ResultTable:
    title: str
    columns: tuple[ResultColumn, ...]
    rows: list[tuple[Value, ...]]
    empty: str  # what to say in place of no rows
    note: str = ""  # one sentence on what the rows are
    flagged: frozenset[int] = frozenset()  # rows to draw the eye to; their text says why
    favoured: frozenset[int] = frozenset()  # rows to do first; their text says so
    orders: tuple[int, ...] = ()  # in a table of orders, each row's position in the plan's orders

    def values(self, name: str) -> list[Value]:
        """One column, from top to bottom."""
        at = [column.name for column in self.columns].index(name)
        return [row[at] for row in self.rows]

    def only(self, names: Sequence[str]) -> "ResultTable":
        """Those of these columns that it has, in this order."""
        kept = [at for name in names for at, column in enumerate(self.columns) if column.name == name]
        rows = [tuple(row[at] for at in kept) for row in self.rows]
        return replace(self, columns=tuple(self.columns[at] for at in kept), rows=rows)

    def totals(self) -> tuple[Value, ...]:
        """The sum of each column that adds up, and None for the others."""
        return tuple(
            sum(value for value in self.values(column.name) if isinstance(value, int | float))
            if column.adds_up
            else None
            for column in self.columns
        )


def with_blanks(values: Floats) -> list[float | None]:
    return [value if isfinite(value) else None for value in values.tolist()]
