"""Write the full LP and Solve the full LP, for the plan shown."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from planner_gui.excel.atomic_write import SaveError, replacing
from planner_gui.insight.full_lp import full_lp_lines
from planner_gui.model.full_lp import LpStatus
from planner_gui.model.plan import Plan
from planner_gui.ui import dialogs
from planner_gui.ui.actions import action
from planner_gui.ui.job import Report, StopAsked
from planner_gui.ui.shell.job_status import JobStatus
from planner_gui.ui.workspace import Workspace

_WRITING = (
    "An MPS file lets any LP solver check this plan's lower bound. For hundreds of parts, writing it can "
    "take a minute and hundreds of megabytes."
)
_SOLVING = (
    "OR-Tools' GLOP solves the whole linear program at once, to check this plan's lower bound. That takes "
    "seconds for a dozen parts, and can take hours and gigabytes of memory for hundreds."
)
_MEANWHILE = "The orders do not change. You can work meanwhile, and Stop (Esc) ends it."
_OUT_OF_DATE = "The plan is out of date, and the LP is that of the inputs it was made from."


class FullLpCommands(QObject):
    def __init__(self, window: QWidget, workspace: Workspace, suggest_path: Callable[[str], Path]) -> None:
        super().__init__(window)
        self._window, self._workspace, self._suggest_path = window, workspace, suggest_path
        self.job = workspace.new_job()
        self.status = JobStatus(self.job, "Working on the full LP", str)
        self.write_action = action(self, "&Write the full LP…", self.write)
        self.solve_action = action(self, "Solve the &full LP…", self.solve)
        self.actions = [self.write_action, self.solve_action]
        self.job.succeeded.connect(self._done)
        self.job.failed.connect(self._failed)
        self.job.running_changed.connect(self._enable)
        workspace.results_changed.connect(self._enable)
        workspace.document.replaced.connect(self.job.cancel)
        self._enable()

    def write(self) -> None:
        plan = self._workspace.planning.plan
        if plan and self._agreed("Write the full LP to a file?", _WRITING, "&Write"):
            suggestion = self._suggest_path(" outlook" if plan.problem.is_outlook else "").with_suffix(".mps")
            if path := dialogs.file_to_write(self._window, "Write the full LP", suggestion, "MPS files"):
                self.job.start(partial(_write, plan, path))

    def solve(self) -> None:
        plan = self._workspace.planning.plan
        if plan and self._agreed("Solve the full LP?", _SOLVING, "&Solve"):
            self.job.start(partial(_solve, plan))

    def _agreed(self, question: str, warning: str, answer: str) -> bool:
        paragraphs = [warning, _MEANWHILE, *([_OUT_OF_DATE] if self._workspace.planning.out_of_date else [])]
        return dialogs.ask(self._window, question, "\n\n".join(paragraphs), answer) is not None

    def _done(self, lines: list[str] | None) -> None:
        if lines is None:
            self._workspace.announced.emit("The work on the full LP was stopped.")
        else:
            dialogs.tell(self._window, lines[0], "\n".join(lines[1:]))

    def _failed(self, error: Exception) -> None:
        detail = str(error) if isinstance(error, SaveError) else dialogs.fault_words(error)
        dialogs.warn(self._window, "The full LP was not finished.", f"{detail}\n\nThe plan is still here.")

    def _enable(self) -> None:
        planning = self._workspace.planning
        for command in self.actions:
            command.setEnabled(planning.plan is not None and not (planning.job.running or self.job.running))


def _write(plan: Plan, path: Path, report: Report, stop_asked: StopAsked) -> list[str] | None:
    from planner_gui.solve.full_program.full_lp import write_lp  # slow to import, so not at start-up
    from planner_gui.solve.full_program.linear_program import BuildingInterrupted

    try:
        with replacing(path) as temporary:
            write_lp(plan.problem, temporary, stop_asked)
    except BuildingInterrupted:
        return None
    return ["The full LP is written.", f"It is in {path}"]


def _solve(plan: Plan, report: Report, stop_asked: StopAsked) -> list[str] | None:
    from planner_gui.solve.full_program.full_lp import solve_lp  # slow to import, so not at start-up

    full = solve_lp(plan.problem, stop=stop_asked)
    return None if full.status is LpStatus.STOPPED else full_lp_lines(plan, full)
