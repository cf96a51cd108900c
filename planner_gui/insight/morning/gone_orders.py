"""The orders that the last plan announced for today and that today's plan lacks, each with its reason."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from planner_gui.insight.capacities.repair_room import lacks_room
from planner_gui.insight.target_gap import is_short_charged
from planner_gui.model.last_plan import REMEMBERED_DAYS, LastPlan
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Plan


class Reason(StrEnum):
    """The JSON result holds these, so they never change. The first that applies is given."""

    OVERRIDE = "override"
    NO_CARCASS = "carcass not there"
    NO_UNIT = "unit not there"
    OTHER_WAY = "goes another way"
    OTHER_DAY = "moved to another day"
    USED_ELSEWHERE = "units used elsewhere"
    NO_ROOM = "capacity full"
    NOT_NEEDED = "no longer needed"
    NOT_CHOSEN = "no longer the best choice"


class GoneOrder(NamedTuple):
    order: Order  # with the quantity that is gone
    announced: int  # the whole quantity
    reason: Reason
    instead: Order | None  # what today's plan has newly in its place


def gone_orders(plan: Plan, last: LastPlan) -> list[GoneOrder]:
    """An order that was released today is not gone."""
    today = _Today(plan, last)
    announced = _by_slot(order for order in last.orders if order.day == 0)
    gone = []
    for slot, quantity in (announced - today.ordered).items():
        order = Order._make((*slot, quantity))
        instead = today.take_substitute(order)
        gone.append(GoneOrder(order, announced[slot], today.reason(order, instead), instead))
    return sorted(gone, key=lambda each: (each.order.destination, each.order.part))


def _by_slot(orders: Iterable[Order]) -> Counter[tuple]:
    quantities = Counter[tuple]()
    for order in orders:
        quantities[order.slot] += int(order.quantity)
    return quantities


def _purpose(order: Order) -> tuple[bool, int, int]:
    """Orders with one purpose can stand in for each other: the same repair, or the same delivery."""
    return order.kind == OrderKind.REPAIR, order.part, order.destination


class _Today:
    def __init__(self, plan: Plan, last: LastPlan) -> None:
        self._plan, problem = plan, plan.problem
        released = [each.order for each in problem.released]
        self.ordered = _by_slot([*plan.outcome.orders, *released])
        # Past the days that were remembered, nothing tells a new order from an old one.
        known = min(REMEMBERED_DAYS, (last.last_date - last.planned_on).days)
        last_day = known - (problem.start - last.planned_on).days
        self._new: defaultdict[tuple, list[Order]] = defaultdict(list)
        for slot, quantity in (self.ordered - _by_slot(last.orders)).items():
            if 0 <= (order := Order._make((*slot, quantity))).day <= last_day:
                self._new[_purpose(order)].append(order)
        # By `_source`: the units that today's orders bring at once, those that they take, and those released.
        self._arriving, self._taken = Counter[tuple](), Counter[tuple]()
        for order, terms in zip(plan.outcome.orders, plan.outcome.terms, strict=True):
            if order.day == 0:
                self._taken[_source(order)] += order.quantity
                self._arriving[False, order.part, order.destination] += order.quantity * (terms.arrival == 0)
        self._released = Counter[tuple]()
        for each in problem.released:
            self._released[_source(each.order)] += (each.order.quantity - each.lacking) * (
                each.order.day == 0
            )

    def take_substitute(self, gone: Order) -> Order | None:
        """The earliest new order of the same purpose. Its units stand in only once."""
        candidates = self._new[_purpose(gone)]
        if not candidates:
            return None
        found = min(candidates, key=lambda order: (order.day, order.kind != gone.kind))
        candidates.remove(found)
        if found.quantity > gone.quantity:
            candidates.append(found._replace(quantity=found.quantity - gone.quantity))
        return found

    def reason(self, gone: Order, instead: Order | None) -> Reason:
        problem, source, kept = self._plan.problem, _source(gone), self.ordered[gone.slot]
        stock = problem.carcasses if source[0] else problem.serviceable
        free = stock[gone.part, gone.origin, 0] + self._arriving[source]
        caps = (cap.most for cap in problem.overrides.planners_caps if cap.matches(gone))
        lane_is_full = any(cap.matches(gone) and cap.most <= kept for cap in problem.overrides.lane_caps)
        short = is_short_charged(self._plan)
        served = short if gone.destination == problem.depot else short[gone.destination]
        checks = (
            (any(most <= kept for most in caps), Reason.OVERRIDE),
            (
                free + self._released[source] < kept + gone.quantity,
                Reason.NO_CARCASS if source[0] else Reason.NO_UNIT,
            ),
            (instead and instead.day == 0, Reason.OTHER_WAY),
            (instead, Reason.OTHER_DAY),
            (free - self._taken[source] < gone.quantity, Reason.USED_ELSEWHERE),
            (lane_is_full or self._has_no_room(gone), Reason.NO_ROOM),
            (not served.any(), Reason.NOT_NEEDED),
        )
        return next((reason for applies, reason in checks if applies), Reason.NOT_CHOSEN)

    def _has_no_room(self, gone: Order) -> bool:
        problem, outcome, at = self._plan.problem, self._plan.outcome, (gone.destination, 0)
        if gone.kind == OrderKind.REPAIR:
            return bool(lacks_room(problem, outcome, gone.origin)[gone.part, 0])
        return gone.kind == OrderKind.REGULAR and bool(
            outcome.regular_load[at] + problem.size[gone.part] > problem.regular_capacity[at]
        )


def _source(order: Order) -> tuple[bool, int, int]:
    return order.kind == OrderKind.REPAIR, order.part, order.origin
