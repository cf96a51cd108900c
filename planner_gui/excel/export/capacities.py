"""A chart for each capacity that is ever full: its use and limit, and what one more is worth."""

import math
from typing import Any

import numpy as np

from planner_gui.excel.export import chart_parts
from planner_gui.excel.export.style import GREY, NAVY, RED, RULE, Style
from planner_gui.insight.capacities.table import estimates_words
from planner_gui.insight.capacities.usage import capacities
from planner_gui.insight.table import with_blanks
from planner_gui.model.plan import Plan

_DATA = "Capacity data"
_SERIES = "Used", "Limit", "One more is worth (estimate, right axis)"


def add_capacity_chart(style: Style, plan: Plan) -> None:
    """No sheet where nothing is ever full."""
    problem, full = plan.problem, [each for each in capacities(plan) if each.full.any()]
    if not full:
        return
    sheet = style.add_sheet("Capacity charts", estimates_words(plan.problem))
    data = chart_parts.add_data_sheet(style, _DATA)
    dates = [problem.availability_date(day) for day in range(problem.days)]
    chart_parts.write_labels(style, data, dates)
    charts = []
    for number, each in enumerate(full):
        first = 1 + number * len(_SERIES)
        for offset, values in enumerate((each.used, each.limit, np.where(each.worth, each.worth, np.nan))):
            chart_parts.write_column(data, first + offset, [each.name, _SERIES[offset], *with_blanks(values)])
        charts.append((f"Use of capacity {number + 1}", _chart(style, first, problem.days)))
    chart_parts.place_in_pairs(sheet, charts)


def _chart(style: Style, first: int, days: int) -> Any:
    used, limit, worth = (chart_parts.series_cells(_DATA, first + at, days) for at in range(len(_SERIES)))
    chart, marks = style.book.add_chart({"type": "column"}), style.book.add_chart({"type": "line"})
    chart.add_series(used | {"fill": {"color": NAVY}, "gap": 60})
    chart.add_series(limit | {"fill": {"color": RULE}, "gap": 60})
    diamonds = {"y2_axis": True, "line": chart_parts.NO_LINE, "marker": chart_parts.marker("diamond", 6, RED)}
    marks.add_series(worth | diamonds)
    chart.combine(marks)
    chart_parts.set_title(chart, _DATA, first)
    step = math.ceil(days / chart_parts.MOST_DATE_LABELS)
    dates = {"text_axis": True, "num_format": "d mmm", "interval_unit": step}
    chart.set_x_axis(dates | {"num_font": chart_parts.AXIS_FONT, "line": {"color": GREY}})
    axis = {"min": 0, "num_font": chart_parts.AXIS_FONT, "line": chart_parts.NO_LINE}
    chart.set_y_axis(axis | {"major_gridlines": {"visible": False}})
    marks.set_y2_axis(axis | {"num_format": "#,##0"})
    chart_parts.frame_chart(chart)
    return chart
