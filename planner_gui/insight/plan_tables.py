"""The result tables. Each is a function from a plan to a ResultTable."""

from collections.abc import Callable
from datetime import date
from itertools import count
from typing import NamedTuple

import numpy as np

from planner_gui.insight.capacities.chase_table import chase_table
from planner_gui.insight.capacities.table import capacity_table
from planner_gui.insight.daily_style import LEFT_TO_LATER
from planner_gui.insight.orders.benefits import benefits
from planner_gui.insight.orders.columns import ACTIONS, explained
from planner_gui.insight.orders.journeys import journeys
from planner_gui.insight.orders.knock_on import SHIPPING
from planner_gui.insight.orders.priorities import priorities_table
from planner_gui.insight.outlook.tables import blocked_parts, purchases
from planner_gui.insight.plan_words import FROZEN, plan_words
from planner_gui.insight.shortfall.tables import NO_SHORTFALL, causes_table, obstacle_table
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value, money_column
from planner_gui.insight.target_gap import (
    aircraft_short,
    is_clearly_short,
    is_short,
    is_short_charged,
    is_short_later,
)
from planner_gui.model.lead_times import release_date
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import PlanKind
from planner_gui.model.replay import Terms, no_orders
from planner_gui.wording import date_words

_ACTION = ResultColumn("Order", help="What to do.")
_PART = ResultColumn("Part")
_DESCRIPTION = ResultColumn("Description")
_QUANTITY = ResultColumn("Quantity", Format.WHOLE, "Whole units.", adds_up=True)
_BASE = ResultColumn("Base")
_DATE = ResultColumn("Date", Format.DATE)
_AVAILABILITY = ResultColumn(
    "Availability", Format.PERCENT, "The expected share of aircraft that lack no part."
)
_TARGET = ResultColumn("Target", Format.PERCENT, "Empty on a day with no target.")
_SHORT = ResultColumn("Aircraft short", Format.DECIMAL, "Expected aircraft below the target.", adds_up=True)


def every_table(plan: Plan) -> list[ResultTable]:
    """The tables of a plan, in the order in which a planner needs them."""
    layout = _LAYOUTS[plan.problem.kind]
    orders = repair_orders, shipments, orders_by_rank
    shared = *orders, availability, shortfalls, causes_table, obstacle_table, capacity_table
    chase = [chase_table] if plan.problem.piece_parts else []
    return [build(plan) for build in (*layout.opening, *shared, *chase, *layout.closing)]


def order_tables(plan: Plan) -> list[ResultTable]:
    """The orders to act on first, then all repairs and all shipments."""
    return [build(plan) for build in (_LAYOUTS[plan.problem.kind].opening[0], repair_orders, shipments)]


def summary_tables(plan: Plan) -> list[ResultTable]:
    """Those that a short summary adds to the verdict."""
    return [build(plan) for build in _LAYOUTS[plan.problem.kind].summary]


def todays_orders(plan: Plan) -> ResultTable:
    """Everything that starts or leaves on the first day."""
    places, today = plan.problem.places, date_words(plan.problem.start)
    columns = (
        _ACTION,
        ResultColumn("From", help="The shop that repairs, or the place that sends."),
        ResultColumn("To", help="Empty for a repair."),
        *_item_columns(ResultColumn("Due", Format.DATE, "When the units are repaired, or arrive."), plan),
    )
    found = [entry for entry in _orders(plan, *OrderKind) if entry[1].day == 0]
    rows = [
        (
            ACTIONS[order.kind],
            places[order.origin],
            None if order.kind == OrderKind.REPAIR else places[order.destination],
            *_item(plan, order, terms),
        )
        for _, order, terms in found
    ]
    note = f"Repairs to start and units to send on {today}."
    table = ResultTable("Today's orders", columns, rows, f"Nothing needs to be released on {today}.", note)
    return explained(plan, table, [at for at, *_ in found])


