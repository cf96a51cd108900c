"""The order workbook that a planner prints and hands to the shop and the dock."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from xlsxwriter import Workbook

from planner_gui.excel.atomic_write import replacing
from planner_gui.excel.export.brief import add_brief, add_brief_data
from planner_gui.excel.export.capacities import add_capacity_chart
from planner_gui.excel.export.charts import add_charts
from planner_gui.excel.export.cost_curve import add_curve
from planner_gui.excel.export.outlook import add_outlook_chart
from planner_gui.excel.export.priorities import add_priorities
from planner_gui.excel.export.style import Style
from planner_gui.excel.export.summary import add_summary
from planner_gui.excel.export.table import add_table
from planner_gui.excel.export.what_if import add_comparison
from planner_gui.excel.export.work_sheets import add_work_sheets
from planner_gui.excel.overwrite_guard import protect_inputs
from planner_gui.insight.cost_curve.points import CostCurve
from planner_gui.insight.morning.words import since_yesterday
from planner_gui.insight.order_book.released import released_with
from planner_gui.insight.order_book.tables import book_table, descriptions_of, numbered
from planner_gui.insight.orders.priorities import PRIORITY_LISTS
from planner_gui.insight.paper.brief import brief
from planner_gui.insight.paper.work_sheets import work_sheets
from planner_gui.insight.plan_tables import every_table
from planner_gui.insight.plan_words import plan_title
from planner_gui.insight.what_if.pair import Comparison
from planner_gui.model.plan import Plan
from planner_gui.model.problem import PlanKind
from planner_gui.scenario.order_book.orders import BookedOrder

if TYPE_CHECKING:
    from planner_gui.insight.simulation.runs import Simulation

_CHARTS = {
    PlanKind.DAY_BY_DAY: add_charts,
    PlanKind.DAILY_STYLE: add_charts,
    PlanKind.OUTLOOK: add_outlook_chart,
}


def export_plan(
    plan: Plan,
    path: Path,
    source: Path | None = None,
    curve: CostCurve | None = None,
    comparison: Comparison | None = None,
    simulation: "Simulation | None" = None,
    order_book: Sequence[BookedOrder] | None = None,
) -> None:
    """Write the brief, the work sheets, the summary, the tables and the charts; or raise SaveError.

    `source` is the workbook that was planned. The summary names it, and it is never written over.
    A `curve` gets a sheet of its own; `plan` may be any of its points. A `comparison` gets four, and so
    does a `simulation`, if it is of this very plan. The `order_book` gives the orders their numbers.
    """
    protect_inputs(path, source)
    released, content = released_with(plan, order_book), io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        title, one_page = plan_title(plan), brief(plan, released)
        book.set_properties({"title": title, "comments": "Made by Depot Planner"})
        style = Style(book, title)
        add_brief(style, one_page, source)
        add_work_sheets(style, work_sheets(plan, released))
        add_summary(style, plan, source, released)
        for result_table in every_table(plan):
            add = add_priorities if result_table.title == PRIORITY_LISTS else add_table
            add(style, numbered(result_table, plan, released))
        if released.book:
            add_table(style, book_table(released.book, plan.problem.start, descriptions_of(plan)))
        if (since := since_yesterday(plan)) and since.table.rows:
            add_table(style, since.table)
        _CHARTS[plan.problem.kind](style, plan)
        add_capacity_chart(style, plan)
        if curve:
            add_curve(style, curve)
        if comparison:
            add_comparison(style, comparison)
        if simulation and simulation.plan is plan:
            from planner_gui.excel.export.simulation import add_simulation  # slow to import

            add_simulation(style, simulation)
        add_brief_data(style, one_page)
    with replacing(path) as temporary:
        temporary.write_bytes(content.getvalue())
