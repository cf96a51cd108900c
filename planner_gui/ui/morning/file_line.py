"""One of the morning's files: whether to use it, how old it is, and what it would change."""

from datetime import datetime
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QPushButton

from planner_gui.excel.importing.choices import Choices
from planner_gui.ui.morning.preparing import ChosenFile, FileReport
from planner_gui.ui.morning.questions import first_few
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.panels import Card
from planner_gui.ui.widgets.text import label, tooltip
from planner_gui.wording import day_words


class FileLine(Card):
    """`without` says what follows from going on with no file."""

    changed = Signal()

    def __init__(self, table: str, without: str, tone_without: Tone | None) -> None:
        super().__init__()
        self.table, self._without, self._tone_without = table, without, tone_without
        self.path: Path | None = None
        self.choices: Choices | None = None
        self._doubts: list[str] = []
        self.use = QCheckBox(f"&{table}")
        self.use.setMinimumWidth(6 * self.fontMetrics().height())
        self.name, self.words = label("No file", bold=True, wrap=True), label(wrap=True)
        self.choose_button = QPushButton("Choose…", autoDefault=False)
        self.review_button = QPushButton("Review…", autoDefault=False)
        self.use.setEnabled(False)
        self.choose_button.setAccessibleName(f"Choose the {table} file")
        self.review_button.setAccessibleName(f"Review the {table} file")
        self.review_button.setToolTip("See the file's rows, and how its columns and codes are matched")
        layout = QGridLayout(self)
        layout.addWidget(self.use, 0, 0)
        layout.addWidget(self.name, 0, 1)
        layout.addWidget(self.words, 1, 1, 1, 3)
        layout.addWidget(self.review_button, 0, 2)
        layout.addWidget(self.choose_button, 0, 3)
        layout.setColumnStretch(1, 1)
        layout.setVerticalSpacing(2)
        self.use.clicked.connect(self.changed)

    @property
    def chosen(self) -> ChosenFile | None:
        return ChosenFile(self.table, self.path, self.choices) if self.path and self.use.isChecked() else None

    def offer(self, path: Path, doubts: list[str]) -> None:
        """A file in doubt is named, but used only if the planner ticks it."""
        self.path, self.choices, self._doubts = path, None, doubts
        self.use.setEnabled(True)
        self.use.setChecked(not doubts)
        self.name.setText(f"{path.name}{_age(path)}")
        self.name.setToolTip(tooltip(str(path)))

    def show_report(self, report: FileReport | None) -> None:
        self.review_button.setEnabled(report is not None)
        if not self.chosen:
            self.set_tone(Tone.WARNING if self._doubts else self._tone_without)
            self.words.setText(" ".join([*self._doubts, self._without]))
        elif report is None:
            self.set_tone(None)
            self.words.clear()
        elif report.error:
            self.set_tone(Tone.BAD)
            self.words.setText(report.error)
        else:
            self.set_tone(Tone.WARNING if report.warnings or report.needs_matching else Tone.GOOD)
            self.words.setText(first_few([report.summary, *report.warnings]))


def _age(path: Path) -> str:
    try:
        written = datetime.fromtimestamp(path.stat().st_mtime)
    except (OSError, ValueError, OverflowError):
        return ""
    return f", written {day_words(written.date())} at {written:%H:%M}"
