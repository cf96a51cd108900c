"""Choosing a file of removals or of hours, and matching it in the import's own dialog."""

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pandas as pd
from PySide6.QtWidgets import QMainWindow, QWidget

from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.history.files import history_frame, preview_history
from planner_gui.excel.importing.choices import Choices, likely_titles
from planner_gui.excel.importing.memory import remember, remembered
from planner_gui.excel.importing.source import Source
from planner_gui.scenario.columns import Sheet
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.tables import Tables
from planner_gui.ui import dialogs
from planner_gui.ui.importing.command import file_to_import
from planner_gui.ui.importing.dialog import ImportDialog
from planner_gui.ui.waiting import wait_for


class HistoryFile(NamedTuple):
    name: str
    frame: pd.DataFrame
    warnings: list[str]


def choose_history(
    window: QMainWindow, tables: Tables, sheet: Sheet, folder: Path, parent: QWidget
) -> HistoryFile | None:
    """None if the planner calls it off."""
    last = next((Path(entry.source) for entry in remembered() if entry.table == sheet.name), folder)
    if not (
        path := file_to_import(parent, f"Choose the {sheet.name.lower()}", last if last.exists() else folder)
    ):
        return None
    busy = f"Reading {path.name}…"
    try:
        source = wait_for(window, busy, partial(Source, path, tables))
        title = wait_for(window, busy, partial(likely_titles, source, sheet))[0]
    except WorkbookError as refusal:
        dialogs.warn(parent, f"{path.name} could not be read.", str(refusal))
        return None
    dialog = ImportDialog(
        window, tables, source, Choices(sheet.name, title), only_choices=True, read=preview_history
    )
    preview = dialog.preview if dialog.exec() else None
    dialog.deleteLater()
    if preview is None:
        return None
    with suppress(SaveError):
        remember(preview.to_remember)
    return HistoryFile(
        path.name, wait_for(window, busy, partial(history_frame, preview)), list(map(str, preview.findings))
    )
