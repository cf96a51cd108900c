"""The days that an order takes, and in an outlook the last date on which it is of use."""

from datetime import date

from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.problem import NEVER, Problem


def last_date(problem: Problem, order: Order) -> date:
    """Plan start + D − 1 − the order's own days. It leaves no time for onward transport."""
    return problem.date_of(problem.outlook_days - 1 - order_days(problem, order))


def release_date(problem: Problem, order: Order) -> date:
    """The order's own date or, where it has none, the last on which it is in time."""
    return problem.order_date(order.day) or last_date(problem, order)


def order_days(problem: Problem, order: Order) -> int:
    """Without the Calendar's extra repair days. NEVER where the fleet has no such repair, mode or lane."""
    if order.kind == OrderKind.BUY:
        return int(problem.purchase_days[order.part])
    if order.kind == OrderKind.LATERAL:
        route = order.origin, order.destination
        return next((lane.days for lane in problem.lanes if (lane.origin, lane.destination) == route), NEVER)
    days = {
        OrderKind.REPAIR: problem.repair_days,
        OrderKind.REGULAR: problem.regular_days,
        OrderKind.EMERGENCY: problem.emergency_days,
    }
    return int(days[order.kind][order.part, order.destination])
