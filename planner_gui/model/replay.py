"""The audit: carry out any list of orders by the model's rules, and report what comes of them."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from math import fsum
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from planner_gui.model import daily_style
from planner_gui.model.availability import availability_loss
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.overrides import Cap
from planner_gui.model.problem import NEVER, Floats, Ints, Lane, Problem
from planner_gui.model.shops import NO_SHOP

_SIZE_TOLERANCE = 1e-9  # sizes, hours and piece parts such as 0.1 do not add up exactly
_CELLS_AT_ONCE = 500_000  # G takes some twenty arrays of this size to work out
_MONEY_TOLERANCE = 1e-12  # of a budget, likewise


class BrokenPlanError(Exception):
    """The orders cannot be carried out."""


class Terms(NamedTuple):
    """When an order's units can be used, and what its whole quantity costs."""

    arrival: int
    cost: float


@dataclass(frozen=True, eq=False)
class DailyCharges:
    """What the daily style adds to the objective. None of it is money to be spent."""

    credit: float  # for repairs, which are owed anyway; it is taken off
    changes: float  # for announced units that are not ordered
    supplied: Ints  # [part, site, day]
    values: Floats  # [part, site, day], the worth of the aircraft that wait

    @cached_property
    def waiting(self) -> float:
        return float(self.values.sum())


@dataclass(frozen=True, eq=False)
class Outcome:
    """Orders that can be carried out, and every figure that follows from them."""

    orders: tuple[Order, ...]
    terms: tuple[Terms, ...]  # one for each order
    supplied: Ints  # [part, base, day], S
    loss: Floats  # [part, base, day], G
    availability: Floats  # [base, day], A
    shortfall: Floats  # [base, day], b
    aircraft_up: Floats  # [base, day], N·A
    aircraft_variance: Floats  # [base, day], N·A·(1 − A)
    repair_starts: Floats  # [place, day]
    regular_load: Floats  # [base, day], size units
    shop_load: Floats  # [shop, day], hours
    piece_use: Floats  # [piece, day], not cumulative
    cost: float
    purchases: float  # the part of the cost that buys new units
    penalty: float
    daily: DailyCharges | None = None

    @property
    def objective(self) -> float:
        daily = self.daily
        return self.cost + self.penalty + (daily.waiting + daily.changes - daily.credit if daily else 0.0)


_without_orders: WeakKeyDictionary[Problem, Outcome] = WeakKeyDictionary()


def no_orders(problem: Problem) -> Outcome:
    """What happens if nothing is ordered, whatever the overrides."""
    if problem not in _without_orders:
        _without_orders[problem] = _replay(problem, (), None)
    return _without_orders[problem]


def replay(problem: Problem, orders: Iterable[Order]) -> Outcome:
    """Audit the orders, or raise BrokenPlanError.

    A = exp(−Σ G), b = max(0, Σ G + ln target), and penalty = Σ M·b over the charged days.
    """
    outcome = _replay(problem, tuple(orders), no_orders(problem))
    _check_overrides(problem, outcome.orders)
    return outcome


def _replay(problem: Problem, orders: tuple[Order, ...], known: Outcome | None) -> Outcome:
    lanes = {(lane.origin, lane.destination): lane for lane in problem.lanes}
    terms = tuple(_terms(problem, lanes, order) for order in orders)
    _check_lane_limits(problem, lanes, orders)
    cost, purchases = _money_spent(problem, orders, terms)
    repair_starts, regular_load = _capacity_used(problem, orders)
    on_hand = _on_hand(problem, orders, terms)
    supplied = _supplied(on_hand[:, : problem.depot])
    loss = _loss(problem, supplied, known)
    total_loss = loss.sum(axis=0)
    availability = np.exp(-total_loss)
    with np.errstate(divide="ignore"):
        shortfall = np.maximum(total_loss + np.log(problem.target), 0.0)
    aircraft_up = problem.aircraft[:, None] * availability
    return Outcome(
        orders=orders,
        terms=terms,
        supplied=supplied,
        loss=loss,
        availability=availability,
        shortfall=shortfall,
        aircraft_up=aircraft_up,
        aircraft_variance=aircraft_up * (1 - availability),
        repair_starts=repair_starts,
        regular_load=regular_load,
        shop_load=_shop_load(problem, orders),
        piece_use=_piece_use(problem, orders),
        cost=cost,
        purchases=purchases,
        penalty=float(problem.shortfall_price @ (shortfall * problem.is_charged).sum(axis=1)),
        daily=_daily_charges(problem, orders, supplied, on_hand, known) if problem.is_daily_style else None,
    )


def _terms(problem: Problem, lanes: dict[tuple[int, int], Lane], order: Order) -> Terms:
    _check_well_formed(problem, order)
    if order.kind == OrderKind.REPAIR:
        days, unit_cost = _repair_terms(problem, order)
    elif order.kind == OrderKind.BUY:
        days, unit_cost = _purchase_terms(problem, order)
    else:
        days, rate = _transport_terms(problem, lanes, order)
        unit_cost = rate * problem.size[order.part] * problem.transport_factor[order.destination, order.day]
    if days >= NEVER:
        raise BrokenPlanError(f"{order} uses a repair, a mode or a price that does not exist.")
    if problem.is_outlook and days >= problem.outlook_days:
        raise BrokenPlanError(f"{order} takes longer than the outlook.")
    return Terms(0 if problem.is_outlook else int(order.day + days), float(unit_cost * order.quantity))


