"""The result tables. Each is a function from a plan to a Listing."""

from datetime import date

import numpy as np

from planner_gui.insight.deadlines import last_date
from planner_gui.insight.listing import Column, Format, Listing, Value, money_column
from planner_gui.insight.outlook import blocked_parts, purchases
from planner_gui.insight.standing import aircraft_short, is_short
from planner_gui.insight.wording import date_words
from planner_gui.model.orders import Kind, Order
from planner_gui.model.plan import Plan
from planner_gui.model.replay import Terms, no_orders

ACTIONS = {
    Kind.REPAIR: "Repair",
    Kind.REGULAR: "Regular shipment",
    Kind.EMERGENCY: "Emergency shipment",
    Kind.LATERAL: "Lateral transfer",
    Kind.BUY: "Purchase",
}
_SHIPPING = (Kind.REGULAR, Kind.EMERGENCY, Kind.LATERAL)

_ACTION = Column("Order", help="What to do.")
_PART = Column("Part")
_DESCRIPTION = Column("Description")
_QUANTITY = Column("Quantity", Format.WHOLE, "Whole units.", adds_up=True)
_BASE = Column("Base")
_DATE = Column("Date", Format.DATE)
_AVAILABILITY = Column("Availability", Format.PERCENT, "The expected share of aircraft that lack no part.")
_TARGET = Column("Target", Format.PERCENT, "Empty on a day with no target.")
_SHORT = Column("Aircraft short", Format.DECIMAL, "Expected aircraft below the target.", adds_up=True)


def every_listing(plan: Plan) -> list[Listing]:
    """The tables of a plan, in the order in which a planner needs them."""
    shared = repair_orders, shipments, availability, shortfalls
    builds = (purchases, *shared, blocked_parts) if plan.problem.is_outlook else (todays_orders, *shared)
    return [build(plan) for build in builds]


def todays_orders(plan: Plan) -> Listing:
    """Everything that starts or leaves on the first day."""
    places, today = plan.problem.places, date_words(plan.problem.start)
    columns = (
        _ACTION,
        Column("From", help="The shop that repairs, or the place that sends."),
        Column("To", help="Empty for a repair."),
        *_item_columns(Column("Due", Format.DATE, "When the units are repaired, or arrive."), plan),
    )
    rows = [
        (
            ACTIONS[order.kind],
            places[order.origin],
            None if order.kind == Kind.REPAIR else places[order.destination],
            *_item(plan, order, terms),
        )
        for order, terms in _orders(plan, *Kind)
        if order.day == 0
    ]
    note = f"Repairs to start and units to send on {today}."
    return Listing("Today's orders", columns, rows, f"Nothing needs to be released on {today}.", note)


def repair_orders(plan: Plan) -> Listing:
    problem = plan.problem
    columns = (
        Column("Start by", Format.DATE, "The last start that is ready by the outlook date.")
        if problem.is_outlook
        else Column("Start", Format.DATE, "When the carcasses go into the shop."),
        Column("Shop", help="The depot or base that repairs."),
        *_item_columns(Column("Ready", Format.DATE, "When the units can be used or sent."), plan),
    )
    rows = [
        (_date(plan, order), problem.places[order.origin], *_item(plan, order, terms))
        for order, terms in _orders(plan, Kind.REPAIR)
    ]
    note = "Every repair in the plan, by start date and shop."
    if problem.is_outlook:
        note = "Every repair, some of carcasses yet to come back. Start earlier to leave time for shipping."
    return Listing("Repair orders", columns, rows, "The plan starts no repairs.", note)


def shipments(plan: Plan) -> Listing:
    problem = plan.problem
    columns = (
        Column("Send by", Format.DATE, "The last date to leave and arrive by the outlook date.")
        if problem.is_outlook
        else Column("Leaves", Format.DATE),
        _ACTION,
        Column("From"),
        Column("To"),
        *_item_columns(Column("Arrives", Format.DATE, "When the units can be used or sent on."), plan),
    )
    rows = [
        (
            _date(plan, order),
            ACTIONS[order.kind],
            problem.places[order.origin],
            problem.places[order.destination],
            *_item(plan, order, terms),
        )
        for order, terms in _orders(plan, *_SHIPPING)
    ]
    note = "Every shipment and lateral transfer in the plan, by date and route."
    if problem.is_outlook:
        note = "Every shipment and lateral transfer, some of units that must first be bought or repaired."
    return Listing("Shipments", columns, rows, "The plan moves no units.", note)


