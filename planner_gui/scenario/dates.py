"""Dates written as text, or as the numbers that Excel keeps them as."""

import re
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from planner_gui.scenario.columns import name_key

# Not the calendar module's, which follow the computer's language.
MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
SERIALS = range(36_526, 73_051)  # the years 2000 to 2099; other numbers are more likely no dates at all

_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_TIME = re.compile(
    r"(?:,? (?:at )?|t)(?:\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\.?)?|\d\d? ?[ap]m|\d{4}(?=z))"
    r" ?(?:z|utc|gmt)?(?:[-+]\d\d(?::?\d\d)?)?$"
)
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b(?: of)?")
_FIELDS = re.compile(r"([a-z]+|\d{1,4}(?!\d))[-/., ]*" * 3, re.ASCII)
_COMPACT = re.compile(r"(20\d\d)(\d\d)(\d\d)")


class Dates(NamedTuple):
    """What a text comes to with the day first and with the month first; None where there is no such date."""

    day_first: date | None
    month_first: date | None

    @property
    def doubtful(self) -> bool:
        return None not in self and self.day_first != self.month_first

    @property
    def proves(self) -> str | None:
        """What its writer must have put first."""
        return "day" if self.month_first is None else "month" if self.day_first is None else None


@lru_cache(maxsize=4096)
def dates(text: str) -> Dates | None:
    text = _ORDINAL.sub("", _TIME.sub("", _WEEKDAY.sub("", name_key(text[:100]))))
    if re.fullmatch(r"[0-9]{5}(?:\.[0-9]+)?", text):
        return _certain(numbered(float(text)))
    match = _COMPACT.fullmatch(text) or _FIELDS.fullmatch(text)
    if match is None:
        return None
    first, second, third = match.groups()
    if first.isdigit() and len(first) == 4:
        return _certain(_date(first, second, third))
    if not (first + second).isdigit():
        return _certain(_date(third, first, second) if second.isdigit() else _date(third, second, first))
    if len(third) == 2 and third < "20" <= first.zfill(2):  # 27-03-01 is hardly a day of 2001
        return None
    found = Dates(_date(third, second, first), _date(third, first, second))
    return found if any(found) else None


def numbered(number: float) -> date | None:
    """The date of Excel's day number, such as 46447, or of digits such as 20270301."""
    if SERIALS.start <= number < SERIALS.stop:
        return date(1899, 12, 30) + timedelta(days=int(number))
    match = _COMPACT.fullmatch(str(number).removesuffix(".0"))
    return _date(*match.groups()) if match else None


def in_words(day: date) -> str:
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


def _certain(day: date | None) -> Dates | None:
    return Dates(day, day) if day else None


def _date(year: str, month: str, day: str) -> date | None:
    named = [at for at, name in enumerate(MONTHS, 1) if len(month) >= 3 and name.lower().startswith(month)]
    if len(year) == 2:
        year = ("20" if year < "70" else "19") + year
    try:
        return date(int(year), named[0] if named else int(month), int(day)) if len(year) == 4 else None
    except ValueError:
        return None
