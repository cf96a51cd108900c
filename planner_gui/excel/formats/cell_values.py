"""From what a file stores in a cell to what the planner sees there."""

import re
from collections.abc import Callable
from datetime import datetime, time, timedelta
from functools import partial

from planner_gui.scenario.formatted import Padded, Percentage
from planner_gui.scenario.values import Invalid

Reading = Callable[[float], object]
"""What a number format makes of a stored number."""

ERROR_NAMES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
"""By their codes in the binary formats."""

# Formats that a file names by number alone. Any code of the same kind will do.
BUILT_IN_FORMATS = {
    **dict.fromkeys([*range(14, 23), *range(27, 37), 45, 47, *range(50, 59)], "yyyy-mm-dd"),
    **{9: "0%", 10: "0%", 46: "[h]:mm"},
}

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|.', re.DOTALL)
_ELAPSED = re.compile(r"\[(h+|m+|s+)\]", re.IGNORECASE)


def error_cell(shown: str) -> Invalid:
    return Invalid(shown, f"The cell holds the error {shown}.", "Correct its formula, or enter a value.")


def uncalculated(formula: str) -> Invalid:
    remedy = "Open the workbook in Excel and save it, or enter a value."
    return Invalid(f"={formula}", "The cell's formula has no stored result.", remedy)


def marking(code: str) -> Reading | None:
    """For a format that shows percentages or leading zeros."""
    tokens = _first_section(code)
    if "%" in tokens:
        return Percentage
    bare = {token for token in tokens if len(token) == 1}
    return partial(_padded, tokens) if tokens.count("0") > 1 and bare <= set("0#-/() ") else None


def reading(code: str, from_1904: bool) -> Reading:
    """For any format, those of dates and times too."""
    tokens = _first_section(code)
    if any(map(_ELAPSED.fullmatch, tokens)):
        return _duration
    if any(token.lower() in ("y", "m", "d", "h", "s") for token in tokens):
        return partial(_moment, datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30))
    return marking(code) or float


def _first_section(code: str) -> list[str]:
    """The part of a format that shows positive numbers."""
    tokens = _TOKEN.findall(code)
    return tokens[: tokens.index(";")] if ";" in tokens else tokens


def _padded(tokens: list[str], number: float) -> float:
    if number < 0 or not float(number).is_integer():
        return number
    places = tokens.count("0") + tokens.count("#")
    digits = str(int(number)).zfill(tokens.count("0")).rjust(places)
    extra = len(digits) - places
    pieces = iter([digits[: extra + 1].strip(), *map(str.strip, digits[extra + 1 :])])
    shown = "".join(next(pieces) if token in ("0", "#") else _literal(token) for token in tokens).strip()
    return number if shown == str(int(number)) else Padded(number, shown)


def _literal(token: str) -> str:
    return "" if token[0] in "[_*" else token[1:] if token[0] == "\\" else token.strip('"')


def _duration(days: float) -> object:
    return timedelta(milliseconds=round(days * 86_400_000)) if abs(days) < 1e8 else days


def _moment(epoch: datetime, days: float) -> object:
    """A number that no calendar reaches stays a number."""
    if not 0 <= days < 2_950_000:
        return days
    moment = epoch + timedelta(milliseconds=round(days * 86_400_000))
    if days < 1:
        return moment.time()
    if days < 60 and epoch.year == 1899:  # Excel counts a 29 February 1900
        moment += timedelta(days=1)
    return moment.date() if moment.time() == time() else moment
