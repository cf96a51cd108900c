"""`planner_gui.plan` and `planner_gui.outlook`: plain values in and out, and built-in exceptions."""

import os
import time
import warnings
from pathlib import Path
from typing import Any

from planner_gui.commands import curve_points
from planner_gui.commands.search import Request, search
from planner_gui.excel.files import SaveError
from planner_gui.excel.reader import read_tables
from planner_gui.insight.json_result import json_result
from planner_gui.scenario.build import build
from planner_gui.scenario.findings import WorkbookError


def checked_request(
    outlook: bool,
    gap: float | None,
    time_limit: float | None,
    spending_limit: float | None,
    curve: bool | int,
) -> Request:
    if gap is not None and not 0 <= gap <= 1:
        raise ValueError(f"gap must be a share from 0 to 1, not {gap}.")
    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit must be 0 seconds or more, not {time_limit}.")
    if spending_limit is not None and not spending_limit >= 0:
        raise ValueError(f"spending_limit must be 0 or more, not {spending_limit}.")
    points, allowed = curve_points.USUAL if curve is True else curve or 0, curve_points.ALLOWED
    if points and points not in allowed:
        raise ValueError(f"curve must be True, False or {allowed[0]} to {allowed[-1]} points, not {curve}.")
    deadline = None if time_limit is None else time.monotonic() + time_limit
    return Request(outlook, gap, deadline, spending_limit, int(points))


def answer(
    workbook: str | os.PathLike[str], request: Request, out: str | os.PathLike[str] | None
) -> dict[str, Any]:
    try:
        problem, doubts = build(read_tables(Path(workbook)), outlook=request.outlook)
    except WorkbookError as refusal:
        raise ValueError(str(refusal)) from None
    for doubt in doubts:
        warnings.warn(str(doubt), stacklevel=3)
    plan, curve, _ = search(problem, request)
    if out is not None:
        from planner_gui.excel.export import export_plan  # slow to import, and not always needed

        try:
            export_plan(plan, Path(out), Path(workbook), curve)
        except SaveError as error:
            raise OSError(str(error)) from None
    return json_result(plan, curve)
