"""A chart of availability against target for each base."""

import math
from typing import Any

from planner_gui.excel.export_axes import (
    NO_LINE,
    add_data_sheet,
    date_axis,
    finish_chart,
    marker,
    write_column,
)
from planner_gui.excel.export_style import GREEN, GREY, NAVY, RED, Style
from planner_gui.insight.standing import is_short
from planner_gui.model.plan import Plan
from planner_gui.model.replay import no_orders

_DATA = "Chart data"
_ACROSS, _DOWN = 2, 4  # charts on a page
_WIDTH, _ROWS, _ROW_HEIGHT = 490, 14, 20  # pixels, and the rows that one chart covers

_SERIES: dict[str, dict[str, Any]] = {
    "With the plan": {"line": {"color": NAVY, "width": 2}},
    "With no orders": {"line": {"color": GREY, "width": 1.25, "dash_type": "dash"}},
    # A dash for each day, as a line would slope between two targets and leave out a lone one.
    "Target": {
        "line": NO_LINE,
        "marker": marker("long_dash", 7, GREEN),
    },
    "Short": {
        "line": NO_LINE,
        "marker": marker("diamond", 6, RED),
    },
}


def add_charts(style: Style, plan: Plan) -> None:
    problem = plan.problem
    sheet = style.add_sheet("Availability charts", "Expected availability of each base against its target.")
    data = add_data_sheet(style, _DATA)
    dates = [problem.date_of(day) for day in range(problem.days)]
    write_column(data, 0, [None, "Date", *dates], style.format({"num_format": "d mmm"}))
    curves = [_curves(plan, base) for base in range(len(problem.bases))]
    # One scale for all, so that bases can be compared at a glance.
    lowest = min(value for of_base in curves for curve in of_base for value in curve if value is not None)
    for base, name in enumerate(problem.bases):
        first = 1 + base * len(_SERIES)
        for offset, (label, curve) in enumerate(zip(_SERIES, curves[base], strict=True)):
            write_column(data, first + offset, [name, label, *curve])
        chart = _chart(style, first, problem.days, lowest)
        placing = {"y_offset": 4, "description": f"Availability of base {base + 1}"}
        sheet.insert_chart(base // _ACROSS * _ROWS, base % _ACROSS, chart, placing)
    rows = math.ceil(len(problem.bases) / _ACROSS) * _ROWS
    sheet.set_column_pixels(0, _ACROSS - 1, _WIDTH)
    sheet.print_area(0, 0, rows - 1, _ACROSS - 1)
    sheet.set_h_pagebreaks(list(range(_DOWN * _ROWS, rows, _DOWN * _ROWS)))


def _curves(plan: Plan, base: int) -> list[list[float | None]]:
    """One list for each of `_SERIES`, with None where nothing is drawn."""
    planned = plan.outcome.availability[base].tolist()
    short = is_short(plan.outcome)[base]
    return [
        planned,
        no_orders(plan.problem).availability[base].tolist(),
        [target or None for target in plan.problem.target[base].tolist()],
        [value if missed else None for value, missed in zip(planned, short, strict=True)],
    ]


def _chart(style: Style, first: int, days: int, lowest: float) -> Any:
    chart = style.book.add_chart({"type": "line"})
    lone_point = {"marker": {"type": "circle"}} if days == 1 else {}
    for column, look in enumerate(_SERIES.values(), first):
        cells = {"categories": [_DATA, 2, 0, days + 1, 0], "values": [_DATA, 2, column, days + 1, column]}
        chart.add_series({"name": [_DATA, 1, column]} | cells | lone_point | look)
    # The title refers to a cell, because a name given directly could be taken for a formula.
    chart.set_title({"name": [_DATA, 0, first], "name_font": {"size": 12, "color": NAVY}})
    chart.set_x_axis(date_axis(days))
    # Ending on the column's edge, it widens with the column where another font stands in for Calibri.
    finish_chart(chart, lowest, _WIDTH, _ROWS * _ROW_HEIGHT - 8)
    return chart
