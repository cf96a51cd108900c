"""Meeting targets that the relaxation meets and whole units only just miss.

At a thousandth of an aircraft the penalty is less than any order, but the flag misleads the planner.
"""

import numpy as np

from planner_gui.model.problem import Floats
from planner_gui.solve.network import Network
from planner_gui.solve.schedule import Charge, Schedule

_NEAR_MISS = 0.02  # aircraft; a larger miss is a real trade of penalty against cost
_CHEAP = 0.004  # of the plan's cost: just under the gap at which a search ends anyway


def within_reach(network: Network, price: Floats) -> np.ndarray:
    """The targets that the relaxation meets: those whose price is below M."""
    return np.isfinite(network.ceiling) & (price < 0.999 * network.ceiling)


def miss_fees(network: Network, price: Floats, cost: float) -> Floats:
    """What the search adds for a base that misses a target within reach, so that it prefers to meet it."""
    return within_reach(network, price) * _CHEAP * cost / network.problem.depot**0.5


def mend(network: Network, price: Floats, schedule: Schedule, trial: Schedule, most: float) -> Floats:
    """Meet near misses where that is cheap, and keeps the objective to `most`.

    Returns ceilings under which the extra orders pay.
    """
    reachable = within_reach(network, price)
    parts = np.arange(len(network.problem.parts))
    ceiling, allowed = network.ceiling, min(schedule.objective + _CHEAP * schedule.cost, most)
    # The smallest offer comes first, so that the part that can do it cheapest takes it.
    for offer in _CHEAP * schedule.cost / np.array([16, 4, 1]):
        missed = _near_misses(network, schedule, reachable)
        if not missed.any():
            break
        raised = np.where(reachable & (schedule.excess <= 0), 1e4 * network.ceiling, ceiling)
        raised[missed] += offer / schedule.excess[missed]
        trial.copy_from(schedule)
        trial.settle(Charge(raised), parts)
        newly_met = _missed(schedule, reachable).sum() - _missed(trial, reachable).sum()
        if newly_met > 0 and trial.objective <= allowed:
            schedule.copy_from(trial)
            ceiling = np.where(missed & (trial.excess <= 0), raised, ceiling)
    return ceiling


def _missed(schedule: Schedule, reachable: np.ndarray) -> np.ndarray:
    return reachable & (schedule.excess > 0)


def _near_misses(network: Network, schedule: Schedule, reachable: np.ndarray) -> np.ndarray:
    missed, problem = _missed(schedule, reachable), network.problem
    short = schedule.excess[: network.targets] * (problem.aircraft[:, None] * problem.target).ravel()
    missed[: network.targets] &= short < _NEAR_MISS
    return missed
