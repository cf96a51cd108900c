"""The order book as a table, and its numbers on a plan's tables of orders."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date

from planner_gui.insight.order_book.released import Released
from planner_gui.insight.orders.columns import ACTIONS
from planner_gui.insight.orders.priorities import PRIORITY_LISTS, list_name, shop_name
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.scenario.order_book.orders import BookedOrder, Standing
from planner_gui.scenario.schema import CANCELLED, RELEASED_ORDERS
from planner_gui.wording import date_words

NOT_IN_PLAN = -1
"""In a table's `orders`, for a row that was released before the plan was made."""
NUMBER = ResultColumn("Order no.", help="Given when the order is released, and never used twice.")
_STATUS = ResultColumn("Status", help="Whether an order of today is released.")
_BOOK_COLUMNS = (
    NUMBER,
    ResultColumn("Standing", help="On the plan start."),
    ResultColumn("Order"),
    ResultColumn("From", help="The shop that repairs, or the place that sends."),
    ResultColumn("To", help="Empty for a repair."),
    ResultColumn("Part"),
    ResultColumn("Description"),
    ResultColumn("Quantity", Format.WHOLE, "Whole units.", adds_up=True),
    ResultColumn("Date", Format.DATE, "When the order starts or leaves."),
    ResultColumn("Due", Format.DATE, "When the units are repaired, or arrive."),
)
_PRESSING_FIRST = (Standing.LATE, Standing.DUE_TODAY, Standing.OPEN, Standing.ARRIVED, Standing.CANCELLED)
_TODAYS_ORDERS = "Today's orders"
# The kinds of order that each table of today's work lists.
_LISTED_KINDS = {
    _TODAYS_ORDERS: set(OrderKind),
    PRIORITY_LISTS: set(OrderKind),
    "Repair orders": {OrderKind.REPAIR},
    "Shipments": set(OrderKind) - {OrderKind.REPAIR},
}


def book_table(book: Sequence[BookedOrder], today: date, descriptions: Mapping[str, str]) -> ResultTable:
    """The late orders first, and the closed ones last."""
    orders = sorted(book, key=lambda order: (_PRESSING_FIRST.index(order.standing(today)), order.number))
    rows = []
    for order in orders:
        cells = _cells(order, descriptions) | {"Standing": order.standing(today).capitalize()}
        rows.append(tuple(cells[column.name] for column in _BOOK_COLUMNS))
    late = frozenset(at for at, order in enumerate(orders) if order.standing(today) is Standing.LATE)
    note = f"As they stand on {date_words(today)}."
    return ResultTable(RELEASED_ORDERS.name, _BOOK_COLUMNS, rows, "No order has been released.", note, late)


def numbered(table: ResultTable, plan: Plan, released: Released, on_screen: bool = False) -> ResultTable:
    """A table of orders with their numbers, and with those that were released earlier today.

    On paper the new columns come last, so that the others keep their places. On screen the number leads, and
    so do the orders still to be released. Other tables, and those of a day with no release, stay as they are.
    """
    if not (released.own or released.earlier) or not (table.orders or table.title in _LISTED_KINDS):
        return table
    added = {
        at: (released.own[at].number, "Cancelled" if released.own[at].state == CANCELLED else "Released")
        if at in released.own
        else (None, "Not released" if plan.outcome.orders[at].day == 0 else None)
        for at in table.orders
    }
    entries = _earlier_entries(table, plan, released)
    for row, (cells, at) in enumerate(zip(table.rows, table.orders, strict=True)):
        entries.append((cells, added[at], at, row in table.favoured))
    if on_screen and table.title == _TODAYS_ORDERS:
        entries.sort(key=lambda entry: entry[2] == NOT_IN_PLAN)
    if table.title == PRIORITY_LISTS:  # each list stays in one piece
        names = sorted({"", *(plan.problem.shops.names if plan.problem.shops else ())})
        place = plan.problem.places[-1]
        depot = *(list_name(place, "shop", name) for name in names), list_name(place, "dock")
        lists = list(dict.fromkeys([*depot, *(cells[0] for cells, *_ in entries)]))
        entries.sort(key=lambda entry: lists.index(entry[0][0]))
    leading = (NUMBER, _STATUS) if any(new[1] == "Cancelled" for new in added.values()) else (NUMBER,)
    return replace(
        table,
        columns=(*leading, *table.columns) if on_screen else (*table.columns, NUMBER, _STATUS),
        rows=[(*new[: len(leading)], *cells) if on_screen else (*cells, *new) for cells, new, *_ in entries],
        orders=tuple(entry[2] for entry in entries),
        favoured=frozenset(row for row, entry in enumerate(entries) if entry[3]),
    )


_Entry = tuple[tuple[Value, ...], tuple[Value, ...], int, bool]  # cells, added cells, position, favoured


def _earlier_entries(table: ResultTable, plan: Plan, released: Released) -> list[_Entry]:
    """The plan knows no cost, rank or benefit of them, so those cells are empty."""
    descriptions = descriptions_of(plan)
    entries: list[_Entry] = []
    for order in released.earlier:
        if order.kind in _LISTED_KINDS.get(table.title, ()):
            cells = _cells(order, descriptions) | {"List": list_of(plan.problem, order)}
            row = tuple(
                cells.get(column.name, order.date if column.format is Format.DATE else None)
                for column in table.columns
            )
            entries.append((row, (order.number, "Released"), NOT_IN_PLAN, False))
    return entries


def list_of(problem: Problem, order: BookedOrder) -> str:
    """The name of the priority list on which a released order stands."""
    if order.kind != OrderKind.REPAIR:
        return list_name(order.origin, "dock")
    is_known = problem.shops and order.part in problem.parts and order.origin in problem.places
    shop = (
        shop_name(problem, problem.parts.index(order.part), problem.places.index(order.origin))
        if is_known
        else ""
    )
    return list_name(order.origin, "shop", shop)


def descriptions_of(plan: Plan) -> dict[str, str]:
    return dict(zip(plan.problem.parts, plan.problem.descriptions, strict=True))


def _cells(order: BookedOrder, descriptions: Mapping[str, str]) -> dict[str, Value]:
    """By the names that the tables of orders give their columns."""
    repair = order.kind == OrderKind.REPAIR
    return {
        NUMBER.name: order.number,
        "Order": ACTIONS[order.kind],
        "From": order.origin,
        "Shop": order.origin,
        "To": None if repair else order.destination,
        "Part": order.part,
        "Description": descriptions.get(order.part) or None,
        "Quantity": order.quantity,
        "Date": order.date,
        **dict.fromkeys(("Due", "Ready", "Arrives"), order.due),
    }
