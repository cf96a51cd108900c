"""Depot Planner: orders that keep an aircraft fleet supplied.

The three functions here are the whole public API, and take and give only plain values. Every module and
sub-package is internal. Each function imports what it needs when called, so that importing this is free.
"""

import os
import time
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas

__all__ = ["check", "orders_frame", "plan"]


def plan(
    workbook: str | os.PathLike[str],
    *,
    gap: float | None = None,
    time_limit: float | None = None,
    out: str | os.PathLike[str] | None = None,
) -> dict[str, Any]:
    """Plan a workbook, and return what `depot-planner plan --json` writes.

    The search ends within the proven share `gap`, or `time_limit` seconds after the call. With `out`, the
    orders are also exported to that .xlsx file. A workbook's warnings are issued as UserWarning.

    Raises ValueError for wrong arguments or a workbook with errors, and OSError if `out` cannot be written.
    """
    started = time.monotonic()
    if gap is not None and not 0 <= gap <= 1:
        raise ValueError(f"gap must be a share from 0 to 1, not {gap}.")
    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit must be 0 seconds or more, not {time_limit}.")
    from planner_gui.excel.files import SaveError
    from planner_gui.excel.reader import read_tables
    from planner_gui.insight.json_result import json_result
    from planner_gui.scenario.build import build
    from planner_gui.scenario.findings import WorkbookError
    from planner_gui.solve.planner import solve

    try:
        problem, doubts = build(read_tables(Path(workbook)))
    except WorkbookError as refusal:
        raise ValueError(str(refusal)) from None
    for doubt in doubts:
        warnings.warn(str(doubt), stacklevel=2)
    time_left = None if time_limit is None else max(started + time_limit - time.monotonic(), 0.0)
    best = solve(problem, gap=gap, time_limit=time_left)
    if out is not None:
        from planner_gui.excel.export import export_plan

        try:
            export_plan(best, Path(out), Path(workbook))
        except SaveError as error:
            raise OSError(str(error)) from None
    return json_result(best)


def check(workbook: str | os.PathLike[str]) -> list[dict[str, str]]:
    """Every error, then every warning, in a workbook. Without an error it can be planned.

    Each has `severity` ("error" or "warning"), `sheet`, `cell`, `column`, `message` and `remedy`. The three
    that give the place are empty where they do not apply.
    """
    from planner_gui.commands.check import check_file

    return [
        {
            "severity": finding.severity.value,
            "sheet": finding.sheet,
            "cell": finding.cell,
            "column": finding.column or "",
            "message": finding.message,
            "remedy": finding.remedy,
        }
        for finding in check_file(Path(workbook))
    ]


def orders_frame(result: dict[str, Any]) -> "pandas.DataFrame":
    """The orders of a result, from `plan` or from a JSON file, with a `date` column added."""
    import pandas

    types = {"kind": str, "part": str, "from": str, "to": str, "day": int, "quantity": int, "cost": float}
    frame = pandas.DataFrame(result["orders"] or dict.fromkeys(types, ())).astype(types)
    frame["date"] = pandas.Timestamp(result["plan_start"]) + pandas.to_timedelta(frame["day"], unit="D")
    return frame
