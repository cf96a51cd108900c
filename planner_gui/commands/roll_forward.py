"""`depot-planner roll`."""

import json
from datetime import date
from pathlib import Path
from typing import Any

from planner_gui.commands import console
from planner_gui.commands.check import report
from planner_gui.commands.console import DONE, FAILED, WRONG_INPUT, CommandError
from planner_gui.commands.output_paths import check_target, check_unused
from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.roll_forward.workbook import write_rolled
from planner_gui.excel.saving.writer import saved_suffix
from planner_gui.model.orders import OrderKind
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.roll_forward.releasing import NamedOrder, Releasing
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
    releasing = Releasing(problem, _orders(result, problem.start) if result else ())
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


def _orders(path: Path, start: date) -> list[NamedOrder]:
    """A result of another date is refused: its orders may be in Pipeline already."""
    remedy = "Name a file that `depot-planner plan --json` wrote for this workbook."
    try:
        result = json.loads(path.read_bytes())
        planned_for, orders = result["plan_start"], [_order(entry) for entry in result["orders"]]
    except OSError as error:
        raise CommandError(f"{path} cannot be opened: {error.strerror}. {remedy}", WRONG_INPUT) from error
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise CommandError(f"{path} is not the JSON result of a plan. {remedy}", WRONG_INPUT) from error
    if "outlook_date" in result:
        raise CommandError(f"{path} is an outlook, whose orders have no days. {remedy}", WRONG_INPUT)
    if planned_for != start.isoformat():
        message = f"{path} is a plan from {planned_for}, and the workbook starts on {start}. {remedy}"
        raise CommandError(message, WRONG_INPUT)
    return orders


def _order(entry: dict[str, Any]) -> NamedOrder:
    order = NamedOrder(
        OrderKind(entry["kind"]), *(entry[name] for name in ("part", "from", "to", "day", "quantity"))
    )
    if (
        [type(value) for value in order[1:]] != [str, str, str, int, int]
        or order.day < 0
        or order.quantity < 1
    ):
        raise ValueError(f"{entry} is no order.")
    return order
