"""Simulation: whether the plan holds when removals are random, and how other policies fare."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QStackedWidget, QVBoxLayout

from planner_gui.model.plan import Plan
from planner_gui.ui import dialogs
from planner_gui.ui.mode import Mode
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import Banner, Card
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.workspace import Workspace

if TYPE_CHECKING:
    from planner_gui.insight.simulation.runs import Simulation

_NOT_YET = (
    "Simulate plays the plan through many times with random removals, and counts the aircraft that are up.\n"
    "Other policies meet the same removals. The plan alone is several times quicker."
)
_RUNNING = "Simulating… Stop keeps the runs that have finished."


class SimulationPage(ResultPage):
    out_of_date_words = "Out of date: the inputs have changed since this plan and its simulation."

    def __init__(self, workspace: Workspace, title: str) -> None:
        from planner_gui.ui.simulation.form import SimulationForm  # slow to import
        from planner_gui.ui.simulation.view import SimulationView

        super().__init__(workspace, title)
        self._planning = workspace.plannings[Mode.DAILY]
        self.form, self.view, self.notice = SimulationForm(), SimulationView(), Banner()
        self.button, self.progress = QPushButton(autoDefault=True), QProgressBar()
        self._waiting = text.note()
        self._waiting.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._result_or_none = QStackedWidget()
        self._arrange()
        self.button.clicked.connect(self._start_or_stop)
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
        right = QVBoxLayout()
        right.addWidget(self.notice)
        right.addWidget(self._result_or_none, 1)
        layout = QHBoxLayout(self.content)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(14)
        layout.addWidget(card)
        layout.addLayout(right, 1)

    def show_plan(self, plan: Plan) -> None:
        self.note.setText("Does the plan hold when removals are random, and how do other policies fare?")
        self.notice.hide()

    def follow_plan(self, plan: Plan) -> None:
        job, simulation = self._planning.simulating.job, self._planning.simulating.simulation
        self.button.setText("&Stop" if job.running else "&Simulate again" if simulation else "&Simulate")
        self.button.setEnabled(not self._planning.job.running and not job.stopping)
        self.form.setEnabled(not job.running)
        self.progress.setVisible(job.running)
        self._waiting.setText(_RUNNING if job.running else _NOT_YET)
        if simulation:
            self.view.show_simulation(simulation)
        self._result_or_none.setCurrentWidget(self.view if simulation else self._waiting)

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
                simulating.start(plan, setup)

    def _show_progress(self, share: float) -> None:
        self.progress.setValue(int(100 * share))

    def _ended(self, simulation: "Simulation") -> None:
        from planner_gui.insight.simulation.words import NO_RUNS  # slow to import

        if not simulation.runs:
            earlier = " These are the earlier results." if self._planning.simulating.simulation else ""
            self.notice.say(Tone.NOTE, NO_RUNS + earlier)

    def _failed(self, error: Exception) -> None:
        detail = f"{dialogs.fault_words(error)}\n\nThe plan is still here."
        dialogs.warn(self, "The simulation could not be finished.", detail)
