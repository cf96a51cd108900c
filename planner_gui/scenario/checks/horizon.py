"""The warning that the horizon is too short for some repairs to be of use."""

import numpy as np

from planner_gui.model.problem import NEVER, Problem
from planner_gui.scenario.checks.cells import Settings
from planner_gui.scenario.findings import Severity, some_of
from planner_gui.wording import count_words


def warn_of_short_horizon(settings: Settings, problem: Problem) -> None:
    """Name the parts whose repair, started as well as can be and sent the fastest way, ends too late.

    Depot repairs count for every part; base repairs only where the base has carcasses to repair.
    """
    delay = (np.arange(problem.days) + problem.extra_repair_days).min(axis=1)
    arrival = problem.repair_days + delay
    arrival[:, problem.depot] += problem.fastest_days.min(axis=1)
    matters = problem.carcasses.sum(axis=2) > 0
    matters[:, problem.depot] = not problem.is_daily_style  # which values repairs that end past the horizon
    late = matters & (problem.repair_days < NEVER) & (arrival >= problem.days)
    if late.any():
        parts = some_of((problem.parts[part] for part in np.flatnonzero(late.any(axis=1))), most=20)
        message = (
            f"A horizon of {count_words(problem.days, 'day')} is not longer than repair plus transport "
            f"for {parts}. The daily plan starts no repair whose unit cannot reach a base in time."
        )
        remedy = f"To plan these repairs, raise Horizon days to {arrival[late].max() + 1} or more."
        if late[:, problem.depot].any():
            remedy += " Or set Planning style to daily, which plans depot repairs past the horizon."
        settings.report(Severity.WARNING, "Horizon days", message, remedy)
