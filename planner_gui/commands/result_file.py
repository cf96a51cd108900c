"""A daily plan's JSON result, read back so that its orders can be released."""

import json
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from planner_gui.commands.console import WRONG_INPUT, CommandError
from planner_gui.model.orders import OrderKind
from planner_gui.scenario.roll_forward.releasing import NamedOrder
from planner_gui.scenario.schema import LARGEST_ORDER_NUMBER


class SavedResult(NamedTuple):
    orders: list[NamedOrder]
    last_order_number: int  # of the workbook when it was planned
    whole: dict[str, Any]


def read_result(path: Path, start: date) -> SavedResult:
    """A result of another date is refused: its orders may be in Pipeline already."""
    remedy = "Name a file that `depot-planner plan --json` wrote for this workbook."
    try:
        whole = json.loads(path.read_bytes())
        planned_for, orders = whole["plan_start"], [_order(entry) for entry in whole["orders"]]
        result = SavedResult(orders, _order_number(whole.get("last_order_number", 0)), whole)
    except OSError as error:
        raise CommandError(f"{path} cannot be opened: {error.strerror}. {remedy}", WRONG_INPUT) from error
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise CommandError(f"{path} is not the JSON result of a plan. {remedy}", WRONG_INPUT) from error
    if "outlook_date" in whole:
        raise CommandError(f"{path} is an outlook, whose orders have no days. {remedy}", WRONG_INPUT)
    if planned_for != start.isoformat():
        message = f"{path} is a plan from {planned_for}, and the workbook starts on {start}. {remedy}"
        raise CommandError(message, WRONG_INPUT)
    return result


def _order_number(value: object) -> int:
    if type(value) is not int or not 0 <= value <= LARGEST_ORDER_NUMBER:
        raise ValueError(f"{value} is no order number.")
    return value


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
