"""A fleet over a run of mornings, each of which has a horizon of its own."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from planner_gui.model.problem import Floats, Problem


@dataclass(frozen=True, eq=False)
class Season:
    first: Problem  # of the first morning. Its horizon, repair horizons and style hold on every morning
    whole: Problem  # to the end of the last morning's horizon, with the Calendar's target on every day
    is_target_day: NDArray[np.bool_]  # [base, day of a morning's horizon]
    worth: float  # of an aircraft-day, as set or derived, whatever the style
    own_worth: Floats  # [base], NaN for a base that has none

    @property
    def mornings(self) -> int:
        return self.whole.days - self.first.days + 1

    def in_style(self, worth: float | None) -> "Season":
        """The daily style at this worth, or the one-off style for None. A base keeps a worth of its own."""
        worths = None if worth is None else np.where(np.isnan(self.own_worth), worth, self.own_worth)
        return replace(self, first=replace(self.first, worth=worths))
