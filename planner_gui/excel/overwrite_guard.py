"""Keeps results from being written over a planner's own figures."""

from pathlib import Path

from planner_gui.excel.atomic_write import SaveError, is_same_file
from planner_gui.excel.reading.grids import Grids
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.schema import SHEETS, sheet_named


def protect_inputs(target: Path, source: Path | None) -> None:
    """Raise SaveError if the target is the source under any name, or another planning workbook."""
    if (source is not None and is_same_file(target, source)) or _is_planning_workbook(target):
        raise SaveError(
            f"{target.name} is a planning workbook, and its figures would be lost. Choose another name."
        )


def _is_planning_workbook(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        present = {sheet_named(title) for title in Grids(path.read_bytes(), path.name).titles}
    except (WorkbookError, OSError):
        return False
    return all(sheet in present for sheet in SHEETS if sheet.required)
