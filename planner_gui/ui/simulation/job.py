"""One plan's simulation: the runs in the background, and their result."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from planner_gui.model.plan import Plan
from planner_gui.scenario.tables import Tables
from planner_gui.ui.job import Job, Report, StopAsked

if TYPE_CHECKING:
    from planner_gui.insight.simulation.runs import Simulation
    from planner_gui.insight.simulation.setup import Setup


class SimulationJob(QObject):
    changed = Signal()  # the simulation, or whether one is running

    def __init__(self, job: Job, parent: QObject) -> None:
        super().__init__(parent)
        self.job = job
        self.simulation: Simulation | None = None  # the last runs of the horizon, and of the season
        job.succeeded.connect(self._keep)
        job.running_changed.connect(self.changed)

    def start(self, plan: Plan, tables: Tables, setup: "Setup") -> None:
        """`tables` are those that were planned."""
        self.job.start(partial(_simulate, plan, tables, setup))

    def forget(self) -> None:
        self.simulation = None
        self.job.cancel()
        self.changed.emit()

    def _keep(self, simulation: "Simulation") -> None:
        """The answer to one question leaves that to the other."""
        if simulation.is_empty:
            return
        earlier = self.simulation or simulation
        horizon = simulation if simulation.runs else earlier
        season = simulation.season or earlier.season
        self.simulation = horizon if horizon.season is season else replace(horizon, season=season)
        self.changed.emit()


def _simulate(
    plan: Plan, tables: Tables, setup: "Setup", report: Report, stop_asked: StopAsked
) -> "Simulation":
    from planner_gui.insight.simulation.statistics import figures  # slow to import, so not at start-up

    simulation = setup.run(plan, report, stop_asked, setup.season_of(tables, plan.problem))
    figures(simulation)  # remembered, so that the window need not wait for them
    return simulation
