"""What every table of orders says of each: its name, its rank and benefit, and any override."""

from dataclasses import replace

from planner_gui.insight.orders.benefits import benefits
from planner_gui.insight.overrides.marks_and_cost import override_marks
from planner_gui.insight.plan_words import no_orders_words, plan_words
from planner_gui.insight.table import Format, ResultColumn, ResultTable
from planner_gui.insight.target_gap import short_unit
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan

ACTIONS = {
    OrderKind.REPAIR: "Repair",
    OrderKind.REGULAR: "Regular shipment",
    OrderKind.EMERGENCY: "Emergency shipment",
    OrderKind.LATERAL: "Lateral transfer",
    OrderKind.BUY: "Purchase",
}


def explained(plan: Plan, table: ResultTable, orders: list[int]) -> ResultTable:
    """The table, whose rows are these orders, with Rank, Benefit and, if any order has one, Override."""
    worth, marks = benefits(plan), override_marks(plan)
    meaning = plan_words(plan.problem).benefit.format(unit=short_unit(plan.problem))
    marked = any(marks[at] for at in orders)
    columns = (
        *table.columns,
        *[ResultColumn("Override", help="What the Overrides sheet says of this order.")] * marked,
        ResultColumn("Rank", Format.WHOLE, "Among all the plan's orders; 1 has the greatest benefit."),
        ResultColumn("Benefit", Format.DECIMAL, meaning),
    )
    rows = [
        (*row, *[marks[at] or None] * marked, worth.rank[at], worth.benefit[at])
        for row, at in zip(table.rows, orders, strict=True)
    ]
    note = f"{table.note} Benefit is in {short_unit(plan.problem)}."
    return replace(
        table,
        columns=columns,
        rows=rows,
        empty=no_orders_words(plan, table.empty),
        note=note,
        orders=tuple(orders),
    )
