"""`planner_gui.plan`, `outlook` and `simulate`: plain values in and out, and built-in exceptions."""

import os
import time
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from planner_gui.commands.arguments import ALLOWED_CURVE_POINTS, USUAL_CURVE_POINTS
from planner_gui.commands.request import Input, Request, Result, search, search_and_compare
from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.reading.reader import read_tables
from planner_gui.scenario.build import build
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.findings import Finding, WorkbookError
from planner_gui.scenario.tables import Tables

if TYPE_CHECKING:
    from planner_gui.insight.simulation.setup import Setup

File = str | os.PathLike[str]
Workbook = File | Mapping[str, Any]  # or DataFrames by sheet name


def tables_from_workbook(workbook: Workbook) -> Tables:
    if not isinstance(workbook, Mapping):
        return read_tables(Path(workbook))
    from planner_gui.excel.frames import tables_of  # pandas is slow to import

    return tables_of(workbook)


def findings_in(workbook: Workbook) -> list[Finding]:
    try:
        return check(tables_from_workbook(workbook))
    except WorkbookError as refusal:
        return refusal.findings


def _path(workbook: Workbook) -> Path | None:
    return None if isinstance(workbook, Mapping) else Path(workbook)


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
    points, allowed = USUAL_CURVE_POINTS if curve is True else curve or 0, ALLOWED_CURVE_POINTS
    if points and points not in allowed:
        raise ValueError(f"curve must be True, False or {allowed[0]} to {allowed[-1]} points, not {curve}.")
    deadline = None if time_limit is None else time.monotonic() + time_limit
    return Request(outlook, gap, deadline, spending_limit, int(points))


def answer(
    workbook: Workbook, request: Request, out: File | None, baseline: Workbook | None
) -> dict[str, Any]:
    _check_name(out)
    current = _read(workbook, request)
    earlier = (
        None if baseline is None else _read(baseline, request, prefix=f"{_path(baseline) or 'baseline'}: ")
    )
    result = search_and_compare(current, earlier, request)
    _export(result, workbook, out)
    return result.json_values()


def simulated(workbook: Workbook, request: Request, setup: "Setup", out: File | None) -> dict[str, Any]:
    from planner_gui.insight.simulation.json_result import simulation_json  # slow to import

    _check_name(out)
    tables, problem = _read(workbook, request)
    setup.check_fits(problem)
    season = setup.season_of(tables, problem)
    result = search(problem, request)
    simulation = setup.run(result.plan, season=season)
    _export(result._replace(simulation=simulation), workbook, out)
    return simulation_json(simulation)


def _check_name(out: File | None) -> None:
    if out is not None and Path(out).suffix.lower() != ".xlsx":
        raise ValueError(f"out must end in .xlsx, and {out} does not.")


def _read(workbook: Workbook, request: Request, prefix: str = "") -> Input:
    try:
        tables = tables_from_workbook(workbook)
        problem, findings = build(tables, outlook=request.outlook, time_limit=request.time_left())
    except WorkbookError as refusal:
        raise ValueError(f"{prefix}{refusal}") from None
    for finding in findings:
        warnings.warn(f"{prefix}{finding}", stacklevel=4)  # at the line that called the public function
    return Input(tables, problem)


def _export(result: Result, workbook: Workbook, out: File | None) -> None:
    if out is not None:
        try:
            result.export(Path(out), _path(workbook))
        except SaveError as error:
            raise OSError(str(error)) from None
