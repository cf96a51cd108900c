"""A chart of availability against target for each base."""

from typing import Any

from planner_gui.excel.export import chart_parts
from planner_gui.excel.export.style import GREEN, GREY, NAVY, RED, Style
from planner_gui.insight.plan_words import FROZEN
from planner_gui.insight.target_gap import is_clearly_short, is_short_later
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
_DAILY_SERIES = _SERIES | {
    "Left to later plans": {"line": chart_parts.NO_LINE, "marker": chart_parts.marker("diamond", 5, GREY)},
    # One point at the top, whose error bar is the upright line that a line chart cannot otherwise draw.
    "Last day decided today": {
        "line": chart_parts.NO_LINE,
        "marker": chart_parts.marker("square", 5, GREY),
        "y_error_bars": {"type": "fixed", "value": 1, "direction": "minus", "line": {"color": GREY}},
    },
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
    charts, series = [], _DAILY_SERIES if problem.is_daily_style else _SERIES
    for base, name in enumerate(problem.bases):
        first = 1 + base * len(series)
        for offset, (label, curve) in enumerate(zip(series, curves[base], strict=True)):
            chart_parts.write_column(data, first + offset, [name, label, *curve])
        charts.append(
            (f"Availability of base {base + 1}", _chart(style, series, first, problem.days, lowest))
        )
    chart_parts.place_in_pairs(sheet, charts)


def _curves(plan: Plan, base: int) -> list[list[float | None]]:
    """One list for each series, with None where nothing is drawn."""
    planned = plan.outcome.availability[base].tolist()
    short, later = (
        [value if missed else None for value, missed in zip(planned, days[base], strict=True)]
        for days in (is_clearly_short(plan), is_short_later(plan))
    )
    last = plan.problem.last_charged_days[base]
    end = [1.0 if day == last else None for day in range(plan.problem.days)]
    return [
        planned,
        no_orders(plan.problem).availability[base].tolist(),
        [target or None for target in plan.problem.target[base].tolist()],
        short,
        *([later, end] if plan.problem.is_daily_style else []),
    ]


def _chart(style: Style, series: dict[str, dict[str, Any]], first: int, days: int, lowest: float) -> Any:
    chart = style.book.add_chart({"type": "line"})
    lone_point = {"marker": {"type": "circle"}} if days == 1 else {}
    for column, look in enumerate(series.values(), first):
        chart.add_series(chart_parts.series_cells(_DATA, column, days) | lone_point | look)
    chart_parts.set_title(chart, _DATA, first)
    chart.set_x_axis(chart_parts.date_axis(days))
    chart_parts.finish_chart(chart, lowest, title=FROZEN.capitalize())
    return chart
