"""A simulation's sheets: the policies, the charts with their bands, and the figures behind them."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from planner_gui.excel.export import chart_parts
from planner_gui.excel.export.simulation_notes import write_notes
from planner_gui.excel.export.simulation_season import add_season
from planner_gui.excel.export.style import GREEN, NAVY, Style
from planner_gui.excel.export.table import add_table
from planner_gui.insight.simulation import words
from planner_gui.insight.simulation.runs import Simulation
from planner_gui.insight.simulation.statistics import figures, fleet_first, subject_names, targets
from planner_gui.insight.simulation.tables import agreement_table, daily_table, policy_table
from planner_gui.insight.table import with_blanks

_DATA = "Simulation data"
_LOW, _BAND, _MEAN, _PREDICTED, _TARGET, _CHANCE = range(6)
_SERIES = ("Low", "10 to 90% of runs", "Mean", "Predicted", "Target", "Chance of meeting the target")
_cells = partial(chart_parts.series_cells, _DATA)


def add_simulation(style: Style, simulation: Simulation) -> None:
    if simulation.runs:
        _add_policies(style, simulation)
        _add_charts(style, simulation, next(iter(simulation.records)))
        add_table(style, agreement_table(simulation))
        add_table(style, daily_table(simulation))
    if simulation.season and simulation.season.runs:
        add_season(style, simulation.season)


def _add_policies(style: Style, simulation: Simulation) -> None:
    result_table = policy_table(simulation)
    sheet = add_table(
        style, replace(result_table, note="The simulated policies, on the same random removals.")
    )
    sentences = words.setup_words(simulation), words.agreement_words(simulation), result_table.note
    meanings = (f"{policy.capitalize()}: {words.MEANINGS[policy]}" for policy in simulation.records)
    write_notes(style, sheet, result_table, (*sentences, words.HALF_THE_RUNS, *meanings))


def _add_charts(style: Style, simulation: Simulation, policy: str) -> None:
    """A row for the fleet and each base: its band, and beside that its chance."""
    problem, found = simulation.plan.problem, figures(simulation)[policy]
    sheet = style.add_sheet("Simulation charts", f"Policy: {policy}. {words.setup_words(simulation)}")
    data, target = chart_parts.add_data_sheet(style, _DATA), targets(problem)
    dates = [problem.date_of(day) for day in range(problem.days)]
    chart_parts.write_labels(style, data, dates)
    predicted = np.full_like(target, np.nan) if found.predicted is None else found.predicted
    curves = found.low, found.high - found.low, found.mean, predicted, target, found.chance
    lowest = float(np.nanmin([found.low, found.mean, predicted, target]))
    charts = []
    for place, subject in enumerate(fleet_first(problem)):
        first, name = 1 + place * len(_SERIES), subject_names(problem)[subject]
        for at, (label, curve) in enumerate(zip(_SERIES, curves, strict=True)):
            title = f"{name}\n{words.question_words(policy)}"
            chart_parts.write_column(data, first + at, [title, label, *with_blanks(curve[subject])])
        band = _band_chart(style, first, problem.days, lowest, found.predicted is not None)
        chance = _chance_chart(style, first, problem.days)
        charts += [("Simulated availability", band), (_SERIES[_CHANCE], chance)]
    chart_parts.place_in_pairs(sheet, charts)


def _band_chart(style: Style, first: int, days: int, lowest: float, is_predicted: bool) -> Any:
    """The band is an area stacked on an unseen one."""
    chart = style.book.add_chart({"type": "area", "subtype": "stacked"})
    chart.add_series(
        _cells(first + _LOW, days) | {"fill": chart_parts.NO_LINE, "border": chart_parts.NO_LINE}
    )
    fill = {"color": "#9DBBDD", "transparency": 50}
    chart.add_series(_cells(first + _BAND, days) | {"fill": fill, "border": chart_parts.NO_LINE})
    lines = style.book.add_chart({"type": "line"})
    lone_point = {"marker": {"type": "circle"}} if days == 1 else {}
    lines.add_series(_cells(first + _MEAN, days) | lone_point | {"line": {"color": NAVY, "width": 2}})
    if is_predicted:
        dashed = {"color": "#C77700", "width": 1.5, "dash_type": "dash"}
        lines.add_series(_cells(first + _PREDICTED, days) | lone_point | {"line": dashed})
    dashes = {"line": chart_parts.NO_LINE, "marker": chart_parts.marker("long_dash", 7, GREEN)}
    lines.add_series(_cells(first + _TARGET, days) | dashes)
    chart.combine(lines)
    _finish(chart, first, days, lowest)
    chart.set_legend({"position": "bottom", "font": {"size": 9}, "delete_series": [_LOW]})
    return chart


def _chance_chart(style: Style, first: int, days: int) -> Any:
    chart = style.book.add_chart({"type": "column"})
    chart.add_series(_cells(first + _CHANCE, days) | {"fill": {"color": GREEN}, "gap": 40})
    _finish(chart, first + _CHANCE, days, 0)
    return chart


def _finish(chart: Any, title_column: int, days: int, lowest: float) -> None:
    chart_parts.set_title(chart, _DATA, title_column)
    chart.set_x_axis(chart_parts.date_axis(days))
    chart_parts.finish_chart(chart, lowest)
