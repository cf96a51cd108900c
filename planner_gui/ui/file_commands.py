"""New, Open, Save and Save as, with the questions that keep edits from being lost."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QWidget

from planner_gui.excel.files import SaveError
from planner_gui.locations import samples_folder
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.tables import Tables
from planner_gui.ui import dialogs
from planner_gui.ui.actions import Key, action
from planner_gui.ui.pages import titles
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.workspace import Workspace


def is_sample(path: Path) -> bool:
    return path.resolve().parent == samples_folder().resolve()


class FileCommands(QObject):
    recent_changed = Signal()

    def __init__(self, window: QWidget, workspace: Workspace, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._workspace, self._preferences = window, workspace, preferences
        self._document = workspace.document
        self.new_action = action(self, "&New", self.new, Key.New, icon_name="new")
        self.open_action = action(
            self, "&Open…", self.browse, Key.Open, icon_name="open", tip="Open a workbook"
        )
        self.save_action = action(self, "&Save", self.save, Key.Save, icon_name="save", tip="Save the inputs")
        self.save_as_action = action(self, "Save &as…", self.save_as, "Ctrl+Shift+S", "F12")
        self.close_action = action(self, "&Close", self.close, "Ctrl+W", Key.Close)
        self._document.replaced.connect(self._enable)
        self._enable()

    def new(self) -> None:
        if self.may_discard():
            self._document.load(Tables.blank(), None)
            self._workspace.page_requested.emit("Settings", None)

    def browse(self) -> None:
        if path := dialogs.file_to_open(self._window, self._preferences.working_folder()):
            self.open(path)

    def open(self, path: Path) -> None:
        """A file that cannot be read leaves the open workbook as it is."""
        from planner_gui.excel.reader import read_tables  # slow to import, so not at start-up

        if not self.may_discard():
            return
        path = path.absolute()
        try:
            with _busy():
                self._document.load(read_tables(path), path)
        except WorkbookError as error:
            dialogs.warn(
                self._window, f"{path.name} could not be opened.", "\n".join(map(str, error.findings))
            )
            if not path.exists():
                self._preferences.forget_file(path)
                self.recent_changed.emit()
            return
        self._remember(path)
        self._workspace.page_requested.emit(
            titles.PROBLEMS if self._document.errors else titles.OVERVIEW, None
        )

    def close(self) -> None:
        if self.may_discard():
            self._document.close()

    def save(self) -> bool:
        path = self._document.path
        if path is None or is_sample(path) or path.suffix.lower() != self._suffix():
            return self.save_as()
        return self._write(path)

    def save_as(self) -> bool:
        suggestion = self.suggest_path("").with_suffix(self._suffix())
        path = dialogs.file_to_write(self._window, "Save the workbook as", suggestion)
        if path and is_sample(path):
            dialogs.warn(self._window, "The samples stay as they are.", "Save your copy in another folder.")
            return False
        return path is not None and self._write(path)

    def suggest_path(self, ending: str) -> Path:
        """A file named after the workbook, beside it unless it is a sample."""
        path = self._document.path
        folder = path.parent if path and not is_sample(path) else self._preferences.working_folder()
        return folder / f"{path.stem if path else 'Fleet'}{ending}.xlsx"

    def may_discard(self) -> bool:
        """Whether the open workbook may go: it has no edits, they are now saved, or the planner says so."""
        self._document.finish_typing()
        if not self._document.modified:
            return True
        question = f"Save your changes to {self._document.name}?"
        answer = dialogs.ask(self._window, question, "If you don't, they are lost.", "&Save", "Do&n't save")
        return self.save() if answer == "&Save" else answer is not None

    def _suffix(self) -> str:
        """A workbook with macros has to stay one."""
        path = self._document.path
        return ".xlsm" if path and path.suffix.lower() == ".xlsm" else ".xlsx"

    def _write(self, path: Path) -> bool:
        from planner_gui.excel.writer import save_tables  # slow to import, so not at start-up

        self._document.finish_typing()
        try:
            with _busy():
                save_tables(self._document.tables, path)
        except SaveError as error:
            dialogs.warn(
                self._window, "The workbook was not saved.", f"{error}\n\nYour edits are still here."
            )
            return False
        self._document.mark_saved(path)
        self._remember(path)
        self._workspace.announced.emit(f"Saved {path}")
        return True

    def _remember(self, path: Path) -> None:
        if not is_sample(path):
            self._preferences.remember_file(path)
            self.recent_changed.emit()

    def _enable(self) -> None:
        for command in (self.save_action, self.save_as_action, self.close_action):
            command.setEnabled(self._document.is_open)


@contextmanager
def _busy() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()
