"""The names behind two obstacles: which shops are full, and which piece parts are lacking."""

from collections.abc import Iterable

import numpy as np

from planner_gui.insight.caching import once_each
from planner_gui.insight.capacities.repair_room import lacks_hours, unmet_needs
from planner_gui.insight.orders.idle_stock import stores
from planner_gui.insight.shortfall.obstacles import Obstacle
from planner_gui.model.plan import Plan

_Names = dict[int, list[tuple[int, str]]]  # by part: each name with its place


def culprits(plan: Plan, obstacle: Obstacle, base: int, parts: Iterable[int]) -> list[str]:
    """For these parts in turn. The shops of the depot and of this base come before those of others."""
    if obstacle not in (Obstacle.SHOP_HOURS, Obstacle.PIECE_PART):
        return []
    by_part, names = (_full_shops if obstacle is Obstacle.SHOP_HOURS else _lacking_pieces)(plan), []
    for part in parts:
        found = by_part.get(part, [])
        names += [name for place, name in found if place in (base, plan.problem.depot)] or [
            name for _, name in found
        ]
    return list(dict.fromkeys(names))


@once_each
def _full_shops(plan: Plan) -> _Names:
    problem, found = plan.problem, _Names()
    if shops := problem.shops:
        has_carcasses = problem.carcasses.cumsum(axis=2) > 0
        for place in np.unique(shops.place)[::-1].tolist():
            is_full = lacks_hours(problem, plan.outcome, place) & has_carcasses[:, place]
            for part in np.flatnonzero(is_full.any(axis=1)).tolist():
                name = f"{shops.names[shops.shop_of[part, place]]} at {problem.places[place]}"
                found.setdefault(part, []).append((place, name))
    return found


@once_each
def _lacking_pieces(plan: Plan) -> _Names:
    problem, found = plan.problem, _Names()
    if pieces := problem.piece_parts:
        unmet = unmet_needs(problem, plan.outcome)
        holds_up = (unmet & (stores(plan).carcasses[pieces.part, problem.depot] > 0)).any(axis=1)
        is_explained = np.isin(pieces.part, pieces.part[holds_up])
        for need in np.flatnonzero(holds_up | unmet.any(axis=1) & ~is_explained):
            found.setdefault(int(pieces.part[need]), []).append(
                (problem.depot, pieces.names[pieces.piece[need]])
            )
    return found
