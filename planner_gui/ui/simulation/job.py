"""One plan's simulation: the runs in the background, and their result."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from planner_gui.model.plan import Plan
from planner_gui.ui.job import Job, Report, StopAsked

if TYPE_CHECKING:
    from planner_gui.insight.simulation.runs import Simulation
    from planner_gui.insight.simulation.setup import Setup


class SimulationJob(QObject):
    changed = Signal()  # the simulation, or whether one is running

    def __init__(self, job: Job, parent: QObject) -> None:
        super().__init__(parent)
        self.job = job
        self.simulation: Simulation | None = None  # the last one with any runs
        job.succeeded.connect(self._keep)
        job.running_changed.connect(self.changed)

    def start(self, plan: Plan, setup: "Setup") -> None:
        self.job.start(partial(_simulate, plan, setup))

    def forget(self) -> None:
        self.simulation = None
        self.job.cancel()
        self.changed.emit()

    def _keep(self, simulation: "Simulation") -> None:
        if simulation.runs:
            self.simulation = simulation
            self.changed.emit()


def _simulate(plan: Plan, setup: "Setup", report: Report, stop_asked: StopAsked) -> "Simulation":
    from planner_gui.insight.simulation.statistics import figures  # slow to import, so not at start-up

    simulation = setup.run(plan, report, stop_asked)
    figures(simulation)  # remembered, so that the window need not wait for them
    return simulation
