"""When the search for whole-unit orders has stopped paying. It counts epochs of work, never seconds."""

from dataclasses import dataclass, field

GOOD_ENOUGH = 0.005
_NOT_WORTH_A_LOOK = 0.001
_FIRST_LOOK = 2  # epochs
_WORTHWHILE = 0.03  # of the gap
_BOUND_TOLERANCE = 5e-4
_QUICK_GAP = 0.02
_QUICK_EPOCHS = 2


@dataclass
class Patience:
    asked_gap: float | None
    quick: bool = False
    gaps: list[float] = field(default_factory=list)  # before each epoch

    @property
    def bound_tolerance(self) -> float:
        """How close to the relaxation's optimum the prices must come."""
        if self.quick:
            return _QUICK_GAP / 4
        return min(_BOUND_TOLERANCE, max((self.asked_gap or 1) / 4, 1e-6))

    def is_satisfied(self, gap: float, cost_share: float) -> bool:
        """Where the penalty dwarfs the cost, a small gap can still be much money, and gets a first look."""
        if self.asked_gap is not None:
            return gap <= self.asked_gap + 1e-9
        if self.quick:
            return gap <= _QUICK_GAP * max(cost_share, 0.25) or len(self.gaps) >= _QUICK_EPOCHS
        looked = len(self.gaps) >= _FIRST_LOOK
        return gap <= (GOOD_ENOUGH if looked else _NOT_WORTH_A_LOOK * cost_share)

    def goes_on(self, gap: float, cost_share: float) -> bool:
        """Whether to run another epoch. The wider the gap, the longer it may go without narrowing."""
        if self.is_satisfied(gap, cost_share):
            return False
        self.gaps.append(gap)
        wait = 48 if self.asked_gap is not None else 8 if gap <= 0.01 else 16
        narrowing = len(self.gaps) <= wait or gap < (1 - _WORTHWHILE) * self.gaps[-wait - 1]
        return narrowing and len(self.gaps) <= 3 * wait