def order_totals(plan: Plan) -> Listing:
    """One row for each kind of order that the plan uses."""
    daily = not plan.problem.is_outlook
    counts = ("Orders today", "Orders in all") if daily else ("Orders",)
    columns = (
        _ACTION,
        *(Column(name, Format.WHOLE, adds_up=True) for name in counts),
        Column("Units", Format.WHOLE, adds_up=True),
        money_column("Cost", plan.problem.currency),
    )
    rows: list[tuple[Value, ...]] = [
        (
            ACTIONS[kind],
            *([sum(int(order.day == 0) for order, _ in orders)] if daily else []),
            len(orders),
            sum(int(order.quantity) for order, _ in orders),
            sum(terms.cost for _, terms in orders),
        )
        for kind in Kind
        if (orders := _orders(plan, kind))
    ]
    return Listing("Orders", columns, rows, "The plan holds no orders.")


def availability(plan: Plan) -> Listing:
    """One row for each base and day."""
    problem, outcome = plan.problem, plan.outcome
    columns = (
        _BASE,
        _DATE,
        _AVAILABILITY,
        _TARGET,
        Column("With no orders", Format.PERCENT, "Availability if nothing is ordered."),
        Column("Aircraft up", Format.DECIMAL, "Expected aircraft that lack no part."),
        Column("Standard deviation", Format.DECIMAL, "Of the aircraft up."),
        Column("Standing"),
    )
    short, idle = is_short(outcome), no_orders(problem).availability
    rows: list[tuple[Value, ...]] = [
        (
            *_base_day(plan, at),
            float(idle[at]),
            float(outcome.aircraft_up[at]),
            float(np.sqrt(outcome.aircraft_variance[at])),
            "▼ Short" if short[at] else "On target" if problem.target[at] else "No target",
        )
        for at in np.ndindex(short.shape)
    ]
    when = "the outlook date" if problem.is_outlook else "each day"
    note = f"What each base can expect on {when}, if the orders are carried out."
    flagged = frozenset(np.flatnonzero(short).tolist())
    return Listing("Availability", columns, rows, "There are no bases.", note, flagged)


def shortfalls(plan: Plan) -> Listing:
    """One row for each base and day on which the target is missed."""
    problem, outcome = plan.problem, plan.outcome
    columns = (
        _BASE,
        _DATE,
        _AVAILABILITY,
        _TARGET,
        _SHORT,
        Column("Shortfall b", Format.PRECISE, "ln(target / availability), on which the penalty is charged."),
        money_column("Penalty", plan.problem.currency, "Shortfall penalty × aircraft × b; not money spent."),
    )
    missing = aircraft_short(problem, outcome)
    rows: list[tuple[Value, ...]] = [
        (
            *_base_day(plan, at),
            float(missing[at]),
            float(outcome.shortfall[at]),
            float(outcome.shortfall[at] * problem.shortfall_price[at[0]]),
        )
        for at in map(tuple, np.argwhere(is_short(outcome)))
    ]
    what = "Bases that miss their targets" if problem.is_outlook else "Days on which a base misses its target"
    note = f"{what}. The penalty is charged on b = ln(target / availability), and is not money spent."
    return Listing("Shortfalls", columns, rows, "No base falls short of its target.", note)


def _orders(plan: Plan, *kinds: Kind) -> list[tuple[Order, Terms]]:
    """Orders of these kinds, with those for one shop or truck together, and the depot's first."""
    problem = plan.problem

    def position(entry: tuple[Order, Terms]) -> tuple[date, int, bool, int, int, str]:
        order = entry[0]
        route = order.origin != problem.depot, order.origin, order.destination
        return _date(plan, order), kinds.index(order.kind), *route, problem.parts[order.part]

    entries = zip(plan.outcome.orders, plan.outcome.terms, strict=True)
    return sorted((entry for entry in entries if entry[0].kind in kinds), key=position)


def _date(plan: Plan, order: Order) -> date:
    problem = plan.problem
    return last_date(problem, order) if problem.is_outlook else problem.date_of(order.day)


def _item_columns(arrival: Column, plan: Plan) -> tuple[Column, ...]:
    """An outlook's orders have no arrival dates."""
    return (
        _PART,
        _DESCRIPTION,
        _QUANTITY,
        *([] if plan.problem.is_outlook else [arrival]),
        money_column("Cost", plan.problem.currency, "For the whole quantity."),
    )


def _item(plan: Plan, order: Order, terms: Terms) -> tuple[Value, ...]:
    problem = plan.problem
    name, description = problem.parts[order.part], problem.descriptions[order.part]
    arrival = [] if problem.is_outlook else [problem.date_of(terms.arrival)]
    return name, description or None, int(order.quantity), *arrival, terms.cost


def _base_day(plan: Plan, at: tuple[int, ...]) -> tuple[Value, ...]:
    problem, (base, day) = plan.problem, at
    target = float(problem.target[at]) or None
    return problem.bases[base], problem.availability_date(day), float(plan.outcome.availability[at]), target
