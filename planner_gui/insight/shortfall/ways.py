"""How soon, and for how much, a unit from one source could reach each base.

The unit is first repaired or bought if need be, then shipped if it is at the depot, and then passed along the
lanes until no arrival gets sooner. Arrivals are kept by the kind of their last leg, so that regular transport
that is full and an emergency shipment that is too dear can both be reported.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from planner_gui.insight.shortfall.legs import NO_WAY, Days, Leg, Legs
from planner_gui.insight.shortfall.sources import UnitSource
from planner_gui.model.orders import OrderKind
from planner_gui.model.problem import Floats


@dataclass(eq=False)
class Reach:
    day: Days  # [trial, base that wants the unit, part]
    cost: Floats  # [base, part], of the soonest way with every closure

    def along(self, leg: Leg) -> "Reach":
        factor = leg.factor.take(self.day[-1], mode="clip")
        return Reach(leg.arrival(self.day), self.cost + leg.cost * factor)

    def only(self, base: int) -> "Reach":
        """A view."""
        return Reach(self.day[:, base, None], self.cost[base, None])

    def improve(self, other: "Reach") -> bool:
        """Take what is better in the other. True if anything is sooner."""
        own, offered = self.day[-1], other.day[-1]
        better = (offered < own) | (offered == own) & (other.cost < self.cost)
        self.cost[:] = np.where(better, other.cost, self.cost)
        sooner = bool((other.day < self.day).any())
        np.minimum(self.day, other.day, out=self.day)
        return sooner


class Deliveries(NamedTuple):
    serviceable: Days  # [base, part]: the soonest that the source is a unit, wherever that is
    by_last_leg: dict[OrderKind, Reach]


def ways(source: UnitSource, legs: Legs) -> Deliveries:
    """Earliest arrivals over the places, by Bellman and Ford's method, for all parts and bases at once."""
    *at_bases, at_depot = starts = _starts(source, legs)
    serviceable = np.min([start.day[0] for start in starts], axis=0)
    last = {
        kind: _nowhere(at_depot)
        for kind in (OrderKind.REPAIR, OrderKind.REGULAR, OrderKind.EMERGENCY, OrderKind.LATERAL)
    }
    for base, here in enumerate(at_bases):
        last[OrderKind.REPAIR].only(base).improve(here.only(base))
    if at_depot.day.min() < NO_WAY:
        for leg in legs.of(OrderKind.REGULAR) + legs.of(OrderKind.EMERGENCY):
            there = at_depot.along(leg)
            last[leg.kind].only(leg.destination).improve(there.only(leg.destination))
            at_bases[leg.destination].improve(there)
    _follow_lanes(at_bases, legs.of(OrderKind.LATERAL), last[OrderKind.LATERAL])
    return Deliveries(serviceable, {kind: reach for kind, reach in last.items() if reach.day.min() < NO_WAY})


def _starts(source: UnitSource, legs: Legs) -> list[Reach]:
    starts = [
        Reach(np.repeat(ready.T[None], legs.trials, axis=0), (np.zeros(ready.shape) + source.cost).T.copy())
        for ready in source.ready
    ]
    for leg in legs.of(source.first_step) if source.first_step else ():
        if source.ready[leg.origin].min() < NO_WAY:
            starts[leg.origin] = starts[leg.origin].along(leg)
    return starts


def _nowhere(like: Reach) -> Reach:
    return Reach(np.full_like(like.day, NO_WAY), np.zeros_like(like.cost))


def _follow_lanes(at_bases: list[Reach], lanes: list[Leg], by_lane: Reach) -> None:
    changed = list(range(len(at_bases)))
    while changed:
        base = changed.pop(0)
        at_bases[base].day[:, base] = NO_WAY  # a unit that is where it is wanted goes no further
        if at_bases[base].day.min() == NO_WAY:
            continue
        for lane in lanes:
            if lane.origin == base:
                there, end = at_bases[base].along(lane), lane.destination
                by_lane.only(end).improve(there.only(end))
                there.day[:, end] = NO_WAY
                if at_bases[end].improve(there) and end not in changed:
                    changed.append(end)
