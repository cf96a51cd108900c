"""Which orders can be released together, and when their units are due."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from planner_gui.model.lead_times import order_days
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.problem import NEVER, Problem
from planner_gui.scenario.columns import name_key
from planner_gui.wording import count_words, figure


class NamedOrder(NamedTuple):
    """An order by names, so that it outlasts edits to the workbook that it was planned on."""

    kind: OrderKind
    part: str
    origin: str
    destination: str
    day: int
    quantity: int

    @classmethod
    def of(cls, problem: Problem, order: Order) -> "NamedOrder":
        ends = problem.places[order.origin], problem.places[order.destination]
        return cls(order.kind, problem.parts[order.part], *ends, int(order.day), int(order.quantity))

    def __str__(self) -> str:
        origin, destination = self.origin, self.destination
        where = f"at {origin}" if self.kind == OrderKind.REPAIR else f"from {origin} to {destination}"
        return f"{self.kind}, {figure(self.quantity)} × {self.part} {where} on day {self.day}"


class StockPoint(NamedTuple):
    """One part's serviceable units, or its carcasses, at one place."""

    part: int
    place: int
    carcasses: bool = False


class Release(NamedTuple):
    order: Order
    arrival: int  # the day, which may lie past the horizon
    lacking: int = 0  # units that left although the stock did not hold them

    @property
    def source(self) -> StockPoint:
        return StockPoint(self.order.part, self.order.origin, self.order.kind == OrderKind.REPAIR)

    @property
    def target(self) -> StockPoint:
        return StockPoint(self.order.part, self.order.destination)


class Releasing:
    """A daily plan's orders, held against the workbook as it is now. They are known by position.

    Only units can hold an order back. One that was released beyond a capacity or an override has still left.
    """

    def __init__(self, problem: Problem, orders: Iterable[NamedOrder]) -> None:
        self.problem, self.orders = problem, list(orders)
        self._parts = {name: number for number, name in enumerate(problem.parts)}
        self._places = {name_key(name): number for number, name in enumerate(problem.places)}
        self._known = problem.serviceable.cumsum(axis=2), problem.carcasses.cumsum(axis=2)
        found = enumerate(map(self._release, self.orders))
        self.releases = {at: release for at, release in found if release}

    def starting_within(self, days: int) -> list[int]:
        return [at for at, order in enumerate(self.orders) if order.day < days]

    def due(self, at: int) -> date | None:
        return self.problem.date_of(self.releases[at].arrival) if at in self.releases else None

    def held_back(self, wanted: Iterable[int]) -> dict[int, str]:
        """Those of the wanted orders that cannot be released, each with the reason. Earlier days go first."""
        reasons: dict[int, str] = {}
        by_day: defaultdict[int, list[int]] = defaultdict(list)
        for at in sorted(wanted):
            if at in self.releases:
                by_day[self.orders[at].day].append(at)
            else:
                reasons[at] = "The workbook no longer has its part, place, route or day."
        moved: Counter[StockPoint] = Counter()
        on_the_way: defaultdict[int, list[Release]] = defaultdict(list)
        for day in range(max(by_day, default=-1) + 1):
            for release in on_the_way.pop(day, ()):
                moved[release.target] += release.order.quantity
            reasons |= self._start(by_day[day], day, moved)
            for release in (self.releases[at] for at in by_day[day] if at not in reasons):
                on_the_way[release.arrival].append(release)
        return reasons

    def refusal(self, wanted: Iterable[int]) -> str:
        """The same in words, or nothing if all can be released."""
        lines = [f"{self.orders[at]}: {reason}" for at, reason in self.held_back(wanted).items()]
        more = [f"And {figure(len(lines) - 10)} more."] if lines[10:] else []
        return "\n".join(["These orders cannot be released:", *lines[:10], *more]) if lines else ""

    def _start(self, wanted: list[int], day: int, moved: Counter[StockPoint]) -> dict[int, str]:
        """Start them all, since orders of no days feed each other, and take back what overdraws the stock."""
        drawing: defaultdict[StockPoint, list[int]] = defaultdict(list)
        for at in wanted:
            drawing[self.releases[at].source].append(at)
            _book(moved, self.releases[at], 1)
        reasons, to_check = {}, list(drawing)
        while to_check:
            point = to_check.pop()
            lacking = -int(self._known[point.carcasses][point.part, point.place, day] + moved[point])
            if lacking > 0:
                at = self._least_loss(drawing[point], lacking)
                drawing[point].remove(at)
                _book(moved, self.releases[at], -1)
                reasons[at] = _shortage_words(self.orders[at], lacking)
                to_check += [point, self.releases[at].target]
        return reasons

    def _least_loss(self, drawing: list[int], lacking: int) -> int:
        """The smallest order that frees enough units, or else the largest. Of equal ones, the last."""
        quantities = {at: self.orders[at].quantity for at in reversed(drawing)}
        return min(quantities, key=lambda at: (quantities[at] < lacking, abs(quantities[at] - lacking)))

    def _release(self, named: NamedOrder) -> Release | None:
        part = self._parts.get(named.part)
        origin, destination = (self._places.get(name_key(end)) for end in (named.origin, named.destination))
        if part is None or origin is None or destination is None or not 0 <= named.day < self.problem.days:
            return None
        order = Order(named.kind, part, origin, destination, named.day, named.quantity)
        days = self._days_taken(order)
        return Release(order, order.day + days) if days < NEVER else None

    def _days_taken(self, order: Order) -> int:
        """NEVER for ends that do not suit its kind, as a result file may hold anything."""
        problem, (kind, _, origin, destination, day, _) = self.problem, order
        if kind == OrderKind.REPAIR and origin == destination:
            return order_days(problem, order) + int(problem.extra_repair_days[origin, day])
        from_depot = (
            kind in (OrderKind.REGULAR, OrderKind.EMERGENCY) and origin == problem.depot != destination
        )
        return order_days(problem, order) if from_depot or kind == OrderKind.LATERAL else NEVER


def _book(moved: Counter[StockPoint], release: Release, sign: int) -> None:
    """What the order does on its own day."""
    moved[release.source] -= sign * release.order.quantity
    if release.arrival == release.order.day:
        moved[release.target] += sign * release.order.quantity


def _shortage_words(order: NamedOrder, lacking: int) -> str:
    lacking = min(lacking, order.quantity)
    if order.kind == OrderKind.REPAIR:
        return f"{order.origin} lacks {count_words(lacking, 'carcass', 'carcasses')} on that day."
    return f"{order.origin} lacks {count_words(lacking, 'unit')} that no released order brings."
