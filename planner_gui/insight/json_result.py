"""The result that other programs read. Its names may be added to, and never changed."""

from typing import Any

from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats


def json_result(plan: Plan) -> dict[str, Any]:
    """Plain Python values only, unrounded."""
    problem, outcome, prices = plan.problem, plan.outcome, plan.prices
    return {
        "status": plan.status.value,
        "plan_start": problem.start.isoformat(),
        "cost": outcome.cost,
        "penalty": outcome.penalty,
        "objective": outcome.objective,
        "lower_bound": float(plan.lower_bound),
        "price_bound": float(plan.price_bound),
        "gap": float(plan.gap),
        "gap_money": float(plan.gap_money),
        "gap_aircraft_days": plan.gap_aircraft_days,
        "seconds": float(plan.seconds),
        "orders": _orders(plan),
        "availability": _by_name(problem.bases, outcome.availability),
        "shortfall": _by_name(problem.bases, outcome.shortfall),
        "prices": {
            "availability": _by_name(problem.bases, prices.availability),
            "repair_capacity": _by_name(problem.places, prices.repair_capacity),
            "regular_capacity": _by_name(problem.bases, prices.regular_capacity),
            "budget": prices.budget,
            "spending_limit": prices.spending_limit,
        },
    }


def _orders(plan: Plan) -> list[dict[str, Any]]:
    parts, places = plan.problem.parts, plan.problem.places
    return [
        {
            "kind": order.kind.value,
            "part": parts[order.part],
            "from": places[order.origin],
            "to": places[order.destination],
            "day": int(order.day),
            "quantity": int(order.quantity),
            "cost": terms.cost,
        }
        for order, terms in zip(plan.outcome.orders, plan.outcome.terms, strict=True)
    ]


def _by_name(names: tuple[str, ...], days: Floats) -> dict[str, list[float]]:
    return dict(zip(names, days.astype(float).tolist(), strict=True))
