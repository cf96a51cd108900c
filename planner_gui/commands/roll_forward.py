"""`depot-planner roll`."""

from datetime import date
from pathlib import Path

from planner_gui.commands import console
from planner_gui.commands.check import report
from planner_gui.commands.console import DONE, FAILED, WRONG_INPUT, CommandError
from planner_gui.commands.output.output_paths import check_target, check_unused
from planner_gui.commands.result_file import read_result
from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.roll_forward.workbook import write_rolled
from planner_gui.excel.saving.writer import saved_suffix
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.order_book.releasing import unreleased
from planner_gui.scenario.roll_forward.releasing import Releasing
from planner_gui.scenario.roll_forward.report import IMPORT_STOCK, changes
from planner_gui.scenario.roll_forward.tables import MOST_DAYS, RollError, roll_forward


def run_roll(workbook: Path, new: Path, when: int | date, result: Path | None, keep_dates: bool) -> int:
    """`when` is the new plan start, or the days until it."""
    try:
        tables = read_tables(workbook)
        problem = build_problem(tables)
    except WorkbookError as refusal:
        raise CommandError(report(workbook, refusal.findings), WRONG_INPUT) from refusal
    _check_new(new, saved_suffix(tables))
    days = _days_until(when, problem.start)
    saved = read_result(result, problem.start) if result else None
    releasing = Releasing(problem, unreleased(tables, saved.orders, saved.last_order_number) if saved else ())
    try:
        rolled = roll_forward(tables, releasing, releasing.starting_within(days), days, keep_dates=keep_dates)
        cautions = write_rolled(rolled, new)
    except RollError as error:
        raise CommandError(f"Nothing was written. {error}", WRONG_INPUT) from error
    except SaveError as error:
        raise CommandError(str(error), FAILED) from error
    for caution in cautions:
        console.tell(f"Warning: {caution}")
    importing = f'On the command line: depot-planner import "{new}" Stock SOURCE'
    console.show("\n".join([f"Wrote {new}.", *changes(rolled), "", IMPORT_STOCK, importing]))
    return DONE


def _check_new(new: Path, suffix: str) -> None:
    check_target(new)
    if new.suffix.lower() != suffix:
        raise CommandError(f"The new workbook's name must end in {suffix}, and {new} does not.", WRONG_INPUT)
    check_unused(new)


def _days_until(when: int | date, start: date) -> int:
    days = (when - start).days if isinstance(when, date) else when
    if not 1 <= days <= MOST_DAYS:
        message = f"The new date must be 1 to {MOST_DAYS:,} days after the workbook's plan start, {start}."
        raise CommandError(message, WRONG_INPUT)
    return days
