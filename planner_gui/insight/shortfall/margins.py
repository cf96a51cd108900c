"""What one unit more or less would do to each base's penalty."""

import numpy as np
from numpy.typing import NDArray

from planner_gui.insight.target_gap import is_short_charged
from planner_gui.model.availability import availability_loss
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats, Ints

_NO_LOSS = 1e-9  # a G that no further unit could lower to any purpose
_PARTS_AT_ONCE = 500  # which bounds the memory of a large fleet


def aircraft_lost(plan: Plan) -> Floats:
    """[part, base, day]: N · (1 − exp(−G)), the expected aircraft that lack the part."""
    return -np.expm1(-plan.outcome.loss) * plan.problem.aircraft[:, None]


def short_losses(plan: Plan) -> NDArray[np.bool_]:
    """[part, base, day]: the part costs aircraft, and the base is short."""
    return is_short_charged(plan) & (plan.outcome.loss > _NO_LOSS)


def loss_with(plan: Plan, supplied: Ints, cells: NDArray[np.bool_]) -> Floats:
    """[part, base, day]: G of that supply in the cells, and the plan's own in the others."""
    problem, loss = plan.problem, plan.outcome.loss.copy()
    for first in range(0, len(loss), _PARTS_AT_ONCE):
        part, base, day = np.nonzero(cells[first : first + _PARTS_AT_ONCE])
        part = part + first
        loss[part, base, day] = availability_loss(
            problem.missing[part, base, day],
            problem.variance_ratio[part],
            problem.aircraft[base],
            problem.fitted[part, base],
            problem.backorders[part, base],
            supplied[part, base, day],
        )
    return loss


def worth_of_one_more(plan: Plan) -> Floats:
    """[part, base, day of arrival, and one past the last]: Σ M · min(b, G(S) − G(S + 1)) from that day on."""
    outcome = plan.outcome
    gain = outcome.loss - loss_with(plan, outcome.supplied + 1, short_losses(plan))
    daily = plan.problem.shortfall_price[:, None] * np.minimum(gain, outcome.shortfall)
    return np.pad(daily, ((0, 0), (0, 0), (0, 1)))[:, :, ::-1].cumsum(axis=2)[:, :, ::-1]


def cost_of_one_less(plan: Plan) -> Floats:
    """[part, base]: Σ M · (b with G(S − 1) − b), the penalty for giving up a unit."""
    problem, outcome = plan.problem, plan.outcome
    held = (outcome.supplied > 0) & problem.is_charged
    rise = loss_with(plan, outcome.supplied - 1, held) - outcome.loss
    with np.errstate(divide="ignore"):
        slack = np.maximum(-outcome.loss.sum(axis=0) - np.log(problem.target), 0)
    return problem.shortfall_price * np.maximum(rise - slack, 0).sum(axis=2)