def _check_well_formed(problem: Problem, order: Order) -> None:
    if order.quantity < 1 or order.quantity != int(order.quantity):
        raise BrokenPlanError(f"{order} is not for a whole number of units.")
    if not 0 <= order.day < problem.days:
        raise BrokenPlanError(f"{order} is outside the horizon.")
    known_places = 0 <= order.origin <= problem.depot and 0 <= order.destination <= problem.depot
    if not (known_places and 0 <= order.part < len(problem.parts)):
        raise BrokenPlanError(f"{order} names an unknown part or place.")


def _repair_terms(problem: Problem, order: Order) -> tuple[int, float]:
    part, place, day = order.part, order.origin, order.day
    if order.destination != place:
        raise BrokenPlanError(f"{order} ends at another place than it starts.")
    if day >= problem.repair_horizon[place]:
        raise BrokenPlanError(f"{order} starts past the repair horizon.")
    return (
        problem.repair_days[part, place] + problem.extra_repair_days[place, day],
        problem.repair_cost[part, place] * problem.repair_factor[place, day],
    )


def _purchase_terms(problem: Problem, order: Order) -> tuple[int, float]:
    if not problem.can_buy:
        raise BrokenPlanError(f"{order} buys in a daily plan.")
    if not order.origin == order.destination == problem.depot:
        raise BrokenPlanError(f"{order} is not delivered to the depot.")
    return problem.purchase_days[order.part], problem.price[order.part]


def _transport_terms(problem: Problem, lanes: dict[tuple[int, int], Lane], order: Order) -> tuple[int, float]:
    if order.kind == OrderKind.LATERAL:
        lane = lanes.get((order.origin, order.destination))
        if lane is None:
            raise BrokenPlanError(f"{order} follows no lane.")
        return lane.days, lane.cost
    if order.origin != problem.depot or order.destination == problem.depot:
        raise BrokenPlanError(f"{order} does not go from the depot to a base.")
    at = order.part, order.destination
    if order.kind == OrderKind.REGULAR:
        return problem.regular_days[at], problem.regular_cost[at]
    return problem.emergency_days[at], problem.emergency_cost[at]


def _check_lane_limits(
    problem: Problem, lanes: dict[tuple[int, int], Lane], orders: tuple[Order, ...]
) -> None:
    sent: Counter[tuple[int, int, int, int]] = Counter()
    for order in orders:
        if order.kind == OrderKind.LATERAL:
            key = order.part, order.origin, order.destination, order.day
            sent[key] += order.quantity
            if sent[key] > lanes[order.origin, order.destination].max_units:
                raise BrokenPlanError(f"{order} exceeds its lane's Max units.")


def _check_overrides(problem: Problem, orders: tuple[Order, ...]) -> None:
    ordered: Counter[Order] = Counter()
    for order in orders if problem.overrides else ():
        ordered[order._replace(quantity=0)] += order.quantity
    for must in problem.overrides.musts:
        if ordered[must._replace(quantity=0)] < must.quantity:
            raise BrokenPlanError(f"{must} is required by an override, and the plan lacks it.")
    caps: defaultdict[int | None, list[Cap]] = defaultdict(list)
    for cap in problem.overrides.caps:
        caps[cap.part].append(cap)
    for order, quantity in ordered.items():
        if any(quantity > cap.most and cap.matches(order) for cap in caps[None] + caps[order.part]):
            raise BrokenPlanError(f"{order._replace(quantity=quantity)} is forbidden by an override.")


def _money_spent(
    problem: Problem, orders: tuple[Order, ...], terms: tuple[Terms, ...]
) -> tuple[float, float]:
    """On all orders, and on purchases."""
    cost = fsum(term.cost for term in terms)
    purchases = fsum(
        term.cost for order, term in zip(orders, terms, strict=True) if order.kind == OrderKind.BUY
    )
    for name, spent, most in (
        ("spending limit", cost, problem.spending_limit),
        ("purchase budget", purchases, problem.purchase_budget),
    ):
        if spent > most * (1 + _MONEY_TOLERANCE):
            raise BrokenPlanError(f"The {name} of {most} is exceeded: the orders cost {spent}.")
    return cost, purchases


def _capacity_used(problem: Problem, orders: tuple[Order, ...]) -> tuple[Floats, Floats]:
    starts = np.zeros_like(problem.repair_capacity)
    load = np.zeros_like(problem.regular_capacity)
    for order in orders:
        if order.kind == OrderKind.REPAIR:
            starts[order.origin, order.day] += order.quantity
        elif order.kind == OrderKind.REGULAR:
            load[order.destination, order.day] += order.quantity * problem.size[order.part]
    for name, over in (
        ("repair", starts > problem.repair_capacity),
        ("regular", load > problem.regular_capacity + _SIZE_TOLERANCE),
    ):
        if over.any():
            place, day = np.argwhere(over)[0]
            raise BrokenPlanError(f"The {name} capacity of {problem.places[place]} is exceeded on day {day}.")
    return starts, load


