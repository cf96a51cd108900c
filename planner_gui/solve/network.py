"""The problem as the search sees it: stores, routes between them, and rows that all parts share.

The stores are each place's serviceable units, then each place's carcasses, and in an outlook the market.
A route is one kind of order between two stores. The rows are each base's target on each day, then the
spending limit, the purchase budget, the piece parts and every capacity, as far as they have a limit.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planner_gui.model.availability import most_missing
from planner_gui.model.daily_style import LONGEST_REPAIR
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Prices
from planner_gui.model.problem import Floats, Ints, Problem
from planner_gui.model.shops import NO_SHOP
from planner_gui.solve.draws import NO_ROW, Drawn, Draws, gather_draws
from planner_gui.solve.overrides.limits import order_bounds

UNLIMITED = 1_000_000_000
_MONEY_UNITS = 1000  # in a budget, whatever its size, so that the kernel's one tolerance suits it


class MoneyLimit(NamedTuple):
    """A limit on money, as a row."""

    row: int  # or NO_ROW
    usage: float  # of the row, by one unit of money
    allowance: float


class Route(NamedTuple):
    """Values are by part or by day, or one value for all."""

    kind: OrderKind
    origin: int  # store
    destination: int  # store
    duration: ArrayLike  # [part]
    cost: ArrayLike  # [part]
    factor: ArrayLike  # [day]
    draws: tuple[Drawn, ...] = ()
    delay: ArrayLike = 0  # [day]
    limit: ArrayLike = UNLIMITED  # [day], units of each part


class _FirstLimits(NamedTuple):
    """The number of the first limit of each kind. The piece parts come before them all."""

    repair: int
    regular: int
    shop: int
    budget: int


@dataclass(frozen=True, eq=False)
class Network:
    problem: Problem
    kinds: tuple[OrderKind, ...]  # [route]
    origin: Ints  # [route]
    destination: Ints  # [route]
    duration: Ints  # [part, route]
    cost: Floats  # [part, route]
    delay: Ints  # [route, day]
    factor: Floats  # [route, day]
    rule: Ints  # [part]: 0 for all the parts that no override names
    min_units: Ints  # [rule, route, day], units of the part
    max_units: Ints  # [rule, route, day]
    draws: Draws
    supply: Ints  # [part, store, day]
    allowance: Floats  # [row]: −ln target, or the capacity
    ceiling: Floats  # [row]: the price of going over. M, 0 with no target, and inf for a capacity
    repair_row: Ints  # [place, day]
    regular_row: Ints  # [base, day]
    shop_row: Ints  # [shop, day]
    piece_row: Ints  # [piece, day]
    spending: MoneyLimit
    budget: MoneyLimit

    @property
    def targets(self) -> int:
        """The number of rows that are targets."""
        return self.problem.target.size

    @property
    def money_limits(self) -> list[MoneyLimit]:
        """Those that have a limit."""
        return [limit for limit in (self.spending, self.budget) if limit.row != NO_ROW]

    @property
    def broad_rows(self) -> int:
        """The number of leading rows that a part cannot get round by choosing another day."""
        if self.problem.days == 1:
            return self.ceiling.size
        return self.targets + len(self.money_limits) + int((self.piece_row != NO_ROW).sum())

    @property
    def size(self) -> int:
        """The number of parts, routes and days multiplied together."""
        return self.duration.size * self.problem.days

    @property
    def shape(self) -> tuple[object, ...]:
        """Equal for networks whose parts, routes and rows are numbered alike."""
        return (
            self.problem.parts,
            self.problem.places,
            self.route_keys(),
            self.draws.row.tolist(),
            self.ceiling.size,
        )

    def orders(self, moves: Ints) -> list[Order]:
        """The orders for rows of part, route, day and quantity, by day."""
        keys = self.route_keys()
        orders = []
        for part, route, day, quantity in moves.tolist():
            kind, origin, destination = keys[route]
            orders.append(Order(kind, part, origin, destination, day, quantity))
        return sorted(orders, key=lambda order: (order.day, order.part, *order))

    def routes_of(self, kind: OrderKind) -> Ints:
        """Repairs are by place, shipments by base, and lateral transfers by lane."""
        return np.flatnonzero([own == kind for own in self.kinds])

    def moves(self, orders: Iterable[Order]) -> Ints:
        """Rows of part, route, day and quantity."""
        route = {key: number for number, key in enumerate(self.route_keys())}
        moves = [(o.part, route[o.kind, o.origin, o.destination], o.day, o.quantity) for o in orders]
        return np.array(moves, dtype=np.int64).reshape(-1, 4)

    def possible(self, parts: Ints, last_day: Ints) -> NDArray[np.bool_]:
        """[listed part, route, day]: the order is required, or allowed and there by the part's last day."""
        arrival = self.duration[parts, :, None] + self.delay + np.arange(self.problem.days)
        in_time, rule = arrival <= last_day[:, None, None], self.rule[parts]
        if self.problem.is_daily_style:  # the fleet site values a depot repair that ends past the horizon
            depot_repair = self.routes_of(OrderKind.REPAIR)[-1]
            in_time[:, depot_repair] = self.duration[parts, depot_repair, None] <= LONGEST_REPAIR
        return (in_time & (self.max_units[rule] > 0)) | (self.min_units[rule] > 0)

    def prices(self, by_row: Floats) -> Prices:
        padded = np.append(by_row, 0.0)  # NO_ROW reads the padding
        availability = by_row[: self.targets].reshape(self.problem.target.shape).copy()
        budget, spending = (float(padded[limit.row] * limit.usage) for limit in (self.budget, self.spending))
        capacities = padded[self.repair_row], padded[self.regular_row]
        return Prices(
            availability, *capacities, budget, spending, padded[self.shop_row], padded[self.piece_row]
        )

    def by_row(self, prices: Prices) -> Floats:
        """The inverse of `prices`, for the targets and capacities."""
        padded = np.zeros(self.ceiling.size + 1)  # NO_ROW writes to the padding
        padded[: self.targets] = prices.availability.ravel()
        padded[self.repair_row], padded[self.regular_row] = prices.repair_capacity, prices.regular_capacity
        if prices.shop_hours.size:
            padded[self.shop_row] = prices.shop_hours
        if prices.piece_parts.size:
            padded[self.piece_row] = prices.piece_parts
        return padded[:-1]

    def route_keys(self) -> list[tuple[OrderKind, int, int]]:
        return _route_keys(self.problem, zip(self.kinds, self.origin, self.destination, strict=True))


