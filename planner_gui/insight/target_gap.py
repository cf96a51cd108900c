"""How far each base stands from its target, in aircraft."""

from enum import Enum

import numpy as np
from numpy.typing import NDArray

from planner_gui.insight.plan_words import plan_words
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats, Ints, Problem
from planner_gui.model.replay import Outcome

_ROUNDING = 1e-12  # a smaller b is an availability that equals its target
NEAR_MISS = 0.1  # aircraft; a smaller miss is flagged, but is no cause for alarm


class Standing(Enum):
    """Of a base or a whole plan."""

    MET = "✓"
    NEAR = "≈"
    SHORT = "▼"
    UNFINISHED = "◔"

    @property
    def sign(self) -> str:
        return self.value


def is_short(outcome: Outcome) -> NDArray[np.bool_]:
    """[base, day]: whether the target is missed."""
    return outcome.shortfall > _ROUNDING


def aircraft_short(problem: Problem, outcome: Outcome) -> Floats:
    """[base, day]: N · (target − A) where the target is missed, else 0, whatever the outcome aimed at."""
    missing = problem.aircraft[:, None] * problem.target - outcome.aircraft_up
    return np.where(missing > _ROUNDING * problem.aircraft[:, None] * problem.target, missing, 0.0)


def is_short_charged(plan: Plan) -> NDArray[np.bool_]:
    """[base, day]: whether a target that this plan answers for is missed. A one-off plan answers for all."""
    return is_short(plan.outcome) & plan.problem.is_charged


def is_clearly_short(plan: Plan) -> NDArray[np.bool_]:
    """[base, day]: `is_short_charged`, and by more than a near miss."""
    return charged_short(plan.problem, plan.outcome) >= NEAR_MISS


def is_short_later(plan: Plan) -> NDArray[np.bool_]:
    """[base, day]: whether a target that is left to later plans would be missed without them."""
    return is_short(plan.outcome) & ~plan.problem.is_charged


def charged_short(problem: Problem, outcome: Outcome) -> Floats:
    """[base, day]: `aircraft_short` on the charged days, and else 0."""
    return aircraft_short(problem, outcome) * problem.is_charged


def short_unit(problem: Problem) -> str:
    """What a sum of `aircraft_short` counts. An outlook has one date."""
    return plan_words(problem).short_unit


def last_target_days(problem: Problem) -> Ints:
    """[base]. For a base with no target, the last day."""
    return problem.days - 1 - np.argmax(problem.target[:, ::-1] > 0, axis=1)
