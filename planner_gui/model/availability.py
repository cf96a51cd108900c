"""Backorders, and what they cost a base in availability."""

import numpy as np
from numpy.typing import ArrayLike

from planner_gui.model.problem import Floats

FLOOR = 1e-6
"""The least share of its positions that a part is taken to fill, which keeps G finite."""

_CELLS_AT_ONCE = 16_384  # few enough to stay in the processor's cache


def availability_loss(
    missing: ArrayLike,
    variance_ratio: ArrayLike,
    aircraft: ArrayLike,
    fitted: ArrayLike,
    backorders: ArrayLike,
    supplied: ArrayLike,
) -> Floats:
    """G(S) = −q · ln(max(1 − B(S) / (N·q), 1e-6)), and 0 where N·q = 0. The arguments broadcast."""
    positions = np.multiply(aircraft, fitted)
    holes = expected_backorders(missing, variance_ratio, positions, np.subtract(supplied, backorders))
    return -np.multiply(fitted, np.log1p(-np.minimum(holes / np.maximum(positions, 1), 1 - FLOOR)))


def expected_backorders(
    missing: ArrayLike, variance_ratio: ArrayLike, positions: ArrayLike, net_stock: ArrayLike
) -> Floats:
    """B = E[max(X − s, 0) given X ≤ s + N·q], with net stock s = S − h and N·q positions."""
    arrays = np.broadcast_arrays(missing, variance_ratio, positions, net_stock)
    mean, ratio, room, stock = (np.asarray(array, dtype=float).ravel() for array in arrays)
    lowest, highest = _likely_counts(mean, ratio, stock + room)
    terms = highest - lowest
    holes = np.maximum(lowest - stock, 0.0)
    summed = np.flatnonzero((highest > stock) & (terms > 0) & (room > 0))
    summed = summed[np.argsort(-terms[summed], kind="stable")]
    for start in range(0, summed.size, _CELLS_AT_ONCE):
        at = summed[start : start + _CELLS_AT_ONCE]
        holes[at] = _mean_holes(mean[at], ratio[at], stock[at], lowest[at], terms[at])
    return holes.reshape(arrays[0].shape)


def _likely_counts(mean: Floats, ratio: Floats, top: Floats) -> tuple[Floats, Floats]:
    """The range of X, given X ≤ top, outside which lies less than 1e-16 of the probability."""
    lowest = np.floor(np.minimum(top, mean) - 9 * np.sqrt(mean * ratio))
    return np.maximum(lowest, 0), np.minimum(top, most_missing(mean, ratio))


def most_missing(mean: Floats, ratio: Floats) -> Floats:
    """The count that X exceeds with a probability below 1e-16."""
    return np.where(mean > 0, np.ceil(mean + 9 * np.sqrt(mean * ratio) + 38 * (ratio - 1) + 10), 0)


def _mean_holes(mean: Floats, ratio: Floats, stock: Floats, lowest: Floats, terms: Floats) -> Floats:
    """A running mean of max(X − s, 0) as the limit on X rises, for cells with the most terms first.

    P(k + 1) / P(k) = (m/v + (1 − 1/v)·k) / (k + 1), which is Poisson at v = 1 and negative binomial above.
    Only P(X = k given X ≤ k) is carried along, so nothing underflows however far m is above the limit.
    """
    start, growth = mean / ratio, 1 - 1 / ratio
    count, share, holes = lowest.copy(), np.ones_like(mean), np.maximum(lowest - stock, 0.0)
    for cells in np.searchsorted(-terms, -np.arange(terms[0])).tolist():
        at = slice(cells)
        odds = share[at] * (start[at] + growth[at] * count[at])
        count[at] += 1
        share[at] = odds / (odds + count[at])
        holes[at] += share[at] * (np.maximum(count[at] - stock[at], 0) - holes[at])
    return holes
