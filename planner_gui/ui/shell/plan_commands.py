"""Plan, Stop and Export for the mode shown, and what the planner is told about each."""

from collections.abc import Callable
from functools import partial
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QWidget

from planner_gui.excel.atomic_write import SaveError
from planner_gui.insight.plan_words import plan_words
from planner_gui.insight.what_if.pair import Comparison
from planner_gui.model.plan import Plan, Status
from planner_gui.scenario.findings import Finding, WorkbookError
from planner_gui.ui import dialogs, page_titles
from planner_gui.ui.actions import action
from planner_gui.ui.job import Report, StopAsked
from planner_gui.ui.mode import Mode
from planner_gui.ui.planning import Planning
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import count_words, figure

if TYPE_CHECKING:
    from planner_gui.insight.cost_curve.points import CostCurve
    from planner_gui.insight.simulation.runs import Simulation


class PlanCommands(QObject):
    def __init__(self, window: QWidget, workspace: Workspace, suggest_path: Callable[[str], Path]) -> None:
        super().__init__(window)
        self._window, self._workspace, self._suggest_path = window, workspace, suggest_path
        self._document = workspace.document
        self._exported = Path()
        self.export_job = workspace.new_job()
        self.export_banner = Banner()
        self.plan_action = action(self, "&Plan", self.plan, "F5", icon_name="plan", tip="Work out the orders")
        stop_tip = "End the search or the simulation, and keep what it has found so far"
        self.stop_action = action(self, "&Stop", self.stop, "Esc", icon_name="stop", tip=stop_tip)
        self.remove_limit_action = action(self, "&Remove the spending limit", partial(self.plan_within, inf))
        self.export_action = action(
            self, "&Export…", self.export, "Ctrl+E", icon_name="export", tip="Write the orders to a workbook"
        )
        self._connect()
        self._enable()

    def _connect(self) -> None:
        workspace = self._workspace
        workspace.plan_requested.connect(self.plan)
        workspace.limit_requested.connect(self.plan_within)
        workspace.export_requested.connect(self._export_point)
        workspace.results_changed.connect(self._enable)
        workspace.mode_changed.connect(self.export_banner.hide)
        self._document.edited.connect(self.export_banner.hide)
        for planning in workspace.plannings.values():
            planning.job.succeeded.connect(self._planned)
            planning.job.failed.connect(partial(self._planning_failed, planning))
            planning.drawing.job.failed.connect(self._drawing_failed)
        self.export_job.running_changed.connect(self._enable)
        self.export_job.succeeded.connect(self._export_done)
        self.export_job.failed.connect(self._export_failed)
        self.export_banner.button.clicked.connect(self._open_export)

    def plan(self) -> None:
        """A spending limit stays in force until it is removed."""
        self.plan_within(self._workspace.planning.spending_limit)

    def plan_within(self, spending_limit: float) -> None:
        self._document.finish_typing()
        self.export_banner.hide()
        if self._document.is_checked and self._document.errors:
            self._lead_to_errors(self._document.errors)
        else:  # building checks the latest edits, off the window's thread
            self._workspace.planning.start(spending_limit)

    def stop(self) -> None:
        self._workspace.planning.stop()

    def export(self) -> None:
        planning = self._workspace.planning
        if planning.plan:
            self._export(
                planning.plan, planning.drawing.curve, planning.comparison, _name_ending(planning.plan)
            )

    def _export_point(self, plan: Plan) -> None:
        self._export(plan, None, None, _name_ending(plan, f" costing {plan.outcome.cost:.0f}"))

    def _export(
        self, plan: Plan, curve: "CostCurve | None", comparison: Comparison | None, name_ending: str
    ) -> None:
        self._document.finish_typing()
        if not self._may_export():
            return
        if path := dialogs.file_to_write(self._window, "Export the orders", self._suggest_path(name_ending)):
            self.export_banner.say(Tone.NOTE, f"Exporting to {path}…")
            simulation = self._workspace.planning.simulating.simulation
            self.export_job.start(
                partial(_write, plan, curve, comparison, simulation, path, self._document.path)
            )

    def _may_export(self) -> bool:
        if not self._workspace.planning.out_of_date:
            return True
        detail = "The inputs have changed since it was made, and its orders do not allow for that."
        answer = dialogs.ask(
            self._window, "This plan is out of date.", detail, "&Plan again", "&Export anyway"
        )
        if answer == "&Plan again":
            self.plan()
        return answer == "&Export anyway"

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

    def _export_done(self, path: Path) -> None:
        self._exported = path
        self.export_banner.say(Tone.GOOD, f"The orders are in {path}", "Open it")

    def _export_failed(self, error: Exception) -> None:
        self.export_banner.hide()
        detail = str(error) if isinstance(error, SaveError) else dialogs.fault_words(error)
        dialogs.warn(self._window, "The orders were not exported.", f"{detail}\n\nThe plan is still here.")

    def _open_export(self) -> None:
        self.export_banner.hide()
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(self._exported)):
            dialogs.warn(self._window, "No program here opens workbooks.", f"The file is {self._exported}")

    def _enable(self) -> None:
        planning = self._workspace.planning
        job = planning.running_job
        self.plan_action.setEnabled(self._document.is_open and not planning.job.running)
        self.stop_action.setEnabled(job is not None and not job.stopping)
        self.remove_limit_action.setEnabled(planning.spending_limit < inf and not planning.job.running)
        idle = not planning.job.running and not self.export_job.running
        self.export_action.setEnabled(planning.plan is not None and idle)


def _name_ending(plan: Plan, money: str = "") -> str:
    """Such as " outlook 2027-03-01 within 5000"."""
    problem = plan.problem
    if not money and problem.spending_limit < inf:
        money = f" within {problem.spending_limit:.0f}"
    return f" {plan_words(problem).file_name} {problem.start.isoformat()}{money}"


def _write(
    plan: Plan,
    curve: "CostCurve | None",
    comparison: Comparison | None,
    simulation: "Simulation | None",
    path: Path,
    source: Path | None,
    report: Report,
    stop_asked: StopAsked,
) -> Path:
    from planner_gui.excel.export.workbook import export_plan  # slow to import, so not at start-up

    export_plan(plan, path, source, curve, comparison, simulation)
    return path
