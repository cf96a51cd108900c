"""How far a count moves without any order: down by removals, and up by the returns that they cause."""

from collections.abc import Mapping
from math import exp, lgamma, log
from typing import NamedTuple

from planner_gui.model.problem import Problem
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.morning.lots import Point

_MISCOUNT = 1e-6  # the chance of a change that nothing explains; it shrinks with the change


class Drift(NamedTuple):
    """The means of the units lost and gained between two counts. Both are taken to be Poisson."""

    loss: float = 0.0
    gain: float = 0.0

    def chance_of(self, change: int) -> float:
        """P(gained − lost = change), summed over the smaller of the two."""
        lost, gained = max(-change, 0), max(change, 0)
        terms = range(int(2 * min(self.loss, self.gain)) + 8)
        chance = sum(_poisson(lost + more, self.loss) * _poisson(gained + more, self.gain) for more in terms)
        return chance + _MISCOUNT / (1 + abs(change)) ** 4

    def chance_of_gaining(self, units: int) -> float:
        """P(gained ≥ units)."""
        if units > 10 * self.gain + 20:
            return 0.0
        return 1 - sum(_poisson(fewer, self.gain) for fewer in range(units))


UNKNOWN = Drift(0.5, 0.5)
"""For a workbook with errors, whose removals cannot be worked out."""


def drifts(problem: Problem, days: int) -> Mapping[Point, Drift]:
    """Of the points that have any. A quiet day counts as an average one, to be safe."""
    removals = problem.removals.mean(axis=2).clip(min=problem.removals[:, :, :days].mean(axis=2)) * days
    mended, places = removals * problem.base_share, [name_key(place) for place in problem.places]
    found: dict[Point, Drift] = {}
    for part, lost, gained in zip(problem.parts, removals.tolist(), mended.tolist(), strict=True):
        found |= {
            Point(part, place): Drift(*means) for place, *means in zip(places, lost, gained, strict=False)
        }
        found[Point(part, places[problem.depot], True)] = Drift(gain=max(sum(lost) - sum(gained), 0))
    return found


def _poisson(count: int, mean: float) -> float:
    return exp(count * log(mean) - mean - lgamma(count + 1)) if mean > 0 else float(count == 0)
