"""Is the forecast any good? The last months are held back, and forecast from those before them."""

from typing import NamedTuple

import numpy as np
from scipy import stats

from planner_gui.insight.history.counts import Counts
from planner_gui.insight.history.rates import discoveries, fit_rates
from planner_gui.model.problem import Floats

_MOST_MONTHS = 6


class Forecast(NamedTuple):
    expected: Floats  # [part, month], over all the months
    variance: Floats  # [part], to mean


class BackTest(NamedTuple):
    first: int  # the first month that is held back
    actual: Floats  # [part, month]
    estimates: Forecast  # made without those months
    workbook: Forecast | None  # None unless every part has an MTBR
    unexplained: np.ndarray  # [part]: its removals in those months do not fit the workbook's rate

    def total(self, by_month: Floats) -> float:
        return float(by_month[:, self.first :].sum())

    def miss(self, forecast: Forecast) -> float:
        """The mean over the parts of |forecast − actual|, for those months together."""
        return float(np.abs((forecast.expected - self.actual)[:, self.first :].sum(axis=1)).mean())

    def log_likelihood(self, forecast: Forecast) -> float:
        """The mean over the parts and those months. Higher is better."""
        law = removals_law(forecast.expected[:, self.first :], forecast.variance[:, None])
        return float(law.logpmf(self.actual[:, self.first :]).mean())


def removals_law(mean: Floats, variance: Floats) -> stats.rv_discrete:
    """Negative binomial with this variance to mean, which at 1 is as good as Poisson."""
    mean, extra = np.maximum(mean, 1e-9), np.maximum(variance - 1, 1e-6)
    return stats.nbinom(mean / extra, 1 / (1 + extra))


def back_test(counts: Counts, workbook: Forecast) -> BackTest | None:
    """A quarter of the months, and at most six. None if too little is left to learn from."""
    first = counts.months - min(counts.months // 4, _MOST_MONTHS)
    earlier = counts.before(first)
    if first == counts.months or not earlier.units.size:
        return None
    rates, actual = fit_rates(earlier), counts.by_month()
    expected, seen = workbook.expected[:, first:].sum(axis=1), actual[:, first:].sum(axis=1)
    is_known, unexplained = np.isfinite(expected), np.zeros(expected.size, dtype=bool)
    law = removals_law(expected[is_known], np.maximum(workbook.variance, rates.variance)[is_known])
    unexplained[is_known] = discoveries(2 * np.minimum(law.cdf(seen[is_known]), law.sf(seen[is_known] - 1)))
    estimates = Forecast(counts.expected(rates.at_bases), rates.variance)
    return BackTest(first, actual, estimates, workbook if is_known.all() else None, unexplained)
