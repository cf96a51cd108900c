"""Dates written as text, or as the numbers that Excel and supply systems keep them as."""

import re
from collections.abc import Collection
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from planner_gui.scenario.columns import name_key
from planner_gui.scenario.parsing.month_names import LANGUAGES, MONTHS, is_weekday, months_named, unaccented

EXCEL_EPOCH = date(1899, 12, 30)
SERIALS = range(36_526, 73_051)  # the years 2000 to 2099; other numbers are more likely no dates at all
ORDERS = ("day", "month", "year")  # what may come first, in the order of the fields of `Dates`

# Two digits before a day of the year. From 37001 on, the number is Excel's for a day of this century.
_ORDINAL_YEARS = range(20, 37)
_FIRST_LEADING_YEAR = 20  # 15.03.27 is hardly a day of 2015

_WORD = r"[^\W\d_]+"
_CLOCK = r"\d\d?[:.]\d\d[:.]\d\d(?:[.,:]\d+)?"
_ZONE = r"(?: ?(?:[a-z]+(?:/[a-z_-]+)+|[a-z]{1,5}))?(?: ?[-+]\d\d?(?::?\d\d)?)?(?: ?[\[(][^\d]+[\])])?"
_TIME = re.compile(
    rf"(?:(?:,? (?:{_WORD}\.? ){{0,2}}|[t_])(?:{_CLOCK}|\d\d?[:.h]\d\d|\d{{4}}(?:\d\d(?:[.,]\d+)?)?"
    rf"|\d\d?(?= ?[ap]\.?m))|:{_CLOCK})(?: ?[ap]\.? ?m\.?)?{_ZONE}|z|[-+]\d\d:\d\d"
)
# Layouts that put the time elsewhere than after a space, and how to rewrite them.
_LAYOUTS = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (rf"(\d{{4}}-\d\d-\d\d)-{_CLOCK}{_ZONE}", r"\1"),  # DB2
        (rf"(.+) {_CLOCK}(?: [a-z]{{1,5}}| [-+]\d{{4}})? (\d{{4}})(?: [a-z]{{1,5}})?", r"\1 \2"),  # Unix
        (r"(\d\d) ?\d{4}[a-z] ?([a-z]{3}) ?(\d\d|\d{4})", r"\1 \2 \3"),  # a date-time group
        (r"(20)([., ])(\d{3})\2(\d{3})(?:\2\d{3}){2}(?:[.,]\d+)?", r"\1\3\4"),  # SAP, with separators
        (r"(20\d{6})(?:[01]\d|2[0-4])[0-5]\d(?:[0-5]\d(?:[.,]?\d+)?)?z?", r"\1"),
    )
]
_FILLER = re.compile(
    r"(?<=\d)(?:st|nd|rd|th|er|\.?[º°])(?!\w)| (?:of|del?)(?= )|(?<= )d'"
    r"|(?<=\d{4}) ?[r\u0433\u0440]\.?$"  # "year" in Polish, Russian and Ukrainian
)
_WEEKDAY = re.compile(rf"({_WORD}(?:-feira)?)\.?,? (?:de[nr] )?(.+)")
_FIELD = rf"({_WORD}(?![^\W\d_])|[0-9]{{1,4}}(?![0-9]))"
_FIELDS = re.compile(rf"{_FIELD}[-/., ]*{_FIELD}[-/., ]*{_FIELD}[.,]?(.*)")
_COMPACT = re.compile(r"(20[0-9]{2})([0-9]{2})([0-9]{2})(?![0-9])(.*)")
_ORDINAL = re.compile(r"(20[0-9]{2}|[0-9]{2})[-/. ]?([0-9]{3})(?![0-9])(.*)")
_DAY_2_WITHOUT_ITS_ZERO = re.compile(r"20[1-9]20[2-9][0-9]")  # 2032027 may be 02032027


class Dates(NamedTuple):
    """What a text comes to with the day, the month or the year first; None where there is no such date."""

    day_first: date | None
    month_first: date | None
    year_first: date | None = None

    @property
    def readings(self) -> dict[str, date]:
        """By what comes first."""
        return {order: day for order, day in zip(ORDERS, self, strict=True) if day}

    @property
    def doubtful(self) -> bool:
        return len(set(self.readings.values())) > 1

    @property
    def proves(self) -> str | None:
        """What its writer must have put first."""
        return next(iter(self.readings)) if len(self.readings) == 1 else None


