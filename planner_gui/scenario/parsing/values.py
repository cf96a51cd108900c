"""The one parser for cells, whether read from a file, pasted or typed, and the text that a cell shows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from numbers import Real
from types import NoneType

from planner_gui.scenario.columns import Column, ColumnKind, name_key, tidy
from planner_gui.scenario.parsing.column_notation import ColumnNotation, bare_share, column_notation
from planner_gui.scenario.parsing.dates import (
    EXCEL_EPOCH,
    dates,
    in_words,
    month_word,
    months_meant,
    numbered,
)
from planner_gui.scenario.parsing.durations import hours_in, takes_hours
from planner_gui.scenario.parsing.formatted import Padded, Percentage, shown_unit
from planner_gui.scenario.parsing.headings import heading_key
from planner_gui.scenario.parsing.month_names import MONTHS
from planner_gui.scenario.parsing.numerals import numeral
from planner_gui.scenario.parsing.units import CURRENCY, fits, is_other_shown_unit
from planner_gui.wording import figure, localised, notation


@dataclass(frozen=True)
class Invalid:
    """A cell that cannot be used. It keeps what was written, so that it can be shown, mended and saved."""

    written: object
    message: str
    remedy: str


Cell = str | int | float | date | Invalid | None

_MONTH = re.compile(r"(\d+(?!\d)|[^\W\d]+)[-/. ]*(\d{1,4})")
_YEARS = range(1950, 3000)
_ROUNDING = 1e-9  # a formula's whole result may be off in its last digits
_EXACT_DIGITS = 1e15  # Excel keeps 15 digits of a number
_NOTHING = re.compile(rf"(?:(?:{CURRENCY}) ?)?-+(?: ?(?:{CURRENCY}))?|n[/.]?a\.?|null|not applicable")
_RETYPE = "In Excel, format the column as Text and type the name again."
_SCIENTIFIC = re.compile(r"[1-9](?:[.,][0-9]+)?E\+[1-9][0-9]", re.IGNORECASE)
_ZEROED = re.compile(r"(?=[0-9]{12})[1-9][0-9]{5}0+")  # Excel shows six digits of twelve or more
RESTORE_DIGITS = (
    "A new format does not bring the digits back. Import the original export without saving it in Excel, "
    "or format the column as Text and type the whole number again."
)


def parse(column: Column, written: object) -> Cell:
    """The value of what was written in a column: None if empty, Invalid if it cannot be used."""
    return _parse(column, written, column_notation(column, [written]))


def parse_all(column: Column, cells: Sequence[object], headed_percent: bool = False) -> list[Cell]:
    """Parse a whole column, whose clear cells settle its doubtful ones, such as 03/04/2027 or 1,500."""
    keys: Sequence[object] = cells
    if len(set(map(type, cells)) - {str, date, NoneType}) > 1:  # True equals 1, and 85% equals 0.85
        keys = list(zip(map(type, cells), cells, strict=True))
    distinct = dict(zip(keys, cells, strict=True))
    notation = column_notation(column, distinct.values(), headed_percent)
    parsed = {key: _parse(column, cell, notation) for key, cell in distinct.items()}
    return [parsed[key] for key in keys]


def cell_text(value: object) -> str:
    """What a cell shows. Parsing it gives the same value again, with no decimal lost."""
    if value is None:
        return ""
    if isinstance(value, Invalid):
        return cell_text(value.written)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, Padded):
        return value.shown
    if isinstance(value, Percentage):
        return f"{cell_text(float(Decimal(str(float(value))) * 100))}%"
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e21:
        return str(int(value))
    return str(value)


def shown_text(value: object) -> str:
    """`cell_text` in the notation in use, for a planner to read."""
    if isinstance(value, Invalid):
        return shown_text(value.written)
    if type(value) is date:
        return notation().cell_date.format(d=value)
    text = cell_text(value)
    return localised(text) if isinstance(value, float) and not isinstance(value, Padded) else text


def complement(share: float) -> float:
    """1 − share, in decimals, so that 0.7 gives 0.3 to the last digit."""
    return float(1 - Decimal(str(share)))


def seems_rounded(digits: str) -> bool:
    """Whether a long number ends in the zeros that Excel leaves of one that it saved as 5.84101E+12."""
    return _ZEROED.fullmatch(digits) is not None


def _parse(column: Column, written: object, notation: ColumnNotation) -> Cell:
    if isinstance(written, str):
        written = tidy(written) or None
    if written is None or isinstance(written, Invalid):
        return written
    if column.kind == ColumnKind.TEXT:
        return _as_text(column, written)
    if isinstance(written, str) and not column.required and _says_nothing(column, name_key(written)):
        return None
    if column.kind == ColumnKind.DATE:
        return _parse_date(column, written, notation)
    if column.kind == ColumnKind.CHOICE:
        return _parse_choice(column, written)
    number = _as_number(column, written, notation)
    return number if isinstance(number, Invalid) else _within_range(column, written, number)


def _says_nothing(column: Column, text: str) -> bool:
    """Such as "n/a", or the very words that an empty cell stands for."""
    unlimited = column.empty == "no limit" and text == "unlimited"
    return unlimited or text == column.empty.casefold() or _NOTHING.fullmatch(text) is not None


def _refused(column: Column, written: object, reason: str, remedy: str = "") -> Invalid:
    return Invalid(written, f'"{shown_text(written)}" {reason}.', remedy or f"Enter {column.accepts}.")


def _as_text(column: Column, written: object) -> Cell:
    if isinstance(written, str):
        is_rounded = column.is_name and _SCIENTIFIC.fullmatch(written)
        reason = "is a long number that Excel has rounded, so its last digits are lost"
        return _refused(column, written, reason, RESTORE_DIGITS) if is_rounded else written
    if column.is_name and isinstance(written, date | time | timedelta):
        return _refused(column, written, "is a date or time, which Excel may have made of a name", _RETYPE)
    if column.is_name and isinstance(written, float) and abs(written) >= _EXACT_DIGITS:
        return _refused(column, written, "is a number too long for Excel to keep its digits", _RETYPE)
    if column.is_name and isinstance(written, int | float) and seems_rounded(cell_text(float(written))):
        reason = f"seems to be a longer number that Excel has rounded to {written:.5E}"
        return _refused(column, written, reason, RESTORE_DIGITS)
    return cell_text(written)


def _as_number(column: Column, written: object, notation: ColumnNotation) -> float | Invalid:
    if takes_hours(column) and (hours := hours_in(written)) is not None:
        return hours
    if (unit := shown_unit(written)) and isinstance(written, float):
        if unit == "%" and not column.unit and column.kind != ColumnKind.WHOLE:
            return float(Decimal(str(float(written))) / 100)
        if is_other_shown_unit(column, unit):
            return _in_other_unit(column, float(written), unit)
    if isinstance(written, str):
        number = _text_as_number(column, written, notation)
    elif isinstance(written, float | Real) and not isinstance(written, bool) and written == written:
        number = float(written)
    elif isinstance(written, date | time | timedelta):
        number = _time_for_number(column, written)
    else:
        number = _refused(column, written, "is not a number")
    bare = bare_share(column, written) if column.kind == ColumnKind.SHARE else None
    if bare is None or not 0 < bare <= 100:
        return number
    percent = notation.is_percentage(bare)
    if percent is None:
        reason = f"could be {bare:g}% or {bare * 100:g}%"
        return _refused(column, written, reason, "Write it with a percent sign, from 0% to 100%.")
    return float(Decimal(str(bare)) / 100) if percent else bare


def _work_out(column: Column) -> str:
    return f"Work out the figure in {column.unit or 'plain numbers'}, and enter that"


def _in_other_unit(column: Column, number: float, unit: str) -> Invalid:
    """It is kept as text, so that it stays an error wherever it is copied without its format."""
    reason = f'has the unit "{unit}" in its number format, and nothing is converted'
    remedy = f"{_work_out(column)} in a cell with the format General. A new format alone converts nothing."
    return _refused(column, f"{cell_text(number)} {unit}", reason, remedy)


def _time_for_number(column: Column, written: date | time | timedelta) -> Invalid:
    """Excel counts time in days, so the number behind the format is seldom the one that was meant."""
    reason, alone = "is a date or time, not a number", "would show Excel's count of days instead"
    if takes_hours(column) and isinstance(written, date) and written.year <= 1904:
        reason = "is a time of 24 hours or more, in a format that hides whole days"
        alone = "may leave days, which are 24 times too small"
    remedy = f"Give the cell the format General, and then type the {column.unit or 'number'} again."
    return _refused(column, written, reason, f"{remedy} The format alone {alone}.")


def _text_as_number(column: Column, text: str, notation: ColumnNotation) -> float | Invalid:
    read = numeral(text)
    if read is None:
        return _refused(column, text, "is not a number")
    percent = read.unit == "%" and column.kind != ColumnKind.WHOLE
    if read.unit and not percent and (column.kind == ColumnKind.SHARE or not fits(column, read.unit)):
        remedy = f"Nothing is converted. {_work_out(column)}." if column.unit else ""
        return _refused(column, text, f"is not a number of {column.unit}".removesuffix(" of "), remedy)
    number = notation.number(column, text, read)
    if number is None:
        reason = "could be thousands or decimals, as the column has both decimal points and decimal commas"
        return _refused(column, text, reason, "Write it as a number with no thousands separator.")
    return float(number / 100 if percent else number)


def _within_range(column: Column, written: object, number: float) -> Cell:
    if number > column.largest and column.maximum is None and column.kind != ColumnKind.SHARE:
        return _refused(column, written, "is too large", f"Enter at most {figure(column.largest)}.")
    if number < column.minimum or (column.above_minimum and number == column.minimum):
        return _refused(column, written, "is negative" if number < 0 else "is too small")
    if number > column.largest or (column.below_maximum and number == column.largest):
        return _refused(column, written, "is too large")
    if column.kind != ColumnKind.WHOLE:
        return number
    if abs(number - round(number)) > _ROUNDING:
        return _refused(column, written, "is not a whole number")
    return round(number)


def _parse_date(column: Column, written: object, notation: ColumnNotation) -> Cell:
    day: date | None = None
    if isinstance(written, date):
        day = written.date() if isinstance(written, datetime) else written
        if day.year < 2000 and (ordinal := numbered((day - EXCEL_EPOCH).days)):
            reason = f"may be the ordinal date {ordinal:%y%j}, {in_words(ordinal)}, in a date format"
            return _refused(column, written, reason, f"If so, enter {ordinal}.")
    elif isinstance(written, int | float):
        day = numbered(written)
    elif isinstance(written, str):
        found = _text_as_date(column, written, notation)
        if isinstance(found, Invalid):
            return found
        day = found
    if day is None:
        return _refused(column, written, "cannot be read as a date")
    return day if day.year in _YEARS else _refused(column, written, "is too far from today")


def _first_of_month(one: str, other: str, notation: ColumnNotation) -> date | None:
    """Of 2027-03, 03/2027, Mar 2027 or MAR27."""
    year, month = (one, other) if len(one) == 4 and one.isdecimal() else (other, one)
    if month.isdecimal():
        meant = {int(month)} if len(year) == 4 else set()
    else:
        meant = set(months_meant(month.casefold(), notation.languages))
    if len(meant) != 1 or not 1 <= min(meant) <= 12 or not year.isdecimal() or len(year) not in (2, 4):
        return None
    return date(max(int(year), 1) if year[2:] else 1970 + (int(year) - 70) % 100, min(meant), 1)


def _text_as_date(column: Column, text: str, notation: ColumnNotation) -> date | Invalid | None:
    if column.takes_months and (month := _MONTH.fullmatch(text.strip())):
        return _first_of_month(month[1], month[2], notation)
    read = dates(text) or dates(text, notation.languages)
    if read is None:
        months = sorted(months_meant(month_word(text), notation.languages))
        reason = "could be in " + " or ".join(MONTHS[month - 1] for month in months)
        return _refused(column, text, reason) if len(months) > 1 else None
    days = list(read.readings.values())
    if not read.doubtful:
        return days[0]
    if len(notation.proven) == 1 and (order := min(notation.proven)) in read.readings:
        return read.readings[order]
    reason = "could be " + " or ".join(map(in_words, days))
    return _refused(column, text, reason, f"Say which date: enter {' or '.join(map(str, days))}.")


def _parse_choice(column: Column, written: object) -> Cell:
    for spelling, choice in (*zip(column.choices, column.choices, strict=True), *column.choice_spellings):
        if heading_key(cell_text(written)) in (heading_key(spelling), heading_key(f"{spelling}es")):
            return choice
    return _refused(column, written, f"is not a known {column.name.lower()}")
