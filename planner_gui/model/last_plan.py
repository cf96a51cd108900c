"""What is remembered of an earlier day's plan. It explains what is new, and steadies the daily style."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from planner_gui.model.orders import Order

REMEMBERED_DAYS = 7
"""How many days of later orders are kept: enough to come back after a long weekend."""


_WIDEST_GAP = 0.05


def is_unfinished(status: str, gap: float) -> bool:
    """Whether a search was cut short so far from the best that its orders and short bases prove nothing."""
    return status != "solved" and gap > _WIDEST_GAP


class LateOrder(NamedTuple):
    number: int
    part: int
    origin: int
    destination: int
    quantity: int
    first_due: date
    due: date  # later than `first_due` if it was postponed


@dataclass(frozen=True, eq=False)
class LastPlan:
    """Parts and places have today's numbers, and days count from today's plan start."""

    planned_on: date
    last_date: date  # of its horizon
    orders: tuple[Order, ...]  # those that it announced for today and later
    short_until: Mapping[int, date]  # short base → its last short date
    backorders: Mapping[tuple[int, int], int]  # (part, base) → holes
    late: tuple[LateOrder, ...]  # the released orders that should have arrived by today
    unfinished: bool = False  # then only its backorders are known
