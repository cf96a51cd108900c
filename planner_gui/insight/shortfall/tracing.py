"""The obstacles to one more unit of each part, on each short day of each base.

The question is why the plan did not bring one more unit in time. A way is a source of such a unit with the
kind of order that would bring it last. Each way is timed, and is given a set of obstacles: steps that are
too slow, limits that leave no room, and money. The set is held as bits, so that all parts and days are done
at once.

A harder obstacle has a higher bit. So the way with the smallest number is the easiest, and its highest bit
is the main obstacle. A way with no obstacle at all either does not pay, or was missed by the search; the
second is possible only if its gain is within the proven gap.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planner_gui.insight.orders.idle_stock import Stores, stores
from planner_gui.insight.shortfall.legs import CLOSED, NO_WAY, Days, Legs
from planner_gui.insight.shortfall.margins import worth_of_one_more
from planner_gui.insight.shortfall.obstacles import Obstacle
from planner_gui.insight.shortfall.sources import UnitSource, sources
from planner_gui.insight.shortfall.ways import Reach, ways
from planner_gui.insight.target_gap import is_short_charged
from planner_gui.model.daily_style import REPAIR_CREDIT
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import NEVER

Bits = NDArray[np.uint32]
"""[part, short day]: a sum of obstacles, and 0 where there is no such way."""

_ROUNDING = 1e-6  # relative: a gain that equals the gap must count as within it
_IN_SHOP = Obstacle.SHOP_FULL | Obstacle.REPAIR_HORIZON
_OUT_OF_REACH = Obstacle.TRANSPORT_SLOW | Obstacle.DUE_LATE | Obstacle.NO_LANE


class Traced(NamedTuple):
    """The short days of all bases stand in one row, as `np.nonzero` lists them."""

    every: Bits
    main: Bits  # the hardest obstacle on the easiest way


class _Tally:
    """Ways are added up as they come, since all of a large fleet's together would fill the memory."""

    def __init__(self, ways: Iterable[Bits]) -> None:
        first, *others = ways
        self.every, self._least = first.copy(), first - 1  # 0 wraps round to the largest
        for way in others:
            self.add(way)

    @property
    def easiest(self) -> Bits:
        return self._least + 1

    def add(self, way: Bits) -> None:
        self.every |= way
        np.minimum(self._least, way - 1, out=self._least)

    def take(self, other: "_Tally", where: NDArray[np.bool_]) -> None:
        self.add(other.easiest * where)
        self.every |= other.every * where


def trace(plan: Plan) -> Traced:
    tracer, left = _Tracer(plan), stores(plan)
    free = _Tally(tracer.dead_ends(left))
    needed, needed_in_reach = (_Tally([np.zeros_like(free.every)]) for _ in range(2))
    for source in sources(plan, left, tracer.worth[:, :, 0]):
        for way in tracer.obstacles(source) if source.ready.min() < NO_WAY else ():
            if source.is_needed:
                needed.add(way)
                needed_in_reach.add(way * (way & _OUT_OF_REACH == 0))
            else:
                free.add(way)
    # A unit that is both needed and out of reach is worth naming only where there is no other.
    has_none = free.every == 0
    free.take(needed, has_none)
    free.take(needed_in_reach, ~has_none)
    free.add(_bits(Obstacle.NO_UNIT, free.every == 0))
    # The exponent from `frexp` is the position of the highest bit, counted from 1.
    return Traced(free.every, (2 ** (np.frexp(free.easiest)[1] - 1)).astype(np.uint32))


def _bits(obstacles: int, where: ArrayLike) -> Bits:
    return np.multiply(where, np.uint32(obstacles))


def _without_harder_ways(found: list[Bits]) -> Iterator[Bits]:
    """Leave out a way where another has only some of its obstacles."""
    for way in found:
        kept = way
        for other in found:
            if other is not way:
                kept = kept * ((other == 0) | (other == way) | (other & way != other))
        yield kept


