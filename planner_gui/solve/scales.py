"""How large each shared row's price and load are, so that the search works alike in any money and fleet."""

import numpy as np

from planner_gui.model.problem import Floats
from planner_gui.solve.draws import Draws
from planner_gui.solve.network import Network

USUAL_PARTS = 300


class Scales:
    """Rows are grouped by base or limit, since the days of one trade against each other."""

    def __init__(self, network: Network) -> None:
        problem, ceiling = network.problem, network.ceiling
        self.is_target = np.arange(ceiling.size) < network.targets
        limit_row, money_limits = network.draws.row, network.money_limits
        self._group = np.arange(ceiling.size) // problem.days
        self._group[limit_row[limit_row >= 0]] = problem.depot + np.nonzero(limit_row >= 0)[0]
        self._group[[limit.row for limit in money_limits]] = (
            problem.depot + len(limit_row) + np.arange(len(money_limits))
        )
        self._rows = np.maximum(np.bincount(self._group, ceiling > 0), 1)[self._group]
        self.order_cost = _typical_cost(network)
        steps = [1 / problem.aircraft, _typical_draws(network.draws)]
        steps.append(np.array([self.order_cost * limit.usage for limit in money_limits]))
        self._step = np.concatenate(steps)[self._group]  # the load of about one unit
        self.first_price = np.minimum(self.order_cost / self._step, np.where(ceiling > 0, ceiling, np.inf))
        self.first_price /= np.where(self.is_target, self._rows, 1)
        # Many parts share a row's correction between them, so each need feel less of it.
        crowd = (USUAL_PARTS / max(len(problem.parts), 1)) ** 0.5
        self._stiffness = np.where(self.is_target, 0.3, 0.05) * crowd

    def typical_price(self, price: Floats) -> Floats:
        """Never 0, so that a row with no price yet can get one."""
        group_mean = np.bincount(self._group, price)[self._group] / self._rows
        return 1.5 * price + group_mean + 0.1 * self.first_price

    def weight(self, price: Floats) -> Floats:
        """The augmented Lagrangian's ρ: one unit too many raises the price by a share of itself."""
        return self._stiffness * self.typical_price(price) / self._step


def _typical_draws(draws: Draws) -> Floats:
    """[limit]: the mean usage, or 1 where nothing draws on it."""
    counts, sums = (np.bincount(draws.limit, weights, len(draws.row)) for weights in (None, draws.usage))
    return np.where(counts > 0, sums / np.maximum(counts, 1), 1.0)


def _typical_cost(network: Network) -> float:
    """Of one unit's order. Where all is free, a sliver of the penalty.

    In the daily style the prices follow the worth of an aircraft-day instead, since costs hardly count.
    """
    if network.problem.worth is not None and network.problem.worth.any():
        return float(network.problem.worth.mean()) / 4
    costs = np.sort(network.cost[(network.duration < network.problem.days) & (network.cost > 0)])
    if costs.size:
        return float(costs[costs.size // 2])
    return 1e-6 * float(network.problem.shortfall_price.max()) or 1.0
