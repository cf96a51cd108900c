"""`depot-planner plan` and `depot-planner outlook`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from planner_gui.commands import console
from planner_gui.commands.check import report
from planner_gui.commands.console import FAILED, WRONG_INPUT, CommandError
from planner_gui.commands.output.outputs import Outputs
from planner_gui.commands.output.progress import progress_bar, stop_on_interrupt
from planner_gui.commands.output.summary import summary
from planner_gui.commands.request import Input, Request, Result, search, search_and_compare
from planner_gui.excel.reading.reader import read_tables
from planner_gui.model.full_lp import LpStatus
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.scenario.build import build
from planner_gui.scenario.findings import WorkbookError
from planner_gui.solve.overrides.must_plan import LimitTooLowError


class LpRequest(NamedTuple):
    """What is to be done with the full LP."""

    file: Path | None
    solve: bool


def run_plan(
    workbook: Path,
    request: Request,
    out: Path | None,
    json_name: str | None,
    baseline: Path | None,
    lp: LpRequest,
    pdf: Path | None = None,
) -> int:
    outputs = Outputs(workbook, out, json_name, lp.file, pdf)
    current = read_input(workbook, request)
    earlier = read_input(baseline, request, prefix=f"{baseline}: ") if baseline else None
    with stop_on_interrupt() as interrupted:
        result = search_and_compare(
            current, earlier, request, partial(search_with_progress, stop=interrupted)
        )
        result, lp_is_done = _with_full_lp(result, request, lp, interrupted)
        status = outputs.deliver(result, result.json_values, partial(_summary_text, result))
        return status if lp_is_done else FAILED


def _with_full_lp(
    result: Result, request: Request, lp: LpRequest, interrupted: Callable[[], bool]
) -> tuple[Result, bool]:
    """Also whether all went as asked, which Ctrl+C and the time limit on solving count as."""
    if not (lp.file or lp.solve):
        return result, True
    from planner_gui.commands.full_lp import solve_in_full, write_file  # seldom needed

    written = lp.file is None or write_file(result.plan.problem, lp.file, interrupted)
    if not lp.solve:
        return result, written
    full = solve_in_full(result.plan.problem, request.time_left(), interrupted)
    return result._replace(full_lp=full), written and full.status not in (LpStatus.TOO_LARGE, LpStatus.FAILED)


def read_input(workbook: Path, request: Request, prefix: str = "") -> Input:
    try:
        tables = read_tables(workbook)
        problem, warnings = build(tables, outlook=request.outlook, time_limit=request.time_left())
    except WorkbookError as refusal:
        raise CommandError(report(workbook, refusal.findings), WRONG_INPUT) from refusal
    for warning in warnings:
        console.tell(f"{prefix}{warning}")
    return Input(tables, problem)


def search_with_progress(
    problem: Problem, request: Request, stop: Callable[[], bool], previous: Plan | None = None
) -> Result:
    try:
        with progress_bar(request.curve_points) as progress:
            return search(problem, request, progress, stop, previous)
    except LimitTooLowError as error:
        raise CommandError(str(error), WRONG_INPUT) from error


def _summary_text(result: Result) -> str:
    if not result.comparison:
        return summary(result)
    from planner_gui.insight.what_if.words import comparison_words  # seldom needed

    return "\n".join([summary(result), "", *comparison_words(result.comparison).lines])
