"""How full each shop and each base's regular transport is, and what more of it is worth."""

from collections.abc import Iterable, Iterator
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats

_SIZE_TOLERANCE = 1e-9  # sizes such as 0.1 do not add up exactly


class Capacity(NamedTuple):
    kind: OrderKind  # REPAIR or REGULAR
    place: int
    name: str
    limit: Floats  # [day], inf on a day with none
    used: Floats  # [day]
    full: NDArray[np.bool_]  # [day]: no room for one more start, size unit or usual repair
    worth: Floats  # [day]: the price of one more, an estimate, to the cent
    shop: int | None = None  # where it is a shop's hours
    step: int = 1  # what is worth trying: for a shop, the hours of a usual repair

    @property
    def full_days(self) -> list[int]:
        """A closed day is not among them."""
        return np.flatnonzero(self.full & (self.limit > 0)).tolist()

    @property
    def unit(self) -> str:
        if self.shop is not None:
            return "hour"
        return "repair start" if self.kind == OrderKind.REPAIR else "size unit"

    @property
    def share_used(self) -> list[float]:
        """A closed day counts as all used."""
        return np.divide(self.used, self.limit, out=np.ones_like(self.used), where=self.limit > 0).tolist()

    @property
    def best_day(self) -> int:
        """That on which one more is worth the most; with no prices, the first full day."""
        return int(self.worth.argmax() if self.worth.any() else self.full.argmax())


def has_room(used: Floats, limit: Floats, wanted: ArrayLike) -> NDArray[np.bool_]:
    return np.add(used, wanted) <= limit + _SIZE_TOLERANCE


def capacities(plan: Plan) -> list[Capacity]:
    """Those with a limit on some day, the most valuable first."""
    problem, outcome, prices = plan.problem, plan.outcome, plan.prices
    kinds = (
        (
            OrderKind.REPAIR,
            "Repairs at",
            problem.repair_capacity,
            outcome.repair_starts,
            prices.repair_capacity,
        ),
        (
            OrderKind.REGULAR,
            "Transport to",
            problem.regular_capacity,
            outcome.regular_load,
            prices.regular_capacity,
        ),
    )
    found = [
        Capacity(
            kind,
            place,
            f"{words} {problem.places[place]}",
            limit,
            used,
            ~has_room(used, limit, 1),
            _worth(limit, price),
        )
        for kind, words, limits, uses, by_day in kinds
        for place, (limit, used, price) in enumerate(zip(limits, uses, by_day, strict=True))
        if np.isfinite(limit).any()
    ]
    return sorted([*found, *_shop_hours(plan)], key=lambda each: (-each.worth.max(), -each.full.sum()))


def _shop_hours(plan: Plan) -> Iterator[Capacity]:
    if (shops := plan.problem.shops) is None:
        return
    for shop, place in enumerate(shops.place.tolist()):
        own = shops.repair_hours[shops.shop_of[:, place] == shop]
        usual = float(np.median(own)) if own.any() else 1.0
        name, limit = f"{shops.names[shop]} at {plan.problem.places[place]}", shops.hours[shop]
        used, worth = plan.outcome.shop_load[shop], _worth(limit, plan.prices.shop_hours[shop])
        full = ~has_room(used, limit, usual)
        yield Capacity(OrderKind.REPAIR, place, name, limit, used, full, worth, shop, max(ceil(usual), 1))


def _worth(limit: Floats, price: Floats) -> Floats:
    """Any high price suits a closed day, so it is held to that of the last open day, if that has one."""
    last_open = np.maximum.accumulate(np.where(limit > 0, np.arange(limit.size), 0))
    price = price.round(2)
    return np.where(price[last_open] > 0, np.minimum(price, price[last_open]), price)


def one_more(limits: Floats, days: Iterable[int], step: int = 1) -> list[tuple[int, int, float]]:
    """The first day, last day and raised limit of each run of days that have the same limit."""
    runs: list[tuple[int, int, float]] = []
    for day in days:
        first, limit = day, float(limits[day]) + step
        if runs and runs[-1][1:] == (day - 1, limit):
            first = runs.pop()[0]
        runs.append((first, day, limit))
    return runs
