"""How a column is written, as far as its cells prove it. That settles the cells which are in doubt alone."""

from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real

from planner_gui.scenario.columns import Column, ColumnKind
from planner_gui.scenario.parsing.dates import dates, month_word, proven_orders
from planner_gui.scenario.parsing.formatted import Percentage, shown_unit
from planner_gui.scenario.parsing.month_names import LANGUAGES, months_named
from planner_gui.scenario.parsing.numerals import Numeral, numeral

FEW_PERCENT = 10
"""Up to here, a percentage could as well be a mistyped share, and 0.5 or 1 beside it a percentage too."""


@dataclass(frozen=True)
class ColumnNotation:
    proven: frozenset[str] = frozenset()  # decimal marks, or "day", "month" and "year" for what comes first
    fractions: tuple[float, ...] = ()  # a share column's distinct bare numbers between 0 and 1
    percentages: tuple[float, ...] = ()  # and those above 1, up to 100, in rising order
    headed_percent: bool = False
    languages: frozenset[str] = LANGUAGES  # those that have all of a date column's month names

    def number(self, column: Column, text: str, read: Numeral) -> Decimal | None:
        """None if "1,500" stands among both decimal points and decimal commas."""
        if not read.doubtful:
            return read.with_comma if read.with_point is None else read.with_point
        if is_ratio(column, read):
            return read.with_comma if "," in text else read.with_point
        if len(self.proven) > 1:
            return None
        return read.with_comma if "," in self.proven else read.with_point

    def is_percentage(self, number: float) -> bool | None:
        """Whether a bare share above 0 and up to 100 is so many percent. None if that is in doubt."""
        if not self.percentages:
            return False
        few = self.percentages[0] <= FEW_PERCENT
        if number > FEW_PERCENT or (self.headed_percent and (few or not self.fractions)):
            return True
        if not few:
            return False if number < 1 else (100 in self.percentages and not self.fractions) or None
        if self.percentages[-1] < 2 or len(self.fractions) >= len(self.percentages):
            return False if number <= 1 else None
        return True if number > 1 or not self.fractions else None


def is_ratio(column: Column, read: Numeral) -> bool:
    """Shares, factors and percentages never run to thousands, so their separator is a decimal mark."""
    return read.unit == "%" or (not column.unit and column.kind != ColumnKind.WHOLE)


def column_notation(
    column: Column, cells: Collection[object], headed_percent: bool = False
) -> ColumnNotation:
    if column.kind == ColumnKind.DATE:
        return _date_notation([cell for cell in cells if isinstance(cell, str) and cell])
    if not column.numeric:
        return ColumnNotation()
    readings = (numeral(cell) for cell in cells if isinstance(cell, str) and cell)
    proven = frozenset(reading.proves for reading in readings if reading and reading.proves)
    if column.kind != ColumnKind.SHARE:
        return ColumnNotation(proven)
    bare = sorted({number for cell in cells if (number := bare_share(column, cell))})
    fractions = tuple(number for number in bare if 0 < number < 1)
    return ColumnNotation(
        proven, fractions, tuple(number for number in bare if 1 < number <= 100), headed_percent
    )


def _date_notation(texts: list[str]) -> ColumnNotation:
    words = filter(None, set(map(month_word, texts)))
    languages = LANGUAGES.intersection(*filter(None, map(months_named, words)))
    return ColumnNotation(
        proven_orders(list(filter(None, map(dates, texts)))), languages=languages or LANGUAGES
    )


def bare_share(column: Column, cell: object) -> float | None:
    """The number in a share column's cell, unless a percent sign or format already gives its scale."""
    if isinstance(cell, str):
        read = numeral(cell)
        return float(ColumnNotation().number(column, cell, read) or 0) if read and not read.unit else None
    if shown_unit(cell) == "%":
        return None
    if isinstance(cell, float | Real) and not isinstance(cell, bool | Percentage) and cell == cell:
        return float(cell)
    return None
