"""The model written out in full as one program, apart from the solver: the oracle of tests and benchmarks."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from scipy import optimize, sparse

from planner_gui.model import daily_style
from planner_gui.model.availability import availability_loss
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Prices
from planner_gui.model.problem import NEVER, Floats, Problem

_SCALE = 1e4  # of the targets' rows, since a solver's tolerance on them is multiplied by M
_NO_LOSS = 1e-12
_MOST_BOUGHT = 2000  # of one part


class FullProgram:
    """Minimise cost·x subject to rows·x ≤ limits and lower ≤ x ≤ upper.

    With `whole`, orders are whole and G is exact. Without, G is replaced by its lower convex hull over
    the supply that a base can have on the day.
    """

    def __init__(self, problem: Problem, *, whole: bool) -> None:
        self.problem, self.whole = problem, whole
        self.cost: list[float] = []
        self.lower: list[float] = []
        self.upper: list[float] = []
        self.integer: list[bool] = []
        self.limits: list[float] = []
        self.orders: dict[int, Order] = {}  # by column
        self._entries: list[tuple[int, int, float]] = []
        self._shortfalls: list[int] = []
        self._targets = self._shared(np.where(problem.is_charged, 0.0, np.inf))
        self._repairs = self._shared(problem.repair_capacity)
        self._regulars = self._shared(problem.regular_capacity)
        shops, pieces = problem.shops, problem.piece_parts
        self._hours = self._shared(shops.hours) if shops else {}
        self._pieces = self._shared(pieces.supply.cumsum(axis=1)) if pieces else {}
        self._purses = self._shared(np.array([problem.purchase_budget, problem.spending_limit]))
        for (base, day), row in self._targets.items():
            self.limits[row] = -np.log(problem.target[base, day]) * _SCALE
            self._shortfalls.append(self._column(problem.shortfall_price[base] / _SCALE))
            self._entries.append((row, self._shortfalls[-1], -1))
        for part in range(len(problem.parts)):
            self._add_part(part)
        if problem.is_daily_style:
            announced = sum(order.quantity for order in daily_style.announced_orders(problem))
            self._add_constant(daily_style.change_cost(problem) * announced)

    def rows(self) -> sparse.csr_array:
        rows, columns, values = np.array(self._entries).reshape(-1, 3).T
        return sparse.csr_array(
            (values, (rows.astype(int), columns.astype(int))), (len(self.limits), len(self.cost))
        )

    def solve(self, time_limit: float = np.inf) -> optimize.OptimizeResult:
        """By HiGHS."""
        return self._solve(np.array(self.cost), np.array(self.limits), time_limit)

    def orders_of(self, solution: Floats) -> list[Order]:
        quantities = ((order, round(solution[column])) for column, order in self.orders.items())
        return [order._replace(quantity=quantity) for order, quantity in quantities if quantity]

    def bound_at(self, prices: Prices) -> float:
        """The Lagrangian bound: min of cost·x + prices·(shared rows·x − limits), without those rows."""
        price, limits = np.zeros(len(self.limits)), np.array(self.limits)
        relaxed = limits.copy()
        for rows, values in (
            (self._targets, prices.availability / _SCALE),
            (self._repairs, prices.repair_capacity),
            (self._regulars, prices.regular_capacity),
            (self._hours, prices.shop_hours),
            (self._pieces, prices.piece_parts),
            (self._purses, np.array([prices.budget, prices.spending_limit])),
        ):
            for at, row in rows.items():
                price[row], relaxed[row] = values[at], np.inf
        cost = np.array(self.cost) + self.rows().T @ price
        return self._solve(cost, relaxed, np.inf).fun - price @ limits

    def _solve(self, cost: Floats, limits: Floats, time_limit: float) -> optimize.OptimizeResult:
        return optimize.milp(
            cost,
            constraints=optimize.LinearConstraint(self.rows(), -np.inf, limits),
            integrality=np.array(self.integer, dtype=int),
            bounds=optimize.Bounds(np.array(self.lower), np.array(self.upper)),
            options={"time_limit": time_limit, "mip_rel_gap": 1e-7},
        )

    def _column(self, cost: float = 0.0, upper: float = np.inf, *, integer: bool = False) -> int:
        self.cost.append(cost)
        self.lower.append(0)
        self.upper.append(upper)
        self.integer.append(integer and self.whole)
        return len(self.cost) - 1

    def _row(self, limit: float, terms: list[tuple[int, float]]) -> int:
        self._entries += [(len(self.limits), column, value) for column, value in terms]
        self.limits.append(limit)
        return len(self.limits) - 1

    def _shared(self, limits: Floats) -> dict[tuple[int, ...], int]:
        return {
            tuple(at): self._row(limits[tuple(at)], []) for at in np.argwhere(np.isfinite(limits)).tolist()
        }

    def _choices(self, part: int, day: int) -> Iterator[tuple[OrderKind, int, int, int, float, float]]:
        """Kind, origin, destination, days, unit cost and most units."""
        p = self.problem
        for place in np.flatnonzero(day < p.repair_horizon).tolist():
            days = p.repair_days[part, place] + p.extra_repair_days[place, day]
            yield (
                OrderKind.REPAIR,
                place,
                place,
                days,
                p.repair_cost[part, place] * p.repair_factor[place, day],
                np.inf,
            )
        rate = p.size[part] * p.transport_factor[:, day]
        for base in range(p.depot):
            at = part, base
            yield (
                OrderKind.REGULAR,
                p.depot,
                base,
                p.regular_days[at],
                p.regular_cost[at] * rate[base],
                np.inf,
            )
            yield (
                OrderKind.EMERGENCY,
                p.depot,
                base,
                p.emergency_days[at],
                p.emergency_cost[at] * rate[base],
                np.inf,
            )
        for lane in p.lanes:
            cost = lane.cost * rate[lane.destination]
            yield OrderKind.LATERAL, lane.origin, lane.destination, lane.days, cost, lane.max_units
        if p.is_outlook:
            yield OrderKind.BUY, p.depot, p.depot, p.purchase_days[part], p.price[part], _MOST_BOUGHT

    def _add_part(self, part: int) -> None:
        p = self.problem
        musts = {must._replace(quantity=0): must.quantity for must in p.overrides.musts}
        # By place and day: what is taken, less what comes.
        units, carcasses = defaultdict(list), defaultdict(list)
        for day in range(p.days):
            for kind, origin, destination, days, cost, most in self._choices(part, day):
                order = Order(kind, part, origin, destination, day, 0)
                valued = p.is_daily_style and (kind, origin) == (OrderKind.REPAIR, p.depot) and days < NEVER
                if day + days >= (p.outlook_days or p.days) and order not in musts and not valued:
                    continue
                caps = [cap.most for cap in p.overrides.caps if cap.matches(order)]
                column = self._column(cost, min([most, *caps]), integer=True)
                self.orders[column], self.lower[column] = order, musts.get(order, 0)
                if kind != OrderKind.BUY:
                    (carcasses if kind == OrderKind.REPAIR else units)[origin, day].append((column, 1))
                units[destination, 0 if p.is_outlook else day + days].append((column, -1))
                self._load_shared_rows(column)
                if p.is_daily_style:
                    self._add_daily_terms(column)
        for place in range(len(p.places)):
            self._on_hand(p.carcasses[part, place], [carcasses[place, day] for day in range(p.days)])
            on_hand = self._on_hand(p.serviceable[part, place], [units[place, day] for day in range(p.days)])
            if place < p.depot:
                self._add_supply(part, place, on_hand)
        for day in range(p.days if p.is_daily_style else 0):
            started = self._column()
            repairs = [
                (column, -1) for earlier in range(day + 1) for column, _ in carcasses[p.depot, earlier]
            ]
            self._row(0, [(started, 1), *repairs])
            self._add_site_value(part, p.depot, day, on_hand[day])
            self._add_site_value(part, p.depot + 1, day, started)

    def _add_daily_terms(self, column: int) -> None:
        """A repair's credit, and what keeping an announced order saves."""
        p, order = self.problem, self.orders[column]
        if order.kind == OrderKind.REPAIR:
            factor = min(p.repair_factor[order.origin, order.day], 1)
            self.cost[column] -= daily_style.REPAIR_CREDIT * p.repair_cost[order.part, order.origin] * factor
        for announced in daily_style.announced_orders(p):
            if announced.slot == order.slot:
                kept = self._column(-daily_style.change_cost(p), announced.quantity)
                self._row(0, [(kept, 1), (column, -1)])

    def _add_site_value(self, part: int, site: int, day: int, supplied: int) -> None:
        p = self.problem
        every_supply = np.arange(p.serviceable[part].sum() + p.carcasses[part].sum() + 1)
        value = daily_style.sites_of(p).value(np.array(part), np.array(site), np.array(day), every_supply)
        least, most = self._supply_range(part, site, day)
        self._add_constant(value[least])
        for step, change in self._steps(supplied, value[least : most + 1], least):
            self.cost[step] = change

    def _add_constant(self, money: float) -> None:
        self.lower[self._column(money, upper=1)] = 1

    def _load_shared_rows(self, column: int) -> None:
        kind, part, origin, destination, day, _ = self.orders[column]
        loads = (
            (kind == OrderKind.REPAIR, self._repairs.get((origin, day)), 1),
            (kind == OrderKind.REGULAR, self._regulars.get((destination, day)), self.problem.size[part]),
            (kind == OrderKind.BUY, self._purses.get((0,)), self.cost[column]),
            (True, self._purses.get((1,)), self.cost[column]),
        )
        self._entries += [(row, column, load) for applies, row, load in loads if applies and row is not None]
        if kind == OrderKind.REPAIR:
            self._load_shop_rows(column, part, origin, day)

    def _load_shop_rows(self, column: int, part: int, place: int, day: int) -> None:
        shops, pieces = self.problem.shops, self.problem.piece_parts
        if shops and shops.shop_of[part, place] >= 0:
            self._entries.append(
                (self._hours[shops.shop_of[part, place], day], column, shops.repair_hours[part])
            )
        if pieces and place == self.problem.depot:
            for need in np.flatnonzero(pieces.part == part):
                rows = (self._pieces[pieces.piece[need], later] for later in range(day, self.problem.days))
                self._entries += [(row, column, pieces.quantity[need]) for row in rows]

    def _on_hand(self, supply: np.ndarray, taken: list[list[tuple[int, float]]]) -> list[int]:
        """on hand(t) ≤ on hand(t − 1) + supply(t) − taken(t)."""
        on_hand = [self._column() for _ in supply]
        for day, column in enumerate(on_hand):
            self._row(supply[day], [(column, 1), *taken[day], *([(on_hand[day - 1], -1)] if day else [])])
        return on_hand

    def _add_supply(self, part: int, base: int, on_hand: list[int]) -> None:
        """S(t) ≤ on hand(t) and S(t) ≤ S(t + 1), with G(S) on each target's row."""
        p = self.problem
        known = p.serviceable[part].sum() + p.carcasses[part].sum()
        every_supply = np.arange(known + p.is_outlook * _MOST_BOUGHT + 1)
        fleet = p.variance_ratio[part], p.aircraft[base], p.fitted[part, base], p.backorders[part, base]
        losses = availability_loss(p.missing[part, base][:, None], *fleet, every_supply)
        supplied = [self._column() for _ in on_hand]
        for day, column in enumerate(supplied):
            self._row(0, [(column, 1), (on_hand[day], -1)])
            if day:
                self._row(0, [(supplied[day - 1], 1), (column, -1)])
            if (base, day) in self._targets:
                least, most = self._supply_range(part, base, day)
                self._add_loss(self._targets[base, day], column, losses[day, least : most + 1], least)
            if p.is_daily_style:
                self._add_site_value(part, base, day, column)

    def _supply_range(self, part: int, site: int, day: int) -> tuple[int, int]:
        """From the site's own units less all that its lanes could take, to all that could have come."""
        p = self.problem
        if self.whole:
            return 0, NEVER
        if site > p.depot:  # the fleet site, whose supply is the depot's repairs
            return 0, int(p.carcasses[part, p.depot, : day + 1].sum())
        away = np.where(np.arange(len(p.places)) == site, 0, NEVER)
        for _ in p.places:
            for lane in p.lanes:
                away[lane.origin] = min(away[lane.origin], away[lane.destination] + p.days_taken(lane.days))
        away[p.depot] = min(away[p.depot], (away[:-1] + p.days_taken(p.fastest_days[part])).min())
        repaired = away + p.days_taken(p.repair_days[part])
        most = sum(
            (stock[part] * (np.arange(p.days) + days[:, None] <= day)).sum()
            for stock, days in ((p.serviceable, away), (p.carcasses, repaired))
        )
        if p.is_outlook and away[p.depot] + p.days_taken(p.purchase_days[part]) == 0:
            most += _MOST_BOUGHT
        can_leave = np.inf if site == p.depot else self._lane_room(part, site)
        return int(max(p.serviceable[part, site, : day + 1].sum() - can_leave, 0)), int(most)

    def _lane_room(self, part: int, base: int) -> float:
        p, room = self.problem, 0.0
        for lane in (lane for lane in p.lanes if lane.origin == base):
            for day in range(p.days):
                order = Order(OrderKind.LATERAL, part, base, lane.destination, day, 0)
                room += min([lane.max_units, *(cap.most for cap in p.overrides.caps if cap.matches(order))])
        return room

    def _add_loss(self, target: int, supplied: int, loss: Floats, least: int) -> None:
        self.limits[target] -= loss[0] * _SCALE
        steps = self._steps(supplied, loss, least)
        self._entries += [(target, step, change * _SCALE) for step, change in steps]

    def _steps(self, supplied: int, loss: Floats, least: int) -> list[tuple[int, float]]:
        """G(S) = G(least) + Σ steps taken. Unordered steps of a non-convex G would undercut its hull."""
        changes = np.diff(loss[: np.count_nonzero(loss > _NO_LOSS) + 1])
        ordered = self.whole and bool((np.diff(changes) < -_NO_LOSS).any())
        if not self.whole and changes.size:
            changes = optimize.isotonic_regression(changes).x  # the slopes of the lower convex hull
        steps = [self._column(upper=1, integer=ordered) for _ in changes]
        self._row(-least, [(supplied, -1), *((step, 1) for step in steps)])
        for earlier, later in zip(steps, steps[1:] if ordered else [], strict=False):
            self._row(0, [(later, 1), (earlier, -1)])
        return list(zip(steps, changes, strict=True))
