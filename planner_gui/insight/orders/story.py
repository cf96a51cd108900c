"""Why this order: all that is said of one order, and its part's stock against demand at a base."""

from typing import NamedTuple

from planner_gui.insight.orders.benefits import benefits, supplied_without
from planner_gui.insight.orders.columns import ACTIONS
from planner_gui.insight.orders.journeys import journeys
from planner_gui.insight.overrides.marks_and_cost import override_marks
from planner_gui.insight.target_gap import short_unit
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats, Ints, Problem
from planner_gui.wording import amount_words, count_words, day_words, figure


class StockAndDemand(NamedTuple):
    """By day, counted from the plan start."""

    supplied: Ints  # S
    supplied_without: Ints  # S, were the order dropped
    demand: Floats  # today's backorders, and the removals expected that the base has not mended itself


def stock_and_demand(plan: Plan, order: int, base: int) -> StockAndDemand:
    problem, at = plan.problem, (plan.outcome.orders[order].part, base)
    demand = problem.backorders[at] + problem.missing[at]
    return StockAndDemand(plan.outcome.supplied[at], supplied_without(plan, order, base), demand)


def order_words(problem: Problem, order: Order) -> str:
    """Such as "Repair of 2 × R-100 at Depot on Mon 1 Mar"."""
    origin, destination = problem.places[order.origin], problem.places[order.destination]
    where = {
        OrderKind.REPAIR: f" at {origin}",
        OrderKind.BUY: "",
        OrderKind.LATERAL: f" from {origin} to {destination}",
    }
    day = problem.order_date(order.day)
    when = f" on {day_words(day)}" if day else ""
    what = f"{ACTIONS[order.kind]} of {figure(order.quantity)} × {problem.parts[order.part]}"
    return f"{what}{where.get(order.kind, f' to {destination}')}{when}"


def story(plan: Plan, order: int) -> list[str]:
    """Paragraphs: what the order is worth, any override on it, and its units' journeys."""
    mark = override_marks(plan)[order]
    return [
        _worth_words(plan, order),
        *[f"Your override: {mark}."] * bool(mark),
        *(f"• {line}" for line in journeys(plan).lines(order)),
    ]


def _worth_words(plan: Plan, order: int) -> str:
    worth = benefits(plan)
    benefit, others = worth.benefit[order], len(worth.cuts[order]) - 1
    amount = f"{amount_words(abs(benefit), 2)} expected {short_unit(plan.problem)}"
    words = f"Rank {figure(worth.rank[order])} of {figure(len(worth.rank))}. Without it the fleet "
    words += f"loses {amount}" if benefit >= 0 else f"gains {amount}"
    if others:
        words += f", as {count_words(others, 'later order')} would lack units"
    if plan.outcome.orders[order].kind == OrderKind.LATERAL:
        words += ", net of what the lender gives up"
    if plan.problem.is_daily_style:
        words += ". That counts what later plans can do with the units"
    if benefit < 0 and not override_marks(plan)[order]:
        words += ". The plan serves each base's target, not the fleet's total"
    return f"{words}."
