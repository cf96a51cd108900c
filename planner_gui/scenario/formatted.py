"""Numbers from a file whose number format says more than their value does. Both count as plain floats."""

from typing import Self


class Percentage(float):
    """Shown as a percentage: the planner sees 0.85 as 85%."""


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
