"""The targets that the cost curve's availabilities are held against."""

import numpy as np

from planner_gui.model.problem import Floats, Problem


def base_targets(problem: Problem) -> Floats:
    """Each base's target on its last target day, or 0."""
    days_before_end = np.argmax(problem.target[:, ::-1] > 0, axis=1)
    return problem.target[np.arange(problem.depot), -1 - days_before_end]


def fleet_target(problem: Problem) -> float:
    """Σ N·target / Σ N, or 0 if some base's aircraft have no target."""
    targets, aircraft = base_targets(problem), problem.aircraft
    return float(aircraft @ targets / max(aircraft.sum(), 1)) if targets[aircraft > 0].all() else 0.0