class _Tracer:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._legs = plan, Legs(plan)
        self._base, day = np.nonzero(is_short_charged(plan))
        self._day = day.astype(np.int16)
        self.worth = worth_of_one_more(plan)

    def dead_ends(self, left: Stores) -> Iterator[Bits]:
        """What no order could hasten: the base's own pipeline, and carcasses that their shop cannot mend."""
        problem = self._plan.problem
        due = problem.serviceable.cumsum(axis=2)
        yield _bits(Obstacle.DUE_LATE, due[:, self._base, -1] > due[:, self._base, self._day])
        stranded = (left.carcasses[:, :, -1] > 0) & (problem.repair_days >= NEVER)
        yield _bits(Obstacle.NO_REPAIR, stranded[:, self._base] | stranded[:, -1:])

    def obstacles(self, source: UnitSource) -> list[Bits]:
        """One for each kind of last leg."""
        ready = source.ready.min(axis=0)
        serviceable, by_last_leg = ways(source, self._legs)
        found, has_way = [], np.zeros((len(ready), self._day.size), dtype=bool)
        for kind, reach in by_last_leg.items():
            soonest = reach.day[0, self._base].T
            exists = soonest < NO_WAY
            if kind == OrderKind.LATERAL:  # name a detour only if it is in time, or the only way
                exists &= ~has_way | (soonest <= self._day)
            has_way |= exists
            way = self._delays(source, ready, serviceable, soonest) | self._closures(source, reach)
            found.append(self._with_money(source, reach, way) * exists)
        cut_off = Obstacle.NO_LANE | Obstacle.NEEDED_ELSEWHERE * source.is_needed
        found = [*_without_harder_ways(found), _bits(cut_off, (ready < NO_WAY)[:, self._base] & ~has_way)]
        if source.until is not None:
            return [way * (self._day < source.until[:, self._base]) for way in found]
        return found

    def _delays(self, source: UnitSource, ready: Days, serviceable: Days, soonest: Days) -> Bits:
        """A step is too slow if it alone ends after the day, or if only the two together do."""
        day, ready, serviceable = self._day, ready[:, self._base], serviceable[self._base].T
        late = (soonest > day) & (ready <= day)
        making, moving = serviceable > day, ready + (soonest - serviceable) > day
        slow = Obstacle.PURCHASE_SLOW if source.first_step == OrderKind.BUY else Obstacle.REPAIR_SLOW
        return (
            _bits(Obstacle.DUE_LATE, ready > day)
            | _bits(slow, late & (making | ~moving))
            | _bits(Obstacle.TRANSPORT_SLOW, late & (moving | ~making))
        )

    def _closures(self, source: UnitSource, reach: Reach) -> Bits:
        """Those that alone make the unit late; failing that, all that hold it up."""
        day, arrival = self._day, reach.day[:, self._base].swapaxes(1, 2)
        soonest = arrival[0]
        held = (soonest <= day) & (arrival[-1] > day)
        alone, together = (np.zeros_like(soonest, dtype=np.uint32) for _ in range(2))
        for trial, obstacle in enumerate(self._legs.closing, 1):
            never = (arrival[trial] >= CLOSED) & (source.until is None)
            alone |= _bits(obstacle, never | held & (arrival[trial] > day))
            together |= _bits(obstacle, held & (arrival[trial] > soonest))
        found = alone | together * (alone == 0)
        if self._legs.closing:  # such as two modes, of which one is full and the other forbidden
            found |= _bits(sum(self._legs.closing) & ~_IN_SHOP, held & (found == 0))
        return found & ~_bits(
            _IN_SHOP, np.broadcast_to(source.starts_at_once, reach.cost.T.shape)[:, self._base]
        )

    def _with_money(self, source: UnitSource, reach: Reach, way: Bits) -> Bits:
        """An open way that the plan leaves unused does not pay, unless its gain fits within the gap."""
        plan, problem, cost = self._plan, self._plan.problem, reach.cost.T
        if source.is_needed:
            return way | _bits(Obstacle.NEEDED_ELSEWHERE, True)
        forgone = 0 if source.until is None else self._worth_from(source.until)
        is_credited = problem.is_daily_style and source.first_step == OrderKind.REPAIR
        counted = cost * (1 - REPAIR_CREDIT * is_credited)  # the least that the objective counts
        money = _bits(Obstacle.TOO_DEAR, counted >= self.worth[:, :, 0] - forgone) * (cost > 0)
        money |= _bits(Obstacle.SPENDING_LIMIT, cost > problem.spending_limit - plan.outcome.cost)
        if source.first_step == OrderKind.BUY:
            over = problem.price > problem.purchase_budget - plan.outcome.purchases
            money |= _bits(Obstacle.BUDGET, over[:, None])
        way = way | money[:, self._base]
        gain = self._worth_from(reach.day[-1].T) - forgone - cost
        missed = (gain > 0) & (gain <= plan.gap_money * (1 + _ROUNDING))
        unused = _bits(Obstacle.SEARCH, missed) | _bits(Obstacle.TOO_DEAR, ~missed)
        unused = np.where(source.is_missed, np.uint32(Obstacle.NEEDED_ELSEWHERE), unused)
        return way | unused[:, self._base] * (way == 0)

    def _worth_from(self, day: NDArray[np.integer]) -> NDArray[np.float64]:
        day = np.minimum(day, self._plan.problem.days)
        return np.take_along_axis(self.worth, day[:, :, None], axis=2)[:, :, 0]
