"""The targets that the cost curve's availabilities are held against."""

import numpy as np

from planner_gui.insight.target_gap import last_target_days
from planner_gui.model.problem import Floats, Problem


def on_last_target_day(problem: Problem, by_base_and_day: Floats) -> Floats:
    """In the daily style, the last that is charged."""
    days = np.minimum(last_target_days(problem), problem.last_charged_days)
    return by_base_and_day[np.arange(problem.depot), days]


def base_targets(problem: Problem) -> Floats:
    return on_last_target_day(problem, problem.target)


def fleet_target(problem: Problem) -> float:
    """Σ N·target / Σ N, or 0 if some base's aircraft have no target."""
    targets, aircraft = base_targets(problem), problem.aircraft
    return float(aircraft @ targets / aircraft.sum()) if targets.all() else 0.0
