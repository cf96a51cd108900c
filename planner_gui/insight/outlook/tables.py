"""The tables that only an outlook has."""

from dataclasses import replace

from planner_gui.insight.orders.columns import explained
from planner_gui.insight.outlook.blocked_parts import blocked
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value, money_column
from planner_gui.model.lead_times import last_date
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import NEVER, Problem
from planner_gui.wording import date_words


def purchases(plan: Plan) -> ResultTable:
    problem = plan.problem
    columns = (
        ResultColumn("Part"),
        ResultColumn("Description"),
        ResultColumn("Quantity", Format.WHOLE, "Whole units.", adds_up=True),
        replace(money_column("Price", problem.currency, "Of one unit."), adds_up=False),
        money_column("Total", problem.currency, "For the whole quantity."),
        ResultColumn(
            "Order by", Format.DATE, "The last date on which to order, for delivery by the outlook date."
        ),
    )
    entries = sorted(
        (last_date(problem, order), problem.parts[order.part], order, plan.outcome.terms[at].cost, at)
        for at, order in enumerate(plan.outcome.orders)
        if order.kind == OrderKind.BUY
    )
    rows: list[tuple[Value, ...]] = [
        (
            name,
            problem.descriptions[order.part] or None,
            int(order.quantity),
            float(problem.price[order.part]),
            cost,
            last,
        )
        for last, name, order, cost, _ in entries
    ]
    note = (
        f"New units to reach the depot by {date_words(problem.availability_date(0))}, most urgent first. "
        "Order earlier to leave time for shipping."
    )
    table = ResultTable("Purchases", columns, rows, _why_no_purchases(problem), note)
    return explained(plan, table, [at for *_, at in entries])


def blocked_parts(plan: Plan) -> ResultTable:
    problem = plan.problem
    columns = (
        ResultColumn("Base"),
        ResultColumn("Standing", help="Whether the base misses its target."),
        ResultColumn("Part"),
        ResultColumn("Description"),
        ResultColumn(
            "Aircraft lost", Format.DECIMAL, "Expected aircraft that lack this part on the outlook date."
        ),
        ResultColumn("Why not bought"),
        ResultColumn("Why not repaired"),
    )
    found = blocked(plan)
    rows: list[tuple[Value, ...]] = [
        (
            problem.bases[each.base],
            "▼ Short" if each.base_is_short else "On target",
            problem.parts[each.part],
            problem.descriptions[each.part] or None,
            each.aircraft_lost,
            each.why_not_bought,
            each.why_not_repaired,
        )
        for each in found
    ]
    return ResultTable(
        "Parts to take up",
        columns,
        rows,
        "No base is held down by a part that can be neither bought nor repaired in time.",
        "Parts that hold a base down and can be neither bought nor repaired in time; short bases first.",
        frozenset(row for row, each in enumerate(found) if each.base_is_short),
    )


def _why_no_purchases(problem: Problem) -> str:
    if (problem.purchase_days >= NEVER).all():
        return "Nothing can be bought: no part has a Price."
    if (problem.purchase_days >= problem.calendar_days).all():
        return "Nothing can be bought in time: every part's Purchase days are too long."
    if problem.purchase_budget == 0:
        return "Nothing is bought: the Purchase budget is 0."
    return "The outlook buys nothing."
