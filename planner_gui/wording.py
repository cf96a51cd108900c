"""Dates and figures as a planner says them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

# Not strftime's, which follow the computer's language once Qt has started. The program speaks English.
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


@dataclass(frozen=True)
class Notation:
    """How figures and dates are written. The patterns format a date `d` and its `month` in words."""

    decimal_mark: str = "."
    thousands_mark: str = ","
    day_and_month: str = "{d.day} {month}"
    whole_date: str = "{d.day} {month} {d.year}"
    cell_date: str = "{d:%Y-%m-%d}"
    date_order: str = ""  # "day-first" or "month-first": what 03/04/2027 means, if that is known
    is_local: bool = False  # whether the planner can be taken to write in it too


_notation = Notation()


def notation() -> Notation:
    return _notation


def use_notation(new: Notation) -> None:
    """For the window alone. The command line keeps the default, so that its JSON is alike everywhere."""
    global _notation
    _notation = new


def localised(digits: str) -> str:
    """A number as Python writes it, with the notation's marks."""
    return digits.translate({ord("."): _notation.decimal_mark, ord(","): _notation.thousands_mark})


def figure(number: float, decimals: int = 0) -> str:
    """Such as "1,200"."""
    return localised(f"{number:,.{decimals}f}")


def trimmed(number: float, decimals: int) -> str:
    """With no zeros at the end: "1,200.5"."""
    return localised(f"{round(float(number), decimals):,.10g}")


def percent(share: float, decimals: int = 1) -> str:
    """Such as "85.0%"."""
    return localised(f"{share:.{decimals}%}")


def day_and_month(day: date) -> str:
    """Such as "9 Mar"."""
    return _notation.day_and_month.format(d=day, month=_MONTHS[day.month - 1])


def month_words(day: date) -> str:
    """Such as "Mar 2027"."""
    return f"{_MONTHS[day.month - 1]} {day.year}"


def weekday(day: date) -> str:
    return _WEEKDAYS[day.weekday()]


def day_words(day: date) -> str:
    """Such as "Tue 9 Mar"."""
    return f"{weekday(day)} {day_and_month(day)}"


def date_words(day: date) -> str:
    """Such as "Tue 9 Mar 2027"."""
    return f"{weekday(day)} {_notation.whole_date.format(d=day, month=_MONTHS[day.month - 1])}"


def count_words(count: int, noun: str, plural: str = "") -> str:
    """Such as "1 day" and "1,200 days"."""
    return f"{figure(count)} {noun if count == 1 else plural or noun + 's'}"


def money_words(amount: float, currency: str = "") -> str:
    """Such as "1,250 USD". Cents are kept on small amounts only."""
    digits = f"{amount:,.0f}" if abs(amount) >= 1000 else f"{amount:,.2f}".removesuffix(".00")
    return f"{localised(digits)} {currency}".strip()


def amount_words(amount: float, decimals: int = 1) -> str:
    """A rounded figure that never passes off a small amount as none: "1.4", "less than 0.1"."""
    step = 10.0**-decimals
    if amount <= 0:
        return "0"
    return f"less than {figure(step, decimals)}" if amount < step else figure(amount, decimals)


def list_words(items: Sequence[str]) -> str:
    """Such as "a, b and c"."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))
