"""The result that other programs read. Its names may be added to, and never changed."""

from math import isfinite
from typing import Any

from planner_gui.insight.capacities.chase_table import chase_json, shop_prices_json
from planner_gui.insight.cost_curve.points import CostCurve, Point
from planner_gui.insight.cost_curve.table import point_words, short_of_current_targets
from planner_gui.insight.daily_style import style_json
from planner_gui.insight.morning.json_result import since_yesterday_json
from planner_gui.insight.orders.benefits import benefits
from planner_gui.insight.orders.journeys import journeys
from planner_gui.insight.orders.priorities import work_lists
from planner_gui.insight.outlook.blocked_parts import blocked
from planner_gui.insight.overrides.marks_and_cost import override_marks
from planner_gui.insight.shortfall.json_result import causes_json
from planner_gui.model.lead_times import last_date
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats, Problem
from planner_gui.model.replay import no_orders


def json_result(plan: Plan, curve: CostCurve | None = None) -> dict[str, Any]:
    """Plain Python values only, unrounded."""
    problem, outcome, prices = plan.problem, plan.outcome, plan.prices
    return {
        "status": plan.status.value,
        "plan_start": problem.start.isoformat(),
        **style_json(plan),
        "cost": outcome.cost,
        "penalty": outcome.penalty,
        "objective": outcome.objective,
        "lower_bound": float(plan.lower_bound),
        "price_bound": float(plan.price_bound),
        "lp_optimum": None if plan.lp_optimum is None else float(plan.lp_optimum),
        "gap": float(plan.gap),
        "gap_money": float(plan.gap_money),
        "gap_aircraft_days": plan.gap_aircraft_days,
        "seconds": float(plan.seconds),
        "spending_limit": _limit(problem.spending_limit),
        "orders": _orders(plan),
        "released": _released(problem),
        "last_order_number": problem.last_order_number,
        "stock_counted_on": problem.stock_counted_on and problem.stock_counted_on.isoformat(),
        "availability": _by_name(problem.bases, outcome.availability),
        "availability_with_no_orders": _by_name(problem.bases, no_orders(problem).availability),
        "shortfall": _by_name(problem.bases, outcome.shortfall),
        "prices": {
            "availability": _by_name(problem.bases, prices.availability),
            "repair_capacity": _by_name(problem.places, prices.repair_capacity),
            "regular_capacity": _by_name(problem.bases, prices.regular_capacity),
            "budget": float(prices.budget),
            "spending_limit": float(prices.spending_limit),
            **shop_prices_json(plan),
        },
        "piece_parts_to_chase": chase_json(plan),
        **causes_json(plan),
        **since_yesterday_json(plan),
        **(_outlook(plan) if problem.is_outlook else {"priority_lists": _priority_lists(plan)}),
        **({"curve": _curve(curve)} if curve else {}),
    }


def _outlook(plan: Plan) -> dict[str, Any]:
    problem = plan.problem
    return {
        "outlook_date": problem.availability_date(0).isoformat(),
        "purchases": plan.outcome.purchases,
        "purchase_budget": _limit(problem.purchase_budget),
        "blocked_parts": [
            {
                "base": problem.bases[each.base],
                "part": problem.parts[each.part],
                "base_is_short": each.base_is_short,
                "aircraft_lost": each.aircraft_lost,
                "why_not_bought": each.why_not_bought,
                "why_not_repaired": each.why_not_repaired,
            }
            for each in blocked(plan)
        ],
    }


def _curve(curve: CostCurve) -> dict[str, Any]:
    points = [_point(curve, point) for point in curve.points]
    return {"status": curve.status.value, "seconds": curve.seconds, "points": points}


def _point(curve: CostCurve, point: Point) -> dict[str, Any]:
    problem = point.plan.problem
    return {
        "label": point_words(point),
        "current": point.is_current,
        "departures": list(problem.departures),
        "cost": point.cost,
        "purchases": point.plan.outcome.purchases,
        "fleet_availability": point.fleet,
        "base_availability": dict(zip(problem.bases, point.bases.tolist(), strict=True)),
        "aircraft_short": short_of_current_targets(curve, point),
        "orders": _orders(point.plan),
    }


def _limit(money: float) -> float | None:
    """JSON has no infinity."""
    return float(money) if isfinite(money) else None


def _orders(plan: Plan) -> list[dict[str, Any]]:
    problem, parts, places = plan.problem, plan.problem.parts, plan.problem.places
    worth, told, marks = benefits(plan), journeys(plan), override_marks(plan)
    return [
        {
            "kind": order.kind.value,
            "part": parts[order.part],
            "from": places[order.origin],
            "to": places[order.destination],
            "day": int(order.day),
            "quantity": int(order.quantity),
            "cost": plan.outcome.terms[at].cost,
            "rank": worth.rank[at],
            "benefit": worth.benefit[at],
            "journey": told.brief(at),
            "override": marks[at],
            **({} if problem.has_order_dates else {"last_date": last_date(problem, order).isoformat()}),
        }
        for at, order in enumerate(plan.outcome.orders)
    ]


def _released(problem: Problem) -> list[dict[str, Any]]:
    return [
        {
            "order": number,
            "kind": order.kind.value,
            "part": problem.parts[order.part],
            "from": problem.places[order.origin],
            "to": problem.places[order.destination],
            "day": order.day,
            "due": due.isoformat(),
            "quantity": order.quantity,
        }
        for number, order, due, _ in problem.released
    ]


def _priority_lists(plan: Plan) -> list[dict[str, Any]]:
    return [
        {
            "place": plan.problem.places[found.place],
            "work": found.work,
            "shop": found.shop or None,
            "orders": [
                {"index": entry.order, "first_half": entry.first_half, "benefit_so_far": entry.benefit_so_far}
                for entry in found.entries
            ],
        }
        for found in work_lists(plan)
    ]


def _by_name(names: tuple[str, ...], days: Floats) -> dict[str, list[float]]:
    return dict(zip(names, days.astype(float).tolist(), strict=True))
