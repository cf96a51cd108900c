"""The machine's way of writing numbers and dates: in what cells show, and in what is typed into them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from PySide6.QtCore import QLocale

from planner_gui.scenario.columns import Column, ColumnKind
from planner_gui.scenario.parsing.ambiguities import QUESTIONS
from planner_gui.scenario.parsing.cell_warnings import without_guesses
from planner_gui.scenario.parsing.column_notation import column_notation
from planner_gui.scenario.parsing.values import Cell, parse_all
from planner_gui.wording import Notation, notation

_NO_BREAK_SPACE = "\u00a0"
_FIELDS = {"d": "{d.day}", "dd": "{d:%d}", "M": "{d.month}", "MM": "{d:%m}"}
_YEAR_LAST = re.compile(r"(dd?|MM?)\W*?([-./])\W*(dd?|MM?)\W+y")


def notation_of(locale: QLocale) -> Notation:
    """Only forms that the parser reads back: Latin digits, four-digit years, and English names or none."""
    if locale.language() == QLocale.Language.C:
        return Notation()
    decimal = "," if locale.decimalPoint() == "," else "."
    thousands = locale.groupSeparator().replace("’", "'")
    if thousands == decimal or thousands not in (".", ",", "'", ""):
        thousands = _NO_BREAK_SPACE
    numbers = Notation(decimal, thousands, is_local=True)
    short = _YEAR_LAST.match(locale.dateFormat(QLocale.FormatType.ShortFormat))
    if short is None:
        return replace(numbers, day_and_month="{d:%m-%d}", whole_date=numbers.cell_date)
    first, mark, second = short.groups()
    both = _FIELDS[first] + mark + _FIELDS[second]
    order = "day-first" if first[0] == "d" else "month-first"
    local = replace(numbers, cell_date=both + mark + "{d.year}", date_order=order)
    if locale.language() != QLocale.Language.English:
        return replace(local, day_and_month=both, whole_date=local.cell_date)
    if order == "month-first":
        return replace(local, day_and_month="{month} {d.day}", whole_date="{month} {d.day}, {d.year}")
    return local


def date_field_format() -> str:
    """That of a cell, in Qt's letters."""
    return (
        notation()
        .cell_date.format(d=date(3333, 11, 22))
        .replace("3333", "yyyy")
        .replace("11", "MM")
        .replace("22", "dd")
    )


def read(column: Column, text: str) -> Cell:
    return read_all(column, [text])[0]


def read_all(
    column: Column, texts: Sequence[str], headed_percent: bool = False, foreign: bool = False
) -> list[Cell]:
    """The notation settles 03/04/2027 and 1.500, as one more cell of the column that can be read only so.

    `foreign` text, from another program, may prove another notation by itself, and is then read in that.
    """
    example = _example(column, texts)
    if example and not (foreign and column_notation(column, texts).proven):
        return parse_all(column, [*texts, example], headed_percent)[:-1]
    cells = parse_all(column, texts, headed_percent)
    return without_guesses(column, list(texts), cells) if foreign or notation().is_local else cells


def _example(column: Column, texts: Sequence[str]) -> str:
    """Empty where the notation has no say."""
    local, dates, decimals = notation(), QUESTIONS["dates"], QUESTIONS["decimals"]
    if column.kind == ColumnKind.DATE:
        return dates.examples.get(local.date_order, "")
    if not local.is_local or column.kind not in decimals.kinds:
        return ""
    if local.decimal_mark == ".":
        return decimals.examples["point"]
    # Where spaces part thousands, a point is neither mark, and 1.500 is asked about.
    stray_point = local.thousands_mark != "." and any("." in text for text in texts)
    return "" if stray_point else decimals.examples["comma"]
