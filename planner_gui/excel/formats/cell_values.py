"""From what a file stores in a cell to what the planner sees there."""

import re
from collections.abc import Callable
from datetime import datetime, time, timedelta
from functools import partial

from planner_gui.scenario.columns import Column
from planner_gui.scenario.parsing.formatted import Measured, Padded, Percentage, shown_unit
from planner_gui.scenario.parsing.units import SCALE, is_other_shown_unit
from planner_gui.scenario.parsing.values import Invalid

Conversion = Callable[[float], object]
"""What a number format makes of a stored number."""

ERROR_NAMES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
"""By their codes in the binary formats."""

# Formats that a file names by number alone. Any code of the same kind will do.
BUILT_IN_FORMATS = {
    **dict.fromkeys([*range(14, 23), *range(27, 37), 45, 47, *range(50, 59)], "yyyy-mm-dd"),
    **{9: "0%", 10: "0%", 46: "[h]:mm"},
}

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|e[-+]|.', re.DOTALL | re.IGNORECASE)
_PLACEHOLDER = re.compile(r"[0#?.,/@]|general|e[-+]", re.IGNORECASE)
_ELAPSED = re.compile(r"\[(h+|m+|s+)\]", re.IGNORECASE)


def error_cell(shown: str) -> Invalid:
    return Invalid(shown, f"The cell holds the error {shown}.", "Correct its formula, or enter a value.")


def uncalculated(formula: str) -> Invalid:
    remedy = "Open the workbook in Excel and save it, or enter a value."
    return Invalid(f"={formula}", "The cell's formula has no stored result.", remedy)


def marking(code: str) -> Conversion | None:
    """For a format that shows percentages, leading zeros or a unit."""
    tokens = _first_section(code)
    if "%" in tokens:
        return Percentage
    bare = {token for token in tokens if len(token) == 1 or _PLACEHOLDER.fullmatch(token)}
    if tokens.count("0") > 1 and bare <= set("0#-/() "):
        return partial(_padded, tokens)
    if _shows_time(tokens):
        return None
    words = "".join(" " if _PLACEHOLDER.fullmatch(token) else _literal(token) for token in tokens)
    digits = "".join(token for token in tokens if token in ("0", "#", "?", ","))
    unit = unit_in(words, is_scaled=digits.endswith(",") or ",." in "".join(tokens))
    return partial(Measured, unit=unit) if unit else None


def unit_in(words: str, is_scaled: bool) -> str:
    """The unit among what is shown beside a number.

    A format that divides by 1000 to show 12,000 as "12 k" leaves the stored number whole, so its "k" is none.
    """
    unit = " ".join((SCALE.sub("", words.casefold()) if is_scaled else words).split()).strip("-+() ")
    return unit if re.search(r"[^\W\d_]|%|000", unit) else ""


def alters_number(code: str, column: Column) -> bool:
    """Whether a number written to the column in this format would be read back as something else."""
    read = reading(code, from_1904=False)(1.0)
    unit = shown_unit(read)
    return not isinstance(read, float) or unit == "%" or is_other_shown_unit(column, unit)


def reading(code: str, from_1904: bool) -> Conversion:
    """For any format, those of dates and times too."""
    tokens = _first_section(code)
    if any(map(_ELAPSED.fullmatch, tokens)):
        return _duration
    if _shows_time(tokens):
        return partial(_moment, datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30))
    return marking(code) or float


def _shows_time(tokens: list[str]) -> bool:
    return any(token.lower() in ("y", "m", "d", "h", "s") or _ELAPSED.fullmatch(token) for token in tokens)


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
