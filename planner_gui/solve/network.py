"""The problem as the search sees it: stores, routes between them, and rows that all parts share.

The stores are each place's serviceable units, then each place's carcasses. A route is one kind of order
between two stores. The rows are each base's target on each day, then every capacity that has a limit.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from planner_gui.model.orders import Kind, Order
from planner_gui.model.plan import Prices
from planner_gui.model.problem import Floats, Ints, Problem

UNLIMITED = 1_000_000_000
NO_ROW = -1


class Route(NamedTuple):
    """Values are by part or by day, or one value for all."""

    kind: Kind
    origin: int  # store
    destination: int  # store
    duration: ArrayLike  # [part]
    cost: ArrayLike  # [part]
    factor: ArrayLike  # [day]
    usage: ArrayLike = 0.0  # [part], of the capacity row
    delay: ArrayLike = 0  # [day]
    limit: ArrayLike = UNLIMITED  # [day], units of each part
    row: ArrayLike = NO_ROW  # [day]


@dataclass(frozen=True, eq=False)
class Network:
    problem: Problem
    kinds: tuple[Kind, ...]  # [route]
    origin: Ints  # [route]
    destination: Ints  # [route]
    duration: Ints  # [part, route]
    cost: Floats  # [part, route]
    usage: Floats  # [part, route]
    delay: Ints  # [route, day]
    factor: Floats  # [route, day]
    limit: Ints  # [route, day]
    row: Ints  # [route, day]
    supply: Ints  # [part, store, day]
    allowance: Floats  # [row]: −ln target, or the capacity
    ceiling: Floats  # [row]: the price of going over. M, 0 with no target, and inf for a capacity
    repair_row: Ints  # [place, day]
    regular_row: Ints  # [base, day]

    @property
    def targets(self) -> int:
        """The number of rows that are targets."""
        return self.problem.target.size

    @property
    def size(self) -> int:
        """The number of parts, routes and days multiplied together."""
        return self.duration.size * self.problem.days

    @property
    def shape(self) -> tuple[object, ...]:
        """Equal for networks whose parts, routes and rows are numbered alike."""
        return self.problem.parts, self.problem.places, self._route_keys(), self.row.tolist()

    def orders(self, moves: Ints) -> list[Order]:
        """The orders for rows of part, route, day and quantity, by day."""
        keys = self._route_keys()
        orders = []
        for part, route, day, quantity in moves.tolist():
            kind, origin, destination = keys[route]
            orders.append(Order(kind, part, origin, destination, day, quantity))
        return sorted(orders, key=lambda order: (order.day, order.part, *order))

    def prices(self, by_row: Floats) -> Prices:
        padded = np.append(by_row, 0.0)  # NO_ROW reads the padding
        availability = by_row[: self.targets].reshape(self.problem.target.shape).copy()
        return Prices(availability, padded[self.repair_row], padded[self.regular_row])

    def _route_keys(self) -> list[tuple[Kind, int, int]]:
        places = len(self.problem.places)
        ends = (self.origin % places).tolist(), (self.destination % places).tolist()
        return list(zip(self.kinds, *ends, strict=True))


def build_network(problem: Problem) -> Network:
    has_target = problem.target > 0
    repair_row = _number_rows(problem.repair_capacity, problem.target.size)
    regular_row = _number_rows(problem.regular_capacity, problem.target.size + (repair_row >= 0).sum())
    # In this order a route that takes no time comes after those that carry on from it.
    routes = [*_lanes(problem), *_shipments(problem, regular_row), *_repairs(problem, repair_row)]
    capacities = np.concatenate(
        [problem.repair_capacity[repair_row >= 0], problem.regular_capacity[regular_row >= 0]]
    )

    def table(field: str, length: int) -> np.ndarray:
        return np.array([np.broadcast_to(getattr(route, field), length) for route in routes])

    parts, days = len(problem.parts), problem.days
    return Network(
        problem=problem,
        kinds=tuple(route.kind for route in routes),
        origin=np.array([route.origin for route in routes]),
        destination=np.array([route.destination for route in routes]),
        duration=table("duration", parts).T,
        cost=table("cost", parts).T,
        usage=table("usage", parts).T,
        delay=table("delay", days),
        factor=table("factor", days),
        limit=table("limit", days),
        row=table("row", days),
        supply=np.concatenate([problem.serviceable, problem.carcasses], axis=1),
        allowance=np.append(-np.log(np.where(has_target, problem.target, 1.0)), capacities),
        ceiling=np.append(has_target * problem.shortfall_price[:, None], np.full(capacities.size, np.inf)),
        repair_row=repair_row,
        regular_row=regular_row,
    )


def _number_rows(capacity: Floats, first: int) -> Ints:
    limited = np.isfinite(capacity)
    return np.where(limited, first + limited.cumsum().reshape(capacity.shape) - 1, NO_ROW)


def _lanes(problem: Problem) -> list[Route]:
    return [
        Route(
            Kind.LATERAL,
            lane.origin,
            lane.destination,
            lane.days,
            lane.cost * problem.size,
            problem.transport_factor[lane.destination],
            limit=int(min(lane.max_units, UNLIMITED)),
        )
        for lane in problem.lanes
    ]


def _shipments(problem: Problem, regular_row: Ints) -> list[Route]:
    modes = (
        (Kind.REGULAR, problem.regular_days, problem.regular_cost),
        (Kind.EMERGENCY, problem.emergency_days, problem.emergency_cost),
    )
    return [
        Route(
            kind,
            problem.depot,
            base,
            days[:, base],
            cost[:, base] * problem.size,
            problem.transport_factor[base],
            usage=problem.size,
            row=regular_row[base] if kind == Kind.REGULAR else NO_ROW,
        )
        for kind, days, cost in modes
        for base in range(problem.depot)
    ]


def _repairs(problem: Problem, repair_row: Ints) -> list[Route]:
    places = len(problem.places)
    return [
        Route(
            Kind.REPAIR,
            places + place,
            place,
            problem.repair_days[:, place],
            problem.repair_cost[:, place],
            problem.repair_factor[place],
            usage=1.0,
            delay=problem.extra_repair_days[place],
            limit=np.where(np.arange(problem.days) < problem.repair_horizon[place], UNLIMITED, 0),
            row=repair_row[place],
        )
        for place in range(places)
    ]
