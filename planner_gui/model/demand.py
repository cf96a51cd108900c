"""From the flying programme to the units missing at each base."""

import numpy as np

from planner_gui.model.problem import Floats, Ints


def expected_removals(flying_hours: Floats, fitted: Ints, mtbr: Floats) -> Floats:
    """λ[part, base, day] = flying hours[base, day] × q[part, base] / MTBR[part, base]."""
    return (fitted / mtbr)[:, :, None] * flying_hours[None, :, :]


def units_missing(removals: Floats, base_share: Floats, base_days: Ints, extra_days: Ints) -> Floats:
    """m(t) = (1 − r) · Σ λ(s) over s ≤ t  +  r · Σ λ(s) over s ≤ t with s + E(s) > t.

    r is `base_share[part, base]`, and E(s) = `base_days[part, base]` + `extra_days[base, s]`.
    """
    days = np.arange(removals.shape[2])
    in_shop = np.zeros_like(removals)
    for base, extra in enumerate(extra_days):
        repaired_here = base_share[:, base] > 0
        for duration in np.unique(base_days[repaired_here, base]):
            parts = repaired_here & (base_days[:, base] == duration)
            still_out = (days[:, None] <= days) & ((days + duration + extra)[:, None] > days)
            in_shop[parts, base] = removals[parts, base] @ still_out
    share = base_share[:, :, None]
    return (1 - share) * removals.cumsum(axis=2) + share * in_shop


def carcasses_returned(removals: Floats, base_share: Floats, round_trip: Ints, condemned: Floats) -> Ints:
    """For each part, ⌊(1 − condemned) · Σ (1 − r) · λ(s)⌋ over the bases and the days s + round trip ≤ D − 1.

    `round_trip[part, base]` is the way to the depot, the repair there, and the way back.
    """
    days = removals.shape[2]
    in_time = np.arange(days) + round_trip[:, :, None] < days
    returned = ((1 - base_share) * (removals * in_time).sum(axis=2)).sum(axis=1)
    return np.floor((1 - condemned) * returned + 1e-9).astype(np.int64)
