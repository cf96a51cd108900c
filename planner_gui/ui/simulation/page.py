"""Simulation: what the fleet gets if the plan is followed to the letter, or made again every morning."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QHBoxLayout,
    QProgressBar,
    QPushButton,
    QRadioButton,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from planner_gui.model.plan import Plan
from planner_gui.scenario.schema import DAILY, STYLE, WORTH
from planner_gui.ui import dialogs
from planner_gui.ui.editing.edits import becoming
from planner_gui.ui.mode import Mode
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import Banner, Card
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import trimmed

if TYPE_CHECKING:
    from planner_gui.insight.simulation.runs import Simulation

_NOT_YET = (
    "Simulate plays the plan through many times with random removals, and counts the aircraft that are up.\n"
    "Other policies meet the same removals. The plan alone is several times quicker."
)
_NO_SEASON_YET = (
    "Simulate plays a season with random removals. Each morning is planned afresh, and only that day's "
    "orders are released.\nBoth planning styles and the two rules of thumb meet the same removals."
)
_RUNNING = "Simulating… Stop keeps the runs that have finished."


class SimulationPage(ResultPage):
    out_of_date_words = "Out of date: the inputs have changed since this plan and its simulation."

    def __init__(self, workspace: Workspace, title: str) -> None:
        from planner_gui.ui.simulation.form import SimulationForm  # slow to import
        from planner_gui.ui.simulation.season_view import SeasonView
        from planner_gui.ui.simulation.view import SimulationView

        super().__init__(workspace, title)
        self._planning = workspace.plannings[Mode.DAILY]
        self.form, self.view, self.notice = SimulationForm(), SimulationView(), Banner()
        self.season_view = SeasonView()
        self.to_the_letter = QRadioButton("If this plan is followed to the letter")
        self.every_morning = QRadioButton("If I plan every morning")
        self.to_the_letter.setChecked(True)
        self.button, self.progress = QPushButton(autoDefault=True), QProgressBar()
        self._waiting = text.note()
        self._waiting.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._result_or_none = QStackedWidget()
        self._arrange()
        self.button.clicked.connect(self._start_or_stop)
        self.every_morning.toggled.connect(self._change_question)
        self.season_view.worth_taken.connect(self._take_worth)
        job = self._planning.simulating.job
        job.progressed.connect(self._show_progress)
        job.succeeded.connect(self._ended)
        job.failed.connect(self._failed)

    def _arrange(self) -> None:
        card = Card()
        left = QVBoxLayout(card)
        for widget in (self.button, self.form, self.progress):
            left.addWidget(widget)
        left.addStretch()
        self.button.setMinimumHeight(2 * self.fontMetrics().height())
        self._result_or_none.addWidget(self._waiting)
        self._result_or_none.addWidget(self.view)
        self._result_or_none.addWidget(self.season_view)
        right = QVBoxLayout()
        right.addWidget(self.notice)
        right.addWidget(self._result_or_none, 1)
        questions, columns = QHBoxLayout(), QHBoxLayout()
        for question in (text.label("What will I get?", bold=True), self.to_the_letter, self.every_morning):
            questions.addWidget(question)
        questions.addStretch()
        columns.addWidget(card)
        columns.addLayout(right, 1)
        layout = QVBoxLayout(self.content)
        layout.setContentsMargins(0, 0, 0, 0)
        for row, stretch in ((questions, 0), (columns, 1)):
            row.setSpacing(14)
            layout.addLayout(row, stretch)

    def show_plan(self, plan: Plan) -> None:
        self.notice.hide()

    def follow_plan(self, plan: Plan) -> None:
        job, simulation = self._planning.simulating.job, self._planning.simulating.simulation
        view = self._answer(simulation)
        self.button.setText("&Stop" if job.running else "&Simulate again" if view else "&Simulate")
        self.button.setEnabled(not self._planning.job.running and not job.stopping)
        for widget in (self.form, self.to_the_letter, self.every_morning):
            widget.setEnabled(not job.running)
        self.progress.setVisible(job.running)
        not_yet = _NO_SEASON_YET if self.every_morning.isChecked() else _NOT_YET
        self._waiting.setText(_RUNNING if job.running else not_yet)
        self._result_or_none.setCurrentWidget(view or self._waiting)

    def _answer(self, simulation: "Simulation | None") -> QWidget | None:
        """The view of the chosen question, filled in, if that has been simulated."""
        if simulation and simulation.season and self.every_morning.isChecked():
            self.season_view.show_season(simulation.season)
            return self.season_view
        if simulation and simulation.runs and self.to_the_letter.isChecked():
            self.view.show_simulation(simulation)
            return self.view
        return None

    def _change_question(self, every_morning: bool) -> None:
        self.form.ask(every_morning)
        self.notice.hide()
        if self._planning.plan:
            self.follow_plan(self._planning.plan)

    def _take_worth(self, worth: float) -> None:
        document, settings = self.workspace.document, {STYLE: DAILY, WORTH: worth}
        if any(document.tables.setting(name) != value for name, value in settings.items()):
            changed = document.tables.copy()
            changed.set_setting(STYLE, DAILY)
            changed.set_setting(WORTH, worth)
            document.edit("taking a worth", becoming(document.tables, changed))
        self.workspace.announced.emit(f"{STYLE} is {DAILY}, and {WORTH} is {trimmed(worth, 9)}.")

    def _start_or_stop(self) -> None:
        from planner_gui.insight.simulation.setup import SetupError  # slow to import

        simulating, plan = self._planning.simulating, self._planning.plan
        self.notice.hide()
        if simulating.job.running:
            simulating.job.stop()
        elif plan:
            try:
                setup = self.form.setup()
                setup.check_fits(plan.problem)
            except SetupError as error:
                self.notice.say(Tone.BAD, str(error))
            else:
                self.progress.setValue(0)
                simulating.start(plan, self._planning.planned_tables, setup)

    def _show_progress(self, share: float) -> None:
        self.progress.setValue(int(100 * share))

    def _ended(self, simulation: "Simulation") -> None:
        from planner_gui.insight.simulation.words import NO_RUNS  # slow to import

        if simulation.is_empty:
            has_earlier = self._answer(self._planning.simulating.simulation) is not None
            self.notice.say(Tone.NOTE, NO_RUNS + (" These are the earlier results." if has_earlier else ""))

    def _failed(self, error: Exception) -> None:
        from planner_gui.insight.simulation.setup import SetupError  # slow to import

        if isinstance(error, SetupError):  # a season's size is known only once it is laid out
            self.notice.say(Tone.BAD, str(error))
            return
        detail = f"{dialogs.fault_words(error)}\n\nThe plan is still here."
        dialogs.warn(self, "The simulation could not be finished.", detail)
