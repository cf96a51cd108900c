"""Start the day's one dialog: the date, the files, and what the data cannot settle."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QHBoxLayout, QMainWindow, QVBoxLayout

from planner_gui.excel.importing.choices import Choices, likely_titles
from planner_gui.excel.importing.source import Source
from planner_gui.excel.morning.files import file_warnings, suggest
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.roll_forward.tables import has_day_numbers
from planner_gui.scenario.tables import Tables
from planner_gui.ui import dialogs
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.importing.command import file_to_import
from planner_gui.ui.importing.dialog import ImportDialog
from planner_gui.ui.morning import day_field
from planner_gui.ui.morning.file_line import FileLine
from planner_gui.ui.morning.preparing import Prepared, prepare
from planner_gui.ui.morning.questions import DIALOG_SIZE, QuestionList, first_few
from planner_gui.ui.theme import Tone
from planner_gui.ui.waiting import wait_for
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.widgets.text import label, note, tooltip
from planner_gui.wording import count_words, date_words

_NO_STOCK = "Without a new count, the plan knows of no removals since the last, and its verdict will say so."
_NO_PIPELINE = "Without a file, Pipeline carries on from the workbook and its released orders."
_SIZE_WITHOUT_QUESTIONS = QSize(900, 340)
_PURPOSE = "This moves the date, imports, saves and plans. A dated copy keeps the day before."


@called_by_qt
class MorningDialog(QDialog):
    """`begin(dialog)` says whether the day has begun. Until it has, the dialog and its answers stay."""

    def __init__(
        self,
        window: QMainWindow,
        tables: Tables,
        workbook: Path,
        keep_dates: bool,
        begin: Callable[["MorningDialog"], bool],
    ) -> None:
        super().__init__(window)
        self.setWindowTitle("Start the day")
        self._window, self._tables, self._workbook, self._begin = window, tables, workbook, begin
        self.start: date = tables.setting("Plan start")
        self.prepared = Prepared()
        self.date, self.span = day_field.DayField(self.start), note(wrap=False)
        self.keep_dates = QCheckBox("&Keep target days and repair horizons on their dates")
        self.keep_dates.setChecked(keep_dates)
        self.keep_dates.setToolTip("Otherwise they keep their day numbers, and move with the plan start.")
        self.daily_style = QCheckBox(
            "&Use the daily style: planned every morning, it grounds fewer aircraft."
        )
        self.stock = FileLine("Stock", _NO_STOCK, Tone.WARNING)
        self.pipeline = FileLine("Pipeline", _NO_PIPELINE, None)
        self._lines = self.stock, self.pipeline
        self.unreleased, self.outcome, self.questions = Banner(), Banner(), QuestionList()
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.start_button = self._buttons.addButton("Start the &day", QDialogButtonBox.ButtonRole.AcceptRole)
        self._lay_out()
        self._connect()
        self._suggest_files()
        self._refresh()
        self.start_button.setFocus()

    def accept(self) -> None:
        shown = self.prepared
        self.date.interpretText()
        if self.prepared is not shown:  # a date was still being typed, and may bring other questions
            return
        if self.prepared.reconciliation is None:
            for line in self._lines:
                self._match_if_needed(line)
        elif self._begin(self):
            super().accept()

    def _lay_out(self) -> None:
        caption = label("&New plan start", bold=True)
        caption.setBuddy(self.date)
        top, bottom, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(caption)
        top.addWidget(self.date)
        top.addWidget(self.span, 1)
        top.addWidget(self.keep_dates)
        bottom.addWidget(note(_PURPOSE), 1)
        bottom.addWidget(self._buttons)
        layout.setSpacing(10)
        layout.addWidget(self.unreleased)
        layout.addLayout(top)
        for widget in (*self._lines, self.daily_style, self.outcome):
            layout.addWidget(widget)
        layout.addWidget(self.questions, 1)
        layout.addStretch()
        layout.addLayout(bottom)
        self.keep_dates.setVisible(has_day_numbers(self._tables))
        self.daily_style.hide()
        self.start_button.setDefault(True)
        self.resize(_SIZE_WITHOUT_QUESTIONS.boundedTo(self._room()))

    def _room(self) -> QSize:
        return self.screen().availableSize() - QSize(40, 80)

    def _resize_to(self, size: QSize) -> None:
        """About its middle, so that the buttons stay on the screen."""
        frame = self.geometry()
        middle = frame.center()
        frame.setSize(size.boundedTo(self._room()))
        frame.moveCenter(middle)
        if self.isVisible():
            self.setGeometry(frame)
        else:
            self.resize(frame.size())

    def _connect(self) -> None:
        self.date.dateChanged.connect(self._refresh)
        self.keep_dates.clicked.connect(self._refresh)
        for line in self._lines:
            line.changed.connect(self._refresh)
            line.choose_button.clicked.connect(partial(self._choose, line))
            line.review_button.clicked.connect(partial(self._review, line))
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)

    def _suggest_files(self) -> None:
        for line in self._lines:
            look = partial(_suggestion, self._workbook, line.table, self.date.day)
            if found := wait_for(self._window, "Looking for the newest files…", look):
                line.offer(*found)

    def _choose(self, line: FileLine) -> None:
        known = line.path or self.stock.path or self._workbook.parent
        if path := file_to_import(self, f"Choose the file for {line.table}", known):
            line.offer(path, [])
            self._refresh()
            self._match_if_needed(line)

    def _match_if_needed(self, line: FileLine) -> None:
        if (report := self.prepared.reports.get(line.table)) and report.needs_matching:
            self._review(line)

    def _review(self, line: FileLine) -> None:
        if not (line.path and self.prepared.morning):
            return
        tables, reading = self.prepared.morning.rolled, f"Reading {line.path.name}…"
        try:
            source = wait_for(self._window, reading, partial(Source, line.path, tables))
            titles = wait_for(self._window, reading, partial(likely_titles, source, tables[line.table].sheet))
        except WorkbookError as refusal:
            dialogs.warn(self, f"{line.path.name} could not be read.", str(refusal))
            return
        choices = line.choices or Choices(line.table, titles[0])
        dialog = ImportDialog(self._window, tables, source, choices, only_choices=True)
        if dialog.exec():
            line.choices = dialog.choices
            self._refresh()
        dialog.deleteLater()

    def _refresh(self) -> None:
        files = [line.chosen for line in self._lines if line.chosen]
        day, keep = self.date.day, self.keep_dates.isChecked()
        work = partial(prepare, self._tables, self._workbook, day, keep, files)
        self.prepared = prepared = wait_for(self._window, "Working out the new day…", work)
        already = ", which is today" if self.start == day_field.today() else ""
        self.span.setText(f"{count_words(self.date.days, 'day')} after {date_words(self.start)}{already}")
        for line in self._lines:
            line.show_report(prepared.reports.get(line.table))
        questions = prepared.reconciliation.questions if prepared.reconciliation else []
        had_questions = not self.questions.isHidden()
        self.questions.ask(questions)
        if questions:
            self._resize_to(self.size().expandedTo(DIALOG_SIZE))
        elif had_questions:
            self._resize_to(_SIZE_WITHOUT_QUESTIONS)
        to_match = any(report.needs_matching for report in prepared.reports.values())
        self.start_button.setEnabled(prepared.reconciliation is not None or to_match)
        words = "Start the &day" if self.stock.chosen else "Start the &day without a count"
        self.start_button.setText("&Match the columns…" if to_match else words)
        self._say_outcome()

    def _say_outcome(self) -> None:
        morning, reconciliation = self.prepared.morning, self.prepared.reconciliation
        self.outcome.setToolTip("")
        if not (morning and reconciliation):
            remedy = "Review the file above, choose another, or untick it."
            self.outcome.say(
                Tone.BAD if self.prepared.refusal else Tone.NOTE, self.prepared.refusal or remedy
            )
        elif warnings := [*morning.cautions, *reconciliation.notes]:
            self.outcome.say(Tone.WARNING, first_few(warnings))
            self.outcome.setToolTip(tooltip(*warnings[:30]))
        else:
            self.outcome.hide()


def _suggestion(workbook: Path, table: str, day: date) -> tuple[Path, list[str]] | None:
    path = suggest(workbook, table)
    return (path, file_warnings(workbook, table, path, day)) if path else None
