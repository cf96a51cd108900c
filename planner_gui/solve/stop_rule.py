"""When the search for whole-unit orders has stopped paying. It counts epochs of work."""

from dataclasses import dataclass, field
from math import inf

GOOD_ENOUGH = 0.005  # far less than the error in any fleet's removal rates
WIDE = 3000
"""Bases × days. From there the prices need more rounds for their last half percent than for all before it."""
_WIDE_TOLERANCES = (0.006, 0.003, 0.002)  # each is tried only if the last has left more than _WIDE_GAP
_WIDE_GAP = 0.02
_NOT_WORTH_A_LOOK = 0.001  # of the cost: with a gap below it, not even the first epochs are run
_FIRST_LOOK = 2  # epochs, which gain most of all that the annealing ever gains
_WORTHWHILE = 0.03  # of the gap, that a run of epochs must close for the search to go on
_BOUND_TOLERANCE = 5e-4  # a tenth of GOOD_ENOUGH, so that the gap is not the prices' fault
_QUICK_GAP = 0.02  # too small to see on a chart of the cost curve
_QUICK_EPOCHS = 2


@dataclass
class StopRule:
    asked_gap: float | None
    quick: bool = False
    daily_style: bool = False
    is_wide: bool = False  # see WIDE
    prices_deadline: float = inf  # on the clock of `time.perf_counter`; the one thing that is timed
    gaps: list[float] = field(default_factory=list)  # before each epoch
    roundings: int = 1

    @property
    def _quick_gap(self) -> float:
        """Most of the daily style's objective is waiting that no plan can avoid, so its gaps look smaller."""
        return _QUICK_GAP / 10 if self.daily_style else _QUICK_GAP

    @property
    def bound_tolerance(self) -> float:
        """How close to the relaxation's optimum the prices must come."""
        if self.quick:
            return self._quick_gap / 4
        usual = _WIDE_TOLERANCES[0] if self.is_wide else _BOUND_TOLERANCE
        return min(usual, max((self.asked_gap or 1) / 4, 1e-6))

    def closer_tolerance(self, gap: float, was_hurried: bool) -> float | None:
        """For a wide fleet's next rounding, if any. With a plan in hand, its prices need not hurry."""
        enough = _WIDE_GAP if self.asked_gap is None else self.asked_gap
        if self.quick or was_hurried or gap <= enough or self.roundings == len(_WIDE_TOLERANCES):
            return None
        self.roundings, self.prices_deadline = self.roundings + 1, inf
        return _WIDE_TOLERANCES[self.roundings - 1]

    def is_satisfied(self, gap: float, cost_share: float) -> bool:
        """Where the penalty dwarfs the cost, a small gap can still be much money, and gets a first look."""
        if self.asked_gap is not None:
            return gap <= self.asked_gap + 1e-9
        if self.quick:
            return gap <= self._quick_gap * max(cost_share, 0.25) or len(self.gaps) >= _QUICK_EPOCHS
        looked = len(self.gaps) >= _FIRST_LOOK
        enough = _WIDE_GAP if self.is_wide else GOOD_ENOUGH
        return gap <= (enough if looked else _NOT_WORTH_A_LOOK * cost_share)

    def goes_on(self, gap: float, cost_share: float) -> bool:
        """Whether to run another epoch. The wider the gap, the longer it may go without narrowing."""
        if self.is_satisfied(gap, cost_share):
            return False
        self.gaps.append(gap)
        wait = 48 if self.asked_gap is not None else 8 if gap <= 0.015 else 16
        narrowing = len(self.gaps) <= wait or gap < (1 - _WORTHWHILE) * self.gaps[-wait - 1]
        return narrowing and len(self.gaps) <= 3 * wait