def repair_orders(plan: Plan) -> ResultTable:
    problem = plan.problem
    columns = (
        plan_words(problem).repair_date,
        ResultColumn("Shop", help="The depot or base that repairs."),
        *_item_columns(ResultColumn("Ready", Format.DATE, "When the units can be used or sent."), plan),
    )
    found = _orders(plan, OrderKind.REPAIR)
    rows = [
        (release_date(problem, order), problem.places[order.origin], *_item(plan, order, terms))
        for _, order, terms in found
    ]
    note = plan_words(problem).repairs_note
    table = ResultTable("Repair orders", columns, rows, "The plan starts no repairs.", note)
    return explained(plan, table, [at for at, *_ in found])


def shipments(plan: Plan) -> ResultTable:
    problem = plan.problem
    columns = (
        plan_words(problem).shipment_date,
        _ACTION,
        ResultColumn("From"),
        ResultColumn("To"),
        *_item_columns(ResultColumn("Arrives", Format.DATE, "When the units can be used or sent on."), plan),
    )
    found = _orders(plan, *SHIPPING)
    rows = [
        (
            release_date(plan.problem, order),
            ACTIONS[order.kind],
            problem.places[order.origin],
            problem.places[order.destination],
            *_item(plan, order, terms),
        )
        for _, order, terms in found
    ]
    note = plan_words(problem).shipments_note
    table = ResultTable("Shipments", columns, rows, "The plan moves no units.", note)
    return explained(plan, table, [at for at, *_ in found])


def orders_by_rank(plan: Plan) -> ResultTable:
    """Every order with its units' journey, the most valuable first."""
    orders, told = plan.outcome.orders, journeys(plan)
    ranked = sorted(range(len(orders)), key=benefits(plan).rank.__getitem__)
    when = plan_words(plan.problem).order_date
    rows: list[tuple[Value, ...]] = [
        (
            ACTIONS[orders[at].kind],
            release_date(plan.problem, orders[at]),
            plan.problem.parts[orders[at].part],
            int(orders[at].quantity),
            told.brief(at),
        )
        for at in ranked
    ]
    columns = _ACTION, when, _PART, _QUANTITY, ResultColumn("Journey")
    note = "Why each order is in the plan, the most valuable first."
    table = ResultTable("Orders by rank", columns, rows, "The plan holds no orders.", note)
    return explained(plan, table, ranked)


def order_totals(plan: Plan) -> ResultTable:
    """One row for each kind of order that the plan uses."""
    has_today = plan.problem.has_order_dates
    counts = ("Orders today", "Orders in all") if has_today else ("Orders",)
    columns = (
        _ACTION,
        *(ResultColumn(name, Format.WHOLE, adds_up=True) for name in counts),
        ResultColumn("Units", Format.WHOLE, adds_up=True),
        money_column("Cost", plan.problem.currency),
    )
    rows: list[tuple[Value, ...]] = [
        (
            ACTIONS[kind],
            *([sum(int(order.day == 0) for _, order, _ in orders)] if has_today else []),
            len(orders),
            sum(int(order.quantity) for _, order, _ in orders),
            sum(terms.cost for *_, terms in orders),
        )
        for kind in OrderKind
        if (orders := _orders(plan, kind))
    ]
    return ResultTable("Orders", columns, rows, "The plan holds no orders.")


def availability(plan: Plan) -> ResultTable:
    """One row for each base and day."""
    problem, outcome = plan.problem, plan.outcome
    columns = (
        _BASE,
        _DATE,
        _AVAILABILITY,
        _TARGET,
        ResultColumn("With no orders", Format.PERCENT, "Availability if nothing is ordered."),
        ResultColumn("Aircraft up", Format.DECIMAL, "Expected aircraft that lack no part."),
        ResultColumn("Standard deviation", Format.DECIMAL, "Of the aircraft up."),
        ResultColumn("Standing"),
    )
    short, idle = is_clearly_short(plan), no_orders(problem).availability
    standing = np.select(
        [short, is_short_charged(plan), is_short_later(plan), problem.target > 0],
        ["▼ Short", "≈ Near miss", f"▽ Short, {LEFT_TO_LATER}", "On target"],
        "No target",
    )
    rows: list[tuple[Value, ...]] = [
        (
            *_base_day(plan, at),
            float(idle[at]),
            float(outcome.aircraft_up[at]),
            float(np.sqrt(outcome.aircraft_variance[at])),
            str(standing[at]),
        )
        for at in np.ndindex(short.shape)
    ]
    when = plan_words(problem).availability_when
    note = f"What each base can expect on {when}, if the orders are carried out."
    if problem.is_daily_style:
        note = f"What each base can expect on {when}, {FROZEN}."
    flagged = frozenset(np.flatnonzero(short).tolist())
    return ResultTable("Availability", columns, rows, "There are no bases.", note, flagged)


