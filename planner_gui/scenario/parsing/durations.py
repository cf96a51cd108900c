"""Hours kept as a time: in a format such as [h]:mm, or as a text such as 1250:30."""

import re
from datetime import date, datetime, time, timedelta

from planner_gui.scenario.columns import Column, name_key

_HOURS_AND_MINUTES = re.compile(
    r"([0-9]{1,9}|[0-9]{1,3}(?:[,.' ][0-9]{3}){1,2}):([0-5][0-9])(?::([0-5][0-9]))?"
    r"(?: ?(?:hours|hrs?|h|fh))?"
)
_HOUR = timedelta(hours=1)


def takes_hours(column: Column) -> bool:
    return column.unit.startswith("hours")


def hours_in(written: object) -> float | None:
    """None for what is no length of time."""
    if isinstance(written, time):
        written = datetime.combine(date.min, written, None) - datetime.min
    elif isinstance(written, str) and (match := _HOURS_AND_MINUTES.fullmatch(name_key(written))):
        hours, minutes, seconds = (int(re.sub(r"\D", "", part or "0")) for part in match.groups())
        written = timedelta(hours=hours, minutes=minutes, seconds=seconds)
    return written / _HOUR if isinstance(written, timedelta) else None
