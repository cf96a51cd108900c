"""`depot-planner plan` and `depot-planner outlook`."""

import json
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from planner_gui.commands import console
from planner_gui.commands.check import report
from planner_gui.commands.console import DONE, FAILED, WRONG_INPUT, CommandError
from planner_gui.commands.progress import progress_bar, stop_on_interrupt
from planner_gui.commands.search import Request, Result, search
from planner_gui.commands.summary import summary
from planner_gui.commands.targets import check_target
from planner_gui.excel.files import SaveError, replacing
from planner_gui.excel.inputs import protect_inputs
from planner_gui.excel.reader import read_tables
from planner_gui.insight.json_result import json_result
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.scenario.build import build
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.tables import Tables
from planner_gui.solve.least import LimitTooLowError

_STANDARD_OUTPUT = "-"


class _Input(NamedTuple):
    tables: Tables
    problem: Problem


def run_plan(
    workbook: Path, request: Request, out: Path | None, json_name: str | None, baseline: Path | None
) -> int:
    json_file = None if json_name is None or json_name == _STANDARD_OUTPUT else Path(json_name)
    _check_outputs(workbook, [path for path in (out, json_file) if path])
    current = _read(workbook, request.outlook)
    earlier = _read(baseline, request.outlook, prefix=f"{baseline}: ") if baseline else None
    with stop_on_interrupt() as interrupted:
        if earlier:
            result = _compared(earlier, current, request, interrupted)
        else:
            result = _search(current.problem, request, interrupted)
        # Files come first, so that a closed pipe cannot lose them.
        exported = out is None or _save(out, lambda path: _export(result, path, workbook))
        written = json_file is None or _save(json_file, lambda path: _write_json(result, path))
    if json_name == _STANDARD_OUTPUT:
        console.show(_json_text(result))
    else:
        console.show(_summary_text(result) + (f"\n\nThe orders are in {out}." if out and exported else ""))
    return DONE if exported and written else FAILED


def _check_outputs(workbook: Path, outputs: list[Path]) -> None:
    for path in outputs:
        check_target(path)
        try:
            protect_inputs(path, workbook)
        except SaveError as error:
            raise CommandError(str(error), WRONG_INPUT) from error
    if len({os.path.realpath(path) for path in outputs}) < len(outputs):
        raise CommandError("--out and --json name the same file. Give each its own.", WRONG_INPUT)


def _read(workbook: Path, outlook: bool, prefix: str = "") -> _Input:
    try:
        tables = read_tables(workbook)
        problem, warnings = build(tables, outlook=outlook)
    except WorkbookError as refusal:
        raise CommandError(report(workbook, refusal.findings), WRONG_INPUT) from refusal
    for warning in warnings:
        console.tell(f"{prefix}{warning}")
    return _Input(tables, problem)


def _search(
    problem: Problem, request: Request, stop: Callable[[], bool], previous: Plan | None = None
) -> Result:
    try:
        with progress_bar(request.curve_points) as progress:
            return search(problem, request, progress, stop, previous)
    except LimitTooLowError as error:
        raise CommandError(str(error), WRONG_INPUT) from error


def _compared(baseline: _Input, current: _Input, request: Request, stop: Callable[[], bool]) -> Result:
    """The second search starts from the first, as a what-if in the window does."""
    from planner_gui.scenario.comparing import Planned, compare  # seldom needed

    before = _search(baseline.problem, request.for_baseline(), stop).plan
    result = _search(current.problem, request, stop, previous=before)
    comparison = compare(Planned(baseline.tables, before), Planned(current.tables, result.plan))
    return result._replace(comparison=comparison)


def _save(path: Path, write: Callable[[Path], None]) -> bool:
    """Whether the file was written. If not, the search is not lost: it goes to a temporary folder."""
    try:
        write(path)
    except SaveError as error:
        console.tell(str(error))
        with suppress(SaveError, OSError):
            spare = Path(tempfile.mkdtemp(prefix="depot-planner-")) / path.name
            write(spare)
            console.tell(f"The plan is kept in {spare}")
        return False
    return True


def _export(result: Result, path: Path, workbook: Path) -> None:
    from planner_gui.excel.export import export_plan  # slow to import, and not always needed

    export_plan(result.plan, path, workbook, result.curve, result.comparison)


def _write_json(result: Result, path: Path) -> None:
    with replacing(path) as temporary:
        temporary.write_text(_json_text(result) + "\n", encoding="ascii")


def _json_text(result: Result) -> str:
    """ASCII only, so that it reads the same in every encoding."""
    values = json_result(result.plan, result.curve)
    if result.comparison:
        from planner_gui.insight.comparison.json_result import comparison_json  # seldom needed

        values["comparison"] = comparison_json(result.comparison)
    return json.dumps(values, allow_nan=False)


def _summary_text(result: Result) -> str:
    if not result.comparison:
        return summary(result)
    from planner_gui.insight.comparison.words import comparison_words  # seldom needed

    return "\n".join([summary(result), "", *comparison_words(result.comparison).lines])
