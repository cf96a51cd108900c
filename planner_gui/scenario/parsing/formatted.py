"""Numbers from a file whose number format says more than their value does. All count as plain floats."""

from typing import Self


class Percentage(float):
    """Shown as a percentage: the planner sees 0.85 as 85%."""


class Measured(float):
    """In a format that shows words beside the number, such as 0 "weeks"."""

    unit: str

    def __new__(cls, value: float, unit: str = "") -> Self:
        number = super().__new__(cls, value)
        number.unit = unit
        return number

    def __eq__(self, other: object) -> bool:
        """2 weeks are not 2 days."""
        same_unit = not isinstance(other, Measured) or self.unit == other.unit
        return same_unit and float.__eq__(self, other) is True

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = float.__hash__


class Padded(float):
    """A whole number in a format such as 00000 or 0000-00-000. `shown` is what the planner sees."""

    shown: str

    def __new__(cls, value: float, shown: str = "") -> Self:
        number = super().__new__(cls, value)
        number.shown = shown
        return number

    def __eq__(self, other: object) -> bool:
        """0123 and 00123 are different names."""
        return float(self) == other if type(other) is not Padded else self.shown == other.shown

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = float.__hash__


def shown_unit(cell: object) -> str:
    """The words that a number's format shows beside it, in lower case."""
    if isinstance(cell, Padded) and any(map(str.isalpha, cell.shown)):
        return cell.shown.strip("0123456789 ").casefold()
    return cell.unit.casefold() if isinstance(cell, Measured) else ""
