"""Who goes without a unit that is taken for another base, and what that costs them."""

from typing import NamedTuple

import numpy as np

from planner_gui.insight.caching import once_each
from planner_gui.insight.capacities.repair_room import lacks_room
from planner_gui.insight.orders.one_unit import aircraft_gained
from planner_gui.insight.part.units import part_units
from planner_gui.insight.target_gap import NEAR_MISS, aircraft_short
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Plan


class Loss(NamedTuple):
    base: int | None  # None where the plan has no use for the unit
    aircraft_days: float = 0.0
    misses_target: bool = False  # on a day on which it did not


def displaces_a_repair(plan: Plan, first: Order) -> bool:
    """Whether this order is a repair for which the plan leaves no start, hours or piece parts."""
    return first.kind == OrderKind.REPAIR and bool(_full_shops(plan)[first.origin][first.part, first.day])


@once_each
def _full_shops(plan: Plan) -> list[np.ndarray]:
    return [lacks_room(plan.problem, plan.outcome, place) for place in range(len(plan.problem.places))]


def giver_loss(plan: Plan, first: Order) -> Loss:
    """Of taking the unit or carcass that this order needs, with the rest of the plan left as it is.

    If the plan has already given it to an order, that order goes without, and so on to the base at the end.
    """
    problem, held = plan.problem, part_units(plan.problem, plan.outcome, first.part)
    place, day, is_carcass = first.origin, first.day, first.kind == OrderKind.REPAIR
    units, unused = held.units.copy(), list(held.orders)
    while (store := (held.carcasses if is_carcass else units)[place]).size and (store[day:] < 1).any():
        last = day + int((store[day:] < 1).argmax())
        leaving = [
            (order, terms)
            for order, terms in unused
            if (order.origin, order.kind == OrderKind.REPAIR) == (place, is_carcass) and order.day <= last
        ]
        if not leaving:
            return Loss(None)
        unused.remove(leaving[-1])
        order, terms = leaving[-1]
        if not is_carcass:
            units[place, order.day :] += 1
            units[place, day:] -= 1
        place, day, is_carcass = order.destination, terms.arrival, False
    if is_carcass or place == problem.depot or day >= problem.days:
        return Loss(None)
    units[place, day:] -= 1
    supplied = np.maximum(np.minimum.accumulate(units[:-1, ::-1], axis=1)[:, ::-1], 0)
    lost = -aircraft_gained(plan, first.part, plan.outcome.supplied[first.part], supplied)[place]
    gap = problem.aircraft[place] * problem.target[place] - plan.outcome.aircraft_up[place]
    was_met = problem.is_charged[place] & (aircraft_short(problem, plan.outcome)[place] < NEAR_MISS)
    return Loss(place, float(lost.sum()), bool((was_met & (gap + lost >= NEAR_MISS)).any()))
