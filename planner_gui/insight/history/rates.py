"""Each part's removal rate and variance to mean, by empirical Bayes.

Most parts have few removals, so their own figures are mostly chance. Each is therefore pulled towards the
fleet's, by as much as the fleet's parts are seen to be alike.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special, stats

from planner_gui.insight.history.counts import Counts
from planner_gui.model.problem import Floats

LEVEL = 0.9  # of every interval
TAILS = np.array([[(1 - LEVEL) / 2], [(1 + LEVEL) / 2]])
_HALF_LIFE = 12  # months, after which a removal counts half
_USUAL_VARIANCE = 1.5  # where no part has enough removals to tell
_MARGINS, _USUAL_MARGIN = np.array([0, 0.35, 0.7, 1.05, 1.4]), 0.7
_LEANING = 3.0  # log-likelihood, for each unit of margin away from the usual
_SHAPES = 2.0 ** np.arange(-6, 3.5, 0.5)
_FALSE_DISCOVERIES = 0.05
_WORTH_A_ROW = 1.25  # how many times higher or lower a base's rate must be


class Rates(NamedTuple):
    """Rates are removals for each hour of exposure, which is 1 / MTBR."""

    rate: Floats  # [part], at the bases that have none of their own
    interval: Floats  # [low or high, part]
    variance: Floats  # [part], to mean
    own_rate: Floats  # [part, base], or NaN
    own_interval: Floats  # [low or high, part, base]

    @property
    def at_bases(self) -> Floats:
        return np.where(np.isnan(self.own_rate), self.rate[:, None], self.own_rate)


def fit_rates(counts: Counts) -> Rates:
    """With variance to mean = u · (1 + c/√(1 + n)); for u and n see `_dispersion`.

    Real rates drift, and a few removals understate how erratic a part is. The margin c allows for that. It is
    the one that would have forecast the history's own last quarter best, with a leaning to the usual one.
    """
    first, margin = counts.months - counts.months // 4, _USUAL_MARGIN
    if first < counts.months and (earlier := counts.before(first)).units.size:
        rates, n = _fit(earlier)
        fits = np.array([_log_likelihood(counts, first, _with_margin(rates, n, each)) for each in _MARGINS])
        margin = _MARGINS[np.argmax(fits - _LEANING * np.abs(_MARGINS - _USUAL_MARGIN))]
    return _with_margin(*_fit(counts), margin)


def _with_margin(rates: Rates, n: Floats, margin: float) -> Rates:
    return rates._replace(variance=rates.variance * (1 + margin / np.sqrt(1 + n)))


def _log_likelihood(counts: Counts, first: int, rates: Rates) -> float:
    """Negative binomial, of the months from `first` on. An empty cell adds only −μ·ln(v)/(v − 1)."""
    extra, rate, is_later = np.maximum(rates.variance - 1, 1e-6), rates.at_bases, counts.month >= first
    expected = (rate * counts.exposure((np.arange(counts.months) >= first).astype(float))).sum(axis=1)
    part, base, month = (each[is_later] for each in (counts.part, counts.base, counts.month))
    y = counts.units[is_later]
    size = (rate * counts.fitted)[part, base] * counts.hours[base, month] / extra[part]
    filled = special.gammaln(size + y) - special.gammaln(size) + y * np.log(extra / (1 + extra))[part]
    return float(filled.sum() - expected @ (np.log1p(extra) / extra))


def _fit(counts: Counts) -> tuple[Rates, Floats]:
    """rate = (Y + α·g) / (E + α·g/r), with u for the variance; and n.

    Y and E are removals and exposure, weighted by 0.5^(age / 12 months). r is the parts' mean of Y/E, and α
    the shape of their spread about it. A base's own rate is the part's times (Y_base + 2u) / (E_base · Y/E +
    2u).
    """
    weight = 0.5 ** (np.arange(counts.months)[::-1] / _HALF_LIFE)
    removed, exposed = counts.removals(weight), counts.exposure(weight)
    y, e = removed.sum(axis=1), exposed.sum(axis=1)
    is_own = _bases_apart(counts, _dispersion(counts, np.zeros(removed.shape, dtype=bool))[0])
    u, g, n = _dispersion(counts, is_own)
    raw = _ratio(y, e)
    mean = raw[e > 0].mean()
    prior = _prior_shape(y / g, e / g, mean) * g
    rate = (y + prior) / (e + prior / mean)
    # Weighted counts vary less than plain ones of the same size, by Σw²e / Σwe.
    noise = u * _ratio(counts.exposure(weight**2).sum(axis=1), e)
    factor = (removed + 2 * u[:, None]) / (exposed * raw[:, None] + 2 * u[:, None])
    own, rest = np.where(is_own, rate[:, None] * factor, np.nan), (removed * ~is_own).sum(axis=1)
    rate = rate * (rest + 2 * u) / ((exposed * ~is_own).sum(axis=1) * raw + 2 * u)
    interval = _interval(rate, (rest + prior) ** 2 / (noise * rest + prior * g))
    own_interval = np.full((2, *own.shape), np.nan)
    own_interval[:, is_own] = _interval(own[is_own], (removed / np.maximum(noise, 1e-9)[:, None] + 2)[is_own])
    return Rates(rate, interval, u, own, own_interval), n


def discoveries(p_values: Floats) -> NDArray[np.bool_]:
    """Those that stand out among so many tests, by Benjamini and Hochberg's rule."""
    return (
        stats.false_discovery_control(np.clip(p_values, 0, 1)) <= _FALSE_DISCOVERIES
        if p_values.size
        else p_values > 0
    )