@lru_cache(maxsize=4096)
def dates(text: str, languages: frozenset[str] = LANGUAGES) -> Dates | None:
    """The day as written: a time and its zone are dropped. A month's name is in one of these languages."""
    text = _plain(text)
    if re.fullmatch(r"[0-9]{5}(?:\.[0-9]+)?", text):
        return _certain(numbered(float(text)))
    if (match := _ORDINAL.fullmatch(text)) and _is_time(match[3]):
        return None if _DAY_2_WITHOUT_ITS_ZERO.fullmatch(text) else _certain(_ordinal(match[1], match[2]))
    fields = _fields(text)
    if fields is None:
        return None
    first, second, third = fields
    if first.isdigit() and len(first) == 4:
        return _certain(_date(first, second, third, languages))
    if not (first + second).isdigit():
        month, day = (first, second) if second.isdigit() else (second, first)
        return _certain(_date(third, month, day, languages))
    may_lead = len(first) == len(third) == 2 and int(first) >= _FIRST_LEADING_YEAR
    year_first = _date(first, second, third) if may_lead else None
    found = Dates(_date(third, second, first), _date(third, first, second), year_first)
    return found if any(found) else None


def numbered(number: float) -> date | None:
    """The date of Excel's day number, such as 46447, or of digits such as 27060, 2027060 or 20270301."""
    if SERIALS.start <= number < SERIALS.stop:
        return EXCEL_EPOCH + timedelta(days=int(number))
    if not (0 < number < 1e15 and number == int(number)):
        return None
    digits = str(int(number))
    if len(digits) == 5:
        return _ordinal(digits[:2], digits[2:])
    read = dates(digits)
    return read.day_first if read else None


def proven_orders(read: Collection[Dates]) -> frozenset[str]:
    """What a column puts first: one order if it is proven, none if it is open, and several if they clash."""
    fitting = [frozenset(each.readings) for each in read if not all(each)]
    if not fitting:
        return frozenset()
    common = frozenset.intersection(*fitting)
    if common == {"day", "year"} and _is_one_year_last([each for each in read if not each.month_first]):
        return frozenset({"day"})
    return frozenset() if len(common) > 1 else common or frozenset.union(*fitting)


def month_word(text: str) -> str:
    """The word that stands where a month may, or ""."""
    return next((field for field in (_fields(_plain(text)) or ())[:2] if not field.isdigit()), "")


def in_words(day: date) -> str:
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


def _is_one_year_last(read: list[Dates]) -> bool:
    """As in 21.03.27 and 25.03.27, which with the year first would be the same day, years apart."""
    last = {each.day_first.year for each in read if each.day_first}
    first = [each.year_first.year for each in read if each.year_first]
    return len(last) == 1 and max(first) - min(first) > 1


def _plain(text: str) -> str:
    text = _FILLER.sub("", unaccented(name_key(text[:100])))
    for layout, plain in _LAYOUTS:
        if match := layout.fullmatch(text):
            return match.expand(plain)
    return text


def _fields(text: str) -> tuple[str, ...] | None:
    """A date's three fields, after any weekday and before any time."""
    weekday = _WEEKDAY.fullmatch(text)
    for rest in (text, weekday[2]) if weekday else (text,):
        match = _COMPACT.fullmatch(rest) or _FIELDS.fullmatch(rest)
        if not (match and match[3].isdigit() and _is_time(match[4])) or (match[1] + match[2]).isalpha():
            continue
        if rest is text or (weekday and is_weekday(weekday[1])):
            return match.groups()[:3]
    return None


def _is_time(text: str) -> bool:
    return not text or _TIME.fullmatch(text) is not None


def _certain(day: date | None) -> Dates | None:
    return Dates(day, day, day) if day else None


def _ordinal(year: str, day_of_year: str) -> date | None:
    if len(year) == 2 and int(year) not in _ORDINAL_YEARS:
        return None
    new_year = date(2000 + int(year[-2:]), 1, 1)
    day = new_year + timedelta(days=int(day_of_year) - 1)
    return day if day.year == new_year.year else None


def _date(year: str, month: str, day: str, languages: frozenset[str] = LANGUAGES) -> date | None:
    if len(year) == 2:
        year = ("20" if year < "70" else "19") + year
    if len(year) != 4 or not (year + day).isdigit():
        return None
    try:
        (number,) = [int(month)] if month.isdigit() else months_meant(month, languages)
        return date(int(year), number, int(day))
    except ValueError:  # no such day, or not just one such month
        return None


def months_meant(word: str, languages: frozenset[str]) -> set[int]:
    named = months_named(word)
    return {month for language in languages & named.keys() for month in named[language]}
