"""Start the day. Its readers and writers are slow to import, so they load when first used."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMainWindow

from planner_gui.excel.atomic_write import SaveError
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.morning.last_plan import record_plan
from planner_gui.scenario.order_book.orders import booked_orders
from planner_gui.scenario.schema import DAILY, STYLE
from planner_gui.scenario.tables import Tables
from planner_gui.ui import dialogs, page_titles
from planner_gui.ui.actions import action
from planner_gui.ui.editing.edits import becoming
from planner_gui.ui.files.commands import FileCommands, is_sample
from planner_gui.ui.mode import Mode
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.theme import Tone
from planner_gui.ui.waiting import wait_for
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import date_words

if TYPE_CHECKING:
    from planner_gui.ui.morning.dialog import MorningDialog

_UNRELEASED = (
    "The orders of {} were exported, but none was released. If they were handed out, press Cancel, and plan "
    "and release them first. Otherwise the new day takes it that they never left."
)


class MorningCommand(QObject):
    def __init__(
        self,
        window: QMainWindow,
        workspace: Workspace,
        files: FileCommands,
        preferences: Preferences,
        offer_release: Callable[[str], bool],
    ) -> None:
        super().__init__(window)
        self._window, self._workspace, self._document = window, workspace, workspace.document
        self._files, self._preferences, self._offer_release = files, preferences, offer_release
        tip = "Move the date, import stock and pipeline, and plan"
        self.action = action(self, "Start t&he day…", self._ask, "Ctrl+Shift+R", icon_name="morning", tip=tip)
        self._document.replaced.connect(self._enable)
        workspace.results_changed.connect(self._enable)
        self._enable()

    def note_export(self) -> None:
        """So that the next morning can tell of orders that were handed out and never released."""
        plan, path = self._workspace.planning.plan, self._document.path
        is_daily = self._workspace.mode is Mode.DAILY
        if plan and path and is_daily and any(order.day == 0 for order in plan.outcome.orders):
            self._preferences.set_exported_day(path, plan.problem.start)

    def _enable(self) -> None:
        searching = self._workspace.plannings[Mode.DAILY].job.running
        self.action.setEnabled(self._document.is_open and not searching)

    def _ask(self) -> None:
        from planner_gui.ui.morning.dialog import MorningDialog

        self._document.finish_typing()
        if not self._offer_release("&Go on without releasing"):
            return
        if not (self._is_sound() and self._has_own_file() and (path := self._document.path)):
            return
        keep_dates = self._preferences.keeps_dates(path)
        dialog = MorningDialog(self._window, self._day_before(), path, keep_dates, self._begin)
        if self._preferences.was_exported(path, dialog.start) and not self._has_released(dialog.start):
            dialog.unreleased.say(Tone.BAD, _UNRELEASED.format(date_words(dialog.start)))
        if not self._preferences.has_started_a_day(path):
            dialog.daily_style.setVisible(str(self._document.tables.setting(STYLE)).casefold() != DAILY)
        begun = dialog.exec()
        dialog.deleteLater()
        if begun:
            self._workspace.switch_to(Mode.DAILY)
            self._workspace.page_requested.emit(page_titles.OVERVIEW, None)
            self._workspace.plan_requested.emit()

    def _is_sound(self) -> bool:
        try:
            wait_for(self._window, "Checking the workbook…", partial(build_problem, self._document.tables))
        except WorkbookError as refusal:
            self._document.take_findings(refusal.findings, self._document.revision)
            self._workspace.page_requested.emit(page_titles.PROBLEMS, None)
            dialogs.warn(self._window, "The workbook has errors.", "Mend them, and then start the day.")
            return False
        return True

    def _has_own_file(self) -> bool:
        if (path := self._document.path) and not is_sample(path):
            return True
        headline, detail = "This workbook needs a file of its own.", "Each new day is saved in that file."
        return bool(dialogs.ask(self._window, headline, detail, "Save &as…")) and self._files.save_as()

    def _day_before(self) -> Tables:
        """With a record of its plan, for Since yesterday, where no release has made one."""
        planning, tables = self._workspace.plannings[Mode.DAILY], self._document.tables
        if planning.plan is None or planning.out_of_date or self._has_released(planning.plan.problem.start):
            return tables
        return wait_for(self._window, "Noting the plan…", partial(record_plan, tables, planning.plan))

    def _has_released(self, day: date) -> bool:
        return any(order.released_on == day for order in booked_orders(self._document.tables))

    def _begin(self, dialog: "MorningDialog") -> bool:
        """All or nothing: a day that cannot be saved is taken back."""
        morning, reconciliation = dialog.prepared.morning, dialog.prepared.reconciliation
        document = self._document
        if not (morning and reconciliation):
            return False
        answered = partial(reconciliation.tables, dialog.questions.answers)
        tables = wait_for(self._window, "Moving the date…", answered)
        if dialog.daily_style.isChecked():
            tables.set_setting(STYLE, DAILY)
        if not self._keep_day_before(dialog):
            return False
        document.edit("start the day", becoming(document.tables, tables))
        if not (self._files.save() and (path := document.path)):
            document.undo()
            return False
        self._preferences.set_keeps_dates(path, dialog.keep_dates.isChecked())
        if warnings := wait_for(self._window, "Noting the files…", partial(morning.remember, path)):
            dialogs.warn(dialog, "The day has begun, but its files are not remembered.", "\n".join(warnings))
        return True

    def _keep_day_before(self, dialog: "MorningDialog") -> bool:
        """Unsaved edits belong to that day, so they are saved first. So is a file that has gone."""
        from planner_gui.excel.morning.day_before import keep_day_before

        document = self._document
        is_saved = document.path and document.path.exists() and not document.modified
        if not ((is_saved or self._files.save()) and document.path):
            return False
        try:
            wait_for(
                self._window, "Copying the day before…", partial(keep_day_before, document.path, dialog.start)
            )
        except SaveError as error:
            dialogs.warn(dialog, "The day before could not be copied, so the date has not moved.", str(error))
            return False
        return True