def _dispersion(counts: Counts, is_own: NDArray[np.bool_]) -> tuple[Floats, float, Floats]:
    """u = (sⁿ·g)^(1/(n + 1)), g and n.

    s = max(1, Σ (y − μ)²/μ / (base-months − 1)) over a part's bases and months, n is the number of those with
    a removal, and g is the geometric mean of s over the parts with n ≥ 2. As Σμ = Σy, the sum is Σ y²/μ − Σy.
    """
    parts, removed, exposed = len(counts.fitted), counts.removals(), counts.exposure()
    shared = _ratio(*((each * ~is_own).sum(axis=1, keepdims=True) for each in (removed, exposed)))
    hourly, total = np.where(is_own, _ratio(removed, exposed), shared) * counts.fitted, removed.sum(axis=1)
    expected = hourly[counts.part, counts.base] * counts.hours[counts.base, counts.month]
    squares = np.bincount(counts.part, counts.units**2 / expected, parts) - total
    s, n = np.maximum(_ratio(squares, counts.base_months() - 1), 1), np.bincount(counts.part, minlength=parts)
    g = float(np.exp(np.log(s[n >= 2]).mean())) if (n >= 2).any() else _USUAL_VARIANCE
    return np.exp((n * np.log(s) + np.log(g)) / (n + 1)), g, n.astype(float)


def _prior_shape(y: Floats, e: Floats, mean: float) -> float:
    """The α that maximises Σ lgamma(α + y) − lgamma(α) + α·ln β − (α + y)·ln(β + e), where β = α / mean."""
    a = _SHAPES[:, None]
    fit = special.gammaln(a + y) - special.gammaln(a) + a * np.log(a / mean) - (a + y) * np.log(a / mean + e)
    return float(_SHAPES[fit.sum(axis=1).argmax()])


def _bases_apart(counts: Counts, u: Floats) -> NDArray[np.bool_]:
    """[part, base]: the bases whose share of the removals does not fit their share of the exposure.

    It is a two-sided binomial test on the counts divided by u, since removals come in bunches. One odd base
    makes all the others look odd, so each round sets apart only a part's oddest, and tests the rest anew.
    """
    removed, exposed = counts.removals() / u[:, None], counts.exposure()
    is_own = np.zeros(removed.shape, dtype=bool)
    for _ in range(removed.shape[1] - 1):
        own, flown = removed * ~is_own, exposed * ~is_own
        others, share = own.sum(axis=1, keepdims=True) - own, _ratio(flown, flown.sum(axis=1, keepdims=True))
        tested, chance = (own + others >= 5) & (share > 0) & (share < 1), np.ones(own.shape)
        k, rest, p = own[tested], others[tested], share[tested]
        tails = 2 * np.minimum(
            special.betainc(k + 1e-9, rest + 1, p), special.betainc(rest + 1e-9, k + 1, 1 - p)
        )
        is_large = np.abs(np.log((k + 0.5) / (rest + 0.5) * (1 - p) / p)) >= np.log(_WORTH_A_ROW)
        chance[tested] = np.where(discoveries(tails) & is_large, tails, 1)
        if not (odd := np.flatnonzero(chance.min(axis=1) < 1)).size:
            break
        is_own[odd, chance[odd].argmin(axis=1)] = True
    return is_own


def _interval(mean: Floats, shape: Floats) -> Floats:
    return special.gammaincinv(shape, TAILS) * mean / shape


def _ratio(above: Floats, below: Floats) -> Floats:
    """0 where there is nothing to divide by."""
    return np.divide(above, below, out=np.zeros(above.shape), where=below > 0)
