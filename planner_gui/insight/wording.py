"""Dates and figures as a planner says them."""

from collections.abc import Sequence
from datetime import date


def day_words(day: date) -> str:
    """Such as "Tue 9 Mar"."""
    return f"{day:%a} {day.day} {day:%b}"


def date_words(day: date) -> str:
    """Such as "Tue 9 Mar 2027"."""
    return f"{day_words(day)} {day.year}"


def count_words(count: int, noun: str, plural: str = "") -> str:
    """Such as "1 day" and "1,200 days"."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def money_words(amount: float, currency: str = "") -> str:
    """Such as "1,250 USD". Cents are kept on small amounts only."""
    figure = f"{amount:,.0f}" if abs(amount) >= 1000 else f"{amount:,.2f}".removesuffix(".00")
    return f"{figure} {currency}".strip()


def amount_words(amount: float, decimals: int = 1) -> str:
    """A rounded figure that never passes off a small amount as none: "1.4", "less than 0.1"."""
    step = 10.0**-decimals
    if amount <= 0:
        return "0"
    return f"less than {step:.{decimals}f}" if amount < step else f"{amount:,.{decimals}f}"


def list_words(items: Sequence[str]) -> str:
    """Such as "a, b and c"."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))
