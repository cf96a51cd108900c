"""Where a simulation departs from the model."""

from dataclasses import dataclass

import numpy as np

from planner_gui.model.problem import Ints


@dataclass(frozen=True)
class Assumptions:
    """The defaults are the model's."""

    only_serviceable_fly: bool = False  # a grounded aircraft's share of the flying is not flown
    cannibalise: bool = False  # holes are gathered on as few aircraft as possible
    repair_spread: float = 0.0  # the standard deviation of a repair's days, as a share of them
    demand_factor: float = 1.0  # removals against those planned for

    def repair_days(self, planned: Ints, random: np.random.Generator) -> Ints:
        """Gamma distributed, and rounded at random so that the mean stays as planned."""
        if not self.repair_spread:
            return planned
        variance = self.repair_spread**2
        days = planned * random.gamma(1 / variance, variance, planned.shape)
        return (days + random.random(planned.shape)).astype(np.int64)
