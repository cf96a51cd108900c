"""`depot-planner release`."""

from pathlib import Path

from planner_gui.commands import console
from planner_gui.commands.check import report
from planner_gui.commands.console import DONE, FAILED, WRONG_INPUT, CommandError
from planner_gui.commands.result_file import SavedResult, read_result
from planner_gui.excel.atomic_write import SaveError, fingerprint, fingerprint_of_file
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import needs_converting, prepare_save
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.morning.last_plan import record_result
from planner_gui.scenario.order_book.orders import BookError, last_number
from planner_gui.scenario.order_book.releasing import release, unreleased
from planner_gui.scenario.tables import Tables
from planner_gui.wording import count_words


def run_release(workbook: Path, result_file: Path, accept_losses: bool) -> int:
    try:
        tables = read_tables(workbook)
        start = build_problem(tables).start
    except WorkbookError as refusal:
        raise CommandError(report(workbook, refusal.findings), WRONG_INPUT) from refusal
    result = read_result(result_file, start)
    todays = [order for order in result.orders if order.day == 0]
    new = unreleased(tables, todays, result.last_order_number)
    if todays and not new:
        console.show(f"The orders for {start} in {result_file} are released already. Nothing was added.")
        return DONE
    try:
        released = release(tables, todays, result.last_order_number)
    except BookError as error:
        raise CommandError(f"Nothing was released. {error}\nPlan again first.", WRONG_INPUT) from error
    _save(_with_last_plan(released, result, result_file), workbook, accept_losses)
    console.show(f"{_released_words(len(new), last_number(released))} Wrote {workbook}.")
    return DONE


def _with_last_plan(tables: Tables, result: SavedResult, path: Path) -> Tables:
    try:
        return record_result(tables, result.whole)
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError):
        console.tell(f"Warning: {path} is not a whole result, so tomorrow's plan cannot be compared with it.")
        return tables


def _released_words(count: int, last: int) -> str:
    if not count:
        return "The plan has no orders for today."
    numbers = f"number {last}" if count == 1 else f"numbers {last - count + 1} to {last}"
    return f"Released {count_words(count, 'order')}, {numbers}."


def _save(tables: Tables, path: Path, accept_losses: bool) -> None:
    if needs_converting(tables):
        message = f"Nothing was released, as {path.name} cannot be written in its format."
        raise CommandError(f"{message} Save it as .xlsx first.", WRONG_INPUT)
    try:
        prepared = prepare_save(tables, path)
        for loss in prepared.losses.sentences():
            console.tell(f"Warning: {loss}")
        if prepared.losses.need_consent and not accept_losses:
            message = "Nothing was released, as that would be lost. To go ahead, add --accept-losses."
            raise CommandError(message, WRONG_INPUT)
        if fingerprint_of_file(path) != fingerprint(tables.source):
            raise SaveError(f"{path.name} was changed by another program meanwhile. Release again.")
        prepared.write()
    except SaveError as error:
        raise CommandError(str(error), FAILED) from error
