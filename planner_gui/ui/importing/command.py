"""File > Import."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFileDialog, QMainWindow, QWidget

from planner_gui.excel.atomic_write import SaveError
from planner_gui.scenario.findings import WorkbookError
from planner_gui.ui import dialogs
from planner_gui.ui.actions import action
from planner_gui.ui.editing.edits import becoming
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.waiting import wait_for
from planner_gui.ui.workspace import Workspace

if TYPE_CHECKING:
    from planner_gui.excel.importing.preview import Preview
    from planner_gui.scenario.morning.questions import Fate, Question
    from planner_gui.scenario.morning.reconciling import Reconciliation

_KINDS = "CSV files and workbooks (*.csv *.tsv *.tab *.txt *.xlsx *.xlsm *.xls *.xlsb *.ods);;All files (*)"


def file_to_import(parent: QWidget, caption: str, offered: Path) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, caption, str(offered), _KINDS)
    return Path(name) if name else None


class ImportCommand(QObject):
    """The readers are slow to import, so they load when first used."""

    def __init__(
        self,
        window: QMainWindow,
        workspace: Workspace,
        preferences: Preferences,
        page_in_view: Callable[[], str],
    ) -> None:
        super().__init__(window)
        self._window, self._workspace, self._document = window, workspace, workspace.document
        self._preferences, self._page_in_view = preferences, page_in_view
        self.action = action(self, "&Import…", self._browse, "Ctrl+I")
        self.action.setStatusTip("Take one table from a CSV file or from another workbook")
        self._imported: dict[str, tuple[Preview, Path]] = {}  # since the last save, by table
        self._imported_into: Path | None = None
        self._document.replaced.connect(self._enable)
        self._document.replaced.connect(self._imported.clear)
        self._document.saved.connect(self._remember_files)
        self._enable()

    def _enable(self) -> None:
        self.action.setEnabled(self._document.is_open)

    def _browse(self) -> None:
        self._document.finish_typing()
        start = partial(_offered, self._document.path, self._page_in_view())
        offered = wait_for(self._window, "Looking for the newest file…", start)
        if path := file_to_import(
            self._window, "Import a table", offered or self._preferences.working_folder()
        ):
            self._import(path)

    def _import(self, path: Path) -> None:
        from planner_gui.excel.importing.choices import likeliest
        from planner_gui.excel.importing.source import Source
        from planner_gui.ui.importing.dialog import ImportDialog

        window, tables = self._window, self._document.tables
        reading, in_view = f"Reading {path.name}…", self._page_in_view()
        try:
            source = wait_for(window, reading, lambda: Source(path, tables))
            choices = wait_for(window, reading, lambda: likeliest(source, in_view))
        except WorkbookError as refusal:
            dialogs.warn(window, f"{path.name} could not be imported.", str(refusal))
            return
        dialog = ImportDialog(window, tables, source, choices)
        if dialog.exec() and dialog.preview:
            self._apply(dialog.preview, path)
        dialog.deleteLater()

    def _apply(self, preview: "Preview", path: Path) -> None:
        from planner_gui.excel.morning.start import reconcile_import, remember_import

        name, workspace, document = preview.sheet.name, self._workspace, self._document
        busy = f"Importing {path.name}…"
        reconciled = wait_for(self._window, busy, partial(reconcile_import, document.tables, preview, path))
        if (answers := self._answers(reconciled)) is None:
            return
        tables = wait_for(self._window, busy, partial(reconciled.tables, answers))
        # The imported table goes last, since an undo leads to the sheet of the last edit.
        edits = sorted(becoming(document.tables, tables), key=lambda edit: edit.sheet == name)
        document.edit(f"import into {name}", edits)
        workspace.page_requested.emit(name, (preview.at, 0) if preview.incoming else None)
        if warnings := wait_for(self._window, busy, partial(remember_import, document.path, preview, path)):
            dialogs.warn(self._window, "The rows are imported.", "\n".join(warnings))
        self._imported[name], self._imported_into = (preview, path), document.path
        workspace.announced.emit(f"Imported {path.name}. {preview.summary} Ctrl+Z takes it back.")

    def _remember_files(self) -> None:
        """The workbook may only now have got the name by which its next morning looks for them."""
        if self._imported and self._document.path != self._imported_into:
            from planner_gui.excel.morning.start import remember_as_latest

            for preview, path in self._imported.values():
                with suppress(SaveError):
                    remember_as_latest(self._document.path, preview, path)
        self._imported.clear()

    def _answers(self, reconciled: "Reconciliation") -> "dict[Question, Fate] | None":
        """None if the planner calls the import off."""
        from planner_gui.ui.morning.questions import QuestionsDialog, first_few

        if not reconciled.questions:
            notes = first_few(reconciled.notes)
            return {} if not notes or dialogs.ask(self._window, "Import it?", notes, "&Import") else None
        dialog = QuestionsDialog(self._window, reconciled.questions, reconciled.notes)
        answers = dialog.questions.answers if dialog.exec() else None
        dialog.deleteLater()
        return answers


def _offered(workbook: Path | None, page_in_view: str) -> Path | None:
    """The newest file like the last, imported into the table in view if there is one; or else its folder."""
    from planner_gui.excel.importing.memory import remembered
    from planner_gui.excel.morning.files import suggest

    last = min(remembered(), key=lambda entry: entry.table != page_in_view, default=None)
    if last is None:
        return None
    newest = suggest(workbook, last.table) if workbook else None
    return newest or next(filter(Path.exists, (Path(last.source), Path(last.source).parent)), None)
