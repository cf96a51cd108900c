"""Planning every morning: the policies by day, compared, by base, and the worths to take. Loads pyqtgraph."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QTabWidget, QVBoxLayout, QWidget

from planner_gui.insight.simulation.season import words
from planner_gui.insight.simulation.season.record import SeasonRuns
from planner_gui.insight.simulation.season.tables import base_table, difference_table, season_table
from planner_gui.insight.simulation.statistics import fleet_first, subject_names
from planner_gui.ui.simulation.season_charts import SeasonChart, WorthChart
from planner_gui.ui.simulation.view_parts import add_tab, fit_height, new_pick_list, refill
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.result_view import ResultGrid, ResultView
from planner_gui.wording import trimmed

_MOST_WORTHS = 3
_TAKE_TIP = "Sets Planning style to daily, and Aircraft-day worth to this. Undo takes both back."


class SeasonView(QWidget):
    worth_taken = Signal(float)

    def __init__(self) -> None:
        super().__init__()
        self._played: SeasonRuns | None = None
        self.summary, self.readout = text.label(wrap=True), text.label(wrap=True)
        self.subject = new_pick_list("Base")
        self.chart, self.worth_chart = SeasonChart(), WorthChart()
        self.policies, self.differences, self.bases = ResultGrid(), ResultGrid(), ResultView()
        self._differences_note, self.worth_note = text.note(), text.note()
        self.take_buttons = [QPushButton(autoDefault=True) for _ in range(_MOST_WORTHS)]
        self.worth_lines = [text.label(wrap=True) for _ in range(_MOST_WORTHS)]
        self.tabs = QTabWidget(documentMode=True)
        self._arrange()
        self.subject.activated.connect(self._draw)
        self.chart.day_changed.connect(self._read_out)
        for number, button in enumerate(self.take_buttons):
            button.setToolTip(text.tooltip(_TAKE_TIP))
            button.clicked.connect(partial(self._take, number))

    def _arrange(self) -> None:
        add_tab(self.tabs, "Chart", (self.subject, 0), (self.chart, 1), (self.readout, 0))
        compared = (self.policies, 0), (self._differences_note, 0), (self.differences, 1)
        add_tab(self.tabs, "Policies compared", *compared)
        add_tab(self.tabs, "By base", (self.bases, 1))
        choices = QWidget()
        row = QHBoxLayout(choices)
        row.setContentsMargins(0, 0, 0, 0)
        for button, line in zip(self.take_buttons, self.worth_lines, strict=True):
            column = QVBoxLayout()
            column.addWidget(button)
            column.addWidget(line, 1)
            row.addLayout(column, 1)
        add_tab(self.tabs, "Choose a worth", (self.worth_note, 0), (self.worth_chart, 1), (choices, 0))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.summary)
        layout.addWidget(self.tabs, 1)

    def show_season(self, played: SeasonRuns) -> None:
        if played is self._played:
            return
        self._played, names, differences = played, subject_names(played.problem), difference_table(played)
        self.summary.setText(words.season_words(played))
        refill(self.subject, [(names[subject], subject) for subject in fleet_first(played.problem)])
        self.policies.show_table(season_table(played))
        self.differences.show_table(differences)
        self._differences_note.setText(differences.note)
        fit_height(self.policies)
        for wide in (self.policies, self.differences):
            wide.fit_columns(padding=14)  # so that all columns fit a small screen
        self.bases.show_table(base_table(played))
        self._show_worths(played)
        self._draw()

    def _show_worths(self, played: SeasonRuns) -> None:
        self.worth_chart.show_season(played)
        self.worth_note.setText(words.worth_advice(played))
        for number, (button, line) in enumerate(zip(self.take_buttons, self.worth_lines, strict=True)):
            button.setVisible(number < len(played.worths))
            line.setVisible(number < len(played.worths))
        for number, (policy, worth) in enumerate(played.worths.items()):
            self.take_buttons[number].setText(f"Take worth {trimmed(worth, 9)}")
            self.worth_lines[number].setText(words.worth_words(played, policy))

    def _draw(self) -> None:
        if self._played:
            self.chart.show_season(self._played, self.subject.currentData())

    def _read_out(self, day: int) -> None:
        if self._played:
            self.readout.setText(
                "   ·   ".join(words.day_readout(self._played, self.subject.currentData(), day))
            )

    def _take(self, number: int, _checked: bool = False) -> None:
        if self._played:
            self.worth_taken.emit(list(self._played.worths.values())[number])
