"""How much new figures move the plan, without planning: the holes that each part's spares would leave."""

import numpy as np
from scipy import special

from planner_gui.model.problem import Floats
from planner_gui.scenario.history.fleet import BASE_DAYS, BASE_SHARE, DEPOT_DAYS, VARIANCE, Fleet

_NO_REPAIR_DAYS = 30  # for a part with no depot repair, whose units stay away


def expected_holes(fleet: Fleet, figures: dict[str, Floats], mtbr: Floats) -> Floats:
    """[part, base]: E(X − S)⁺ = m·Q(k + 1, S/v) − S·Q(k, S/v), with k = m/v.

    X is the units away at any time, as a gamma with mean m = removals a day × days until a unit is back, and
    variance to mean v. S is the base's spares, and its share of the depot's. A part with no MTBR has none
    away.
    """
    daily = np.nan_to_num(fleet.hours * fleet.fitted / mtbr)
    share = np.nan_to_num(figures[BASE_SHARE])[:, None]
    via_depot = np.nan_to_num(figures[DEPOT_DAYS], nan=_NO_REPAIR_DAYS)[:, None] + 2 * fleet.transport_days
    away = daily * (share * np.nan_to_num(figures[BASE_DAYS])[:, None] + (1 - share) * via_depot) + 1e-12
    spares = np.maximum(
        fleet.spares[:, :-1] + fleet.spares[:, -1:] * away / away.sum(axis=1, keepdims=True), 0
    )
    v = np.nan_to_num(figures[VARIANCE], nan=1)[:, None]
    return away * special.gammaincc(away / v + 1, spares / v) - spares * special.gammaincc(
        away / v, spares / v
    )
