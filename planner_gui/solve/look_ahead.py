"""Holding at the depot what the bases do not need yet.

A plan must cover its whole horizon without knowing what will fail, so it sends units out early and widely.
Used every morning, that empties the depot of units that tomorrow's plan could have sent where the holes are.
"""

from collections.abc import Callable
from dataclasses import replace

from planner_gui.model.orders import OrderKind
from planner_gui.model.overrides import Overrides
from planner_gui.model.plan import Plan
from planner_gui.model.problem import NEVER, Problem
from planner_gui.model.replay import replay
from planner_gui.solve.overrides.must_plan import MustConflictError, MustsUnsettledError, must_plan

_RELUCTANCE = 1.001  # on today's transport costs, so that of two equal days tomorrow is chosen


def near_term(problem: Problem) -> Problem | None:
    """The days that today's shipments are chosen for; None where nothing is held."""
    if (
        problem.look_ahead_days is None
        or problem.is_daily_style
        or not problem.has_order_dates
        or problem.spending_limit < float("inf")
    ):
        return None
    days = int(problem.regular_days[problem.regular_days < NEVER].max()) + problem.look_ahead_days + 1
    if days >= problem.days:
        return None
    caps = tuple(cap for cap in problem.overrides.caps if not cap.day or cap.day < days)
    return replace(problem.first_days(days), overrides=Overrides(caps=caps), look_ahead_days=None)


def shipping_today(
    problem: Problem, near: Plan, time_limit: float | None, stop: Callable[[], bool] | None
) -> Problem:
    """The problem in which the near plan's shipments of today must leave, and others wait if they can."""
    todays = [order for order in near.outcome.orders if order.day == 0 and order.kind != OrderKind.REPAIR]
    largest_last = sorted([*todays, *problem.overrides.musts], key=lambda order: order.quantity)
    musts = {order.slot: order for order in largest_last}
    overrides = replace(problem.overrides, musts=tuple(musts.values()))
    try:
        overrides = replace(
            overrides, must_plan=must_plan(replace(problem, overrides=overrides), time_limit, stop)
        )
    except (MustConflictError, MustsUnsettledError):
        overrides = problem.overrides  # the planner's own Musts need those units
    factor = problem.transport_factor.copy()
    factor[:, 0] *= _RELUCTANCE
    return replace(problem, overrides=overrides, transport_factor=factor)


def at_true_cost(problem: Problem, plan: Plan) -> Plan:
    """Its bounds hold among the plans that send today's shipments."""
    outcome = replay(problem, plan.outcome.orders)
    bounds = (min(bound / _RELUCTANCE, outcome.objective) for bound in (plan.lower_bound, plan.price_bound))
    return replace(plan, problem=problem, outcome=outcome, lower_bound=next(bounds), price_bound=next(bounds))
