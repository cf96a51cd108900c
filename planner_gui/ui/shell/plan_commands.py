"""Plan and Stop for the mode shown, and what the planner is told about each."""

from functools import partial
from math import inf

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from planner_gui.model.plan import Plan, Status
from planner_gui.scenario.findings import Finding, WorkbookError
from planner_gui.ui import dialogs, page_titles
from planner_gui.ui.actions import action
from planner_gui.ui.job import Job
from planner_gui.ui.mode import Mode
from planner_gui.ui.planning import Planning
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import count_words, figure


class PlanCommands(QObject):
    running_changed = Signal()  # `running_job` may be another

    def __init__(self, window: QWidget, workspace: Workspace, full_lp_job: Job) -> None:
        super().__init__(window)
        self._full_lp_job = full_lp_job
        self._window, self._workspace = window, workspace
        self._document = workspace.document
        self.plan_action = action(self, "&Plan", self.plan, "F5", icon_name="plan", tip="Work out the orders")
        stop_tip = "End the search or the simulation, and keep what it has found so far"
        self.stop_action = action(self, "&Stop", self.stop, "Esc", icon_name="stop", tip=stop_tip)
        self.remove_limit_action = action(self, "&Remove the spending limit", partial(self.plan_within, inf))
        self._connect()
        self._enable()

    @property
    def running_job(self) -> Job | None:
        """The one that Stop ends."""
        full_lp = self._full_lp_job
        return self._workspace.planning.running_job or (full_lp if full_lp.running else None)

    def _connect(self) -> None:
        workspace = self._workspace
        workspace.plan_requested.connect(self.plan)
        workspace.limit_requested.connect(self.plan_within)
        workspace.results_changed.connect(self._enable)
        self._full_lp_job.running_changed.connect(self._enable)
        for planning in workspace.plannings.values():
            planning.job.succeeded.connect(self._planned)
            planning.job.failed.connect(partial(self._planning_failed, planning))
            planning.drawing.job.failed.connect(self._drawing_failed)

    def plan(self) -> None:
        """A spending limit stays in force until it is removed."""
        self.plan_within(self._workspace.planning.spending_limit)

    def plan_within(self, spending_limit: float) -> None:
        self._document.finish_typing()
        if self._document.is_checked and self._document.errors:
            self._lead_to_errors(self._document.errors)
        else:  # building checks the latest edits, off the window's thread
            self._workspace.planning.start(spending_limit)

    def stop(self) -> None:
        if self.running_job is self._full_lp_job:
            self._full_lp_job.stop()
        else:
            self._workspace.planning.stop()

    def _planned(self, plan: Plan) -> None:
        ending = "stopped after" if plan.status is Status.STOPPED else "ready in"
        mode = Mode.of(plan.problem)
        self._workspace.announced.emit(f"{mode.value}: {ending} {figure(plan.seconds, 1)} s.")

    def _drawing_failed(self, error: Exception) -> None:
        from planner_gui.solve.overrides.must_plan import (
            LimitTooLowError,  # slow to import, so not at start-up
        )

        why = "Its next point would cost less than the Must rows in Overrides do."
        why = why if isinstance(error, LimitTooLowError) else dialogs.fault_words(error)
        detail = f"{why}\n\nThe plan and the points so far are still here."
        dialogs.warn(self._window, "The curve could not be finished.", detail)

    def _planning_failed(self, planning: Planning, error: Exception) -> None:
        if isinstance(error, WorkbookError):
            self._lead_to_errors([finding for finding in error.findings if finding.is_error])
        elif not planning.refusal:  # which has a banner
            detail = f"{dialogs.fault_words(error)}\n\nYour workbook is unchanged."
            dialogs.warn(self._window, "No plan could be made.", detail)

    def _lead_to_errors(self, errors: list[Finding]) -> None:
        self._workspace.page_requested.emit(page_titles.PROBLEMS, None)
        self._workspace.announced.emit(f"Mend {count_words(len(errors), 'error')}, then plan again.")

    def _enable(self) -> None:
        planning = self._workspace.planning
        job = self.running_job
        self.plan_action.setEnabled(self._document.is_open and not planning.job.running)
        self.stop_action.setEnabled(job is not None and not job.stopping)
        self.remove_limit_action.setEnabled(planning.spending_limit < inf and not planning.job.running)
        self.running_changed.emit()
