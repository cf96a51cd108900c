"""Plan > Roll forward."""

import re
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow

from planner_gui.excel.atomic_write import SaveError
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.roll_forward.releasing import NamedOrder, Releasing
from planner_gui.scenario.roll_forward.report import IMPORT_STOCK, changes
from planner_gui.scenario.roll_forward.tables import RollError, has_day_numbers, roll_forward
from planner_gui.ui import dialogs, page_titles
from planner_gui.ui.actions import action
from planner_gui.ui.files.commands import FileCommands, is_sample
from planner_gui.ui.mode import Mode
from planner_gui.ui.roll_forward.dialog import RollForwardDialog
from planner_gui.ui.waiting import wait_for
from planner_gui.ui.workspace import Workspace

_OPEN_AND_IMPORT = "Open it and &import stock…"
_NO_PLAN = "There is no daily plan, so no order can be released. To release some, cancel and make one first."
_OTHER_START = "The daily plan was made for another Plan start, so its orders cannot be released. Plan again."
_OUT_OF_DATE = (
    "The inputs have changed since these orders were planned. "
    "Untick any that Stock and Pipeline already allow for, or their units would move twice."
)
_OUTLOOK = "Only a daily plan's orders are listed, not the outlook's. Enter purchases under way in Pipeline."


class RollForwardCommand(QObject):
    def __init__(
        self, window: QMainWindow, workspace: Workspace, files: FileCommands, import_action: QAction
    ) -> None:
        super().__init__(window)
        self._window, self._workspace, self._document = window, workspace, workspace.document
        self._files, self._import_action = files, import_action
        self._written: tuple[Path, list[str]] = Path(), []  # the latest workbook, and what to say of it
        self.action = action(self, "Roll &forward…", self._roll, "Ctrl+Shift+R")
        self.action.setStatusTip(
            "Write a new workbook for a later date, with the released orders on their way"
        )
        self._document.replaced.connect(self._enable)
        self._workspace.results_changed.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        self.action.setEnabled(
            self._document.is_open and not self._workspace.plannings[Mode.DAILY].job.running
        )

    def _roll(self) -> None:
        self._document.finish_typing()
        window, tables = self._window, self._document.tables
        try:
            problem = wait_for(window, "Checking the workbook…", partial(build_problem, tables))
        except WorkbookError as refusal:
            self._document.take_findings(refusal.findings, self._document.revision)
            self._workspace.page_requested.emit(page_titles.PROBLEMS, None)
            dialogs.warn(window, "The workbook has errors.", "Mend them, and then roll forward.")
            return
        orders, caution = self._orders(problem.start)
        if self._workspace.mode is Mode.OUTLOOK:
            caution = f"{caution} {_OUTLOOK}".strip()
        releasing = Releasing(problem, orders)
        write = partial(self._write, releasing)
        dialog = RollForwardDialog(window, releasing, caution, has_day_numbers(tables), write)
        written = dialog.exec()
        dialog.deleteLater()
        if written:
            self._offer(*self._written)

    def _orders(self, start: date) -> tuple[list[NamedOrder], str]:
        """The daily plan's, whichever mode is shown, and what the planner should know about them."""
        planning = self._workspace.plannings[Mode.DAILY]
        if planning.plan is None:
            return [], _NO_PLAN
        if planning.plan.problem.start != start:
            return [], _OTHER_START
        orders = [NamedOrder.of(planning.plan.problem, order) for order in planning.plan.outcome.orders]
        orders.sort(key=lambda order: (order.day, order.origin != order.destination, order[2:4], order.part))
        return orders, _OUT_OF_DATE if planning.out_of_date else ""

    def _write(self, releasing: Releasing, dialog: RollForwardDialog) -> bool:
        from planner_gui.excel.roll_forward.workbook import write_rolled  # slow to import, so not at start-up

        tables, released, keep = self._document.tables, dialog.orders.released, dialog.keep_dates.isChecked()
        try:
            rolled = roll_forward(tables, releasing, released, dialog.days, keep_dates=keep)
            if not (path := self._choose_path(dialog, rolled.start)):
                return False
            cautions = wait_for(self._window, f"Writing {path.name}…", partial(write_rolled, rolled, path))
        except (RollError, SaveError) as error:
            dialogs.warn(dialog, "No workbook was written.", str(error))
            return False
        self._written = path, ["\n".join(changes(rolled)), *cautions, IMPORT_STOCK]
        return True

    def _choose_path(self, dialog: RollForwardDialog, start: date) -> Path | None:
        """The name offered is the workbook's own, with the new date in place of any old one."""
        from planner_gui.excel.saving.writer import saved_suffix  # slow to import, so not at start-up

        own, like = self._document.path, self._files.suggest_path("")
        stem = re.sub(r"\d{4}-\d\d-\d\d$", "", like.stem).rstrip()
        suggestion = like.with_name(f"{stem} {start}{saved_suffix(self._document.tables)}".lstrip())
        path = dialogs.file_to_write(dialog, "Write the new workbook", suggestion)
        if path and is_sample(path):
            raise SaveError("The samples stay as they are. Choose another folder.")
        if path and own and path.exists() and own.exists() and path.samefile(own):
            raise SaveError(f"{own.name} is the open workbook, which stays as it is. Choose another name.")
        return path

    def _offer(self, path: Path, paragraphs: list[str]) -> None:
        window, answers = self._window, (_OPEN_AND_IMPORT, "&Open it")
        answer = dialogs.ask(
            window, f"{path.name} is written.", "\n\n".join(paragraphs), *answers, cancel="Not now"
        )
        if answer:
            self._files.open(path)
        if self._document.path != path.absolute():  # also where unsaved edits have kept the old one open
            self._workspace.announced.emit(f"Wrote {path}")
            return
        self._workspace.page_requested.emit("Stock", None)
        self._workspace.announced.emit("Import the actual stock before you plan: File > Import (Ctrl+I).")
        if answer == _OPEN_AND_IMPORT:
            self._import_action.trigger()
