"""File > Import."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFileDialog, QMainWindow

from planner_gui.excel.atomic_write import SaveError
from planner_gui.scenario.findings import WorkbookError
from planner_gui.ui import dialogs
from planner_gui.ui.actions import action
from planner_gui.ui.editing.edits import SpliceRows
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.waiting import wait_for
from planner_gui.ui.workspace import Workspace

if TYPE_CHECKING:
    from planner_gui.excel.importing.preview import Preview

_KINDS = "CSV files and workbooks (*.csv *.tsv *.tab *.txt *.xlsx *.xlsm *.xls *.xlsb *.ods);;All files (*)"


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
        self._document.replaced.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        self.action.setEnabled(self._document.is_open)

    def _browse(self) -> None:
        self._document.finish_typing()
        name, _ = QFileDialog.getOpenFileName(self._window, "Import a table", str(self._start()), _KINDS)
        if name:
            self._import(Path(name))

    def _start(self) -> Path:
        """The file last imported, into the table in view if there is one; or else its folder."""
        from planner_gui.excel.importing.memory import remembered

        earlier = sorted(remembered(), key=lambda entry: entry.table != self._page_in_view())
        places = [place for entry in earlier[:1] for place in (Path(entry.source), Path(entry.source).parent)]
        return next(filter(Path.exists, places), self._preferences.working_folder())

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
        from planner_gui.excel.importing.memory import remember

        name, workspace = preview.sheet.name, self._workspace
        replaced = len(self._document.tables[name].rows) - preview.at
        self._document.edit(f"import into {name}", [SpliceRows(name, preview.at, replaced, preview.incoming)])
        workspace.page_requested.emit(name, (preview.at, 0) if preview.incoming else None)
        workspace.announced.emit(f"Imported {path.name}. {preview.summary} Ctrl+Z takes it back.")
        try:
            remember(preview.to_remember)
        except SaveError as error:
            dialogs.warn(
                self._window, "The rows are imported, but the matching is not remembered.", str(error)
            )
