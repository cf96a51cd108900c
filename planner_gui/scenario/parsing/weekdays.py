"""Days of the week, as a Calendar row lists them."""

import re

_NAMES = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_GROUPS = {"weekend": "sat-sun", "weekends": "sat-sun", "weekdays": "mon-fri"}


def weekdays(text: str) -> set[int]:
    """Monday is 0. Of names such as "Sat, Sun", "Fri-Mon" or "weekends"; empty if any word is none."""
    joined = re.sub(r"\s*[-–]\s*|\s+to\s+", "-", text.casefold())
    days: set[int] = set()
    for word in filter(None, re.split(r"\band\b|[\s,;/&+.]+", joined)):
        ends = [_day(name) for name in _GROUPS.get(word, word).split("-")]
        if len(ends) > 2 or -1 in ends:
            return set()
        days |= {(ends[0] + step) % 7 for step in range((ends[-1] - ends[0]) % 7 + 1)}
    return days


def _day(name: str) -> int:
    return next((day for day, whole in enumerate(_NAMES) if name[1:] and f"{whole}s".startswith(name)), -1)
