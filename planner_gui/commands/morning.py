"""`depot-planner morning`. The workbook is saved once, at the end, so that a failure leaves it as it was."""

from dataclasses import dataclass
from datetime import date
from functools import partial
from pathlib import Path

from planner_gui.commands import console
from planner_gui.commands.check import report
from planner_gui.commands.console import WRONG_INPUT, CommandError
from planner_gui.commands.importing.report import problem_lines, reconciling_lines
from planner_gui.commands.importing.saving import checked_target, save
from planner_gui.commands.output.outputs import Outputs
from planner_gui.commands.output.progress import stop_on_interrupt
from planner_gui.commands.output.summary import summary
from planner_gui.commands.plan import search_with_progress
from planner_gui.commands.request import Input, Request, search_and_compare
from planner_gui.excel.morning.day_before import keep_day_before
from planner_gui.excel.morning.files import file_warnings
from planner_gui.excel.morning.start import Morning
from planner_gui.excel.reading.reader import read_tables
from planner_gui.scenario.build import build
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.morning.last_plan import record_plan
from planner_gui.scenario.roll_forward.tables import RollError
from planner_gui.scenario.tables import Tables

_UNCHANGED = "The workbook is unchanged."


@dataclass(frozen=True)
class MorningRequest:
    workbook: Path
    to: date
    stock: Path
    pipeline: Path | None
    counted_on: date | None
    out: Path | None
    json_name: str | None
    keep_dates: bool
    accept_losses: bool


def run_morning(given: MorningRequest, request: Request) -> int:
    outputs = Outputs(given.workbook, None, given.json_name)
    _check_json_name(given)
    morning = _morning(given)
    target = checked_target(morning.rolled, given.workbook, given.out)
    lines = [*morning.changes, _take(morning, given, "Stock", given.stock)]
    lines += [_take(morning, given, "Pipeline", given.pipeline)] if given.pipeline else []
    reconciled = morning.reconcile()
    for line in [*(f"Warning: {caution}" for caution in morning.cautions), *reconciling_lines(reconciled)]:
        console.tell(line)
    current = _input(reconciled.tables(), given.workbook, request)

    def keep_copy() -> None:
        copy = keep_day_before(given.workbook, morning.day_before, current.tables.source)
        lines.append(f"The workbook as it was is kept in {copy}.")

    with stop_on_interrupt() as stop:
        result = search_and_compare(current, None, request, partial(search_with_progress, stop=stop))
        save(record_plan(current.tables, result.plan), given.workbook, target, given.accept_losses, keep_copy)
        for warning in morning.remember(target):
            console.tell(f"Warning: {warning}")
        lines += [f"Wrote {target}.", ""]
        return outputs.deliver(result, result.json_values, lambda: "\n".join([*lines, summary(result)]))


def _check_json_name(given: MorningRequest) -> None:
    others = {path.resolve() for path in (given.stock, given.pipeline, given.out) if path}
    if given.json_name and Path(given.json_name).resolve() in others:
        raise CommandError("--json names a file that another option names. Give it its own.", WRONG_INPUT)


def _morning(given: MorningRequest) -> Morning:
    if given.counted_on and given.counted_on > given.to:
        raise CommandError(f"--counted-on must be {given.to} or earlier.", WRONG_INPUT)
    try:
        return Morning(read_tables(given.workbook), given.to, given.keep_dates)
    except WorkbookError as refusal:
        raise CommandError(report(given.workbook, refusal.findings), WRONG_INPUT) from refusal
    except RollError as error:
        raise CommandError(f"{error} {_UNCHANGED}", WRONG_INPUT) from error


def _take(morning: Morning, given: MorningRequest, table: str, path: Path) -> str:
    """Returns what it changes, in words."""
    try:
        preview = morning.read(table, path)
    except WorkbookError as refusal:
        raise CommandError(f"{refusal}\n{_UNCHANGED}", WRONG_INPUT) from refusal
    for line in problem_lines(preview):
        console.tell(line)
    if preview.errors:
        remedy = "Options for reading a file belong to `depot-planner import`, which remembers them."
        raise CommandError(f"{path.name} cannot be imported. {remedy} {_UNCHANGED}", WRONG_INPUT)
    if table == "Stock" and not preview.rows:
        raise CommandError(f"{path.name} would empty Stock. {_UNCHANGED}", WRONG_INPUT)
    for warning in file_warnings(given.workbook, table, path, given.to):
        console.tell(f"Warning: {warning}")
    morning.take(preview, path, given.counted_on)
    return f"{preview.how_read} {preview.summary}"


def _input(tables: Tables, workbook: Path, request: Request) -> Input:
    try:
        problem, warnings = build(tables, time_limit=request.time_left())
    except WorkbookError as refusal:
        errors = report(workbook, refusal.findings)
        message = f"After this morning's files, it could not be planned.\n{errors}\n{_UNCHANGED}"
        raise CommandError(message, WRONG_INPUT) from refusal
    for warning in warnings:
        console.tell(str(warning))
    return Input(tables, problem)