def shortfalls(plan: Plan) -> ResultTable:
    """One row for each base and day on which the target is missed."""
    problem, outcome = plan.problem, plan.outcome
    columns = (
        _BASE,
        _DATE,
        _AVAILABILITY,
        _TARGET,
        _SHORT,
        ResultColumn(
            "Shortfall b", Format.PRECISE, "ln(target / availability), on which the penalty is charged."
        ),
        money_column("Penalty", plan.problem.currency, "Shortfall penalty × aircraft × b; not money spent."),
        *[ResultColumn("Standing", help="Only the days that today's orders decide are charged.")]
        * problem.is_daily_style,
    )
    missing, charged, daily = aircraft_short(problem, outcome), problem.is_charged, problem.is_daily_style
    rows: list[tuple[Value, ...]] = [
        (
            *_base_day(plan, at),
            float(missing[at]),
            float(outcome.shortfall[at]),
            float(outcome.shortfall[at] * problem.shortfall_price[at[0]] * charged[at]),
            *["▼ Decided today" if charged[at] else f"▽ {LEFT_TO_LATER.capitalize()}"] * daily,
        )
        for at in map(tuple, np.argwhere(is_short(outcome)))
    ]
    what = plan_words(problem).shortfall_rows
    note = f"{what}. The penalty is charged on b = ln(target / availability), and is not money spent."
    return ResultTable("Shortfalls", columns, rows, NO_SHORTFALL, note)


def _orders(plan: Plan, *kinds: OrderKind) -> list[tuple[int, Order, Terms]]:
    """Orders of these kinds with their positions; those for one shop or truck together, the depot's first."""
    problem = plan.problem

    def position(entry: tuple[int, Order, Terms]) -> tuple[date, int, bool, int, int, str]:
        order = entry[1]
        route = order.origin != problem.depot, order.origin, order.destination
        return release_date(plan.problem, order), kinds.index(order.kind), *route, problem.parts[order.part]

    entries = zip(count(), plan.outcome.orders, plan.outcome.terms)
    return sorted((entry for entry in entries if entry[1].kind in kinds), key=position)


def _item_columns(arrival: ResultColumn, plan: Plan) -> tuple[ResultColumn, ...]:
    """An outlook's orders have no arrival dates."""
    return (
        _PART,
        _DESCRIPTION,
        _QUANTITY,
        *([arrival] if plan.problem.has_order_dates else []),
        money_column("Cost", plan.problem.currency, "For the whole quantity."),
    )


def _item(plan: Plan, order: Order, terms: Terms) -> tuple[Value, ...]:
    problem = plan.problem
    name, description = problem.parts[order.part], problem.descriptions[order.part]
    arrival = [problem.date_of(terms.arrival)] if problem.has_order_dates else []
    return name, description or None, int(order.quantity), *arrival, terms.cost


def _base_day(plan: Plan, at: tuple[int, ...]) -> tuple[Value, ...]:
    problem, (base, day) = plan.problem, at
    target = float(problem.target[at]) or None
    return problem.bases[base], problem.availability_date(day), float(plan.outcome.availability[at]), target


_Builders = tuple[Callable[[Plan], ResultTable], ...]


class _Layout(NamedTuple):
    """The tables that one kind of plan has beside those that all kinds share."""

    opening: _Builders  # the first holds the orders to act on first
    closing: _Builders = ()
    summary: _Builders = ()


_LAYOUTS = {
    PlanKind.DAY_BY_DAY: _Layout(opening=(todays_orders, priorities_table)),
    PlanKind.DAILY_STYLE: _Layout(opening=(todays_orders, priorities_table)),
    PlanKind.OUTLOOK: _Layout(
        opening=(purchases,), closing=(blocked_parts,), summary=(order_totals, blocked_parts)
    ),
}
