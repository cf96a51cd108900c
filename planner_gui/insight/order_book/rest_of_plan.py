"""Planning again after a release, when nothing else has changed.

Many plans lie within the gap, and a new search finds another of them. Its new orders for today would be
handed out for no proven gain. So the rest of the released plan is kept, unless the new one beats it by more
than the gap.
"""

from collections import Counter
from dataclasses import replace

from planner_gui.model.orders import Order
from planner_gui.model.plan import Plan, Status
from planner_gui.model.replay import BrokenPlanError, replay


def keeping_the_rest(found: Plan, before: Plan) -> Plan:
    """`before` less what has been released of it, or `found` if that gains more than the gap."""
    problem = found.problem
    if not problem.released or before.status is not Status.SOLVED:
        return found
    if problem.spending_limit != before.problem.spending_limit:
        return found
    try:
        outcome = replay(problem, _unreleased(before, found))
    except BrokenPlanError:
        return found
    if outcome.objective - found.outcome.objective > max(before.gap_money, found.gap_money):
        return found
    lower, by_prices = (min(bound, outcome.objective) for bound in (found.lower_bound, found.price_bound))
    return replace(found, outcome=outcome, lower_bound=lower, price_bound=by_prices)


def _unreleased(before: Plan, found: Plan) -> list[Order]:
    units = Counter[tuple]()
    for order in (*before.outcome.orders, *(each.order for each in before.problem.released)):
        units[order.slot] += order.quantity
    for each in found.problem.released:
        units[each.order.slot] -= each.order.quantity
    return [Order._make((*slot, quantity)) for slot, quantity in units.items() if quantity > 0]
