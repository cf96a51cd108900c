"""The daily style's objective, for a plan that will be made again tomorrow. docs/model.md gives its reasons.

    objective = cost − repair credit + worth of waiting aircraft + changes + penalty on the charged days

Waiting aircraft are counted with the model's G at *sites*: each base, and two more that stand for what later
plans will do. The *depot* site holds the depot's units against removals that it will have to replace. The
*fleet* site holds all serviceable units, wherever they are, against the removals until a repair has come
back. On near days it matters where a unit is, so the bases count. Later plans can put that right, so from
there the weight passes to the fleet site, which only asks that enough is repaired.
"""

from collections import Counter
from dataclasses import dataclass
from math import floor, log10
from weakref import WeakKeyDictionary

import numpy as np

from planner_gui.model.availability import availability_loss, expected_backorders
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.problem import NEVER, Floats, Ints, Problem

REPAIR_CREDIT = 0.98
"""A repair is owed anyway, so starting it now counts for the rest of its cost: about a quarter's interest."""

LONGEST_REPAIR = 366
"""Days. A depot repair that takes longer is not valued, and is never started."""

CHANGE_SHARE = 0.02
"""Of an aircraft-day's worth: what it counts to drop one unit that yesterday's plan announced for today."""

# These were chosen on simulated seasons, where the result depended little on any of them.
_SPARE_REMOVALS = 2  # a base also covers the days in which the depot sees so many removals of the part
_FULL_WEIGHT_DAYS = 5  # after a regular shipment has arrived
_DAILY_FADE = 0.8  # of the bases' weight after those days, for a part that seldom fails
_CARCASS_SHARE = 0.5  # of a unit, that a carcass counts for in the chance that a base runs out
_NO_CAP = 1_000_000  # positions, for a distribution that is not cut off by the number of aircraft


@dataclass(frozen=True, eq=False)
class Sites:
    """The arguments of G at the bases, the depot site and the fleet site, and what a unit of G counts."""

    missing: Floats  # [part, site, day]
    variance_ratio: Floats  # [part, site]
    aircraft: Ints  # [site]
    fitted: Ints  # [part, site]
    backorders: Ints  # [part, site]
    elsewhere: Ints  # [part, day]: the fleet site's supply without the plan's depot repairs
    worth: Floats  # [site], money for one unit of G on one day at full weight
    weight: Floats  # [part, 3, day]: of all the bases, the depot site and the fleet site

    def value(self, part: Ints, site: Ints, day: Ints, supplied: Ints) -> Floats:
        """worth · weight · G. At the fleet site, `supplied` counts the depot repairs started by that day."""
        kind = np.maximum(site - (self.aircraft.size - 3), 0)
        units = supplied + (kind == 2) * self.elsewhere[part, day]
        at = part, site
        fleet = self.variance_ratio[at], self.aircraft[site], self.fitted[at], self.backorders[at]
        loss = availability_loss(self.missing[part, site, day], *fleet, units)
        return self.worth[site] * self.weight[part, kind, day] * loss


_sites: WeakKeyDictionary[Problem, Sites] = WeakKeyDictionary()


def sites_of(problem: Problem) -> Sites:
    """Of a problem in the daily style."""
    if problem not in _sites:
        _sites[problem] = _SiteBuilder(problem).sites()
    return _sites[problem]


def usual_worth(problem: Problem) -> float:
    """max(¾ of a depot repair's cost, 5 regular shipments' cost), for the mean removal, to two digits.

    That lies at the bend of the curve of aircraft against cost. The second term is for cheap parts, where
    transport is the only lever. Where all is free, a thousandth of the shortfall penalty.
    """
    rate = (1 - problem.base_share) * problem.removals.mean(axis=2)
    repair = problem.repair_cost[:, -1] * (problem.repair_days[:, -1] < NEVER)
    shipping = (rate * problem.regular_cost * problem.size[:, None]).sum()
    paid = float(max(0.75 * rate.sum(axis=1) @ repair, 5 * shipping))
    worth = paid / float(rate.sum()) if paid else float(problem.penalty.max()) / 1000 or 1.0
    return round(worth, 1 - floor(log10(worth)))


