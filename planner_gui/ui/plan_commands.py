"""Plan, Stop and Export, and what the planner is told about each."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QWidget

from planner_gui.excel.files import SaveError
from planner_gui.insight.wording import count_words
from planner_gui.model.plan import Plan, Status
from planner_gui.scenario.findings import Finding, WorkbookError
from planner_gui.ui import dialogs
from planner_gui.ui.actions import action
from planner_gui.ui.job import Report, StopAsked
from planner_gui.ui.pages import titles
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.workspace import Workspace


class PlanCommands(QObject):
    def __init__(self, window: QWidget, workspace: Workspace, suggest_path: Callable[[str], Path]) -> None:
        super().__init__(window)
        self._window, self._workspace, self._suggest_path = window, workspace, suggest_path
        self._document, self._planning = workspace.document, workspace.planning
        self._exported = Path()
        self.export_job = workspace.new_job()
        self.export_banner = Banner()
        self.plan_action = action(self, "&Plan", self.plan, "F5", icon_name="plan", tip="Work out the orders")
        stop_tip = "End the search and keep the best plan so far"
        self.stop_action = action(
            self, "&Stop", self._planning.job.stop, "Esc", icon_name="stop", tip=stop_tip
        )
        self.export_action = action(
            self, "&Export…", self.export, "Ctrl+E", icon_name="export", tip="Write the orders to a workbook"
        )
        workspace.plan_requested.connect(self.plan)
        self._planning.changed.connect(self._enable)
        self._planning.changed.connect(self.export_banner.hide)
        self._planning.job.succeeded.connect(self._planned)
        self._planning.job.failed.connect(self._planning_failed)
        self.export_job.running_changed.connect(self._enable)
        self.export_job.succeeded.connect(self._export_done)
        self.export_job.failed.connect(self._export_failed)
        self.export_banner.button.clicked.connect(self._open_export)
        self._enable()

    def plan(self) -> None:
        self._document.finish_typing()
        if self._document.is_checked and self._document.errors:
            self._lead_to_errors(self._document.errors)
        else:
            self._planning.start()  # building checks the latest edits, off the window's thread

    def export(self) -> None:
        self._document.finish_typing()
        plan = self._planning.plan
        if plan is None or not self._may_export():
            return
        suggestion = self._suggest_path(f" orders {plan.problem.start.isoformat()}")
        if path := dialogs.file_to_write(self._window, "Export the orders", suggestion):
            self.export_banner.say(Tone.NOTE, f"Exporting to {path}…")
            self.export_job.start(partial(_export, plan, path, self._document.path))

    def _may_export(self) -> bool:
        if not self._planning.out_of_date:
            return True
        detail = "The inputs have changed since it was made, and its orders do not allow for that."
        answer = dialogs.ask(
            self._window, "This plan is out of date.", detail, "&Plan again", "&Export anyway"
        )
        if answer == "&Plan again":
            self.plan()
        return answer == "&Export anyway"

    def _planned(self, plan: Plan) -> None:
        ending = "Stopped after" if plan.status is Status.STOPPED else "Planned in"
        self._workspace.announced.emit(f"{ending} {plan.seconds:.1f} s.")

    def _planning_failed(self, error: Exception) -> None:
        if isinstance(error, WorkbookError):
            self._lead_to_errors([finding for finding in error.findings if finding.is_error])
        else:
            detail = f"{dialogs.fault_words(error)}\n\nYour workbook is unchanged."
            dialogs.warn(self._window, "No plan could be made.", detail)

    def _lead_to_errors(self, errors: list[Finding]) -> None:
        self._workspace.page_requested.emit(titles.PROBLEMS, None)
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
        job = self._planning.job
        self.plan_action.setEnabled(self._document.is_open and not job.running)
        self.stop_action.setEnabled(job.running and not job.stopping)
        idle = not job.running and not self.export_job.running
        self.export_action.setEnabled(self._planning.plan is not None and idle)


def _export(plan: Plan, path: Path, source: Path | None, report: Report, stop_asked: StopAsked) -> Path:
    from planner_gui.excel.export import export_plan  # slow to import, so not at start-up

    export_plan(plan, path, source)
    return path
