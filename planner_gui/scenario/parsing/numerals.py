"""Numbers written as text, with separators, signs, currencies and units."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from planner_gui.scenario.columns import name_key
from planner_gui.scenario.parsing.units import CURRENCY

_NUMERAL = re.compile(
    rf"(?P<before>[-+( ]*(?:(?P<currency>{CURRENCY})[-+( ]*)?)"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,' ]*[0-9])?\.?)(?P<exponent>e[-+]?[0-9]{1,3})?"
    r"(?:[.,]--?)? ?(?P<unit>[^-()0-9 :][^-()]*?)? ?(?P<after>[-)]?)"
)
# By decimal mark. Thousands come in threes, or in India's twos before the last three.
_DIGITS = {
    mark: re.compile(
        rf"([0-9]*|[1-9][0-9]{{0,2}}([{other}' ])(?:(?:[0-9]{{3}}\2)*|(?:[0-9]{{2}}\2)*)[0-9]{{3}})"
        rf"(?:[{mark}]([0-9]*))?"
    )
    for mark, other in (".,", ",.")
}
_LONGEST = 400  # no float needs more characters


class Numeral(NamedTuple):
    """What a text comes to with a decimal point and with a decimal comma; None where it cannot be so read."""

    with_point: Decimal | None
    with_comma: Decimal | None
    unit: str  # a currency, "%" or a word, in lower case

    @property
    def doubtful(self) -> bool:
        """Whether it is two numbers, as "1,500" is."""
        return None not in self[:2] and self.with_point != self.with_comma

    @property
    def proves(self) -> str | None:
        """The decimal mark that its writer must have used."""
        return "," if self.with_point is None else "." if self.with_comma is None else None


@lru_cache(maxsize=4096)
def numeral(text: str) -> Numeral | None:
    match = _NUMERAL.fullmatch(name_key(text)) if len(text) <= _LONGEST else None
    if match is None or (match["currency"] and match["unit"]):
        return None
    signs = re.sub(r"[^-+()]", "", match["before"] + match["after"])
    if signs not in ("", "+", "-", "()"):
        return None
    sign = "-" if signs in ("-", "()") else ""
    point, comma = (_reading(sign, match["digits"], mark, match["exponent"] or "") for mark in ".,")
    if point is None and comma is None:
        return None
    return Numeral(point, comma, match["currency"] or match["unit"] or "")


def _reading(sign: str, digits: str, mark: str, exponent: str) -> Decimal | None:
    match = _DIGITS[mark].fullmatch(digits)
    if match is None or (exponent and match[2]):
        return None
    whole = match[1].replace(match[2], "") if match[2] else match[1]
    return Decimal(f"{sign}{whole or 0}.{match[3] or 0}{exponent}")
