"""A chart of availability against target for each base."""

from typing import Any

from planner_gui.excel.export import chart_parts
from planner_gui.excel.export.style import GREEN, GREY, NAVY, RED, Style
from planner_gui.insight.target_gap import is_short
from planner_gui.model.plan import Plan
from planner_gui.model.replay import no_orders

_DATA = "Chart data"

_SERIES: dict[str, dict[str, Any]] = {
    "With the plan": {"line": {"color": NAVY, "width": 2}},
    "With no orders": {"line": {"color": GREY, "width": 1.25, "dash_type": "dash"}},
    # A dash for each day, as a line would slope between two targets and leave out a lone one.
    "Target": {"line": chart_parts.NO_LINE, "marker": chart_parts.marker("long_dash", 7, GREEN)},
    "Short": {"line": chart_parts.NO_LINE, "marker": chart_parts.marker("diamond", 6, RED)},
}


def add_charts(style: Style, plan: Plan) -> None:
    problem = plan.problem
    sheet = style.add_sheet("Availability charts", "Expected availability of each base against its target.")
    data = chart_parts.add_data_sheet(style, _DATA)
    dates = [problem.date_of(day) for day in range(problem.days)]
    chart_parts.write_labels(style, data, dates)
    curves = [_curves(plan, base) for base in range(len(problem.bases))]
    # One scale for all, so that bases can be compared at a glance.
    lowest = min(value for of_base in curves for curve in of_base for value in curve if value is not None)
    charts = []
    for base, name in enumerate(problem.bases):
        first = 1 + base * len(_SERIES)
        for offset, (label, curve) in enumerate(zip(_SERIES, curves[base], strict=True)):
            chart_parts.write_column(data, first + offset, [name, label, *curve])
        charts.append((f"Availability of base {base + 1}", _chart(style, first, problem.days, lowest)))
    chart_parts.place_in_pairs(sheet, charts)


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
        chart.add_series(chart_parts.series_cells(_DATA, column, days) | lone_point | look)
    chart_parts.set_title(chart, _DATA, first)
    chart.set_x_axis(chart_parts.date_axis(days))
    chart_parts.finish_chart(chart, lowest)
    return chart
