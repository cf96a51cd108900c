"""Backorders, and what they cost a base in availability."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from planner_gui.model.problem import Floats

FLOOR = 1e-6
"""The least share of its positions that a part is taken to fill, which keeps G finite."""

_UNLIKELY = 1e-4  # below this chance of the condition, the closed form cancels or underflows
_TERMS_AT_ONCE = 2_000_000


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
    """B = E[max(X − s, 0) given X ≤ s + N·q], with net stock s = S − h and N·q positions.

    With n = s + N·q, F the distribution of X and F⁺ that of its size-biased twin less one,
    B = (m · (F⁺(n − 1) − F⁺(s − 1)) − s · (F(n) − F(s))) / F(n).
    """
    arrays = np.broadcast_arrays(missing, variance_ratio, positions, net_stock)
    mean, ratio, room, stock = (np.asarray(array, dtype=float).ravel() for array in arrays)
    holes = np.maximum(-stock, 0.0)
    random = np.flatnonzero((mean > 0) & (room > 0))
    holes[random] = _random_backorders(mean[random], ratio[random], room[random], stock[random])
    return holes.reshape(arrays[0].shape)


def _random_backorders(mean: Floats, ratio: Floats, room: Floats, stock: Floats) -> Floats:
    beyond, biased_beyond = _tails(mean, ratio, stock + room)
    short, biased_short = _tails(mean, ratio, stock)
    condition = 1 - beyond
    holes = (mean * (biased_short - biased_beyond) - stock * (short - beyond)) / np.maximum(
        condition, _UNLIKELY
    )
    unlikely = np.flatnonzero(condition < _UNLIKELY)
    if unlikely.size:
        widest = (room + 40 * np.sqrt(mean * ratio))[unlikely].max()
        batches = min(unlikely.size, int(unlikely.size * widest / _TERMS_AT_ONCE) + 1)
        for batch in np.array_split(unlikely, batches):
            holes[batch] = _summed_backorders(mean[batch], ratio[batch], room[batch], stock[batch])
    return np.clip(holes, 0, room)


def _tails(mean: Floats, ratio: Floats, count: Floats) -> tuple[Floats, Floats]:
    """P(X > k), and E[X; X > k] / m, which is the size-biased twin's P(X⁺ > k − 1)."""
    tail = np.ones_like(mean)
    biased = np.ones_like(mean)
    poisson = _is_poisson(ratio)
    at = poisson & (count >= 0)
    tail[at] = special.pdtrc(count[at], mean[at])
    at = ~poisson & (count >= 0)
    tail[at] = special.betainc(count[at] + 1, mean[at] / (ratio[at] - 1), 1 - 1 / ratio[at])
    at = count > 0
    m, v, k = mean[at], ratio[at], count[at]
    biased[at] = tail[at] + np.exp(_log_mass(m, v, k)) * (1 + k * (v - 1) / m)
    return tail, biased


def _is_poisson(ratio: Floats) -> np.ndarray:
    # Closer to 1 than this, rounding in the gamma function exceeds the families' difference.
    return ratio < 1 + 1e-7


def _log_mass(mean: Floats, ratio: Floats, count: Floats) -> Floats:
    """ln P(X = k): Poisson where v = 1, else negative binomial with variance v·m."""
    poisson = _is_poisson(ratio)
    ratio = np.where(poisson, 2.0, ratio)
    shape = mean / (ratio - 1)
    spread = special.gammaln(count + shape) - special.gammaln(shape)
    spread += count * np.log1p(-1 / ratio) - shape * np.log(ratio)
    return np.where(poisson, count * np.log(mean) - mean, spread) - special.gammaln(count + 1)


def _summed_backorders(mean: Floats, ratio: Floats, room: Floats, stock: Floats) -> Floats:
    """B summed in logarithms, downwards from X = s + N·q until the terms vanish."""
    top = stock + room
    terms = 32
    while True:
        below = np.arange(terms)
        count = top[:, None] - below
        log_mass = _log_mass(mean[:, None], ratio[:, None], np.maximum(count, 0))
        log_mass[count < 0] = -np.inf
        weight = np.exp(log_mass - log_mass.max(axis=1, keepdims=True))
        if weight[:, -1].max() < 1e-18:
            return (weight * np.maximum(room[:, None] - below, 0)).sum(axis=1) / weight.sum(axis=1)
        terms *= 4
