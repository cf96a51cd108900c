"""The settings of the daily style."""

from dataclasses import replace

import numpy as np

from planner_gui.model.daily_style import usual_worth
from planner_gui.model.problem import Problem
from planner_gui.scenario.checks.cells import Records, Settings
from planner_gui.scenario.schema import DAILY, STYLE, WORTH


def in_chosen_style(problem: Problem, settings: Settings, bases: Records) -> Problem:
    """A base's own worth goes before the setting, and that before the one derived from the fleet."""
    if settings[STYLE] != DAILY:
        return problem
    general = usual_worth(problem) if settings[WORTH] is None else settings[WORTH]
    return replace(problem, worth=np.array([general if own is None else own for own in bases[WORTH]], float))