def _shop_load(problem: Problem, orders: tuple[Order, ...]) -> Floats:
    """Σ repair hours of the repairs that a shop starts on a day ≤ its hours that day."""
    if (shops := problem.shops) is None:
        return np.zeros((0, problem.days))
    load = np.zeros_like(shops.hours)
    for kind, part, place, _, day, quantity in orders:
        if kind == OrderKind.REPAIR and shops.shop_of[part, place] != NO_SHOP:
            load[shops.shop_of[part, place], day] += quantity * shops.repair_hours[part]
    for shop, day in np.argwhere(load > shops.hours + _SIZE_TOLERANCE):
        name, where = shops.names[shop], problem.places[shops.place[shop]]
        raise BrokenPlanError(f"The hours of the shop {name} at {where} are exceeded on day {day}.")
    return load


def _piece_use(problem: Problem, orders: tuple[Order, ...]) -> Floats:
    """Σ use up to a day ≤ stock + Σ arrivals up to that day. Base repairs use none."""
    if (pieces := problem.piece_parts) is None:
        return np.zeros((0, problem.days))
    started = np.zeros((len(problem.parts), problem.days))
    for order in orders:
        if order.kind == OrderKind.REPAIR and order.origin == problem.depot:
            started[order.part, order.day] += order.quantity
    use = pieces.used_by(started)
    for piece, day in np.argwhere((use - pieces.supply).cumsum(axis=1) > _SIZE_TOLERANCE):
        raise BrokenPlanError(
            f"The piece part {pieces.names[piece]} is used on day {day}, before it is there."
        )
    return use


def _on_hand(problem: Problem, orders: tuple[Order, ...], terms: tuple[Terms, ...]) -> Ints:
    """[part, place, day]: In(t) − Out(t), of serviceable units."""
    units, carcasses = problem.serviceable.copy(), problem.carcasses.copy()
    for order, (arrival, _) in zip(orders, terms, strict=True):
        if order.kind != OrderKind.BUY:
            taken_from = carcasses if order.kind == OrderKind.REPAIR else units
            taken_from[order.part, order.origin, order.day] -= order.quantity
        if arrival < problem.days:
            units[order.part, order.destination, arrival] += order.quantity
    on_hand = units.cumsum(axis=2)
    for name, balance in (("carcass", carcasses.cumsum(axis=2)), ("unit", on_hand)):
        if (balance < 0).any():
            part, place, day = np.argwhere(balance < 0)[0]
            raise BrokenPlanError(
                f"A {name} of {problem.parts[part]} is used at {problem.places[place]} on day {day}, "
                "before it is there."
            )
    return on_hand


def _supplied(on_hand: Ints) -> Ints:
    """S(t) = min over u ≥ t of (In(u) − Out(u)): a unit that will be sent on never counts."""
    return np.minimum.accumulate(on_hand[:, :, ::-1], axis=2)[:, :, ::-1]


def _daily_charges(
    problem: Problem, orders: tuple[Order, ...], at_bases: Ints, on_hand: Ints, known: Outcome | None
) -> DailyCharges:
    """The sites' values are taken from a known outcome wherever their supply is the same."""
    started, credit = np.zeros_like(on_hand[:, -1:]), daily_style.repair_credit(problem)
    credits, ordered = [], Counter[tuple]()
    for order in orders:
        ordered[order.slot] += order.quantity
        if order.kind == OrderKind.REPAIR:
            _, part, place, _, day, units = order
            credits.append(problem.repair_cost[part, place] * credit[place, day] * units)
            started[part, 0, day] += units * (place == problem.depot)
    dropped = sum(max(o.quantity - ordered[o.slot], 0) for o in daily_style.announced_orders(problem))
    supplied = np.hstack([at_bases, on_hand[:, -1:], started.cumsum(axis=2)])
    before = known and known.daily
    values = before.values.copy() if before else np.zeros(supplied.shape)
    part_at, site, day_at = changed = np.nonzero(supplied != (before.supplied if before else -1))
    values[changed] = daily_style.sites_of(problem).value(part_at, site, day_at, supplied[changed])
    return DailyCharges(fsum(credits), daily_style.change_cost(problem) * dropped, supplied, values)


def _loss(problem: Problem, supplied: Ints, known: Outcome | None) -> Floats:
    """G for every part, base and day; taken from a known outcome wherever S is the same."""
    loss = np.zeros(supplied.shape) if known is None else known.loss.copy()
    changed = np.ones(supplied.shape, dtype=bool) if known is None else supplied != known.supplied
    cells = np.flatnonzero(changed)
    for first in range(0, cells.size, _CELLS_AT_ONCE):
        part, base, _ = at = np.unravel_index(cells[first : first + _CELLS_AT_ONCE], supplied.shape)
        fleet = problem.aircraft[base], problem.fitted[part, base], problem.backorders[part, base]
        loss[at] = availability_loss(problem.missing[at], problem.variance_ratio[part], *fleet, supplied[at])
    return loss