def _route_keys(
    problem: Problem, routes: Iterable[tuple[OrderKind, int, int]]
) -> list[tuple[OrderKind, int, int]]:
    """Each route's kind, and its ends as places rather than stores."""
    places = range(len(problem.places))
    place_of = [*places, *places, problem.depot]
    return [(kind, place_of[origin], place_of[destination]) for kind, origin, destination in routes]


def build_network(problem: Problem) -> Network:
    has_target = problem.is_charged
    money = np.array([problem.spending_limit, problem.purchase_budget if problem.can_buy else np.inf])
    pieces, binding_pieces = _piece_room(problem)
    hours = problem.shops.hours if problem.shops else np.zeros((0, problem.days))
    by_day = problem.repair_capacity, problem.regular_capacity, hours
    money_row, *rows = _number_rows(problem.target.size, money, binding_pieces, *by_day)
    spending, budget = map(_money_limit, money_row.tolist(), money.tolist())
    first = _FirstLimits(*np.cumsum([len(each) for each in rows]).tolist())
    # In this order a route that takes no time comes after those that carry on from it.
    routes = [*_lanes(problem), *_shipments(problem, first), *_repairs(problem, first)]
    stores = [problem.serviceable, problem.carcasses]
    if problem.can_buy:
        routes.append(_purchases(problem, Drawn(_parts(problem), first.budget, problem.price * budget.usage)))
        stores.append(_market(problem)[:, None, None])
    capacities = np.concatenate(([spending.allowance, budget.allowance], binding_pieces, *by_day), axis=None)
    capacities = capacities[np.isfinite(capacities)]
    room = np.vstack([pieces, *by_day, np.full(problem.days, budget.allowance)])
    limit_row = np.vstack([*rows, np.full(problem.days, budget.row)])

    def table(field: str, length: int) -> np.ndarray:
        return np.array([np.broadcast_to(getattr(route, field), length) for route in routes])

    parts, days = len(problem.parts), problem.days
    keys = _route_keys(problem, (route[:3] for route in routes))
    rule, least, most = order_bounds(problem, keys, table("limit", days))
    return Network(
        problem=problem,
        kinds=tuple(route.kind for route in routes),
        origin=np.array([route.origin for route in routes]),
        destination=np.array([route.destination for route in routes]),
        duration=problem.days_taken(table("duration", parts).T),
        cost=table("cost", parts).T,
        delay=table("delay", days),
        factor=table("factor", days),
        rule=rule,
        min_units=least,
        max_units=most,
        draws=gather_draws([route.draws for route in routes], parts, room, limit_row, len(pieces)),
        supply=np.concatenate(stores, axis=1, dtype=np.int32),  # as the kernel reads it, which saves a copy
        allowance=np.append(-np.log(np.where(has_target, problem.target, 1.0)), capacities),
        ceiling=np.append(has_target * problem.shortfall_price[:, None], np.full(capacities.size, np.inf)),
        piece_row=rows[0],
        repair_row=rows[1],
        regular_row=rows[2],
        shop_row=rows[3],
        spending=spending,
        budget=budget,
    )


