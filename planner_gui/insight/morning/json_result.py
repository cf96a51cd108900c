"""The JSON result's `since_yesterday`."""

from typing import Any

from planner_gui.insight.morning.changes import changes
from planner_gui.model.orders import Order
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem


def since_yesterday_json(plan: Plan) -> dict[str, Any]:
    """Empty with no earlier record."""
    found, problem = changes(plan), plan.problem
    if found is None:
        return {}
    parts, places = problem.parts, problem.places
    since = {
        "planned_on": found.planned_on.isoformat(),
        "plans_compared": found.compared,
        "new_backorders": [
            {"part": parts[part], "base": places[base], "quantity": more, "backorders": now}
            for part, base, more, now in found.backorders
        ],
        "late_orders": [
            {
                "order": late.number,
                "part": parts[late.part],
                "from": places[late.origin],
                "to": places[late.destination],
                "quantity": late.quantity,
                "first_due": late.first_due.isoformat(),
                "due": late.due.isoformat(),
            }
            for late in found.late
        ],
        "became_short": [{"base": places[base], "why": why} for base, why in found.became_short],
        "recovered": [{"base": places[base], "why": why} for base, why in found.recovered],
        "gone_orders": [
            {
                **_order(problem, gone.order),
                "announced": gone.announced,
                "reason": gone.reason.value,
                "instead": gone.instead and _order(problem, gone.instead),
            }
            for gone in found.gone
        ],
    }
    return {"since_yesterday": since}


def _order(problem: Problem, order: Order) -> dict[str, Any]:
    return {
        "kind": order.kind.value,
        "part": problem.parts[order.part],
        "from": problem.places[order.origin],
        "to": problem.places[order.destination],
        "day": int(order.day),
        "quantity": int(order.quantity),
    }
