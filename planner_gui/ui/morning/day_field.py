"""The new plan start: the likeliest one, and the field that holds it."""

from datetime import date, timedelta

from PySide6.QtCore import QDate
from PySide6.QtWidgets import QDateEdit

from planner_gui.scenario.roll_forward.tables import MOST_DAYS
from planner_gui.ui.editing.local_notation import date_field_format
from planner_gui.ui.faults.crash_guard import called_by_qt

_LONGEST_BREAK = timedelta(31)  # an older workbook is more likely a study than a daily one


def today() -> date:
    return date.today()


def likely_start(start: date) -> date:
    """Today by the clock, if that is soon after the plan start; or else the day after it."""
    now = today()
    return now if timedelta(0) < now - start <= _LONGEST_BREAK else start + timedelta(1)


@called_by_qt
class DayField(QDateEdit):
    def __init__(self, start: date) -> None:
        super().__init__()
        self._start, self._first = start, QDate(start.year, start.month, start.day)
        self.setDateRange(self._first.addDays(1), self._first.addDays(MOST_DAYS))
        self.setDate(self._first.addDays((likely_start(start) - start).days))
        self.setDisplayFormat(date_field_format())
        self.setCalendarPopup(True)
        self.setKeyboardTracking(False)

    @property
    def days(self) -> int:
        return self._first.daysTo(self.date())

    @property
    def day(self) -> date:
        return self._start + timedelta(self.days)

    def stepBy(self, steps: int) -> None:
        """By days, whatever the locale writes first."""
        self.setDate(self.date().addDays(steps))

    def stepEnabled(self) -> QDateEdit.StepEnabledFlag:
        return self.StepEnabledFlag.StepUpEnabled | self.StepEnabledFlag.StepDownEnabled
