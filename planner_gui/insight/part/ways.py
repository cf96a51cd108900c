"""Every way to get one more unit of a part to a base.

A way may take any unit and any capacity that the released orders and the Musts leave, since the plan's other
orders would make room for it. So its orders, added to the Musts' plan, pass the replay.
"""

import heapq
from collections import Counter
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from planner_gui.insight.caching import once_each
from planner_gui.insight.capacities.repair_room import lacks_room
from planner_gui.insight.capacities.usage import has_room
from planner_gui.insight.part.units import part_units
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import NEVER, Floats, Ints, Problem
from planner_gui.model.replay import Outcome, replay


class Way(NamedTuple):
    arrival: int  # the day, which may lie past the horizon
    cost: float
    orders: tuple[Order, ...]  # of one unit each, in turn


class _Leg(NamedTuple):
    kind: OrderKind
    origin: int
    destination: int
    arrival: Ints  # [day of leaving], or NEVER where there is no room
    cost: Floats  # [day of leaving]


def ways_to(plan: Plan, part: int, base: int) -> list[Way]:
    """The fastest first. Each unit or carcass goes by each direct mode, and through other bases if faster."""
    legs, found = _Legs(plan.problem, part), set[Way]()
    for place, ready in legs.starts():
        if place != base:
            direct = (legs.along(ready, leg) for leg in legs.leaving[place] if leg.destination == base)
            found.update(way for way in (*direct, legs.fastest(ready, place, base)) if way)
        elif ready.orders:
            found.add(ready)
    return sorted(found)


@once_each
def _committed(problem: Problem) -> Outcome:
    return replay(problem, problem.overrides.must_plan)


@once_each
def _full_shops(problem: Problem) -> list[np.ndarray]:
    """By place: [part, day]."""
    return [lacks_room(problem, _committed(problem), place) for place in range(len(problem.places))]


class _Legs:
    def __init__(self, problem: Problem, part: int) -> None:
        self._problem, self._part, self._days = problem, part, np.arange(problem.days)
        self._held = part_units(problem, _committed(problem), part)
        self._ordered = Counter({order.slot: order.quantity for order, _ in self._held.orders})
        self._caps = [cap for cap in problem.overrides.caps if cap.part in (None, part)]
        self.leaving: list[list[_Leg]] = [[] for _ in problem.places]
        for leg in (*self._shipments(), *self._lanes()):
            self.leaving[leg.origin].append(leg)

    def starts(self) -> Iterator[tuple[int, Way]]:
        """At each place: the first unit that is free, and the first that a repair could give."""
        for place in range(len(self._problem.places)):
            if (day := _free_from(self._held.units[place])) is not None:
                yield place, Way(day, 0.0, ())
            day = _free_from(self._held.carcasses[place])
            if day is not None and (repaired := self.along(Way(day, 0.0, ()), self._repair(place))):
                yield place, repaired

    def along(self, way: Way, leg: _Leg) -> Way | None:
        """Leaving on the day that arrives first."""
        if way.arrival >= self._days.size:
            return None
        day = way.arrival + int(leg.arrival[way.arrival :].argmin())
        order = Order(leg.kind, self._part, leg.origin, leg.destination, day, 1)
        longer = Way(int(leg.arrival[day]), way.cost + float(leg.cost[day]), (*way.orders, order))
        return longer if longer.arrival < NEVER else None

    def fastest(self, ready: Way, start: int, goal: int) -> Way | None:
        """By Dijkstra's method. Of equally fast ways, the cheapest."""
        turn, reached = count(), set[int]()
        queue = [(ready[:2], next(turn), start, ready)]
        while queue:
            *_, place, way = heapq.heappop(queue)
            if place == goal:
                return way
            for leg in self.leaving[place] if place not in reached else ():
                if leg.destination not in reached and (longer := self.along(way, leg)):
                    heapq.heappush(queue, (longer[:2], next(turn), leg.destination, longer))
            reached.add(place)
        return None

    def _repair(self, place: int) -> _Leg:
        problem, part = self._problem, self._part
        is_open = ~_full_shops(problem)[place][part] & (self._days < problem.repair_horizon[place])
        days = problem.repair_days[part, place] + problem.extra_repair_days[place]
        cost = problem.repair_cost[part, place] * problem.repair_factor[place]
        return self._leg(OrderKind.REPAIR, (place, place), np.where(is_open, days, NEVER), cost)

    def _shipments(self) -> Iterator[_Leg]:
        problem, part = self._problem, self._part
        fits = has_room(_committed(problem).regular_load, problem.regular_capacity, problem.size[part])
        for kind, days, cost in problem.depot_modes:
            for base in range(problem.depot):
                taken = np.where(fits[base] | (kind != OrderKind.REGULAR), days[part, base], NEVER)
                money = cost[part, base] * problem.size[part] * problem.transport_factor[base]
                yield self._leg(kind, (problem.depot, base), taken, money)

    def _lanes(self) -> Iterator[_Leg]:
        problem = self._problem
        for lane in problem.lanes:
            money = lane.cost * problem.size[self._part] * problem.transport_factor[lane.destination]
            days = np.full(problem.days, lane.days)
            yield self._leg(OrderKind.LATERAL, (lane.origin, lane.destination), days, money, lane.max_units)

    def _leg(
        self, kind: OrderKind, ends: tuple[int, int], days: Ints, cost: Floats, most: float = np.inf
    ) -> _Leg:
        arrival = np.minimum(self._days + days, NEVER)
        for day in range(days.size) if self._caps or self._ordered or most < 1 else ():
            order = Order(kind, self._part, *ends, day, 1)
            if self._ordered[order.slot] >= min(
                [most, *(cap.most for cap in self._caps if cap.matches(order))]
            ):
                arrival[day] = NEVER
        return _Leg(kind, *ends, arrival, cost)


def _free_from(held: Ints) -> int | None:
    """The first day from which at least one is always there."""
    return int(np.append(-1, np.flatnonzero(held < 1))[-1]) + 1 if held[-1] > 0 else None
