"""File > Estimate from history."""

from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMainWindow

from planner_gui.scenario.history.changes import with_changes
from planner_gui.scenario.history.sheets import HOURS, REMOVALS
from planner_gui.scenario.schema import PARTS
from planner_gui.ui.actions import action
from planner_gui.ui.editing.edits import becoming
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import count_words


class EstimateCommand(QObject):
    def __init__(self, window: QMainWindow, workspace: Workspace, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._workspace, self._preferences = window, workspace, preferences
        self.action = action(self, "Estimate from &history…", self.estimate)
        self.action.setStatusTip("Work out each part's rates from a list of removals")
        workspace.estimate_requested.connect(self.estimate)
        workspace.document.replaced.connect(self._enable)
        self._enable()

    def estimate(self) -> None:
        from planner_gui.ui.history.dialog import EstimateDialog  # pandas and SciPy are slow to import
        from planner_gui.ui.history.reading import choose_history

        window, document = self._window, self._workspace.document
        document.finish_typing()
        folder = document.path.parent if document.path else self._preferences.working_folder()
        if not (removals := choose_history(window, document.tables, REMOVALS, folder, window)):
            return
        dialog = EstimateDialog(
            window, document.tables, removals, partial(choose_history, window, document.tables, HOURS, folder)
        )
        if dialog.exec() and dialog.review:
            accepted = dialog.tabs.accepted
            edits = becoming(document.tables, with_changes(document.tables, dialog.review.changes(accepted)))
            document.edit("the estimates", sorted(edits, key=lambda edit: edit.sheet == PARTS.name))
            self._workspace.page_requested.emit(PARTS.name, None)
            self._workspace.announced.emit(
                f"Took the estimates for {count_words(len(accepted), 'part')}. Ctrl+Z takes them back."
            )
        dialog.deleteLater()

    def _enable(self) -> None:
        self.action.setEnabled(self._workspace.document.is_open)
