"""Holes on particular aircraft, and the count of those that have none."""

import numpy as np
from numpy.typing import NDArray

from planner_gui.model.problem import Ints, Problem


class Aircraft:
    """A new hole falls on any filled position alike, and a unit fills any hole alike."""

    def __init__(self, problem: Problem, runs: int, random: np.random.Generator) -> None:
        self._fitted, self._random = problem.fitted, random
        self._exists = np.arange(problem.aircraft.max()) < problem.aircraft[:, None]  # [base, aircraft]
        small = np.min_scalar_type(problem.fitted.max())
        self._holes = np.zeros((runs, len(problem.parts), *self._exists.shape), dtype=small)
        self._lacking = np.zeros((runs, *self._exists.shape), dtype=np.int32)  # of all parts together

    def up(self) -> Ints:
        """[run, base]."""
        return self._is_up().sum(axis=2)

    def change_holes(self, run: Ints, part: Ints, base: Ints, change: Ints, *, up_only: bool) -> None:
        """Each run, part and base is listed once. With `up_only`, no hole falls on a grounded aircraft."""
        exposed = self._is_up() if up_only else np.broadcast_to(self._exists, self._lacking.shape)
        while (left := np.flatnonzero(change)).size:
            run, part, base, change = run[left], part[left], base[left], change[left]
            holes, step = self._holes[run, part, base], np.sign(change)
            filled = (self._fitted[part, base, None].astype(holes.dtype) - holes) * exposed[run, base]
            aircraft = self._draw(np.where(step[:, None] > 0, filled, holes))
            self._holes[run, part, base, aircraft] = holes[np.arange(left.size), aircraft] + step
            np.add.at(self._lacking, (run, base, aircraft), step.astype(np.int32))
            change = change - step

    def _is_up(self) -> NDArray[np.bool_]:
        return (self._lacking == 0) & self._exists

    def _draw(self, weights: np.ndarray) -> Ints:
        """A column for each row, with chances as its weights."""
        reached = weights.cumsum(axis=1, dtype=np.int32)
        return (reached > self._random.integers(reached[:, -1:], dtype=np.int32)).argmax(axis=1)


class CannibalisedAircraft:
    """Parts are moved between aircraft at once and for free, so the worst part decides how many are down."""

    def __init__(self, problem: Problem, runs: int) -> None:
        self._aircraft, self._fitted = problem.aircraft, np.maximum(problem.fitted, 1).astype(np.int32)
        self._holes = np.zeros((runs, *problem.fitted.shape), dtype=np.int32)

    def up(self) -> Ints:
        return self._aircraft + (-self._holes // self._fitted).min(axis=1)

    def change_holes(self, run: Ints, part: Ints, base: Ints, change: Ints, *, up_only: bool) -> None:
        self._holes[run, part, base] += change
