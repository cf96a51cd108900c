"""When the search for whole-unit orders has stopped paying. It counts work, never seconds."""

from dataclasses import dataclass, field

_NOT_WORTH_A_LOOK = 0.001
_GOOD_ENOUGH = 0.005
_FIRST_LOOK = 2  # epochs
_WORTHWHILE = 0.03  # of the gap


@dataclass
class Patience:
    asked_gap: float | None
    previous_gap: float = 0.0  # of the plan that this search started from
    gaps: list[float] = field(default_factory=list)  # before each epoch

    def is_satisfied(self, gap: float) -> bool:
        if self.asked_gap is not None:
            return gap <= self.asked_gap + 1e-9
        if self.previous_gap:
            return gap <= max(
                _GOOD_ENOUGH, self.previous_gap + min(0.002, self.previous_gap), 1.15 * self.previous_gap
            )
        return gap <= (_GOOD_ENOUGH if len(self.gaps) >= _FIRST_LOOK else _NOT_WORTH_A_LOOK)

    def goes_on(self, gap: float) -> bool:
        """Whether to run another epoch. The wider the gap, the longer it may go without narrowing."""
        if self.is_satisfied(gap):
            return False
        self.gaps.append(gap)
        wait = 8 if gap <= 0.01 else 16
        if self.asked_gap is not None:
            wait = 48
        elif self.previous_gap:
            wait //= 4
        narrowing = len(self.gaps) <= wait or gap < (1 - _WORTHWHILE) * self.gaps[-wait - 1]
        return narrowing and len(self.gaps) <= 4 * wait
