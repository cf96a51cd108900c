"""Release, and every other change to the order book. Each is one undo step, and is saved at once."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QMainWindow

from planner_gui.insight.order_book.words import number_words
from planner_gui.insight.orders.priorities import work_lists
from planner_gui.model.plan import Plan
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.morning.last_plan import record_plan
from planner_gui.scenario.order_book.changes import withdraw
from planner_gui.scenario.order_book.orders import BookError, booked_orders, carried_to, last_number
from planner_gui.scenario.order_book.releasing import release
from planner_gui.scenario.roll_forward.releasing import NamedOrder
from planner_gui.scenario.schema import LAST_NUMBER, OPEN
from planner_gui.scenario.tables import Tables
from planner_gui.ui import dialogs
from planner_gui.ui.actions import action
from planner_gui.ui.editing.edits import becoming
from planner_gui.ui.files.commands import FileCommands, is_sample
from planner_gui.ui.mode import Mode
from planner_gui.ui.waiting import wait_for
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import count_words

_RELEASE = "&Release"
_WHY = "Released orders get numbers and are saved in the workbook. Later plans know of no others."


class ReleaseCommands(QObject):
    def __init__(self, window: QMainWindow, workspace: Workspace, files: FileCommands) -> None:
        super().__init__(window)
        self._window, self._workspace, self._files = window, workspace, files
        self._document, self._planning = workspace.document, workspace.plannings[Mode.DAILY]
        self._steps: set[frozenset[int]] = set()  # the revisions on either side of each saved change
        self._revision = self._document.revision
        self._last_number = 0  # the highest that this window has saved
        tip = "Number today's ticked orders, and save them in the workbook"
        self.action = action(self, "Re&lease", self.release, "Ctrl+L", icon_name="release", tip=tip)
        self.undo_action = action(self, "&Undo today's release…", self.undo_release)
        files.offer_release = self.offer
        workspace.release_requested.connect(self.release)
        workspace.book_change_requested.connect(self.change)
        workspace.results_changed.connect(self._enable)
        self._document.edited.connect(self._follow_undo)
        self._document.replaced.connect(self._start_over)
        self._enable()

    def release(self) -> bool:
        """Whether the ticked orders are now released and saved."""
        self._document.finish_typing()
        planning = self._planning
        if planning.ticks is None or planning.job.running or not self._is_up_to_date():
            return False
        if planning.ticks.plan.is_unfinished and not self._means_unfinished_plan():
            return False
        if not (ticked := planning.ticks.ticked):
            self._workspace.announced.emit("No order is ticked that is still to be released.")
            return False
        change = partial(_released, planning.ticks.plan, ticked)
        if not self.change("the release", change, keeps_plan=True):
            return False
        numbers = number_words(order.number for at, order in planning.released.own.items() if at in ticked)
        words = f"Released {count_words(len(ticked), 'order')} ({numbers}), and saved {self._document.name}."
        self._workspace.announced.emit(words)
        return True

    def offer(self, declining: str) -> bool:
        """Ask about ticked orders that are not released. False if the planner does not want to go on."""
        planning, path = self._planning, self._document.path
        self._document.finish_typing()
        if not planning.ticks or planning.out_of_date or planning.job.running or (path and is_sample(path)):
            return True
        if not (count := len(planning.ticks.ticked)):
            return True
        question = f"Release {count_words(count, 'order')} for today?"
        answer = dialogs.ask(self._window, question, _WHY, _RELEASE, declining)
        return self.release() if answer == _RELEASE else answer is not None

    def undo_release(self) -> None:
        """Also after the program was closed, when Undo no longer reaches it."""
        self._document.finish_typing()
        if not (numbers := self._released_today()):
            return
        question = f"Take back {count_words(len(numbers), 'order')} ({number_words(numbers)})?"
        detail = "Do this only if none of them has started or left. Their numbers are not used again."
        if dialogs.ask(self._window, question, detail, "&Take them back"):
            own = {order.number for order in self._planning.released.own.values()}
            self.change("taking back the release", partial(withdraw, numbers=numbers), own >= set(numbers))

    def change(self, label: str, changed: Callable[[Tables], Tables], keeps_plan: bool = False) -> bool:
        """A change that cannot be saved is taken back, so that nobody acts on what the file does not know."""
        document = self._document
        document.finish_typing()
        try:
            tables = wait_for(self._window, "Changing the order book…", partial(changed, document.tables))
        except (BookError, WorkbookError) as refusal:
            dialogs.warn(self._window, "The order book was not changed.", str(refusal))
            return False
        if not (edits := becoming(document.tables, tables)):
            return False
        before, keeps_plan = document.revision, keeps_plan and not self._planning.out_of_date
        document.edit(label, edits)
        if keeps_plan:
            self._planning.stay_up_to_date()
        step = frozenset((before, document.revision))
        saved = self._save()
        if not saved:
            document.undo()
            self._workspace.announced.emit("The workbook was not saved, so the order book is as it was.")
        self._steps.add(step)
        return saved

    def _is_up_to_date(self) -> bool:
        if not self._planning.out_of_date:
            return True
        detail = "The inputs have changed since it was made. Plan again, and release the new plan."
        if dialogs.ask(self._window, "This plan is out of date.", detail, "&Plan again"):
            self._workspace.plan_requested.emit()
        return False

    def _means_unfinished_plan(self) -> bool:
        detail = "Its search was stopped, so orders may be missing or cost more than they need."
        answer = dialogs.ask(
            self._window, "This plan is unfinished.", detail, "&Plan again", "&Release anyway"
        )
        if answer == "&Plan again":
            self._workspace.plan_requested.emit()
        return answer == "&Release anyway"

    def _save(self) -> bool:
        if saved := self._files.save():
            self._last_number = max(self._last_number, last_number(self._document.tables))
        return saved

    def _follow_undo(self) -> None:
        """No undo brings an order number back into use, and that of a saved change is saved too."""
        document, tables = self._document, self._document.tables
        if (tables.setting(LAST_NUMBER) or 0) < self._last_number:
            tables.set_setting(LAST_NUMBER, self._last_number)
            document.table_changed.emit("Settings")
        step, self._revision = frozenset((self._revision, document.revision)), document.revision
        if step in self._steps:
            QTimer.singleShot(0, self, partial(self._save_undo, document.revision))  # once the undo has ended

    def _save_undo(self, revision: int) -> None:
        if self._document.revision == revision and self._document.modified and not self._save():
            self._workspace.announced.emit("The file still holds the order book as it was. Save soon.")

    def _start_over(self) -> None:
        self._steps, self._last_number, self._revision = set(), 0, self._document.revision
        self._enable()

    def _released_today(self) -> list[int]:
        first = carried_to(self._document.tables)
        book = booked_orders(self._document.tables)
        return [order.number for order in book if order.date >= first and order.state == OPEN]

    def _enable(self) -> None:
        planning, first = self._planning, carried_to(self._document.tables)
        daily = self._workspace.mode is Mode.DAILY and not planning.job.running
        self.action.setEnabled(daily and bool(planning.ticks and planning.ticks.ticked))
        self.undo_action.setEnabled(
            any(order.date >= first and order.state == OPEN for order in planning.book)
        )


def _released(plan: Plan, ticked: set[int], tables: Tables) -> Tables:
    """Numbered down each priority list, so that the numbers keep that order when the plan has gone."""
    in_turn = [entry.order for found in work_lists(plan) for entry in found.entries if entry.order in ticked]
    orders = [NamedOrder.of(plan.problem, plan.outcome.orders[at]) for at in in_turn]
    return record_plan(release(tables, orders, plan.problem.last_order_number), plan)
