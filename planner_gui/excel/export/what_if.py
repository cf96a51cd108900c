"""What if: the plan beside its baseline, with their availability overlaid."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from xlsxwriter.worksheet import Worksheet

from planner_gui.excel.export import chart_parts
from planner_gui.excel.export.style import GREEN, GREY, NAVY, Style, write_value
from planner_gui.excel.export.table import add_table, write_table
from planner_gui.insight.plan_words import FROZEN
from planner_gui.insight.table import Value, with_blanks
from planner_gui.insight.what_if.pair import Comparison
from planner_gui.insight.what_if.tables import base_table, figure_table, input_table, order_table
from planner_gui.insight.what_if.tracks import dates, side_by_side, tracks
from planner_gui.insight.what_if.words import comparison_words
from planner_gui.model.problem import Floats

_DATA = "What if data"
_COLUMN = 245  # pixels
_LETTERS_IN_A_LINE = 135
_ORANGE = "#C77700"
_LOOKS: dict[str, dict[str, Any]] = {
    "Baseline": {"line": {"color": _ORANGE, "width": 1.75, "dash_type": "dash"}},
    "This plan": {"line": {"color": NAVY, "width": 2}},
    "Target": {"line": chart_parts.NO_LINE, "marker": chart_parts.marker("long_dash", 7, GREEN)},
    "Baseline's target": {"line": chart_parts.NO_LINE, "marker": chart_parts.marker("long_dash", 7, GREY)},
}
_LABELS = {"value": True, "num_format": "0.0%", "position": "inside_base", "font": {"color": "white"}}
_LONE_LOOKS: dict[str, dict[str, Any]] = {  # one date has columns in place of lines
    "Baseline": {"fill": {"color": _ORANGE}, "gap": 70, "data_labels": _LABELS},
    "This plan": {"fill": {"color": NAVY}, "gap": 70, "data_labels": _LABELS},
    "Target": {"line": chart_parts.NO_LINE, "marker": chart_parts.marker("long_dash", 20, GREEN)},
    "Baseline's target": {"line": chart_parts.NO_LINE, "marker": chart_parts.marker("long_dash", 20, GREY)},
}

Plot = tuple[str, dict[str, Floats]]  # a chart's title and curves


def add_comparison(style: Style, comparison: Comparison) -> None:
    result_table = figure_table(comparison)
    sheet = style.add_sheet(result_table.title, result_table.note)
    sheet.set_column_pixels(0, 3, _COLUMN)
    lines = comparison_words(comparison).lines
    _write_words(style, sheet, lines)
    write_table(style, sheet, len(lines) + 1, result_table)
    _add_charts(style, sheet, len(lines) + len(result_table.rows) + 3, comparison)
    for build in (base_table, input_table, order_table):
        add_table(style, build(comparison))


def _write_words(style: Style, sheet: Worksheet, lines: list[str]) -> None:
    for row, line in enumerate(lines):
        heading = {"bold": True, "font_size": 13, "font_color": NAVY} if row == 0 else {}
        look = style.format({"text_wrap": True, "valign": "vcenter"} | heading)
        sheet.merge_range(row, 0, row, 3, "", look)
        write_value(sheet, row, 0, line, look)
        sheet.set_row(row, 36 if row == 0 else 3 + 15 * math.ceil(len(line) / _LETTERS_IN_A_LINE))


def _add_charts(style: Style, sheet: Worksheet, top: int, comparison: Comparison) -> None:
    """The first has a row to itself, and the others stand in pairs."""
    labels, plots = _plots(comparison)
    data = chart_parts.add_data_sheet(style, _DATA)
    chart_parts.write_labels(style, data, labels, name=None)
    lone = not comparison.plan.problem.has_daily_availability or len(labels) == 1
    for number, (title, curves) in enumerate(plots):
        first = 1 + number * len(curves)
        for column, (name, curve) in enumerate(curves.items(), first):
            chart_parts.write_column(data, column, [title, name, *with_blanks(curve)])
        chart = _chart(style, first, curves, lone)
        axis = {"num_font": chart_parts.AXIS_FONT, "line": {"color": GREY}}
        chart.set_x_axis(axis if lone else axis | _dated(labels))
        lowest = 0 if lone else float(np.nanmin(list(curves.values())))
        chart_parts.finish_chart(chart, lowest, _COLUMN * (2 if number else 4))
        row, side = divmod(number + 1, 2) if number else (0, 0)
        placing = {"y_offset": 4, "description": "Availability in this plan and in the baseline"}
        sheet.insert_chart(top + row * chart_parts.ROWS, 2 * side, chart, placing)
    end, page = top + (len(plots) // 2 + 1) * chart_parts.ROWS, chart_parts.PAIRS_ON_A_PAGE * chart_parts.ROWS
    sheet.print_area(0, 0, end - 1, 3)
    sheet.set_h_pagebreaks(list(range(top + page - chart_parts.ROWS, end, page)))


def _plots(comparison: Comparison) -> tuple[Sequence[Value], list[Plot]]:
    """A chart over the dates for the fleet and each base; for an outlook, one chart over the bases."""
    every = tracks(comparison)
    if not comparison.plan.problem.has_daily_availability:
        return [track.name for track in every], [("Availability on the outlook date", side_by_side(every))]
    return dates(comparison), [(track.name, track.curves()) for track in every]


def _chart(style: Style, first: int, curves: dict[str, Floats], lone: bool) -> Any:
    looks, lines = _LONE_LOOKS if lone else _LOOKS, style.book.add_chart({"type": "line"})
    chart = style.book.add_chart({"type": "column"}) if lone else lines
    for column, (name, curve) in enumerate(curves.items(), first):
        if not np.isnan(curve).all():
            kind = lines if "line" in looks[name] else chart
            kind.add_series(chart_parts.series_cells(_DATA, column, len(curve)) | looks[name])
    if lone and lines.series:
        chart.combine(lines)
    chart_parts.set_title(chart, _DATA, first)
    return chart


def _dated(days: Sequence[Any]) -> dict[str, Any]:
    step = math.ceil((days[-1] - days[0]).days / chart_parts.MOST_DATE_LABELS)
    title = {"name": FROZEN.capitalize(), "name_font": chart_parts.AXIS_FONT | {"bold": False}}
    return {"date_axis": True, "num_format": "d mmm", "major_unit": step, "major_unit_type": "days"} | title
