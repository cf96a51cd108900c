"""What happened in the runs of a season."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.model.plan import Status
from planner_gui.model.problem import Floats, Ints, Problem
from planner_gui.model.season import Season

EVERY_MORNING = "plan every morning"
DAILY_STYLE, ONE_OFF_STYLE = "daily style", "one-off style"
MAIN_POLICIES = (DAILY_STYLE, ONE_OFF_STYLE, "one for one", "priority list")  # all but the other worths


class SeasonRecord(NamedTuple):
    """Of one policy."""

    up: Ints  # [run, base, day], aircraft
    cost: Floats  # [run], money spent
    carcasses: Ints  # [run], that could be repaired and are left at the end
    owed: Floats  # [run], what their repair will cost
    musts_missed: Ints  # [run]


@dataclass(frozen=True, eq=False)
class SeasonRuns:
    season: Season
    assumptions: Assumptions
    seed: int
    records: dict[str, SeasonRecord]  # by policy; none if it was stopped before the first run ended
    worths: dict[str, float]  # of the policies in the daily style, from the least
    status: Status
    seconds: float

    @property
    def runs(self) -> int:
        return min((record.cost.size for record in self.records.values()), default=0)

    @property
    def own_policy(self) -> str:
        """Planning every morning in the workbook's style."""
        return DAILY_STYLE if self.season.first.is_daily_style else ONE_OFF_STYLE

    @cached_property
    def problem(self) -> Problem:
        """The days that were played, for their dates and targets."""
        return self.season.whole.first_days(self.season.mornings)
