"""The one parser for cells, whether read from a file or typed, and the text that a cell shows."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from numbers import Real

from planner_gui.scenario.columns import Column, Kind, name_key


@dataclass(frozen=True)
class Invalid:
    """A cell that cannot be used. It keeps what was written, so that it can be shown, mended and saved."""

    written: object
    message: str
    remedy: str


Cell = str | int | float | date | Invalid | None

_NUMBER = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?)\s*(%?)", re.ASCII)
# Only spellings in which day and month cannot be swapped.
_DATE_FORMATS = ("%Y-%m-%d", "%Y/%m/%d", "%d %b %Y", "%d %B %Y", "%d-%b-%Y", "%b %d, %Y", "%B %d, %Y")
_YEARS = range(1950, 3000)
_ROUNDING = 1e-9  # a formula's whole result may be off in its last digits


def parse(column: Column, written: object) -> Cell:
    """The value of what was written in a column: None if empty, Invalid if it cannot be used."""
    if isinstance(written, str):
        written = written.strip() or None
    if written is None or isinstance(written, Invalid):
        return written
    if column.numeric:
        return _parse_number(column, written)
    if column.kind == Kind.DATE:
        return _parse_date(column, written)
    if column.kind == Kind.CHOICE:
        return _parse_choice(column, written)
    return cell_text(written)


def cell_text(value: object) -> str:
    """What a cell shows. Parsing it gives the same value again, with no decimal lost."""
    if value is None:
        return ""
    if isinstance(value, Invalid):
        return cell_text(value.written)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e21:
        return str(int(value))
    return str(value)


def complement(share: float) -> float:
    """1 − share, in decimals, so that 0.7 gives 0.3 to the last digit."""
    return float(1 - Decimal(str(share)))


def _refused(column: Column, written: object, reason: str) -> Invalid:
    return Invalid(written, f'"{cell_text(written)}" {reason}.', f"Enter {column.accepts}.")


def _parse_number(column: Column, written: object) -> Cell:
    number = _as_number(column, written)
    if number is None:
        hint = "is not a plain number: use a point for decimals and no thousands separator"
        return _refused(column, written, hint if re.search(r"\d,\d", str(written)) else "is not a number")
    if number > column.largest and column.maximum is None and column.kind != Kind.SHARE:
        return Invalid(written, f'"{cell_text(written)}" is too large.', f"Enter at most {column.largest:,}.")
    if number < column.minimum or (column.above_minimum and number == column.minimum):
        return _refused(column, written, "is negative" if number < 0 else "is too small")
    if number > column.largest or (column.below_maximum and number == column.largest):
        return _refused(column, written, "is too large")
    if column.kind != Kind.WHOLE:
        return number
    if abs(number - round(number)) > _ROUNDING:
        return _refused(column, written, "is not a whole number")
    return round(number)


def _as_number(column: Column, written: object) -> float | None:
    if isinstance(written, Real) and not isinstance(written, bool):
        return float(written) if written == written else None
    match = _NUMBER.fullmatch(written) if isinstance(written, str) else None
    if match is None or (match[2] and column.kind == Kind.WHOLE):
        return None
    return float(Decimal(match[1]) / 100) if match[2] else float(match[1])


def _parse_date(column: Column, written: object) -> Cell:
    day = _as_date(written)
    if day is None:
        return _refused(column, written, "cannot be read as a date")
    return day if day.year in _YEARS else _refused(column, written, "is too far from today")


def _as_date(written: object) -> date | None:
    if isinstance(written, datetime):
        return written.date()
    if isinstance(written, date):
        return written
    if isinstance(written, str):
        for spelling in _DATE_FORMATS:
            with suppress(ValueError):
                return datetime.strptime(written, spelling).date()
    return None


def _parse_choice(column: Column, written: object) -> Cell:
    for choice in column.choices:
        if name_key(choice) == name_key(cell_text(written)):
            return choice
    return _refused(column, written, f"is not a known {column.name.lower()}")


def parse_all(column: Column, cells: list[object]) -> list[Cell]:
    """Parse a whole column, each distinct cell once. The type is in the key because True equals 1."""
    keys = list(zip(map(type, cells), cells, strict=True))
    parsed = {key: parse(column, key[1]) for key in set(keys)}
    return [parsed[key] for key in keys]
