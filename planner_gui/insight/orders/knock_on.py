"""Which later orders would have no unit if one order were dropped."""

from bisect import bisect_left
from collections import defaultdict
from heapq import heappop, heappush

from planner_gui.insight.orders.idle_stock import stores
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan

SHIPPING = (OrderKind.REGULAR, OrderKind.EMERGENCY, OrderKind.LATERAL)

Cuts = dict[int, int]
"""The units that orders lose, by position in the plan's orders."""


class KnockOn:
    def __init__(self, plan: Plan) -> None:
        self._orders, self._terms = plan.outcome.orders, plan.outcome.terms
        self.on_hand = stores(plan).units
        self._leaving: defaultdict[tuple[int, int, int], list[int]] = defaultdict(list)
        for at, order in enumerate(self._orders):
            if order.kind in SHIPPING:
                self._leaving[order.part, order.origin, order.day].append(at)
        self._sending_days: dict[tuple[int, int], list[int]] = {}
        for part, place, day in sorted(self._leaving):
            self._sending_days.setdefault((part, place), []).append(day)

    def cuts(self, dropped: int) -> Cuts:
        """The order itself, and the units that others lose with it.

        Day by day, a place that cannot send all that it should sends what it has. The orders that stand last
        in the plan lose their units first, and those units then fail to arrive in their turn.
        """
        order = self._orders[dropped]
        part, cuts = order.part, {dropped: order.quantity}
        if (part, order.destination) not in self._sending_days:
            return cuts
        fewer: defaultdict[int, int] = defaultdict(int)  # than in the plan, by place, on the day reached
        if order.kind in SHIPPING:
            fewer[order.origin] = -order.quantity
        losses = [(self._terms[dropped].arrival, order.destination, order.quantity)]
        while losses:
            day, place, units = heappop(losses)
            fewer[place] += units
            leaving = self._leaving.get((part, place, day), ())
            for at in reversed(leaving):
                lacking = fewer[place] - self.on_hand.item(part, place, day)
                if (cut := min(lacking, self._orders[at].quantity - cuts.get(at, 0))) > 0:
                    cuts[at] = cuts.get(at, 0) + cut
                    fewer[place] -= cut
                    heappush(losses, (self._terms[at].arrival, self._orders[at].destination, cut))
            days = self._sending_days.get((part, place), ())
            if fewer[place] > 0 and (following := bisect_left(days, day + 1)) < len(days):
                heappush(losses, (days[following], place, 0))
        return cuts
