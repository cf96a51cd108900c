"""A linear program as arrays, added a block at a time, which knows no solver."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planner_gui.model.problem import Floats, Ints

ABSENT = -1
"""In place of the number of a row or column that the program does not have."""


class BuildingInterrupted(Exception):
    """Stop was asked for before the program was complete."""


def check_stop(stop: Callable[[], bool]) -> None:
    if stop():
        raise BuildingInterrupted


class Label(NamedTuple):
    """What a block's names are made of. The family, and each place and number, may differ along the block."""

    family: ArrayLike
    part: int | None = None
    places: tuple[ArrayLike, ...] = ()  # the daily style's fleet site comes after the depot
    numbers: tuple[ArrayLike, ...] = ()


class Columns(NamedTuple):
    label: Label
    cost: Floats
    lower: Floats
    upper: Floats
    whole: NDArray[np.bool_]


class Rows(NamedTuple):
    label: Label
    limit: Floats
    is_equation: bool


class LinearProgram:
    """Minimise cost·x subject to rows·x ≤ limits, or = limits, and lower ≤ x ≤ upper."""

    def __init__(self) -> None:
        self.columns: list[Columns] = []
        self.rows: list[Rows] = []
        self.column_count = self.row_count = self.entry_count = 0
        self._entries: list[tuple[Ints, Ints, Floats]] = []
        self._constants: list[tuple[Ints, Floats]] = []

    def add_columns(
        self,
        label: Label,
        count: int,
        cost: ArrayLike = 0.0,
        lower: ArrayLike = 0.0,
        upper: ArrayLike = np.inf,
        whole: ArrayLike = False,
    ) -> Ints:
        """Returns their numbers."""
        numbers = [np.broadcast_to(np.asarray(values, dtype=float), count) for values in (cost, lower, upper)]
        self.columns.append(Columns(label, numbers[0], numbers[1], numbers[2], np.broadcast_to(whole, count)))
        self.column_count += count
        return np.arange(self.column_count - count, self.column_count)

    def add_rows(self, label: Label, limit: ArrayLike, *, is_equation: bool = False) -> Ints:
        """Returns their numbers, in the shape of `limit`."""
        limits = np.asarray(limit, dtype=float)
        self.rows.append(Rows(label, limits.ravel(), is_equation))
        self.row_count += limits.size
        return np.arange(self.row_count - limits.size, self.row_count).reshape(limits.shape)

    def add_terms(self, rows: ArrayLike, columns: ArrayLike, factors: ArrayLike) -> None:
        """At most one for each row and column. Those with an ABSENT row or column are left out."""
        row, column, factor = np.broadcast_arrays(rows, columns, np.asarray(factors, dtype=float))
        kept = (row != ABSENT) & (column != ABSENT) & (factor != 0)
        self._entries.append((row[kept], column[kept], factor[kept]))
        self.entry_count += int(kept.sum())

    def add_constants(self, rows: Ints, values: Floats) -> None:
        """To the rows' left sides."""
        self._constants.append((rows[rows != ABSENT], values[rows != ABSENT]))

    def limits(self) -> Floats:
        limits = np.concatenate([block.limit for block in self.rows])
        for rows, values in self._constants:
            np.subtract.at(limits, rows, values)
        return limits

    def equations(self) -> NDArray[np.bool_]:
        """[row]."""
        return np.concatenate([np.full(block.limit.size, block.is_equation) for block in self.rows])

    def entries(self) -> tuple[Ints, Ints, Floats]:
        """Row, column and factor of every term, by column."""
        rows, columns, factors = (np.concatenate(field) for field in zip(*self._entries, strict=True))
        order = np.argsort(columns, kind="stable")
        return rows[order], columns[order], factors[order]
