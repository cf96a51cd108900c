"""The workbook laid out over a season, which reaches past its horizon."""

from dataclasses import replace

import numpy as np

from planner_gui.model.daily_style import usual_worth
from planner_gui.model.problem import Problem
from planner_gui.model.season import Season
from planner_gui.scenario.checks.cells import read_records
from planner_gui.scenario.checks.names import resolve_names
from planner_gui.scenario.overrides.rows import override_rows
from planner_gui.scenario.overrides.to_problem import dated_overrides
from planner_gui.scenario.schema import WORTH
from planner_gui.scenario.tables import Tables
from planner_gui.scenario.to_problem.arrays import Arrays


def build_season(tables: Tables, problem: Problem, mornings: int) -> Season:
    """`problem` is what these tables built. A spending limit belongs to one plan, so the season has none."""
    settings, sheets = read_records(tables, [])
    resolve_names(settings, sheets)
    days, bases = problem.days + mornings - 1, sheets["Bases"]
    with np.errstate(over="ignore", invalid="ignore"):  # a simulation refuses absurd removals
        arrays = Arrays(settings, sheets, days)
        whole = arrays.problem()
    whole = replace(whole, target=arrays.calendar_target(), repair_horizon=days * (whole.repair_horizon > 0))
    rows = override_rows(sheets["Overrides"], problem.depot)
    target_days = zip(bases["First target day"], bases["Last target day"], strict=True)
    day = np.arange(problem.days)
    return Season(
        first=replace(problem, spending_limit=np.inf),
        whole=replace(whole, overrides=dated_overrides(whole, sheets["Overrides"], rows)),
        is_target_day=np.array([(a <= day) & (day <= (days if b is None else b)) for a, b in target_days]),
        worth=float(usual_worth(problem) if settings[WORTH] is None else settings[WORTH]),
        own_worth=np.array(bases[WORTH], dtype=float),
    )
