"""Removals and flying by month: all that the rates are estimated from."""

from dataclasses import dataclass, replace

import numpy as np

from planner_gui.model.problem import Floats, Ints


@dataclass(frozen=True, eq=False)
class Counts:
    """A *cell* is a part, a base and a month with at least one removal.

    A part's *exposure* there is flying hours × quantity per aircraft, from its first month on. It is never
    laid out in full, so that memory follows the rows of the history.
    """

    hours: Floats  # [base, month]
    fitted: Floats  # [part, base]
    first_month: Ints  # [part]
    part: Ints  # [cell]
    base: Ints
    month: Ints
    units: Floats

    @property
    def months(self) -> int:
        return self.hours.shape[1]

    def before(self, month: int) -> "Counts":
        kept = self.month < month
        cells = {name: getattr(self, name)[kept] for name in ("part", "base", "month", "units")}
        return replace(
            self, hours=self.hours[:, :month], first_month=np.minimum(self.first_month, month), **cells
        )

    def exposure(self, weight: Floats | float = 1.0) -> Floats:
        """[part, base]: Σ over the months of weight × exposure."""
        return self.fitted * self._from_first_month(self.hours * weight)

    def base_months(self) -> Floats:
        """[part]: how many have any exposure."""
        return ((self.fitted > 0) * self._from_first_month(self.hours > 0)).sum(axis=1)

    def removals(self, weight: Floats | float = 1.0) -> Floats:
        """[part, base]: Σ over the months of weight × removals."""
        summed = np.zeros(self.fitted.shape)
        np.add.at(
            summed, (self.part, self.base), self.units * np.broadcast_to(weight, self.months)[self.month]
        )
        return summed

    def by_month(self) -> Floats:
        """[part, month], the removals at all bases."""
        summed = np.zeros((len(self.fitted), self.months))
        np.add.at(summed, (self.part, self.month), self.units)
        return summed

    def expected(self, rate: Floats) -> Floats:
        """[part, month], at `rate[part, base]` removals for each hour of exposure."""
        return (rate * self.fitted) @ self.hours * (np.arange(self.months) >= self.first_month[:, None])

    def _from_first_month(self, by_month: np.ndarray) -> Floats:
        later = np.pad(by_month, ((0, 0), (0, 1)))[:, ::-1].cumsum(axis=1)[:, ::-1]
        return later[:, self.first_month].T
