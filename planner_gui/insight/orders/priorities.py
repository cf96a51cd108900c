"""Today's work for each shop and dock, best first: if only half gets done, which half."""

from collections import defaultdict
from dataclasses import replace
from math import ceil, inf
from typing import NamedTuple

from planner_gui.insight.orders.benefits import benefits
from planner_gui.insight.orders.columns import ACTIONS, explained
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.model.shops import NO_SHOP
from planner_gui.wording import date_words, figure

PRIORITY_LISTS = "Priority lists"
_ROUNDING = 1e-9  # sizes such as 0.1 do not add up exactly


class Entry(NamedTuple):
    order: int  # its position in the plan's orders
    first_half: int  # its units that fall within the first half of the list's work
    benefit_so_far: float


class WorkList(NamedTuple):
    place: int
    work: str  # "shop" or "dock"
    entries: list[Entry]
    shop: str = ""  # its name in Shops, if it has one


def work_lists(plan: Plan) -> list[WorkList]:
    """The depot's first. An outlook has no today, and so none."""
    groups = defaultdict(list)
    for at, order in enumerate(plan.outcome.orders if plan.problem.has_order_dates else ()):
        if order.day == 0:
            sends = order.kind != OrderKind.REPAIR
            shop = "" if sends else shop_name(plan.problem, order.part, order.origin)
            groups[order.origin != plan.problem.depot, order.origin, sends, shop].append(at)
    return [
        WorkList(place, "dock" if sends else "shop", _entries(plan, orders), shop)
        for (_, place, sends, shop), orders in sorted(groups.items())
    ]


def shop_name(problem: Problem, part: int, place: int) -> str:
    shops = problem.shops
    return shops.names[shop] if shops and (shop := shops.shop_of[part, place]) != NO_SHOP else ""


def list_name(place: str, work: str, shop: str = "") -> str:
    """Such as "Depot dock", "Depot shop" or "Depot shop: Radar"."""
    return f"{place} {work}: {shop}" if shop else f"{place} {work}"


def _work_of_one(problem: Problem, order: Order) -> float:
    """Size units at a dock, hours in a shop that counts them, and else one start."""
    if order.kind != OrderKind.REPAIR:
        return float(problem.size[order.part])
    counts_hours = problem.shops and shop_name(problem, order.part, order.origin)
    return float(problem.shops.repair_hours[order.part]) if problem.shops and counts_hours else 1.0


def _entries(plan: Plan, positions: list[int]) -> list[Entry]:
    """Pinned orders first, then by benefit / work."""
    orders, worth = plan.outcome.orders, benefits(plan)
    pinned = {must.slot for must in plan.problem.overrides.musts}
    each = {at: _work_of_one(plan.problem, orders[at]) for at in positions}
    work = {at: each[at] * orders[at].quantity for at in positions}

    def urgency(at: int) -> tuple[bool, float, int]:
        return (
            orders[at].slot not in pinned,
            -worth.benefit[at] / work[at] if work[at] else -inf,
            worth.rank[at],
        )

    entries, room, so_far = [], sum(work.values()) / 2, 0.0
    for at in sorted(positions, key=urgency):
        fitting = max(ceil(room / each[at] - _ROUNDING), 0) if each[at] else orders[at].quantity
        room, so_far = room - work[at], so_far + worth.benefit[at]
        entries.append(Entry(at, int(min(fitting, orders[at].quantity)), so_far))
    return entries


def priorities_table(plan: Plan) -> ResultTable:
    problem, today = plan.problem, date_words(plan.problem.start)
    columns = (
        ResultColumn("List", help="A shop starts repairs, and a dock sends units."),
        ResultColumn(
            "No.", Format.WHOLE, "Pinned orders first, then by benefit per start, hour or size unit."
        ),
        ResultColumn(
            "If only half", help="What to do if only half of this list's starts or size units get done."
        ),
        ResultColumn("Order"),
        ResultColumn("To", help="Empty for a repair."),
        ResultColumn("Part"),
        ResultColumn("Description"),
        ResultColumn("Quantity", Format.WHOLE, "Whole units.", adds_up=True),
    )
    rows: list[tuple[Value, ...]] = []
    entries: list[Entry] = []
    for found in work_lists(plan):
        entries += found.entries
        for number, entry in enumerate(found.entries, 1):
            order = plan.outcome.orders[entry.order]
            to = None if order.kind == OrderKind.REPAIR else problem.places[order.destination]
            turn = (
                list_name(problem.places[found.place], found.work, found.shop),
                number,
                _half_words(entry, order.quantity),
            )
            item = problem.parts[order.part], problem.descriptions[order.part] or None, int(order.quantity)
            rows.append((*turn, ACTIONS[order.kind], to, *item))
    note = f"Work on {today} from the top of each list. If only half gets done, do what is ticked."
    plain = ResultTable(PRIORITY_LISTS, columns, rows, f"Nothing needs to be released on {today}.", note)
    table = explained(plan, plain, [entry.order for entry in entries])
    so_far = ResultColumn(
        "So far", Format.DECIMAL, "The benefits down to here. Roughly so: benefits overlap."
    )
    return replace(
        table,
        columns=(*table.columns, so_far),
        rows=[(*row, entry.benefit_so_far) for row, entry in zip(table.rows, entries, strict=True)],
        favoured=frozenset(row for row, entry in enumerate(entries) if entry.first_half),
    )


def _half_words(entry: Entry, quantity: int) -> str:
    if entry.first_half == quantity:
        return "✓ Do"
    return f"✓ Do {figure(entry.first_half)} of {figure(quantity)}" if entry.first_half else "Leave"
