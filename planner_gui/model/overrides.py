"""The planner's own word: orders that every plan holds, and orders that none may."""

from dataclasses import dataclass
from typing import NamedTuple

from planner_gui.model.orders import Order, OrderKind


class Cap(NamedTuple):
    """Each order that it matches may be for at most so many units. None matches anything."""

    kind: OrderKind
    part: int | None = None
    origin: int | None = None
    destination: int | None = None
    day: int | None = None
    most: int = 0

    def matches(self, order: Order) -> bool:
        return all(own is None or own == other for own, other in zip(self, order.slot, strict=False))


@dataclass(frozen=True)
class Overrides:
    musts: tuple[Order, ...] = ()  # the plan holds at least this quantity of each; no two name one order
    caps: tuple[Cap, ...] = ()
    must_plan: tuple[Order, ...] = ()  # the musts, and the cheapest orders that make them possible
    lane_caps: tuple[Cap, ...] = ()  # among the caps: what released orders leave of a lane's Max units

    @property
    def planners_caps(self) -> tuple[Cap, ...]:
        of_lanes = set(self.lane_caps)
        return tuple(cap for cap in self.caps if cap not in of_lanes)

    @property
    def lifted(self) -> "Overrides":
        """Without the planner's word."""
        return Overrides(caps=self.lane_caps, lane_caps=self.lane_caps)

    def __bool__(self) -> bool:
        return bool(self.musts or self.caps)
