"""`planner_gui.estimate` and `planner_gui.tables`, which need pandas."""

import warnings
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from planner_gui.commands.python_api import File, Workbook, tables_from_workbook
from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.frames import FrameSource, frames_of
from planner_gui.excel.history.files import history_frame, preview_history
from planner_gui.excel.importing.choices import Choices, likely_titles
from planner_gui.excel.importing.source import Source
from planner_gui.excel.saving.writer import save_tables
from planner_gui.insight.history.estimates import review
from planner_gui.insight.history.report import review_json
from planner_gui.scenario.columns import Sheet
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.history.changes import Change, with_changes
from planner_gui.scenario.history.sheets import HOURS, REMOVALS
from planner_gui.scenario.parsing.file_warnings import standing_notes
from planner_gui.scenario.tables import Tables

Rows: TypeAlias = File | pd.DataFrame


def estimated(
    workbook: Workbook,
    removals: Rows,
    flying: Rows | None,
    period: tuple[date | str | None, ...],
    out: File | None,
) -> dict[str, Any]:
    first, last = (None if end is None else pd.Timestamp(end).date() for end in period)
    if out is not None and Path(out).exists():
        raise FileExistsError(f"{out} already exists. Choose another name, or delete it first.")
    try:
        tables = tables_from_workbook(workbook)
        flown = None if flying is None else _frame(tables, HOURS, flying)
        found = review(tables, _frame(tables, REMOVALS, removals), flown, (first, last))
        if out is not None:
            save_tables(with_changes(tables, found.changes(found.parts)), Path(out))
    except WorkbookError as refusal:
        raise ValueError(str(refusal)) from None
    except SaveError as error:
        raise OSError(str(error)) from None
    return review_json(found)


def frames(workbook: Workbook, estimates: Mapping[str, Any] | None) -> dict[str, pd.DataFrame]:
    """What the reader says of the file is said here, since the frames cannot carry it."""
    try:
        tables = tables_from_workbook(workbook)
    except WorkbookError as refusal:
        raise ValueError(str(refusal)) from None
    notes = list(standing_notes(tables))
    if errors := [note for note in notes if note.is_error]:
        raise ValueError(str(WorkbookError(errors)))
    for note in notes:
        warnings.warn(str(note), stacklevel=3)
    listed = estimates["changes"] if estimates else ()
    return frames_of(with_changes(tables, (Change(**each | {"base": each["base"] or ""}) for each in listed)))


def _frame(tables: Tables, sheet: Sheet, rows: Rows) -> pd.DataFrame:
    source = FrameSource(sheet.name, rows) if isinstance(rows, pd.DataFrame) else Source(Path(rows), tables)
    title, *others = likely_titles(source, sheet)
    if others:
        raise ValueError(f'{source.name} has several sheets that could be meant. Name one "{sheet.name}".')
    preview = preview_history(tables, source, Choices(sheet.name, title))
    if preview.errors:
        raise WorkbookError(preview.errors)
    for finding in preview.findings:
        warnings.warn(str(finding), stacklevel=4)
    return history_frame(preview)
