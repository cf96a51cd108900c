"""The piece parts to chase: how many, by when, and the aircraft that they would gain.

For each part whose carcasses wait at the depot, we add one repair after another on the first day that a
carcass is there and a piece part is not. Its unit goes by the fastest mode to the base where it gains most.
If the plan repairs that carcass later anyway, it gains only until then. This is an estimate, as it takes the
shop to make room, and a new plan may find a better use for the same piece parts.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from planner_gui.insight.caching import once_each
from planner_gui.insight.capacities.repair_room import pieces_left, unmet_needs
from planner_gui.insight.orders.idle_stock import stores
from planner_gui.insight.orders.one_unit import aircraft_gained
from planner_gui.model.plan import Plan
from planner_gui.model.problem import NEVER, Floats, Ints
from planner_gui.model.shops import NO_SHOP, PieceParts

_WORTH_CHASING = 0.05  # aircraft-days of one repair; nearly any repair gains a little
_MOST_REPAIRS = 50  # of one part


class Chase(NamedTuple):
    piece: int
    quantity: int
    day: int  # the first on which one is lacking
    gain: float  # aircraft-days, or aircraft in an outlook
    worth: float  # money, of one more by then, from the plan's prices
    parts: tuple[int, ...]  # whose repairs wait for it
    together_with: tuple[int, ...]  # the other piece parts that those repairs lack


class _Repair(NamedTuple):
    part: int
    day: int
    until: int  # the day on which the plan would have started it, or the horizon
    gain: float


@once_each
def chase_list(plan: Plan) -> list[Chase]:
    """The greatest gain first."""
    if (pieces := plan.problem.piece_parts) is None:
        return []
    waiting, left = stores(plan).carcasses[:, plan.problem.depot], pieces_left(plan.problem, plan.outcome)
    unmet, repairs = unmet_needs(plan.problem, plan.outcome), defaultdict[int, list[_Repair]](list)
    with_others = defaultdict[int, set[int]](set)
    for part in np.unique(pieces.part[unmet.any(axis=1)]).tolist():
        needs = np.flatnonzero(pieces.part == part)
        for repair, lacking in _held_up(plan, pieces, needs, waiting[part].copy(), left[pieces.piece[needs]]):
            for piece in lacking:
                repairs[piece].append(repair)
                with_others[piece].update(set(lacking) - {piece})
    found = (
        _chase(plan, pieces, piece, own, left[piece], with_others[piece]) for piece, own in repairs.items()
    )
    return sorted(found, key=lambda each: (-each.gain, -each.worth))


def _held_up(
    plan: Plan, pieces: PieceParts, needs: Ints, waiting: Ints, left: Floats
) -> Iterator[tuple[_Repair, list[int]]]:
    """One part's further repairs, each with the piece parts it lacks. Uses up `waiting` and `left`."""
    part, own = int(pieces.part[needs[0]]), pieces.piece[needs]
    supplied, is_open = plan.outcome.supplied[part].copy(), _open_days(plan, part)
    for number in range(_MOST_REPAIRS):
        if not (possible := np.flatnonzero((waiting > 0) & is_open)).size:
            return
        day = int(possible[0])
        until = day + int(np.append(waiting[day:], 0).argmin())
        waiting[day:until] -= 1
        left[:, day:until] -= pieces.quantity[needs, None]
        lacking = own[(left[:, day:until] < -1e-9).any(axis=1)]
        if not lacking.size:  # it waits for something else
            left[:, day:until] += pieces.quantity[needs, None]
            continue
        gain = _send_to_best_base(plan, part, day, until, supplied)
        if gain >= _WORTH_CHASING or (number == 0 and plan.prices.piece_parts[lacking, day:until].any()):
            yield _Repair(part, day, until, gain), lacking.tolist()


def _open_days(plan: Plan, part: int) -> np.ndarray:
    """[day]: the depot could start this repair, if it started no other."""
    problem, depot, days = plan.problem, plan.problem.depot, np.arange(plan.problem.days)
    is_open = (problem.repair_capacity[depot] >= 1) & (days < problem.repair_horizon[depot])
    if (shops := problem.shops) and shops.shop_of[part, depot] != NO_SHOP:
        is_open &= shops.hours[shops.shop_of[part, depot]] >= shops.repair_hours[part]
    return is_open & (problem.days_taken(problem.repair_days[part, depot]) < NEVER)


def _send_to_best_base(plan: Plan, part: int, day: int, until: int, supplied: Ints) -> float:
    """Adds the unit to `supplied[base, day]`, and returns its gain."""
    problem, days = plan.problem, np.arange(plan.problem.days)
    lead = problem.days_taken(problem.repair_days[part, -1]) + problem.days_taken(problem.fastest_days[part])
    since_start = days - lead[:, None] - problem.extra_repair_days[-1, day]
    is_there = (day <= since_start) & (since_start < until)
    gains = aircraft_gained(plan, part, supplied, supplied + is_there).sum(axis=1)
    supplied[gains.argmax()] += is_there[gains.argmax()]
    return float(gains.max())


def _chase(
    plan: Plan, pieces: PieceParts, piece: int, repairs: list[_Repair], left: Floats, others: set[int]
) -> Chase:
    left, own = left.copy(), pieces.piece == piece
    each = dict(zip(pieces.part[own].tolist(), pieces.quantity[own].tolist(), strict=True))
    for repair in repairs:
        left[repair.day : repair.until] -= each[repair.part]
    quantity, day = max(int(np.ceil(-left.min() - 1e-9)), 1), int((left < -1e-9).argmax())
    gain, worth = sum(repair.gain for repair in repairs), float(plan.prices.piece_parts[piece, day:].sum())
    parts = tuple(dict.fromkeys(repair.part for repair in repairs))
    return Chase(piece, quantity, day, gain, worth, parts, tuple(sorted(others)))
