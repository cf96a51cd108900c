"""Each kind of order between two places, and the days on which the plan leaves no room for one more.

A closure is an obstacle that bars a leg on some days, such as a full shop or an override; a unit then waits
for the next open day. Timing a way with no closure, with each alone and with all shows which one makes it
late.
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planner_gui.insight.capacities.repair_room import lacks_hours, lacks_pieces
from planner_gui.insight.capacities.usage import has_room
from planner_gui.insight.shortfall.obstacles import Obstacle
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.overrides import Cap
from planner_gui.model.plan import Plan
from planner_gui.model.problem import NEVER, Floats, Ints, Problem

Days = NDArray[np.int16]
Closures = dict[Obstacle, NDArray[np.bool_]]  # each [part, day], or [day] for all parts

CLOSED, NO_WAY = 5_000, 10_000
"""Days of arrival by a way that never has room, and by one that does not exist.

Both lie far past any horizon, and are small enough that a sum of three fits the 16 bits of `Days`.
"""


def own_days(problem: Problem, days: ArrayLike) -> Days:
    """As `Problem.days_taken`, but an order that is too slow ends just past the last day."""
    taken = np.minimum(problem.days_taken(days), problem.days)
    return np.where(np.asarray(days) >= NEVER, NO_WAY, taken).astype(np.int16)


class _Route(NamedTuple):
    kind: OrderKind
    origin: int
    destination: int
    days: ArrayLike  # [part]
    cost: Floats  # [part]
    factor: Floats  # [day]
    closures: Closures


@dataclass(frozen=True, eq=False)
class Leg:
    kind: OrderKind
    origin: int
    destination: int
    days: Days  # [part]
    cost: Floats  # [part]
    factor: Floats  # [day]
    waiting: Ints  # the parts that may have to wait
    waits: Days  # [waiting part, trial, day ready], extra repair days included

    def arrival(self, ready: Days) -> Days:
        """Both are [trial, base, part]."""
        arrival = ready + self.days
        if self.waiting.size:
            parts, trials, days = self.waits.shape
            rows = days * np.arange(parts * trials).reshape(parts, 1, trials).T
            day = np.minimum(ready[:, :, self.waiting], days - 1)
            arrival[:, :, self.waiting] += self.waits.take(rows + day)
        return np.minimum(arrival, NO_WAY)


class Legs:
    """A way is timed in several trials: with no closure, with each of `closing` alone, and with all."""

    def __init__(self, plan: Plan) -> None:
        self._problem = problem = plan.problem
        self._ordered: defaultdict[tuple[OrderKind, int, int], list[Order]] = defaultdict(list)
        for order in plan.outcome.orders:
            self._ordered[order.kind, order.origin, order.destination].append(order)
        routes = [*_repairs(plan), *_shipments(plan), *self._lanes(), *_purchases(problem)]
        for route in routes:
            route.closures[Obstacle.OVERRIDE] = self._capped(route, problem.overrides.planners_caps)
        self.closing = sorted({each for route in routes for each, at in route.closures.items() if at.any()})
        self.trials = len(self.closing) + 2
        self._legs = [self._leg(route) for route in routes]

    def of(self, kind: OrderKind) -> list[Leg]:
        """Repairs are by place, and shipments by base."""
        return [leg for leg in self._legs if leg.kind == kind]

    def _quantities(self, kind: OrderKind, origin: int, destination: int) -> Ints:
        ordered = np.zeros((len(self._problem.parts), self._problem.days), dtype=np.int64)
        for order in self._ordered[kind, origin, destination]:
            ordered[order.part, order.day] += order.quantity
        return ordered

    def _lanes(self) -> list[_Route]:
        problem, routes = self._problem, []
        for lane in problem.lanes:
            key = OrderKind.LATERAL, lane.origin, lane.destination
            full = {Obstacle.LANE_LIMIT: self._quantities(*key) + 1 > lane.max_units}
            factor = problem.transport_factor[lane.destination]
            routes.append(_Route(*key, lane.days, lane.cost * problem.size, factor, full))
            full[Obstacle.LANE_LIMIT] |= self._capped(routes[-1], problem.overrides.lane_caps)
        return routes

    def _capped(self, route: _Route, among: tuple[Cap, ...]) -> NDArray[np.bool_]:
        caps = [
            cap
            for cap in among
            if cap.matches(Order(route.kind, cap.part or 0, route.origin, route.destination, cap.day or 0, 1))
        ]
        if not caps:
            return np.zeros(self._problem.days, dtype=bool)
        ordered = self._quantities(*route[:3])
        closed = np.zeros(ordered.shape, dtype=bool)
        for cap in caps:
            at = tuple(slice(None) if each is None else each for each in (cap.part, cap.day))
            closed[at] |= ordered[at] >= cap.most
        return closed

    def _leg(self, route: _Route) -> Leg:
        problem = self._problem
        parts, day = len(problem.parts), np.arange(problem.days, dtype=np.int16)
        closures = {
            each: np.broadcast_to(at, (parts, day.size)) for each, at in route.closures.items() if at.any()
        }
        extra = problem.extra_repair_days[route.origin] * (route.kind == OrderKind.REPAIR)
        may_wait = [np.full(parts, extra.any()), *(at.any(axis=1) for at in closures.values())]
        waiting = np.flatnonzero(np.any(may_wait, axis=0))
        closed = np.zeros((waiting.size, self.trials, day.size), dtype=bool)
        for trial, obstacle in enumerate(self.closing, 1):
            if obstacle in closures:
                closed[:, trial] = closures[obstacle][waiting]
                closed[:, -1] |= closed[:, trial]
        start = np.where(closed, CLOSED + day.size, day + np.minimum(extra, day.size).astype(np.int16))
        waits = np.minimum.accumulate(start[:, :, ::-1], axis=2)[:, :, ::-1] - day
        days = np.full(parts, own_days(problem, route.days))
        return Leg(*route[:3], days, route.cost, route.factor, waiting, waits)


def _repairs(plan: Plan) -> list[_Route]:
    problem = plan.problem
    full = ~has_room(plan.outcome.repair_starts, problem.repair_capacity, 1)
    past = np.arange(problem.days) >= problem.repair_horizon[:, None]
    return [
        _Route(
            OrderKind.REPAIR,
            place,
            place,
            problem.repair_days[:, place],
            problem.repair_cost[:, place],
            problem.repair_factor[place],
            {
                Obstacle.SHOP_FULL: full[place],
                Obstacle.SHOP_HOURS: lacks_hours(problem, plan.outcome, place),
                Obstacle.PIECE_PART: lacks_pieces(problem, plan.outcome, place),
                Obstacle.REPAIR_HORIZON: past[place],
            },
        )
        for place in range(len(problem.places))
    ]


def _shipments(plan: Plan) -> list[_Route]:
    problem = plan.problem
    full = ~has_room(plan.outcome.regular_load, problem.regular_capacity, problem.size[:, None, None])
    return [
        _Route(
            kind,
            problem.depot,
            base,
            days[:, base],
            cost[:, base] * problem.size,
            problem.transport_factor[base],
            {Obstacle.TRANSPORT_FULL: full[:, base]} if kind == OrderKind.REGULAR else {},
        )
        for kind, days, cost in problem.depot_modes
        for base in range(problem.depot)
    ]


def _purchases(problem: Problem) -> list[_Route]:
    depot, factor = problem.depot, np.ones(problem.days)
    return [_Route(OrderKind.BUY, depot, depot, problem.purchase_days, problem.price, factor, {})]
