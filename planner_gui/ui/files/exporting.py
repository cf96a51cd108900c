"""Export and Export as for the mode shown, and what the planner is told about them."""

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
from planner_gui.model.plan import Plan
from planner_gui.scenario.order_book.orders import BookedOrder, booked_orders
from planner_gui.ui import dialogs
from planner_gui.ui.actions import action
from planner_gui.ui.files.export_target import export_mark, export_name, free_path
from planner_gui.ui.job import Report, StopAsked
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.workspace import Workspace

if TYPE_CHECKING:
    from planner_gui.insight.cost_curve.points import CostCurve
    from planner_gui.insight.simulation.runs import Simulation


class ExportCommands(QObject):
    def __init__(
        self,
        window: QWidget,
        workspace: Workspace,
        preferences: Preferences,
        suggest_path: Callable[[str], Path],
        offer_release: Callable[[str], bool],
    ) -> None:
        super().__init__(window)
        self._window, self._workspace, self._document = window, workspace, workspace.document
        self._preferences, self._suggest_path = preferences, suggest_path
        self._offer_release = offer_release
        self._exported = Path()
        self._source: Path | None = None  # the workbook of the export under way
        self._sets_folder = False
        self._aside = ""  # why the file has not got its usual name
        self.job = workspace.new_job()
        self.banner = Banner()
        tip = "Write the orders to a dated workbook, in the folder of the last export"
        self.action = action(self, "&Export", self.export, "Ctrl+E", icon_name="export", tip=tip)
        self.as_action = action(self, "Expor&t as…", partial(self.export, ask=True), "Ctrl+Shift+E")
        self._connect()
        self._enable()

    def _connect(self) -> None:
        workspace = self._workspace
        workspace.export_requested.connect(self._export_point)
        workspace.results_changed.connect(self._enable)
        workspace.mode_changed.connect(self.banner.hide)
        self._document.edited.connect(self.banner.hide)
        for planning in workspace.plannings.values():
            planning.job.running_changed.connect(self.banner.hide)
        self.job.running_changed.connect(self._enable)
        self.job.succeeded.connect(self._export_done)
        self.job.failed.connect(self._export_failed)
        self.banner.button.clicked.connect(self._open_export)

    def export(self, ask: bool = False) -> None:
        planning = self._workspace.planning
        if (plan := self.plan_to_hand_out("Export")) and (path := self._target(_name_ending(plan), ask)):
            self._sets_folder = True
            self._start(plan, planning.drawing.curve, planning.comparison, path)

    def plan_to_hand_out(self, verb: str) -> Plan | None:
        """After asking about one that is out of date, unfinished or not released."""
        plan = self._workspace.planning.plan
        if plan is None or not self._may_export(verb):
            return None
        offers = plan.problem.has_order_dates and not plan.is_unfinished
        return None if offers and not self._offer_release(f"&{verb} only") else plan

    def usual_path(self, plan: Plan) -> Path:
        return self._in_usual_folder(_name_ending(plan))

    def say_written(self, words: str, path: Path) -> None:
        self._exported = path
        self.banner.say(Tone.GOOD, f"{words} {path}", "Open it")

    def _in_usual_folder(self, name_ending: str) -> Path:
        folder = self._preferences.export_folder() or self._suggest_path("").parent
        return folder / export_name(self._document.path, name_ending)

    def _export_point(self, plan: Plan) -> None:
        ending = _name_ending(plan, f" costing {plan.outcome.cost:.0f}")
        if self._may_export() and (path := self._target(ending, ask=True)):
            self._sets_folder = False
            self._start(plan, None, None, path)

    def _target(self, name_ending: str, ask: bool) -> Path | None:
        workbook, folder = self._document.path, self._preferences.export_folder()
        wanted = self._in_usual_folder(name_ending)
        self._aside = ""
        if ask or folder is None:
            return dialogs.file_to_write(self._window, "Export the orders", wanted)
        path = free_path(wanted, workbook, self._preferences)
        if path != wanted:
            self._aside = f"\n{wanted.name} was changed or made elsewhere, so it is left as it is."
        return path

    def _start(
        self, plan: Plan, curve: "CostCurve | None", comparison: Comparison | None, path: Path
    ) -> None:
        self.banner.say(Tone.NOTE, f"Exporting to {path}…")
        simulation, self._source = self._workspace.planning.simulating.simulation, self._document.path
        book = booked_orders(self._document.tables)
        self.job.start(partial(_write, plan, curve, comparison, simulation, book, path, self._source))

    def _may_export(self, verb: str = "Export") -> bool:
        self._document.finish_typing()
        planning, anyway = self._workspace.planning, f"&{verb} anyway"
        if planning.out_of_date:
            doubt = (
                "out of date",
                "The inputs have changed since it was made, and its orders do not allow for that.",
            )
        elif planning.plan and planning.plan.is_unfinished:
            doubt = "unfinished", "Its search was stopped, so orders may be missing. Every page will say so."
        else:
            return True
        answer = dialogs.ask(self._window, f"This plan is {doubt[0]}.", doubt[1], "Plan a&gain", anyway)
        if answer not in (anyway, None):
            self._workspace.plan_requested.emit()
        return answer == anyway

    def _export_done(self, path: Path) -> None:
        self._exported = path
        self._preferences.remember_export(path, export_mark(path, self._source))
        if self._sets_folder:
            self._preferences.set_export_folder(path.parent)
        self.banner.say(Tone.GOOD, f"The orders are in {path}{self._aside}", "Open it")

    def _export_failed(self, error: Exception) -> None:
        self.banner.hide()
        detail = str(error) if isinstance(error, SaveError) else dialogs.fault_words(error)
        dialogs.warn(self._window, "The orders were not exported.", f"{detail}\n\nThe plan is still here.")

    def _open_export(self) -> None:
        self.banner.hide()
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(self._exported)):
            dialogs.warn(self._window, "No program here opens such a file.", f"The file is {self._exported}")

    def _enable(self) -> None:
        planning = self._workspace.planning
        idle = not planning.job.running and not self.job.running
        for command in (self.action, self.as_action):
            command.setEnabled(planning.plan is not None and idle)


def _name_ending(plan: Plan, money: str = "") -> str:
    """Such as " outlook 2027-03-01 within 5000"."""
    problem = plan.problem
    if not money and problem.spending_limit < inf:
        money = f" within {problem.spending_limit:.0f}"
    return (
        f" {plan_words(problem).file_name} "
        f"{problem.start.isoformat()}{money}{' unfinished' * plan.is_unfinished}"
    )


def _write(
    plan: Plan,
    curve: "CostCurve | None",
    comparison: Comparison | None,
    simulation: "Simulation | None",
    book: list[BookedOrder],
    path: Path,
    source: Path | None,
    report: Report,
    stop_asked: StopAsked,
) -> Path:
    from planner_gui.excel.export.workbook import export_plan  # slow to import, so not at start-up

    export_plan(plan, path, source, curve, comparison, simulation, book)
    return path
