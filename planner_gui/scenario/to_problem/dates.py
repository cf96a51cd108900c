"""Dates as day numbers, and the days on which each Calendar row holds."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import numpy as np

from planner_gui.model.problem import Ints
from planner_gui.scenario.checks.cells import Records
from planner_gui.scenario.parsing.weekdays import weekdays


class Dates(NamedTuple):
    start: date
    days: int

    def day(self, when: date) -> int:
        return (when - self.start).days

    def changes(self, calendar: Records, column: str) -> Iterator[tuple[int, int, Ints, float]]:
        """The record, place, days and value of each row that fills this column, in order."""
        for record, place, first, last, only, value in calendar.each(
            "Location", "From date", "To date", "Weekdays", column
        ):
            if value is not None:
                days = np.arange(max(self.day(first), 0), min(self.day(last or first) + 1, self.days))
                if only:
                    days = days[np.isin((days + self.start.weekday()) % 7, list(weekdays(only)))]
                yield record, place, days, value
