"""The decisions that a plan is made of."""

from enum import StrEnum
from typing import NamedTuple


class OrderKind(StrEnum):
    REPAIR = "repair"
    REGULAR = "regular"
    EMERGENCY = "emergency"
    LATERAL = "lateral"
    BUY = "buy"


class Order(NamedTuple):
    """Whole units of one part that start repair or leave on one day.

    A repair has its place at both ends, and a purchase the depot.
    """

    kind: OrderKind
    part: int
    origin: int
    destination: int
    day: int
    quantity: int

    @property
    def slot(self) -> tuple[OrderKind, int, int, int, int]:
        """All but the quantity. A plan has at most one order in each slot."""
        return self[:5]
