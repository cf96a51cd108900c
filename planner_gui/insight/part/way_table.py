"""The ways to get a unit to a base as a table, with what is coming anyway."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import numpy as np

from planner_gui.insight.orders.columns import ACTIONS
from planner_gui.insight.part.giver import displaces_a_repair, giver_loss
from planner_gui.insight.part.units import part_units
from planner_gui.insight.part.ways import Way, ways_to
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value, money_column
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import NEVER, Problem
from planner_gui.wording import amount_words, count_words, day_words


class WayTable(NamedTuple):
    table: ResultTable
    ways: list[Way | None]  # for each row; None where there is nothing to order


class _Line(NamedTuple):
    arrives: date | None
    words: str
    cost: float | None = None
    loses: str | None = None
    way: Way | None = None


def way_table(plan: Plan, part: int, base: int) -> WayTable:
    problem, ways = plan.problem, ways_to(plan, part, base)
    lines = [*_coming(plan, part, base)]
    for way in ways:
        loses = _loss_words(plan, way, base)
        lines.append(_Line(problem.date_of(way.arrival), way_words(problem, way), way.cost, loses, way))
    lines.sort(key=lambda line: line.arrives or date.max)
    lines += _out_of_reach(problem, part, base, ways)
    columns = (
        ResultColumn("Arrives", Format.DATE),
        ResultColumn("Way"),
        money_column("Cost", problem.currency, "For one unit."),
        ResultColumn("The giver loses", help="Over the horizon, if the rest of the plan stayed as it is."),
    )
    rows: list[tuple[Value, ...]] = [line[:4] for line in lines]
    empty = "No place has a unit or a carcass of this part that it could send, and none is due."
    favoured = frozenset(
        at for at, line in enumerate(lines) if line.arrives and not line.way and line.cost is None
    )
    return WayTable(
        ResultTable("Ways", columns, rows, empty, favoured=favoured), [line.way for line in lines]
    )


def way_words(problem: Problem, way: Way) -> str:
    """Such as "Repair at Depot today, then regular shipment from Depot on Thu 4 Mar"."""
    first, *others = (step_words(problem, order) for order in way.orders)
    return ", then ".join([first, *(each[0].lower() + each[1:] for each in others)])


def step_words(problem: Problem, order: Order) -> str:
    where = f"{'at' if order.kind == OrderKind.REPAIR else 'from'} {problem.places[order.origin]}"
    when = f"on {day_words(problem.date_of(order.day))}" if order.day else "today"
    return f"{ACTIONS[order.kind]} {where} {when}"


def _coming(plan: Plan, part: int, base: int) -> Iterator[_Line]:
    """Its own spare, the next delivery, and the next planned order."""
    problem, own = plan.problem, plan.problem.serviceable[part, base]
    if own[0]:
        yield _Line(
            problem.start, f"Already there: {count_words(int(own[0]), 'unit')} on the shelf or due today"
        )
    for day in (np.flatnonzero(own[1:]) + 1)[:1].tolist():
        yield _Line(problem.date_of(day), f"Already on its way: {count_words(int(own[day]), 'unit')}")
    orders, pinned = (
        part_units(problem, plan.outcome, part).orders,
        {must.slot for must in problem.overrides.musts},
    )
    arriving = sorted((terms.arrival, order) for order, terms in orders if order.destination == base)
    for at, (day, order) in enumerate(arriving):
        if at == 0 or order.slot in pinned:
            standing, step = "Ordered" if order.slot in pinned else "Planned", step_words(problem, order)
            yield _Line(problem.date_of(day), f"{standing}: {step[0].lower()}{step[1:]}")


def _loss_words(plan: Plan, way: Way, base: int) -> str:
    loss = giver_loss(plan, way.orders[0])
    if loss.base is None:
        return (
            "Another repair must wait" if displaces_a_repair(plan, way.orders[0]) else "Nothing: it is spare"
        )
    if loss.base == base:
        return "Nothing: the plan sends it here"
    target = ", and its target" * loss.misses_target
    return f"{plan.problem.bases[loss.base]}: {amount_words(loss.aircraft_days)} aircraft-days{target}"


def _out_of_reach(problem: Problem, part: int, base: int, ways: list[Way]) -> Iterator[_Line]:
    """Units that no order can bring, and a purchase, which the daily plan does not make."""
    givers = {way.orders[0].origin for way in ways if way.orders[0].kind != OrderKind.REPAIR}
    for place in np.flatnonzero(problem.serviceable[part, :, 0]).tolist():
        if place not in (*givers, base):
            units = count_words(int(problem.serviceable[part, place, 0]), "unit")
            yield _Line(
                None, f"{problem.places[place]} has {units}, but no lane is open or an override bars it"
            )
    if (days := int(problem.purchase_days[part] + problem.fastest_days[part, base])) < NEVER:
        yield _Line(
            problem.date_of(days), "Buy a new one, which the outlook plans", float(problem.price[part])
        )
