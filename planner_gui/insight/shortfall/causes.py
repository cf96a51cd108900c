"""Each short base's causes: by part, by obstacle, and by what could be done.

`floor` proves how much of the shortfall no plan could avoid. `trace` finds the main obstacle to one more unit
of each part on each short day. The avoidable rest is split between capacity and other causes in proportion to
the parts' avoidable losses under each main obstacle. That split is an estimate, because lifting one obstacle
may only uncover the next.
"""

from typing import NamedTuple

import numpy as np

from planner_gui.insight.caching import once_each
from planner_gui.insight.shortfall.floor import Floor, floor
from planner_gui.insight.shortfall.margins import aircraft_lost
from planner_gui.insight.shortfall.obstacles import CAPACITIES, Obstacle
from planner_gui.insight.shortfall.tracing import Bits, Traced, trace
from planner_gui.insight.target_gap import charged_short, is_short_charged, is_short_later
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats

MOST_PARTS = 25  # named for each base: about a screenful, as a large fleet has hundreds with some loss
_NEGLIGIBLE = 1e-3  # of the worst part's loss; nearly every part loses a little, and would be listed
_BITS = np.array(list(Obstacle), dtype=np.uint32)


class PartCause(NamedTuple):
    part: int
    aircraft_lost: float  # summed over the base's short days
    obstacles: tuple[Obstacle, ...]  # the main one first


class ObstacleShare(NamedTuple):
    obstacle: Obstacle
    share: float  # of the base's loss on its short days, where this is the main obstacle
    parts: tuple[int, ...]  # those for which it is, the worst first


class BaseCauses(NamedTuple):
    """The shortfall is in aircraft-days, or aircraft in an outlook. The next four figures add up to it."""

    base: int
    shortfall: float
    too_soon: float
    too_few: float
    capacity: float  # an estimate
    other: float
    parts: tuple[PartCause, ...]  # the worst first
    obstacles: tuple[ObstacleShare, ...]  # the largest first

    @property
    def unavoidable(self) -> float:
        return self.too_soon + self.too_few


@once_each
def causes(plan: Plan) -> tuple[BaseCauses, ...]:
    """For each base that is short on a charged day, the worst first."""
    bases, found = np.flatnonzero(is_short_charged(plan).any(axis=1)).tolist(), []
    if bases:
        traced, bound, lost = trace(plan), floor(plan), aircraft_lost(plan)
        found = [_base_causes(plan, base, traced, bound, lost) for base in bases]
    return tuple(sorted(found, key=lambda each: -each.shortfall))


def later_parts(plan: Plan) -> list[tuple[int, int, float]]:
    """Base, part and aircraft lost, for the bases that are short only on days left to later plans."""
    later, found = is_short_later(plan), []
    for base in np.flatnonzero(later.any(axis=1) & ~is_short_charged(plan).any(axis=1)).tolist():
        lost = aircraft_lost(plan)[:, base, later[base]].sum(axis=1)
        worst = _worst(lost, _NEGLIGIBLE * lost.max())[:MOST_PARTS]
        found += [(base, part, float(lost[part])) for part in worst]
    return found


def _base_causes(plan: Plan, base: int, traced: Traced, bound: Floor, lost: Floats) -> BaseCauses:
    short = is_short_charged(plan)
    every, main = (bits[:, np.nonzero(short)[0] == base] for bits in traced)
    at = slice(None), base, short[base]
    shortfall = float(charged_short(plan.problem, plan.outcome)[base].sum())
    too_soon, too_few = float(bound.too_soon[base]), float(bound.too_few[base])
    avoidable, avoidable_loss = max(shortfall - too_soon - too_few, 0), plan.outcome.loss[at] - bound.loss[at]
    capacity = float(avoidable * avoidable_loss[main & CAPACITIES > 0].sum() / (avoidable_loss.sum() or 1))
    by_obstacle = _by_obstacle(main, lost[at])
    split = too_soon, too_few, capacity, max(avoidable - capacity, 0.0)
    return BaseCauses(base, shortfall, *split, _parts(every, by_obstacle), _shares(by_obstacle))


def _by_obstacle(main: Bits, lost: Floats) -> Floats:
    """[part, obstacle]: the loss on the days when it is the main one."""
    cell = np.arange(len(main))[:, None] * _BITS.size + np.searchsorted(_BITS, main)
    summed = np.bincount(cell.ravel(), lost.ravel(), len(main) * _BITS.size)
    return summed.astype(float).reshape(len(main), -1)


def _worst(lost: Floats, threshold: float) -> list[int]:
    order = np.argsort(-lost, kind="stable")
    return order[lost[order] > threshold].tolist()


def _parts(every: Bits, by_obstacle: Floats) -> tuple[PartCause, ...]:
    lost, on_any_day, found = by_obstacle.sum(axis=1), np.bitwise_or.reduce(every, axis=1), []
    for part in _worst(lost, _NEGLIGIBLE * lost.max())[:MOST_PARTS]:
        bits = _BITS[np.argsort(-by_obstacle[part], kind="stable")]
        met = bits[bits & on_any_day[part] > 0]
        found.append(PartCause(part, float(lost[part]), tuple(map(Obstacle, met.tolist()))))
    return tuple(found)


def _shares(by_obstacle: Floats) -> tuple[ObstacleShare, ...]:
    lost, negligible = by_obstacle.sum(axis=0), _NEGLIGIBLE * by_obstacle.max()
    return tuple(
        ObstacleShare(
            Obstacle(int(_BITS[at])),
            float(lost[at] / lost.sum()),
            tuple(_worst(by_obstacle[:, at], negligible)),
        )
        for at in _worst(lost, 0)
        if by_obstacle[:, at].max() > negligible
    )
