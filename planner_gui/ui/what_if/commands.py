"""Keeping, replacing, dropping and going back to the baseline of the mode shown."""

from collections.abc import Sequence

from PySide6.QtCore import QObject

from planner_gui.scenario.order_book.going_back import with_records_of
from planner_gui.ui import page_titles
from planner_gui.ui.actions import action
from planner_gui.ui.editing.edits import Edit, becoming
from planner_gui.ui.workspace import Workspace

_BOOK_CHANGED = (
    "Going back would forget what has been released or changed in Released orders since the baseline. "
    "Change the inputs by hand."
)


class WhatIfCommands(QObject):
    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._document = workspace, workspace.document
        self.keep_action = action(self, "&Keep this plan as the baseline", self._keep, "Ctrl+B")
        self.back_action = action(self, "&Go back to the baseline", self._go_back)
        self.drop_action = action(self, "Drop the &baseline", self._drop)
        self.keep_action.setToolTip("Compare later plans with this one, in place of any earlier baseline")
        self.back_action.setToolTip("Bring back the baseline's inputs and its plan. Undo takes that back.")
        self.drop_action.setToolTip("Stop comparing. The inputs and the plan stay as they are.")
        self.actions = [self.keep_action, self.back_action, self.drop_action]
        workspace.results_changed.connect(self._enable)
        self._enable()

    def try_edits(self, label: str, edits: Sequence[Edit]) -> None:
        """Make the edits as one undo step, and plan again beside the baseline."""
        planning = self._workspace.planning
        if planning.baseline is None:
            planning.keep_baseline()
        self._document.edit(label, edits)
        self._workspace.page_requested.emit(page_titles.WHAT_IF, None)
        self._workspace.plan_requested.emit()

    def _keep(self) -> None:
        self._workspace.planning.keep_baseline()
        self._workspace.announced.emit("This plan is the baseline. Change any input, and plan again.")

    def _drop(self) -> None:
        self._workspace.planning.drop_baseline()

    def _go_back(self) -> None:
        planning = self._workspace.planning
        if not planning.baseline:
            return
        self._document.finish_typing()
        inputs = with_records_of(planning.baseline.tables, self._document.tables)
        if inputs is None:
            self._workspace.announced.emit(_BOOK_CHANGED)
            return
        self._document.edit("going back to the baseline", becoming(self._document.tables, inputs))
        planning.show_baseline()
        self._workspace.announced.emit("The inputs and the plan are the baseline's again.")

    def _enable(self) -> None:
        planning = self._workspace.planning
        idle, kept = not planning.job.running, planning.baseline is not None
        self.keep_action.setEnabled(idle and planning.plan is not None and not planning.shows_baseline)
        self.back_action.setEnabled(idle and kept and (planning.out_of_date or not planning.shows_baseline))
        self.drop_action.setEnabled(kept)
