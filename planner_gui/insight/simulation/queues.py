"""Orders that wait for their turn, and units on their way, for all runs at once."""

from collections.abc import Iterable
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from planner_gui.model.problem import Ints

_SIZE_TOLERANCE = 1e-9  # sizes such as 0.1 do not add up exactly


class Queue(NamedTuple):
    """Orders along the routes of a Network, the most pressing first."""

    run: Ints
    part: Ints
    route: Ints
    units: Ints

    @classmethod
    def of(cls, *columns: ArrayLike) -> Self:
        """From columns that broadcast; with none, an empty queue."""
        return cls(
            *(np.ravel(column).astype(np.int64) for column in np.broadcast_arrays(*columns or [[]] * 4))
        )

    def then(self, later: "Queue") -> "Queue":
        return Queue(*map(np.concatenate, zip(self, later, strict=True)))

    def only(self, chosen: np.ndarray) -> "Queue":
        return Queue(*(column[chosen] for column in self))


class Underway:
    """Units that reach a cell of the stock on a later day."""

    def __init__(self) -> None:
        self._lots: list[Ints] = [np.empty((3, 0), dtype=np.int64)]

    def add(self, cell: Ints, units: Ints, day: Ints) -> None:
        self._lots.append(np.stack([cell, units, day]))

    def lots(self) -> Iterable[Ints]:
        """Cells, units and days."""
        if len(self._lots) > 1:
            self._lots = [np.concatenate(self._lots, axis=1)]
        return self._lots[0]

    def deliver(self, stock: np.ndarray, today: int) -> None:
        cell, units, day = self.lots()
        due = day <= today
        if due.any():
            np.add.at(stock.ravel(), cell[due], units[due].astype(stock.dtype))
            self._lots = [self._lots[0].compress(~due, axis=1)]


def granted(group: Ints, units: Ints, room: np.ndarray, size: np.ndarray | float = 1.0) -> Ints:
    """How many of the units fit, where those of one group share its room, first come, first served."""
    turn = np.argsort(group, kind="stable")
    load = (units * size)[turn]
    earlier = load.cumsum() - load
    opens_group = np.diff(group[turn], prepend=-1) != 0
    taken = np.empty_like(earlier)
    taken[turn] = earlier - np.maximum.accumulate(earlier * opens_group)
    with np.errstate(divide="ignore"):
        return np.clip((room + _SIZE_TOLERANCE - taken) / size, 0, units).astype(np.int64)
