"""A season's sheets: the policies compared, their availability by base, and its charts."""

from typing import Any

import numpy as np

from planner_gui.excel.export import chart_parts
from planner_gui.excel.export.simulation_notes import write_notes
from planner_gui.excel.export.style import GREEN, GREY, NAVY, RED, Style
from planner_gui.excel.export.table import add_table
from planner_gui.insight.simulation.season.figures import season_figures
from planner_gui.insight.simulation.season.record import MAIN_POLICIES, SeasonRuns
from planner_gui.insight.simulation.season.tables import base_table, difference_table, season_table
from planner_gui.insight.simulation.season.words import QUESTION, season_words
from planner_gui.insight.simulation.statistics import fleet_first, subject_names, targets
from planner_gui.insight.table import with_blanks

_DATA = "Season data"
_NAMES = (*(policy.capitalize() for policy in MAIN_POLICIES), "Target")
_LINES = (
    {"color": NAVY, "width": 2},
    {"color": "#C77700", "width": 2},
    {"color": GREY, "width": 1.25, "dash_type": "round_dot"},
    {"color": RED, "width": 1.25, "dash_type": "dash"},
    {"color": GREEN, "width": 1},
)


def add_season(style: Style, played: SeasonRuns) -> None:
    policies, differences = season_table(played), difference_table(played)
    write_notes(style, add_table(style, policies), policies, (season_words(played), policies.note))
    write_notes(style, add_table(style, differences), differences, (differences.note,))
    add_table(style, base_table(played))
    _add_charts(style, played)


def _add_charts(style: Style, played: SeasonRuns) -> None:
    """For the fleet and each base, the mean of every policy."""
    problem, found = played.problem, season_figures(played)
    sheet = style.add_sheet("Every morning charts", "Mean availability, with each morning planned afresh.")
    data = chart_parts.add_data_sheet(style, _DATA)
    chart_parts.write_labels(style, data, [problem.date_of(day) for day in range(problem.days)])
    curves = np.array([*(found[policy].days.mean for policy in MAIN_POLICIES), targets(problem)])
    charts = []
    for place, subject in enumerate(fleet_first(problem)):
        first, title = 1 + place * len(_NAMES), f"{subject_names(problem)[subject]}\n{QUESTION}"
        for at, name in enumerate(_NAMES):
            chart_parts.write_column(data, first + at, [title, name, *with_blanks(curves[at, subject])])
        chart = _chart(style, first, problem.days, float(np.nanmin(curves)))
        charts.append(("Availability when planning every morning", chart))
    chart_parts.place_in_pairs(sheet, charts)


def _chart(style: Style, first: int, days: int, lowest: float) -> Any:
    chart = style.book.add_chart({"type": "line"})
    lone_point = {"marker": {"type": "circle"}} if days == 1 else {}
    for at, line in enumerate(_LINES):
        chart.add_series(chart_parts.series_cells(_DATA, first + at, days) | lone_point | {"line": line})
    chart_parts.set_title(chart, _DATA, first)
    chart.set_x_axis(chart_parts.date_axis(days))
    chart_parts.finish_chart(chart, lowest)
    return chart
