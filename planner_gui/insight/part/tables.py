"""One part at each place, and all that is due, released or planned for it."""

from collections.abc import Iterator, Sequence

import numpy as np

from planner_gui.insight.orders.columns import ACTIONS
from planner_gui.insight.orders.story import StockAndDemand
from planner_gui.insight.part.units import part_units
from planner_gui.insight.shortfall.margins import aircraft_lost
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.model.replay import no_orders
from planner_gui.scenario.order_book.orders import BookedOrder
from planner_gui.scenario.schema import OPEN

_PLACE_COLUMNS = (
    ResultColumn("Place"),
    ResultColumn("Units", Format.WHOLE, "Serviceable today, less those of released orders."),
    ResultColumn("Carcasses", Format.WHOLE),
    ResultColumn("Holes", Format.WHOLE, "Aircraft positions that lack this part now."),
    ResultColumn("Due", Format.WHOLE, "Units that are on their way or in repair, within the horizon."),
    ResultColumn("Supply", Format.WHOLE, "All that the base has or receives by the last day, with the plan."),
    ResultColumn("Demand", Format.DECIMAL, "Its holes, and the removals expected by the last day."),
)
_MOVEMENT_COLUMNS = (
    ResultColumn("Arrives", Format.DATE),
    ResultColumn("At"),
    ResultColumn("Quantity", Format.WHOLE),
    ResultColumn("Standing"),
    ResultColumn("What"),
    ResultColumn("From"),
    ResultColumn("Starts", Format.DATE),
)


def places_table(plan: Plan, part: int) -> ResultTable:
    """A row for each place, in order."""
    problem, rows = plan.problem, list[tuple[Value, ...]]()
    for place, name in enumerate(problem.places):
        units, is_base = problem.serviceable[part, place], place < problem.depot
        holes = int(problem.backorders[part, place]) if is_base else 0
        counts = int(units[0]), int(problem.carcasses[part, place, 0]), holes, int(units[1:].sum())
        figures = stock_against_demand(plan, part, place) if is_base else None
        by_the_end = (int(figures.supplied[-1]), float(figures.demand[-1])) if figures else (None, None)
        rows.append((name, *(each or None for each in counts), *by_the_end))
    with_holes = frozenset(np.flatnonzero(problem.backorders[part]).tolist())
    return ResultTable("Places", _PLACE_COLUMNS, rows, "", flagged=with_holes)


def stock_against_demand(plan: Plan, part: int, base: int) -> StockAndDemand:
    """With the plan, and with no orders."""
    problem, at = plan.problem, (part, base)
    demand = problem.backorders[at] + problem.missing[at]
    return StockAndDemand(plan.outcome.supplied[at], no_orders(problem).supplied[at], demand)


def neediest_base(plan: Plan, part: int) -> int:
    """That with the most holes which its shelf cannot fill; else that where the part costs most aircraft."""
    unfilled = plan.problem.backorders[part] - plan.problem.serviceable[part, :-1, 0]
    return int(unfilled.argmax() if unfilled.max() > 0 else aircraft_lost(plan)[part].sum(axis=1).argmax())


def movements_table(plan: Plan, part: int, book: Sequence[BookedOrder], released: set[int]) -> ResultTable:
    """By date of arrival. `released` has the positions of the plan's own orders that the book holds."""
    problem = plan.problem
    booked = [order for order in book if order.part == problem.parts[part] and order.state == OPEN]
    rows: list[tuple[Value, ...]] = [
        (o.due, o.destination, o.quantity, f"Released, order {o.number}", ACTIONS[o.kind], o.origin, o.date)
        for o in booked
    ]
    rows += _pipeline(problem, part, [order for order in booked if order.number <= problem.last_order_number])
    in_book = {plan.outcome.orders[at] for at in released}
    for order, (arrival, _) in part_units(problem, plan.outcome, part).orders:
        if order not in in_book:
            what = ACTIONS[order.kind], problem.places[order.origin], problem.date_of(order.day)
            rows.append(
                (
                    problem.date_of(arrival),
                    problem.places[order.destination],
                    order.quantity,
                    "Planned",
                    *what,
                )
            )
    rows.sort(key=lambda row: row[:2])
    return ResultTable("Due and ordered", _MOVEMENT_COLUMNS, rows, "Nothing is due, released or planned.")


def _pipeline(problem: Problem, part: int, booked: list[BookedOrder]) -> Iterator[tuple[Value, ...]]:
    """What is due after today, less the units of the booked orders."""
    units = problem.serviceable[part].copy()
    for order in booked:
        if (
            order.destination in problem.places
            and 0 <= (day := (order.due - problem.start).days) < problem.days
        ):
            units[problem.places.index(order.destination), day] -= order.quantity
    for what, due in ("Serviceable", units), ("Carcasses", problem.carcasses[part]):
        for place, day in np.argwhere(due > 0).tolist():
            if day:
                yield (
                    problem.date_of(day),
                    problem.places[place],
                    int(due[place, day]),
                    "In the pipeline",
                    what,
                    None,
                    None,
                )
