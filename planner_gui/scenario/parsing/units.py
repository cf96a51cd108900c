"""The units that planners write beside a heading or a number. None is ever converted."""

import re

from planner_gui.scenario.columns import Column, ColumnKind

CURRENCY = (
    r"(?:us|ca?|au?|nz|r|s)?\$|[€£¥₹₩₪₺₽]|kr\.?|zł|kč"
    r"|usd|eur|gbp|cad|aud|nzd|chf|jpy|sek|nok|dkk|pln|czk|inr|krw|sgd|aed|sar|brl|zar"
)
_DAYS = r"(?:calendar )?days?|d"
_HOURS = r"(?:flying |flight )?(?:hours?|hrs?|h)|fh"
_COUNT = r"units?|each|ea|pcs?|pieces?|qty|count|number|no\.?|#"
_SIZE = r"size(?: units?)?|kg|lbs?|t|tons?|m[3³]|ft[3³]|cu\.? ?ft|pallets?"
_PER = r"(?: ?/ ?| per | a )"
_SHARE = r"%|percent(?:age)?|pct|share|fraction|rate|ratio|0 ?- ?1(?:00)?"
_DATE = r"date|[dmy]{1,4}[-./ ][dmy]{1,4}[-./ ][dmy]{1,4}"
_REMARK = r"required|optional|text|name"

# By the first word of a column's unit.
_FITTING = {
    "days": _DAYS,
    "day": rf"{_DAYS}|day number",
    "hours": _HOURS,
    "money": rf"(?:{CURRENCY}|money|currency)(?:{_PER}(?:{_COUNT}|{_SIZE}|unit of size))?",
    "size": _SIZE,
    "starts": rf"starts|repairs|{_COUNT}",
    "units": _COUNT,
    "aircraft": _COUNT,
}
_OTHER = re.compile(
    r"\b(?:weeks?|wks?|months?|mos?|years?|yrs?|minutes?|mins?|hours?|hrs?|h|days?|cycles|sorties|landings"
    rf"|thousands?|millions?|cents|k|m|mn|000s?|x ?1000|[km](?:{CURRENCY})|per aircraft)\b|%"
)
SCALE = re.compile(
    r"\b(?:thousands?|millions?|tsd|mio|mn|[km])\b\.?|\b[kmt](?=[€$£]|eur|usd|gbp)|[,.']?000s?"
)
"""Words for thousands and millions, in lower case."""
_SHORT_TIME = re.compile(r"[dwy]\.?|wo\.?|mths?|s|secs?|seconds?")


def fits(column: Column, unit: str) -> bool:
    """Whether a unit, in lower case, is the column's own."""
    if column.kind in (ColumnKind.SHARE, ColumnKind.DATE):
        own = _SHARE if column.kind == ColumnKind.SHARE else _DATE
    else:
        own = _FITTING.get(column.unit.partition(" ")[0], "ratio|factor|x|×")
    if column.unit.endswith(" day"):
        own = rf"(?:{own})(?:{_PER}(?:day|d))?|(?:per |/)day|daily"
    return unit == column.unit or re.fullmatch(rf"{own}|{_REMARK}", unit) is not None


def is_other_unit(column: Column, unit: str) -> bool:
    """Whether it says that the figures are on another scale, such as weeks or thousands."""
    return column.numeric and not fits(column, unit) and _OTHER.search(unit) is not None


def is_other_shown_unit(column: Column, unit: str) -> bool:
    """The same for what a number format shows, where even one letter is a unit."""
    is_short = _SHORT_TIME.fullmatch(unit) or SCALE.search(unit)
    return is_other_unit(column, unit) or (column.numeric and bool(is_short) and not fits(column, unit))
