"""New, Open, Save and Save as, with the questions that keep edits from being lost."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMainWindow

from planner_gui.locations import samples_folder
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.findings import Finding, WorkbookError
from planner_gui.scenario.tables import Tables
from planner_gui.ui import dialogs, page_titles
from planner_gui.ui.actions import Key, action
from planner_gui.ui.files.disk_watch import DiskWatch
from planner_gui.ui.files.saving import Saving
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.waiting import wait_for
from planner_gui.ui.workspace import Workspace


def is_sample(path: Path) -> bool:
    return path.resolve().parent == samples_folder().resolve()


class FileCommands(QObject):
    recent_changed = Signal()

    def __init__(self, window: QMainWindow, workspace: Workspace, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._workspace, self._preferences = window, workspace, preferences
        self._document = workspace.document
        self.offer_release: Callable[[str], bool] = lambda _declining: True  # set by ReleaseCommands
        self.watch = DiskWatch(self._document, self)
        self.watch.reload_asked.connect(self.reload)
        self._saving = Saving(window, workspace, self.watch, self._choose_path)
        self._document.saved.connect(self._remember_saved)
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
        if self._may_leave("&Go on"):
            self._document.load(Tables.blank(), None)
            self._workspace.page_requested.emit("Settings", (0, 1))

    def browse(self) -> None:
        if path := dialogs.file_to_open(self._window, self._preferences.working_folder()):
            self.open(path)

    def open(self, path: Path) -> None:
        """A file that cannot be read leaves the open workbook as it is."""
        if self._may_leave("&Open") and self._load(path.absolute()):
            page = page_titles.PROBLEMS if self._document.errors else page_titles.OVERVIEW
            self._workspace.page_requested.emit(page, None)

    def reload(self) -> None:
        """Take in the file as another program has left it."""
        self._document.finish_typing()
        path = self._document.path
        if path is None:
            return
        if self._document.modified:
            detail = "Your unsaved edits would be lost. A copy keeps them in a file of their own."
            answers = "Save a &copy first…", "&Reload"
            answer = dialogs.ask(self._window, f"Reload {path.name}?", detail, *answers)
            if answer is None or (answer != "&Reload" and not self._save_under(" copy")):
                return
        if self._load(path):
            self._workspace.announced.emit(f"Reloaded {path}")

    def _load(self, path: Path) -> bool:
        try:
            tables, findings = wait_for(self._window, f"Opening {path.name}…", partial(_read, path))
        except WorkbookError as error:
            dialogs.warn(
                self._window, f"{path.name} could not be opened.", "\n".join(map(str, error.findings))
            )
            if not path.exists():
                self._preferences.forget_file(path)
                self.recent_changed.emit()
            return False
        self._document.load(tables, path, findings)
        self._remember(path)
        return True

    def close(self) -> None:
        if self._may_leave("C&lose"):
            self._document.close()

    def save(self) -> bool:
        path = self._document.path
        if path is None or is_sample(path) or path.suffix.lower() != self._suffix():
            return self.save_as()
        # An old format under a new name is not replaced by its poorer copy either.
        return self._save_under(" copy") if self._saving.must_convert() else self._saving.save_to(path)

    def save_as(self) -> bool:
        return self._save_under("")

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

    def _may_leave(self, verb: str) -> bool:
        return self.offer_release(f"{verb} without releasing") and self.may_discard()

    def _save_under(self, ending: str) -> bool:
        return self._saving.may_convert() and self._saving.save_to(self._choose_path(ending))

    def _choose_path(self, ending: str, suffix: str = "") -> Path | None:
        suggestion = self.suggest_path(ending).with_suffix(suffix or self._suffix())
        path = dialogs.file_to_write(self._window, "Save the workbook as", suggestion)
        if path and is_sample(path):
            dialogs.warn(self._window, "The samples stay as they are.", "Save your copy in another folder.")
            return None
        return path

    def _suffix(self) -> str:
        from planner_gui.excel.saving.writer import saved_suffix  # slow to import, so not at start-up

        return saved_suffix(self._document.tables)

    def _remember_saved(self) -> None:
        if path := self._document.path:
            self._remember(path)

    def _remember(self, path: Path) -> None:
        if not is_sample(path):
            self._preferences.remember_file(path)
            self.recent_changed.emit()

    def _enable(self) -> None:
        for command in (self.save_action, self.save_as_action, self.close_action):
            command.setEnabled(self._document.is_open)


def _read(path: Path) -> tuple[Tables, list[Finding]]:
    from planner_gui.excel.reading.reader import read_tables  # slow to import, so not at start-up

    tables = read_tables(path)
    return tables, check(tables)
