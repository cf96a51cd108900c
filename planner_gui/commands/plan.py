"""`depot-planner plan` and `depot-planner outlook`."""

import json
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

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
from planner_gui.model.problem import Problem
from planner_gui.scenario.build import build
from planner_gui.scenario.findings import WorkbookError
from planner_gui.solve.least import LimitTooLowError

_STANDARD_OUTPUT = "-"


def run_plan(workbook: Path, request: Request, out: Path | None, json_name: str | None) -> int:
    json_file = None if json_name is None or json_name == _STANDARD_OUTPUT else Path(json_name)
    _check_outputs(workbook, [path for path in (out, json_file) if path])
    problem = _read(workbook, request.outlook)
    with stop_on_interrupt() as interrupted:
        try:
            with progress_bar(request.curve_points) as progress:
                result = search(problem, request, progress, interrupted)
        except LimitTooLowError as error:
            raise CommandError(str(error), WRONG_INPUT) from error
        # Files come first, so that a closed pipe cannot lose them.
        exported = out is None or _save(out, lambda path: _export(result, path, workbook))
        written = json_file is None or _save(json_file, lambda path: _write_json(result, path))
    if json_name == _STANDARD_OUTPUT:
        console.show(_json_text(result))
    else:
        console.show(summary(result) + (f"\n\nThe orders are in {out}." if out and exported else ""))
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


def _read(workbook: Path, outlook: bool) -> Problem:
    try:
        problem, warnings = build(read_tables(workbook), outlook=outlook)
    except WorkbookError as refusal:
        raise CommandError(report(workbook, refusal.findings), WRONG_INPUT) from refusal
    for warning in warnings:
        console.tell(str(warning))
    return problem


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

    export_plan(result.plan, path, workbook, result.curve)


def _write_json(result: Result, path: Path) -> None:
    with replacing(path) as temporary:
        temporary.write_text(_json_text(result) + "\n", encoding="ascii")


def _json_text(result: Result) -> str:
    """ASCII only, so that it reads the same in every encoding."""
    return json.dumps(json_result(*result), allow_nan=False)
