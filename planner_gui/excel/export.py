"""The order workbook that a planner prints and hands to the shop and the dock."""

import io
from pathlib import Path

from xlsxwriter import Workbook

from planner_gui.excel.export_charts import add_charts
from planner_gui.excel.export_style import Style
from planner_gui.excel.export_summary import add_summary
from planner_gui.excel.export_table import add_listing
from planner_gui.excel.files import replacing
from planner_gui.excel.inputs import protect_inputs
from planner_gui.insight.listings import every_listing
from planner_gui.insight.wording import date_words
from planner_gui.model.plan import Plan


def export_plan(plan: Plan, path: Path, source: Path | None = None) -> None:
    """Write the summary, a sheet for each listing, and the charts; or raise SaveError and change nothing.

    `source` is the workbook that was planned. The summary names it, and it is never written over.
    """
    protect_inputs(path, source)
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        title = f"Plan of {date_words(plan.problem.start)}"
        book.set_properties({"title": title, "comments": "Made by Depot Planner"})
        style = Style(book, title)
        add_summary(style, plan, source)
        for listing in every_listing(plan):
            add_listing(style, listing)
        add_charts(style, plan)
    with replacing(path) as temporary:
        temporary.write_bytes(content.getvalue())
