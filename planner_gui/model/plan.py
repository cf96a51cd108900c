"""What a search hands back: audited orders, and the proof of how good they are."""

from dataclasses import dataclass, field
from enum import StrEnum

import numpy as np

from planner_gui.model.problem import Floats, Problem
from planner_gui.model.replay import Outcome


class Status(StrEnum):
    SOLVED = "solved"
    TIME_LIMIT = "time limit"
    STOPPED = "stopped"


@dataclass(frozen=True, eq=False)
class Prices:
    """Shadow prices of the rows that parts share."""

    availability: Floats  # [base, day], per unit of b
    repair_capacity: Floats  # [place, day], per start
    regular_capacity: Floats  # [base, day], per size unit
    budget: float = 0.0  # per unit of the purchase budget
    spending_limit: float = 0.0  # per unit of the limit
    shop_hours: Floats = field(default_factory=lambda: np.zeros((0, 0)))  # [shop, day], per hour
    # [piece, day], of the row "use up to that day". One more unit on a day is worth the sum from that day on.
    piece_parts: Floats = field(default_factory=lambda: np.zeros((0, 0)))


@dataclass(frozen=True, eq=False)
class Plan:
    problem: Problem
    outcome: Outcome
    status: Status
    lower_bound: float
    price_bound: float  # what `prices` alone prove; `lower_bound` may add to it
    prices: Prices
    seconds: float
    memory: object = None  # what the search learned, for the next one to start from
    lp_optimum: float | None = None  # of the LP over the parts' pooled plans; None if cut short

    @property
    def is_unfinished(self) -> bool:
        """Whether Stop or a time limit ended its search."""
        return self.status is not Status.SOLVED

    @property
    def gap_money(self) -> float:
        """The most that any other plan could save."""
        return self.outcome.objective - self.lower_bound

    @property
    def gap(self) -> float:
        """(objective − lower bound) / objective, and 0 where the objective is 0."""
        return self.gap_money / self.outcome.objective if self.outcome.objective else 0.0

    @property
    def gap_aircraft_days(self) -> float | None:
        """The gap in money over the least penalty that applies; None where no shortfall is charged."""
        penalty = self.problem.charged_penalty[self.problem.is_charged.any(axis=1)]
        charged = penalty[penalty > 0]
        return self.gap_money / float(charged.min()) if charged.size else None