def repair_credit(problem: Problem) -> Floats:
    """[place, day], to multiply a part's repair cost by. A surcharge in the Calendar still counts in full."""
    return REPAIR_CREDIT * np.minimum(problem.repair_factor, 1)


def change_cost(problem: Problem) -> float:
    """For each announced unit that is not ordered today."""
    return CHANGE_SHARE * _mean_worth(problem)


def announced_orders(problem: Problem) -> list[Order]:
    """What the last plan had for today, less what has been released of it."""
    units: Counter[tuple[OrderKind, int, int, int, int]] = Counter()
    for order in problem.last_plan.orders if problem.last_plan else ():
        units[order.slot] += order.quantity
    for released in problem.released:
        units[released.order.slot] -= released.order.quantity
    orders = [Order(*slot, quantity) for slot, quantity in units.items() if slot[4] == 0 and quantity > 0]
    return [order for order in orders if _has_route(problem, order)]


def _has_route(problem: Problem, order: Order) -> bool:
    """A lane may have gone since yesterday, and the record of that plan may have been edited."""
    kind, _, origin, destination, _, _ = order
    if kind == OrderKind.LATERAL:
        return any((lane.origin, lane.destination) == (origin, destination) for lane in problem.lanes)
    if kind == OrderKind.REPAIR:
        return origin == destination
    return kind != OrderKind.BUY and origin == problem.depot != destination


def _mean_worth(problem: Problem) -> float:
    return float(np.average(np.asarray(problem.worth), weights=problem.aircraft))


