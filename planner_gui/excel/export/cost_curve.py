"""What money buys: the curve's table, with its chart below."""

from itertools import cycle
from typing import Any

from planner_gui.excel.export import chart_parts
from planner_gui.excel.export.style import GREY, NAVY, RED, Style
from planner_gui.excel.export.table import add_table
from planner_gui.insight.cost_curve.points import CostCurve
from planner_gui.insight.cost_curve.table import curve_table
from planner_gui.insight.plan_words import plan_words

_DATA = "Curve data"
_WIDTH, _ROWS = 1000, 24  # pixels, and the rows that the chart covers
_BASE_COLOURS = ("#E69F00", "#56B4E9", "#009E73", "#CC79A7", "#0072B2", "#8C6D31", "#7B61C9", "#8A939E")
_DASHES = ("solid", "dash", "round_dot")  # for when the colours run out


def add_curve(style: Style, curve: CostCurve) -> None:
    result_table = curve_table(curve)
    sheet = add_table(style, result_table)
    _write_data(style, curve)
    for row in range(len(result_table.rows)):  # rows above a chart do not size themselves everywhere
        sheet.set_row(row + 1, 32 if len(curve.points[row].plan.problem.departures) > 1 else 18)
    top = len(result_table.rows) + 2
    placing = {"description": "Availability against cost", "object_position": 2}
    sheet.insert_chart(top, 0, _chart(style, curve, result_table.columns[1].name), placing)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 1)


def _write_data(style: Style, curve: CostCurve) -> None:
    """Cost, the fleet, each base, and last the current plan alone."""
    data, points, bases = (
        chart_parts.add_data_sheet(style, _DATA),
        curve.points,
        curve.current.plan.problem.bases,
    )
    chart_parts.write_column(data, 0, ["Cost", *(point.cost for point in points)])
    chart_parts.write_column(data, 1, ["Fleet", *(point.fleet for point in points)])
    for base, name in enumerate(bases):
        chart_parts.write_column(data, 2 + base, [name, *(float(point.bases[base]) for point in points)])
    chart_parts.write_column(data, 2 + len(bases), ["Current plan", curve.current.fleet])
    chart_parts.write_column(data, 3 + len(bases), ["Cost", curve.current.cost])


def _chart(style: Style, curve: CostCurve, cost_name: str) -> Any:
    chart = style.book.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    last, bases = len(curve.points), len(curve.current.bases)

    def add(column: int, line: dict[str, Any], mark: dict[str, Any]) -> None:
        cells = {"categories": [_DATA, 1, 0, last, 0], "values": [_DATA, 1, column, last, column]}
        chart.add_series({"name": [_DATA, 0, column], "line": line, "marker": mark} | cells)

    looks = cycle((colour, dash) for dash in _DASHES for colour in _BASE_COLOURS)
    for base, (colour, dash) in zip(range(bases), looks, strict=False):
        add(2 + base, {"color": colour, "width": 1, "dash_type": dash}, {"type": "none"})
    add(1, {"color": NAVY, "width": 2.75}, chart_parts.marker("circle", 7, NAVY))
    chart.add_series(
        {
            "name": [_DATA, 0, 2 + bases],
            "values": [_DATA, 1, 2 + bases, 1, 2 + bases],
            "categories": [_DATA, 1, 3 + bases, 1, 3 + bases],
            "line": chart_parts.NO_LINE,
            "marker": chart_parts.marker("diamond", 18, RED),
            "data_labels": {"series_name": True, "position": "below", "font": {"color": RED, "bold": True}},
        }
    )
    when = plan_words(curve.current.plan.problem).curve_axis
    chart.set_title({"name": f"Availability against cost: {when}", "name_font": chart_parts.TITLE_FONT})
    axis = {"min": 0, "num_format": "#,##0", "num_font": chart_parts.AXIS_FONT, "line": {"color": GREY}}
    chart.set_x_axis(axis | {"name": cost_name, "name_font": chart_parts.AXIS_FONT})
    lowest = min(float(point.bases.min()) for point in curve.points)
    chart_parts.finish_chart(chart, lowest, _WIDTH, _ROWS * chart_parts.ROW_HEIGHT)
    return chart
