"""Today's work for each shop and dock, best first: if only half gets done, which half."""

from collections import defaultdict
from dataclasses import replace
from math import ceil, inf
from typing import NamedTuple

from planner_gui.insight.orders.benefits import benefits
from planner_gui.insight.orders.columns import ACTIONS, explained
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan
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


def work_lists(plan: Plan) -> list[WorkList]:
    """The depot's first. An outlook has no today, and so none."""
    groups = defaultdict(list)
    for at, order in enumerate(plan.outcome.orders if plan.problem.has_order_dates else ()):
        if order.day == 0:
            groups[order.origin != plan.problem.depot, order.origin, order.kind != OrderKind.REPAIR].append(
                at
            )
    return [
        WorkList(place, "dock" if sends else "shop", _entries(plan, orders))
        for (_, place, sends), orders in sorted(groups.items())
    ]


def _entries(plan: Plan, positions: list[int]) -> list[Entry]:
    """Pinned orders first, then by benefit / work. Work is starts in a shop, and size units at a dock."""
    orders, worth = plan.outcome.orders, benefits(plan)
    pinned = {must.slot for must in plan.problem.overrides.musts}
    each = {
        at: 1.0 if orders[at].kind == OrderKind.REPAIR else float(plan.problem.size[orders[at].part])
        for at in positions
    }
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
            "No.", Format.WHOLE, "Pinned orders first, then by benefit per repair start or size unit."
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
            turn = f"{problem.places[found.place]} {found.work}", number, _half_words(entry, order.quantity)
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
