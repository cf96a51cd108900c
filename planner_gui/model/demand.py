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
