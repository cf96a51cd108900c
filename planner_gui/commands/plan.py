"""`depot-planner plan`."""

import json
import os
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from planner_gui.commands import console
from planner_gui.commands.check import report
from planner_gui.commands.console import DONE, FAILED, WRONG_INPUT, CommandError
from planner_gui.commands.progress import progress_bar, stop_on_interrupt
from planner_gui.commands.targets import check_target
from planner_gui.excel.files import SaveError, replacing
from planner_gui.excel.inputs import protect_inputs
from planner_gui.excel.reader import read_tables
from planner_gui.insight.json_result import json_result
from planner_gui.insight.verdict import verdict
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.scenario.build import build
from planner_gui.scenario.findings import WorkbookError
from planner_gui.solve.planner import solve

_STANDARD_OUTPUT = "-"


def run_plan(
    workbook: Path, out: Path | None, json_name: str | None, gap: float | None, deadline: float | None
) -> int:
    """`deadline` is on the clock of `time.monotonic`."""
    json_file = None if json_name is None or json_name == _STANDARD_OUTPUT else Path(json_name)
    _check_outputs(workbook, [path for path in (out, json_file) if path])
    problem = _read(workbook)
    with stop_on_interrupt() as interrupted:
        with progress_bar() as progress:
            time_left = None if deadline is None else max(deadline - time.monotonic(), 0.0)
            plan = solve(problem, gap=gap, time_limit=time_left, progress=progress, stop=interrupted)
        # Files come first, so that a closed pipe cannot lose them.
        exported = out is None or _save(out, lambda path: _export(plan, path, workbook))
        written = json_file is None or _save(json_file, lambda path: _write_json(plan, path))
    if json_name == _STANDARD_OUTPUT:
        console.show(_json_text(plan))
    else:
        console.show(_summary(plan) + (f"\n\nThe orders are in {out}." if out and exported else ""))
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


def _read(workbook: Path) -> Problem:
    try:
        problem, warnings = build(read_tables(workbook))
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


def _export(plan: Plan, path: Path, workbook: Path) -> None:
    from planner_gui.excel.export import export_plan  # slow to import, and not always needed

    export_plan(plan, path, workbook)


def _write_json(plan: Plan, path: Path) -> None:
    with replacing(path) as temporary:
        temporary.write_text(_json_text(plan) + "\n", encoding="ascii")


def _json_text(plan: Plan) -> str:
    """ASCII only, so that it reads the same in every encoding."""
    return json.dumps(json_result(plan), allow_nan=False)


def _summary(plan: Plan) -> str:
    said = verdict(plan)
    width = max((len(base.name) for base in said.bases), default=0)
    bases = [f"{'!' if base.short else ' '} {base.name:<{width}}  {base.words}" for base in said.bases]
    return "\n".join([said.period, said.headline, "", *bases, "", *said.details])
