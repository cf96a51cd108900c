"""A sheet of today's work for each shop and dock, to be signed line by line."""

from collections import defaultdict

from planner_gui.insight.order_book.released import Released
from planner_gui.insight.order_book.tables import descriptions_of, list_of
from planner_gui.insight.orders.priorities import list_name, work_lists
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan
from planner_gui.scenario.schema import CANCELLED
from planner_gui.wording import date_words

NOT_RELEASED = "not released"
_COLUMNS = (
    ResultColumn("Priority", Format.WHOLE),
    ResultColumn("Order no."),
    ResultColumn("Part"),
    ResultColumn("Description"),
    ResultColumn("Quantity", Format.WHOLE),
    ResultColumn("Do"),
    ResultColumn("Due", Format.DATE),
    ResultColumn("Signed"),
)
_MODES = {OrderKind.REGULAR: "Regular", OrderKind.EMERGENCY: "Emergency", OrderKind.LATERAL: "Lateral"}


def work_sheets(plan: Plan, released: Released) -> list[ResultTable]:
    """Orders that were released before this plan was made come first, as work on them may have begun."""
    problem, descriptions = plan.problem, descriptions_of(plan)
    sheets = defaultdict[str, list[tuple[Value, ...]]](list)
    lists = {
        list_name(problem.places[found.place], found.work, found.shop): found for found in work_lists(plan)
    }
    for booked in released.earlier:
        item = booked.part, descriptions.get(booked.part) or None, booked.quantity
        task = _task(booked.kind, booked.destination), booked.due
        sheets[list_of(problem, booked)].append((str(booked.number), *item, *task))
    for name, found in lists.items():
        for entry in found.entries:
            order, own = plan.outcome.orders[entry.order], released.own.get(entry.order)
            if not own or own.state != CANCELLED:
                item = (
                    problem.parts[order.part],
                    problem.descriptions[order.part] or None,
                    int(order.quantity),
                )
                due = own.due if own else problem.date_of(plan.outcome.terms[entry.order].arrival)
                task = _task(order.kind, problem.places[order.destination]), due
                sheets[name].append((str(own.number) if own else NOT_RELEASED, *item, *task))
    note = f"Work for {date_words(problem.start)}. Start at the top, and sign each line when it is done."
    return [
        ResultTable(
            name, _COLUMNS, [(turn, *row, None) for turn, row in enumerate(sheets[name], 1)], "", note
        )
        for name in dict.fromkeys([*lists, *sheets])
        if sheets[name]
    ]


def _task(kind: OrderKind, destination: str) -> str:
    return "Repair" if kind == OrderKind.REPAIR else f"{_MODES[kind]} to {destination}"
