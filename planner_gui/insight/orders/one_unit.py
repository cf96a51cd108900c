"""What another supply of one part would do to each base's aircraft, with all else as planned."""

import numpy as np

from planner_gui.model.availability import availability_loss
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats, Ints


def aircraft_gained(plan: Plan, part: int, before: Ints, after: Ints) -> Floats:
    """[base, day]: N·A·(exp(G − G(after)) − exp(G − G(before))), where A and G are the plan's own."""
    problem, gained = plan.problem, np.zeros(before.shape)
    at = np.nonzero(before != after)
    if at[0].size:
        fleet = problem.aircraft[at[0]], problem.fitted[part, at[0]], problem.backorders[part, at[0]]
        others = plan.outcome.loss[:, at[0], at[1]].sum(axis=0) - plan.outcome.loss[part][at]
        for sign, supplied in (1, after), (-1, before):
            loss = availability_loss(
                problem.missing[part][at], problem.variance_ratio[part], *fleet, supplied[at]
            )
            gained[at] += sign * fleet[0] * np.exp(-others - loss)
    return gained
