"""The daily style's objective in the network's terms. All of it falls on single parts."""

import numpy as np

from planner_gui.model import daily_style
from planner_gui.model.orders import OrderKind
from planner_gui.model.problem import Floats, Ints, Problem
from planner_gui.solve.network import Network


def credits(network: Network) -> Floats:
    """[route, day]: what is taken off the route's cost factor in the objective."""
    credit = np.zeros(network.factor.shape)
    if network.problem.is_daily_style:
        credit[network.routes_of(OrderKind.REPAIR)] = daily_style.repair_credit(network.problem)
    return credit


def announced_units(network: Network) -> Ints:
    """[part, route], for today."""
    units = np.zeros(network.duration.shape, dtype=np.int64)
    routes = {key: route for route, key in enumerate(network.route_keys())}
    for order in daily_style.announced_orders(network.problem):
        units[order.part, routes[order.kind, order.origin, order.destination]] = order.quantity
    return units


def worth_of_loss(problem: Problem, part: int, site: int, day: int) -> float:
    """What one unit of G counts there, beside any penalty."""
    if not problem.is_daily_style:
        return 0.0
    sites = daily_style.sites_of(problem)
    return float(sites.worth[site] * sites.weight[part, max(site + 1 - problem.depot, 0), day])


def kernel_fields(network: Network) -> dict[str, object]:
    """The fields of the kernel's Network that say where G is tabulated, and what it counts."""
    problem = network.problem
    if not problem.is_daily_style:
        return {
            **{name: getattr(problem, name) for name in ("missing", "aircraft", "fitted", "backorders")},
            **dict.fromkeys(("worth", "weight", "elsewhere", "credit", "announced")),
            "variance_ratio": np.broadcast_to(problem.variance_ratio[:, None], problem.fitted.shape),
            "sites": problem.depot,
            "longest_repair": -1,
            "change_cost": 0.0,
        }
    return {
        **vars(daily_style.sites_of(problem)),
        "credit": credits(network),
        "announced": announced_units(network),
        "sites": problem.depot + 2,
        "longest_repair": daily_style.LONGEST_REPAIR,
        "change_cost": daily_style.change_cost(problem),
    }
