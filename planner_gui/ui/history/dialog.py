"""The dialog of Estimate from history: the hours, the period, and the review."""

from collections.abc import Callable
from datetime import date
from functools import partial

from PySide6.QtCore import QDate, QSize
from PySide6.QtWidgets import (
    QDateEdit,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QMainWindow,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from planner_gui.insight.history.cleaning import HistoryError, Period
from planner_gui.insight.history.estimates import Review, review
from planner_gui.insight.history.report import heading_words
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.tables import Tables
from planner_gui.ui.history.reading import HistoryFile
from planner_gui.ui.history.review import ReviewTabs
from planner_gui.ui.theme import Tone
from planner_gui.ui.waiting import wait_for
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import Banner
from planner_gui.wording import count_words

_NO_HOURS = (
    "Each base is taken to have flown its Flying hours per day. The hours really flown give better rates."
)


class EstimateDialog(QDialog):
    def __init__(
        self,
        window: QMainWindow,
        tables: Tables,
        removals: HistoryFile,
        choose_hours: Callable[[QWidget], HistoryFile | None],
    ) -> None:
        super().__init__(window)
        self.setWindowTitle(f"Estimate from {removals.name}")
        self._window, self._tables, self._removals = window, tables, removals
        self._hours: HistoryFile | None = None
        self._period: Period = None, None
        self.review: Review | None = None
        self.heading, self.banner, self.tabs = text.label(bold=True, wrap=True), Banner(), ReviewTabs()
        self.first, self.last = QDateEdit(), QDateEdit()
        self.period_button = QPushButton("&Use these dates", autoDefault=False)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.accept_button = self._buttons.addButton("Accept", QDialogButtonBox.ButtonRole.AcceptRole)
        self._arrange()
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self.banner.button.setAutoDefault(False)
        self.banner.button.clicked.connect(lambda: self._take_hours(choose_hours(self)))
        self.period_button.clicked.connect(self._take_period)
        self.tabs.rows.ticked.connect(self._count)
        self.resize(QSize(1180, 680).boundedTo(self.screen().availableSize() - QSize(40, 70)))
        self._estimate()

    def _arrange(self) -> None:
        top, bottom = QHBoxLayout(), QHBoxLayout()
        top.addWidget(self.heading, 1)
        for words, field in ("&From", self.first), ("&to", self.last):
            name = text.label(words)
            name.setBuddy(field)
            field.setCalendarPopup(True)
            field.setDisplayFormat("d MMM yyyy")
            top.addWidget(name)
            top.addWidget(field)
        top.addWidget(self.period_button)
        bottom.addWidget(
            text.note("The parts that move the plan most come first. Undo takes it all back."), 1
        )
        bottom.addWidget(self._buttons)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self.banner)
        layout.addWidget(self.tabs, 1)
        layout.addLayout(bottom)

    def _take_hours(self, hours: HistoryFile | None) -> None:
        if hours:
            self._hours = hours
            self._estimate()

    def _take_period(self) -> None:
        first, last = (
            date(day.year(), day.month(), day.day()) for day in (self.first.date(), self.last.date())
        )
        self._period = first, last
        self._estimate()

    def _estimate(self) -> None:
        hours = self._hours
        work = partial(
            review, self._tables, self._removals.frame, hours.frame if hours else None, self._period
        )
        try:
            self.review = found = wait_for(self._window, "Estimating…", work)
        except (HistoryError, WorkbookError) as refusal:
            self.review = None
            self.banner.say(Tone.BAD, str(refusal), "Choose the &hours flown…")
        else:
            self.heading.setText(heading_words(found))
            for field, day in (self.first, found.history.first), (self.last, found.history.last):
                field.setDate(QDate(day.year, day.month, day.day))
            said = (
                (Tone.NOTE, f"The hours flown are those of {hours.name}.")
                if hours
                else (Tone.WARNING, _NO_HOURS)
            )
            self.banner.say(*said, "Choose the &hours flown…")
            self.tabs.show_review(found, [*self._removals.warnings, *(hours.warnings if hours else ())])
        self.tabs.setEnabled(self.review is not None)
        self._count()

    def _count(self) -> None:
        count = len(self.tabs.accepted) if self.review else 0
        self.accept_button.setText(f"&Accept {count_words(count, 'part')}")
        self.accept_button.setEnabled(count > 0)