def _number_rows(first: int, *limits: Floats) -> Iterator[Ints]:
    for limited in map(np.isfinite, limits):
        yield np.where(limited, first + limited.cumsum().reshape(limited.shape) - 1, NO_ROW)
        first += int(limited.sum())


def _money_limit(row: int, money: float) -> MoneyLimit:
    if row == NO_ROW:
        return MoneyLimit(NO_ROW, 0.0, np.inf)
    return MoneyLimit(row, _MONEY_UNITS / money, _MONEY_UNITS) if money else MoneyLimit(row, 1.0, 0.0)


def _parts(problem: Problem) -> Ints:
    return np.arange(len(problem.parts))


def _piece_room(problem: Problem) -> tuple[Floats, Floats]:
    """[piece, day]: all that has come by then, and the same with inf wherever that needs no row.

    Use only grows, so it can first pass the supply on the eve of a delivery or on the last day, and only if
    the carcasses known by then could use so much.
    """
    if (pieces := problem.piece_parts) is None:
        return np.zeros((0, problem.days)), np.zeros((0, problem.days))
    room, most = pieces.supply.cumsum(axis=1), pieces.used_by(problem.carcasses[:, -1].cumsum(axis=1))
    is_eve = np.diff(room, append=np.inf) > 0
    return room, np.where(is_eve & (most > room), room, np.inf)


def _purchases(problem: Problem, on_budget: Drawn) -> Route:
    market = 2 * len(problem.places)
    return Route(
        OrderKind.BUY, market, problem.depot, problem.purchase_days, problem.price, 1.0, (on_budget,)
    )


def _market(problem: Problem) -> Ints:
    """[part]: as many units as could be of any use, to fill every likely hole and every Must."""
    holes = most_missing(problem.missing[:, :, 0], problem.variance_ratio[:, None]) + problem.backorders
    wanted = holes.sum(axis=1)
    for must in problem.overrides.musts:
        wanted[must.part] += must.quantity
    return (wanted * (problem.days_taken(problem.purchase_days) == 0)).astype(np.int64)


def _lanes(problem: Problem) -> list[Route]:
    return [
        Route(
            OrderKind.LATERAL,
            lane.origin,
            lane.destination,
            lane.days,
            lane.cost * problem.size,
            problem.transport_factor[lane.destination],
            limit=int(min(lane.max_units, UNLIMITED)),
        )
        for lane in problem.lanes
    ]


def _shipments(problem: Problem, first: _FirstLimits) -> list[Route]:
    return [
        Route(
            kind,
            problem.depot,
            base,
            days[:, base],
            cost[:, base] * problem.size,
            problem.transport_factor[base],
            (Drawn(_parts(problem), first.regular + base, problem.size),) * (kind == OrderKind.REGULAR),
        )
        for kind, days, cost in problem.depot_modes
        for base in range(problem.depot)
    ]


def _repair_draws(problem: Problem, place: int, first: _FirstLimits) -> Iterator[Drawn]:
    yield Drawn(_parts(problem), first.repair + place, 1.0)
    if shops := problem.shops:
        part = np.flatnonzero(shops.shop_of[:, place] != NO_SHOP)
        yield Drawn(part, first.shop + shops.shop_of[part, place], shops.repair_hours[part])
    if (pieces := problem.piece_parts) and place == problem.depot:
        yield Drawn(pieces.part, pieces.piece, pieces.quantity)


def _repairs(problem: Problem, first: _FirstLimits) -> list[Route]:
    places = len(problem.places)
    return [
        Route(
            OrderKind.REPAIR,
            places + place,
            place,
            problem.repair_days[:, place],
            problem.repair_cost[:, place],
            problem.repair_factor[place],
            tuple(_repair_draws(problem, place, first)),
            delay=problem.extra_repair_days[place],
            limit=np.where(np.arange(problem.days) < problem.repair_horizon[place], UNLIMITED, 0),
        )
        for place in range(places)
    ]