class _SiteBuilder:
    """λ is a base's removals that need a unit from the depot, L its regular days, and R the repair days."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._day = problem, np.arange(problem.days)
        removals = (1 - problem.base_share)[:, :, None] * problem.removals
        self._cumulative = np.pad(removals.cumsum(axis=2), ((0, 0), (0, 0), (1, 0)))
        self._rate = removals.mean(axis=2)  # [part, base]
        self._is_valued = problem.repair_days[:, -1] <= LONGEST_REPAIR
        self._transport = np.minimum(problem.regular_days, problem.days)  # L
        self._repair = np.where(self._is_valued, problem.repair_days[:, -1], problem.days)[:, None]  # R
        base_days = np.minimum(problem.repair_days[:, :-1], problem.days)
        self._in_base_shop = problem.base_share * problem.removals.mean(axis=2) * base_days
        self._in_transit = self._rate * (self._transport + 1) + self._in_base_shop

    def sites(self) -> Sites:
        problem, fleet = self._problem, self._fleet_missing()
        aircraft = np.append(problem.aircraft, [problem.aircraft.sum()] * 2)
        fitted, holes = problem.fitted.max(axis=1), problem.backorders.sum(axis=1)
        ready = np.minimum(self._day + self._repair, problem.days - 1)
        variance = [*[problem.variance_ratio] * (problem.depot + 1), self._fleet_variance(fleet)]
        return Sites(
            missing=np.hstack([self._base_missing(), self._depot_missing()[:, None], fleet[:, None]]),
            variance_ratio=np.column_stack(variance),
            aircraft=aircraft,
            fitted=np.column_stack([problem.fitted, fitted, fitted]),
            backorders=np.column_stack([problem.backorders, 0 * holes, holes]),
            elsewhere=np.take_along_axis(problem.serviceable.sum(axis=1).cumsum(axis=1), ready, axis=1),
            worth=aircraft * np.append(np.asarray(problem.worth), [_mean_worth(problem)] * 2),
            weight=self._weights(),
        )

    def _before(self, shift: Ints) -> Floats:
        """[part, base, day]: Σ λ over the days before day + shift. Past the horizon, λ is its mean."""
        day, days = np.maximum(self._day + shift[:, :, None], 0), self._problem.days
        known = np.take_along_axis(self._cumulative, np.minimum(day, days), axis=2)
        return known + np.maximum(day - days, 0) * self._rate[:, :, None]

    def _base_missing(self) -> Floats:
        """m(t), less the removals more than L + 1 + ⌊2 / Σ λ⌋ days ago, which later plans will have replaced.

        On the days whose targets are charged, m(t) is always whole.
        """
        spare = np.minimum(_SPARE_REMOVALS / (self._rate.sum(axis=1, keepdims=True) + 1e-9), self._day.size)
        window = np.maximum(self._transport + 1 + spare.astype(np.int64), self._problem.last_charged_days)
        return np.maximum(self._problem.missing - self._before(-window), 0)

    def _depot_missing(self) -> Floats:
        """Σ λ over all bases and the last L + R days: removals whose carcasses are not yet repaired."""
        until_today = self._cumulative[:, :, 1:]
        return np.maximum(until_today - self._before(-self._transport - self._repair), 0).sum(axis=1)

    def _fleet_missing(self) -> Floats:
        """For repairs started by day t: Σ λ from t − L to t + R + L, and what lies in the bases' shops.

        Carcasses of earlier removals can themselves be in repair by day t.
        """
        removals = self._before(self._repair + self._transport + 1) - self._before(-self._transport)
        return np.maximum(removals.sum(axis=1), 0) + self._in_base_shop.sum(axis=1, keepdims=True)

    def _fleet_variance(self, missing: Floats) -> Floats:
        """v · (1 + ((Σ √w)² − Σ w) / mean), with w a base's removals during its transport.

        Those removals cannot be pooled, so their standard deviations add up (Eppen and Schrage, 1981).
        """
        unpooled = np.sqrt(self._in_transit).sum(axis=1) ** 2 - self._in_transit.sum(axis=1)
        share = np.clip(unpooled / (missing.mean(axis=1) + 1e-12), 0, self._problem.depot)
        return self._problem.variance_ratio * (1 + share)

    def _weights(self) -> Floats:
        """Bases count γ(t), the depot site γ(t) · P(a base is out), the fleet site 1 − γ(t + R + L)."""
        near = self._fading(self._day)
        arrival = self._day + self._repair + self._transport.mean(axis=1, keepdims=True)
        later = (1 - self._fading(arrival)) * self._is_valued[:, None]
        return np.stack([near, near * self._chance_out()[:, None], later], axis=1)

    def _fading(self, day: np.ndarray) -> Floats:
        """γ(t) = (0.8 · e^(−k))^max(t − L − 5, 0), with L the mean, and k a base's batches of removals a day.

        Each removal brings a repaired unit in the end, and with it a chance to put the spread right.
        """
        batches = self._rate.mean(axis=1) / self._problem.variance_ratio
        late = day - self._transport.mean(axis=1, keepdims=True) - _FULL_WEIGHT_DAYS
        return (_DAILY_FADE * np.exp(-batches))[:, None] ** np.maximum(late, 0)

    def _chance_out(self) -> Floats:
        """[part]: P(X ≥ s) at a base, averaged by λ, for the removals X during its transport.

        s is the base's fair share of the units that are not tied up in return and repair: the mean of X, and
        of the rest a part in proportion to its standard deviation.
        """
        problem, mean = self._problem, self._in_transit
        owned = problem.serviceable.sum(axis=(1, 2)) + _CARCASS_SHARE * problem.carcasses.sum(axis=(1, 2))
        tied_up = (self._rate * (self._transport + self._repair) + mean + problem.backorders).sum(axis=1)
        ratio = problem.variance_ratio[:, None]
        spread = np.sqrt(mean * ratio) + 0.3  # even a base that seldom needs the part gets some
        stock = np.maximum(mean + (owned - tied_up)[:, None] * spread / spread.sum(axis=1, keepdims=True), 0)
        whole, rest = np.divmod(stock, 1)
        holes = expected_backorders(mean, ratio, _NO_CAP, whole + np.array([-1, 0, 1])[:, None, None])
        chance = np.clip((1 - rest) * (holes[0] - holes[1]) + rest * (holes[1] - holes[2]), 0, 1)
        return (chance * self._rate).sum(axis=1) / np.maximum(self._rate.sum(axis=1), 1e-12)
