"""What orders take of the limits that parts share: starts, hours, transport, piece parts and the budget.

A *limit* is one such thing, such as one shop's hours, and has a row for each day on which it can bind. A
*draw* is what one unit of a part on a route takes of one limit, and an order may have any number of them.
Most limits start afresh each day. A *lasting* one is a stock, so an order loads its rows of that day and of
all later days.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planner_gui.model.problem import Floats, Ints

NO_ROW = -1


class Drawn(NamedTuple):
    """Some draws of one route. The fields broadcast."""

    part: ArrayLike
    limit: ArrayLike
    usage: ArrayLike


@dataclass(frozen=True, eq=False)
class Draws:
    room: Floats  # [limit, day], inf for none. Of a lasting limit, all that has come by then
    row: Ints  # [limit, day], or NO_ROW
    lasting: int  # the first so many limits are. A route that draws on one is the only way out of its store
    routes: int
    start: NDArray[np.int32]  # [part × routes + route], of its draws, and then their end
    limit: Ints  # [draw]
    usage: Floats  # [draw]

    @property
    def most_of_a_part(self) -> int:
        return int(np.diff(self.start[:: self.routes]).max(initial=0))

    def of(self, part: Ints, route: Ints) -> tuple[Ints, Ints, Floats]:
        """Every draw of these orders, in their order: the order's position, the limit and the usage."""
        first = self.start[part * self.routes + route]
        counts = self.start[part * self.routes + route + 1] - first
        order = np.repeat(np.arange(counts.size), counts)
        draw = np.arange(order.size) + (first + counts - counts.cumsum())[order]
        return order, self.limit[draw], self.usage[draw]

    def loads(self, part: Ints, route: Ints, day: Ints) -> tuple[Ints, Ints, Floats]:
        """Every row that these orders load: the order's position, the row and one unit's load."""
        order, limit, usage = self.of(part, route)
        later = np.arange(self.row.shape[1]) - day[order, None]
        is_loaded = (later == 0) | (later > 0) & (limit < self.lasting)[:, None]
        draw, on = np.nonzero(is_loaded & (self.row[limit] != NO_ROW))
        return order[draw], self.row[limit[draw], on], usage[draw]


def gather_draws(by_route: list[Iterable[Drawn]], parts: int, room: Floats, row: Ints, lasting: int) -> Draws:
    """Draws of nothing, and those on a limit that never binds, are left out."""
    listed = [
        np.broadcast_arrays(np.asarray(part) * len(by_route) + route, limit, usage)
        for route, drawn in enumerate(by_route)
        for part, limit, usage in drawn
    ]
    cell, limit, usage = (np.concatenate(field) for field in zip(*listed, strict=True))
    kept = np.flatnonzero((usage > 0) & np.isfinite(room.min(axis=1))[limit])
    kept = kept[np.argsort(cell[kept], kind="stable")]
    start = np.zeros(parts * len(by_route) + 1, dtype=np.int32)  # as the kernel reads it
    np.add.at(start, cell[kept] + 1, 1)
    np.cumsum(start, out=start)
    return Draws(room, row, lasting, len(by_route), start, limit[kept], usage[kept].astype(float))
