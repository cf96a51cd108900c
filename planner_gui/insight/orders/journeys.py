"""Where each order's units come from and where they end up. Every place sends its oldest units first."""

from collections import defaultdict, deque
from functools import cache
from typing import NamedTuple

from planner_gui.insight.caching import once_each
from planner_gui.insight.orders.knock_on import SHIPPING
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Plan
from planner_gui.wording import day_words, figure

_MOST_IN_BRIEF = 3
_DONE = {
    OrderKind.REPAIR: "repaired at {origin}",
    OrderKind.REGULAR: "shipped to {destination}",
    OrderKind.EMERGENCY: "rushed to {destination}",
    OrderKind.LATERAL: "moved to {destination}",
    OrderKind.BUY: "bought for {destination}",
}


class Journey(NamedTuple):
    """Units that travel together."""

    units: int
    legs: tuple[int, ...]  # positions in the plan's orders
    due: int | None  # the day on which stock or pipeline supplies them; None if an order makes them


class Journeys:
    def __init__(self, plan: Plan) -> None:
        self._problem, self._orders, self._terms = plan.problem, plan.outcome.orders, plan.outcome.terms
        self._day = cache(lambda day, problem=plan.problem: day_words(problem.date_of(day)))
        self._told: dict[Journey, str] = {}
        self._legs = [self._leg(order) for order in self._orders]
        self._of: list[list[Journey]] = [[] for _ in self._orders]
        by_part = defaultdict(list)
        for at, order in enumerate(self._orders):
            by_part[order.part].append(at)
        for part, positions in by_part.items():
            for journey in sorted(self._trace(part, positions), key=lambda journey: -journey.units):
                for leg in journey.legs:
                    self._of[leg].append(journey)

    def of(self, order: int) -> list[Journey]:
        """The journeys that the order is a leg of, that of most units first."""
        return self._of[order]

    def bases(self, order: int) -> list[int]:
        """Where the order matters: where its units end up, then its own ends."""
        own = self._orders[order]
        ends = [self._orders[journey.legs[-1]].destination for journey in self._of[order]]
        places = dict.fromkeys((*ends, own.destination, own.origin))
        return [place for place in places if place != self._problem.depot]

    def lines(self, order: int) -> list[str]:
        """A sentence for each journey."""
        found = self._of[order]
        if len(found) == 1:
            words = self._words(found[0])
            return [f"{words[0].upper()}{words[1:]}."]
        return [f"{figure(journey.units)} {self._words(journey)}." for journey in found]

    def brief(self, order: int) -> str:
        lines = self.lines(order)
        others = sum(journey.units for journey in self._of[order][_MOST_IN_BRIEF:])
        return " ".join(lines[:_MOST_IN_BRIEF]) + (f" {figure(others)} more by other ways." if others else "")

    def _trace(self, part: int, positions: list[int]) -> list[Journey]:
        """Every journey of one part."""
        orders, supply = self._orders, self._problem.serviceable[part]
        arriving: defaultdict[int, list[tuple[int, Journey]]] = defaultdict(list)
        leaving: defaultdict[int, list[int]] = defaultdict(list)
        for place in {orders[at].origin for at in positions if orders[at].kind in SHIPPING}:
            for day in supply[place].nonzero()[0].tolist():
                arriving[day].append((place, Journey(supply.item(place, day), (), day)))
        for at in positions:
            if orders[at].kind in SHIPPING:
                leaving[orders[at].day].append(at)
            else:
                made = Journey(int(orders[at].quantity), (at,), None)
                arriving[self._terms[at].arrival].append((orders[at].destination, made))
        shelves: defaultdict[int, deque[Journey]] = defaultdict(deque)
        for today in sorted(leaving):
            for day in sorted(day for day in arriving if day <= today):
                for place, lot in arriving.pop(day):
                    shelves[place].append(lot)
            self._send(leaving[today], shelves, arriving)
        underway = [lot for lots in arriving.values() for _, lot in lots]
        return [lot for lots in (*shelves.values(), underway) for lot in lots if lot.legs]

    def _send(
        self,
        leaving: list[int],
        shelves: defaultdict[int, deque[Journey]],
        arriving: defaultdict[int, list[tuple[int, Journey]]],
    ) -> None:
        """One day's departures, in rounds, since an order may wait for units that arrive the same day."""
        wanted = {at: int(self._orders[at].quantity) for at in leaving}
        # Orders of no days that only pass units round in a ring never find any, and have no journey.
        while ready := [at for at, units in wanted.items() if units and shelves[self._orders[at].origin]]:
            for at in ready:
                order, arrival = self._orders[at], self._terms[at].arrival
                shelf = shelves[order.origin]
                while wanted[at] and shelf:
                    lot = shelf.popleft()
                    units = min(lot.units, wanted[at])
                    wanted[at] -= units
                    if units < lot.units:
                        shelf.appendleft(Journey(lot.units - units, lot.legs, lot.due))
                    sent = Journey(units, (*lot.legs, at), lot.due)
                    if arrival == order.day:
                        shelves[order.destination].append(sent)
                    else:
                        arriving[arrival].append((order.destination, sent))

    def _words(self, journey: Journey) -> str:
        if journey not in self._told:
            legs = [self._legs[at] for at in journey.legs]
            self._told[journey] = ", ".join([*self._source(journey), *legs, self._end(journey.legs[-1])])
        return self._told[journey]

    def _source(self, journey: Journey) -> list[str]:
        place = self._problem.places[self._orders[journey.legs[0]].origin]
        if journey.due is None:
            return []
        if not self._problem.has_order_dates:
            return [f"in stock or due in at {place}"]
        return [f"due in at {place} on {self._day(journey.due)}" if journey.due else f"in stock at {place}"]

    def _leg(self, order: Order) -> str:
        places = self._problem.places
        done = _DONE[order.kind].format(origin=places[order.origin], destination=places[order.destination])
        if not self._problem.has_order_dates:
            return done
        return f"{done} {'from' if order.kind == OrderKind.REPAIR else 'on'} {self._day(order.day)}"

    def _end(self, last: int) -> str:
        problem, arrival = self._problem, self._terms[last].arrival
        if not problem.has_order_dates:
            return f"on the shelf there by {self._day(problem.calendar_days - 1)}"
        late = ", after the horizon" if arrival >= problem.days else ""
        return f"on the shelf there on {self._day(arrival)}{late}"


@once_each
def journeys(plan: Plan) -> Journeys:
    return Journeys(plan)
