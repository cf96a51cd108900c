"""A chart for each capacity that is ever full: its use and limit, and what one more is worth."""

import math
from typing import Any

import numpy as np

from planner_gui.excel.export_axes import AXIS_FONT, NO_LINE, add_data_sheet, marker, write_column
from planner_gui.excel.export_style import GREY, NAVY, RED, RULE, Style
from planner_gui.insight.capacities import capacities
from planner_gui.insight.capacity_listing import ESTIMATES
from planner_gui.model.plan import Plan

_DATA = "Capacity data"
_ACROSS, _DOWN = 2, 4  # charts on a page
_WIDTH, _ROWS, _ROW_HEIGHT = 490, 14, 20  # pixels, and the rows that one chart covers
_MOST_DATE_LABELS = 7
_SERIES = "Used", "Limit", "One more is worth (estimate, right axis)"


def add_capacity_chart(style: Style, plan: Plan) -> None:
    """No sheet where nothing is ever full."""
    problem, full = plan.problem, [each for each in capacities(plan) if each.full.any()]
    if not full:
        return
    sheet, data = style.add_sheet("Capacity charts", ESTIMATES), add_data_sheet(style, _DATA)
    dates = [problem.availability_date(day) for day in range(problem.days)]
    write_column(data, 0, [None, "Date", *dates], style.format({"num_format": "d mmm"}))
    for number, each in enumerate(full):
        first = 1 + number * len(_SERIES)
        for offset, values in enumerate((each.used, each.limit, np.where(each.worth, each.worth, np.nan))):
            finite = [value if math.isfinite(value) else None for value in values.tolist()]
            write_column(data, first + offset, [each.name, _SERIES[offset], *finite])
        placing = {"y_offset": 4, "description": f"Use of capacity {number + 1}"}
        chart = _chart(style, first, problem.days)
        sheet.insert_chart(number // _ACROSS * _ROWS, number % _ACROSS, chart, placing)
    rows = math.ceil(len(full) / _ACROSS) * _ROWS
    sheet.set_column_pixels(0, _ACROSS - 1, _WIDTH)
    sheet.print_area(0, 0, rows - 1, _ACROSS - 1)
    sheet.set_h_pagebreaks(list(range(_DOWN * _ROWS, rows, _DOWN * _ROWS)))


def _chart(style: Style, first: int, days: int) -> Any:
    used, limit, worth = (
        {
            "name": [_DATA, 1, column],
            "categories": [_DATA, 2, 0, days + 1, 0],
            "values": [_DATA, 2, column, days + 1, column],
        }
        for column in range(first, first + len(_SERIES))
    )
    chart, marks = style.book.add_chart({"type": "column"}), style.book.add_chart({"type": "line"})
    chart.add_series(used | {"fill": {"color": NAVY}, "gap": 60})
    chart.add_series(limit | {"fill": {"color": RULE}, "gap": 60})
    marks.add_series(worth | {"y2_axis": True, "line": NO_LINE, "marker": marker("diamond", 6, RED)})
    chart.combine(marks)
    # The title refers to a cell, because a name given directly could be taken for a formula.
    chart.set_title({"name": [_DATA, 0, first], "name_font": {"size": 12, "color": NAVY}})
    dates = {"text_axis": True, "num_format": "d mmm", "interval_unit": math.ceil(days / _MOST_DATE_LABELS)}
    chart.set_x_axis(dates | {"num_font": AXIS_FONT, "line": {"color": GREY}})
    axis = {"min": 0, "num_font": AXIS_FONT, "line": NO_LINE}
    chart.set_y_axis(axis | {"major_gridlines": {"visible": False}})
    marks.set_y2_axis(axis | {"num_format": "#,##0"})
    chart.set_legend({"position": "bottom", "font": {"size": 9}})
    chart.set_chartarea({"border": {"color": RULE}})
    chart.set_size({"width": _WIDTH, "height": _ROWS * _ROW_HEIGHT - 8})
    chart.show_hidden_data()
    return chart
