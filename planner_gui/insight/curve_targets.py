"""The targets that the cost curve's availabilities are held against."""

import numpy as np

from planner_gui.model.problem import Floats, Problem


def on_last_target_day(problem: Problem, by_base_and_day: Floats) -> Floats:
    """For a base with no target, on the last day."""
    days_before_end = np.argmax(problem.target[:, ::-1] > 0, axis=1)
    return by_base_and_day[np.arange(problem.depot), -1 - days_before_end]


def base_targets(problem: Problem) -> Floats:
    return on_last_target_day(problem, problem.target)


def fleet_target(problem: Problem) -> float:
    """Σ N·target / Σ N, or 0 if some base's aircraft have no target."""
    targets, aircraft = base_targets(problem), problem.aircraft
    return float(aircraft @ targets / max(aircraft.sum(), 1)) if targets[aircraft > 0].all() else 0.0
