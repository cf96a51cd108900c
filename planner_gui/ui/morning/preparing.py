"""Works out a morning for the dialog's choices. It touches no Qt, so it runs off the window's thread."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from planner_gui.excel.importing.choices import Choices
from planner_gui.excel.importing.preview import preview_import
from planner_gui.excel.importing.source import Source
from planner_gui.excel.morning.files import file_warnings
from planner_gui.excel.morning.start import Morning
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.morning.reconciling import Reconciliation
from planner_gui.scenario.roll_forward.tables import RollError
from planner_gui.scenario.tables import Tables


@dataclass(frozen=True)
class ChosenFile:
    table: str
    path: Path
    choices: Choices | None  # from the import dialog; without them, the file is read as remembered


@dataclass
class FileReport:
    summary: str = ""
    warnings: list[str] = field(default_factory=list)
    error: str = ""
    needs_matching: bool = False


@dataclass
class Prepared:
    """There is a reconciliation only if nothing stands in the way."""

    morning: Morning | None = None
    reconciliation: Reconciliation | None = None
    reports: dict[str, FileReport] = field(default_factory=dict)  # by table
    refusal: str = ""


def prepare(
    tables: Tables, workbook: Path, day: date, keep_dates: bool, files: Sequence[ChosenFile]
) -> Prepared:
    prepared = Prepared()
    try:
        prepared.morning = morning = Morning(tables, day, keep_dates=keep_dates)
        for file in files:
            prepared.reports[file.table] = report = _take(morning, file)
            report.warnings[:0] = file_warnings(workbook, file.table, file.path, day)
        if not any(report.error or report.needs_matching for report in prepared.reports.values()):
            prepared.reconciliation = morning.reconcile()
    except (RollError, WorkbookError) as refusal:
        prepared.refusal = str(refusal)
    return prepared


def _take(morning: Morning, file: ChosenFile) -> FileReport:
    try:
        if file.choices:
            preview = preview_import(morning.rolled, Source(file.path, morning.rolled), file.choices)
        else:
            preview = morning.read(file.table, file.path)
    except WorkbookError as refusal:
        return FileReport(error=str(refusal.findings[0]))
    if not file.choices and preview.matching.earlier is None:
        return FileReport("Its columns have not been matched before.", needs_matching=True)
    if preview.errors:
        return FileReport(error=str(preview.errors[0]), needs_matching=not file.choices)
    morning.take(preview, file.path)
    return FileReport(preview.summary, [finding.message for finding in preview.findings])
