"""The sheet Last plan: what tomorrow needs to know of today's plan.

What            Part   From   To     Date                  Quantity
plan                                 the last charged date           one for each record, even an empty one
unfinished                                                           instead, if its search was cut short
an order kind   part   place  place  its start             units
short                         base   its last short date
backorder       part          base                         holes

The sheet holds two records at most: today's, and the latest earlier one, with which today's plans are
compared.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import Any, NamedTuple

from planner_gui.model.last_plan import REMEMBERED_DAYS, LastPlan, LateOrder, is_unfinished
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.scenario.checks.cells import FAULTY, Records, usable
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.order_book.orders import Standing, booked_orders
from planner_gui.scenario.roll_forward.releasing import NamedOrder
from planner_gui.scenario.schema import LAST_PLAN, STOCK
from planner_gui.scenario.tables import Tables

_PLAN, _UNFINISHED, _SHORT, _BACKORDER = "plan", "unfinished", "short", "backorder"
_COLUMNS = "Planned on", "What", "Part", "From", "To", "Date", "Quantity"
_KINDS = frozenset(OrderKind)
_ROUNDING = 1e-12  # a smaller shortfall is an availability that equals its target


class _Entry(NamedTuple):
    planned_on: date
    what: str
    part: Any = None
    origin: Any = None
    destination: Any = None
    date: Any = None
    quantity: Any = None


def record_plan(tables: Tables, plan: Plan) -> Tables:
    """A copy of the tables that remembers this plan of theirs. An outlook leaves no record."""
    problem = plan.problem
    if problem.is_outlook:
        return tables.copy()
    if is_unfinished(plan.status, plan.gap):
        return _record(tables, problem.start, [], {}, _UNFINISHED)
    orders = [NamedOrder.of(problem, order) for order in plan.outcome.orders]
    by_base = zip(problem.bases, plan.outcome.shortfall.tolist(), problem.last_charged_days, strict=True)
    shortfall = {base: by_day[: last + 1] for base, by_day, last in by_base}
    return _record(tables, problem.start, orders, shortfall)


def record_result(tables: Tables, result: Mapping[str, Any]) -> Tables:
    """As `record_plan`, from a daily plan's JSON result. Raises LookupError, TypeError or ValueError."""
    start = date.fromisoformat(result["plan_start"])
    if is_unfinished(result.get("status", "solved"), result.get("gap", 0.0)):
        return _record(tables, start, [], {}, _UNFINISHED)
    names = "part", "from", "to", "day", "quantity"
    orders = [NamedOrder(OrderKind(o["kind"]), *(o[name] for name in names)) for o in result["orders"]]
    shortfall = dict(result["shortfall"])
    for base, last in dict(result.get("last_charged_day", {})).items():
        shortfall[base] = shortfall[base][: last + 1]
    return _record(tables, start, orders, shortfall)


def announced_orders(tables: Tables) -> list[NamedOrder]:
    """The orders that the last earlier plan had for today's plan start, which is their day 0."""
    start = tables.setting("Plan start")
    if start is None:
        return []
    return [order for order in _orders(_earlier_record(tables, start), start) if order.day == 0]


def with_last_plan(problem: Problem, tables: Tables) -> Problem:
    """With the last earlier record, if any, less the parts and places that the workbook no longer has."""
    record = _earlier_record(tables, problem.start)
    if not record:
        return problem
    names = _Names(problem)
    orders = [
        Order(order.kind, *numbers, order.day, order.quantity)
        for order in _orders(record, problem.start)
        if (numbers := names.numbers(*order[1:4]))
    ]
    late = [
        LateOrder(order.number, *numbers, order.quantity, order.first_due or order.due, order.due)
        for order in booked_orders(tables)
        if order.standing(problem.start) is Standing.LATE
        and (numbers := names.numbers(order.part, order.origin, order.destination))
    ]
    short_until, holes = {}, Counter[tuple[int, int]]()
    for entry in record:
        base = names.places.get(name_key(entry.destination or ""), problem.depot)
        if base != problem.depot and entry.what == _SHORT and entry.date:
            short_until[base] = entry.date
        elif base != problem.depot and entry.what == _BACKORDER and entry.part in names.parts:
            holes[names.parts[entry.part], base] += int(entry.quantity or 0)
    last_date = next((entry.date for entry in record if entry.what == _PLAN and entry.date), date.max)
    unfinished = any(entry.what == _UNFINISHED for entry in record)
    last = LastPlan(
        record[0].planned_on, last_date, tuple(orders), short_until, holes, tuple(late), unfinished
    )
    return replace(problem, last_plan=last)


class _Names:
    def __init__(self, problem: Problem) -> None:
        self.parts = {name: number for number, name in enumerate(problem.parts)}
        self.places = {name_key(name): number for number, name in enumerate(problem.places)}

    def numbers(self, part: str, origin: str, destination: str) -> tuple[int, int, int] | None:
        try:
            return self.parts[part], self.places[name_key(origin)], self.places[name_key(destination)]
        except KeyError:
            return None


def _record(
    tables: Tables,
    start: date,
    orders: Iterable[NamedOrder],
    shortfall: Mapping[str, Sequence[float]],
    what: str = _PLAN,
) -> Tables:
    days = max(map(len, shortfall.values()), default=1)
    entries = [_Entry(start, what, date=start + timedelta(days - 1) if shortfall else None)]
    for base, by_day in shortfall.items():
        if short := [day for day, amount in enumerate(by_day) if amount > _ROUNDING]:
            entries.append(_Entry(start, _SHORT, destination=base, date=start + timedelta(short[-1])))
    entries += [
        _Entry(start, _BACKORDER, part, destination=base, quantity=holes)
        for _, part, base, holes in Records(tables[STOCK.name], []).each("Part", "Location", "Backorders")
        if usable(part, base, holes) and holes
    ]
    entries += [
        _Entry(start, order.kind.value, *order[1:4], start + timedelta(order.day), order.quantity)
        for order in sorted(orders, key=lambda order: order.day)
        if 0 < order.day <= REMEMBERED_DAYS
    ]
    # Of the earlier record, orders for past days are of no more use.
    earlier = [
        entry
        for entry in _earlier_record(tables, start)
        if not (entry.what in _KINDS and entry.date and entry.date < start)
    ]
    recorded = tables.copy()
    table = recorded[LAST_PLAN.name]
    cells = (dict[str, Any](zip(_COLUMNS, entry, strict=True)) for entry in (*earlier, *entries))
    table.rows[:] = [[each.get(column.name) for column in table.sheet.columns] for each in cells]
    return recorded


def _earlier_record(tables: Tables, start: date) -> list[_Entry]:
    rows = (values for _, *values in Records(tables[LAST_PLAN.name], []).each(*_COLUMNS))
    entries = [_Entry(*values) for values in rows if FAULTY not in values and usable(*values[:2])]
    latest = max((entry.planned_on for entry in entries if entry.planned_on < start), default=None)
    return [entry for entry in entries if entry.planned_on == latest]


def _orders(record: list[_Entry], start: date) -> list[NamedOrder]:
    """Those from `start` on, with days counted from it."""
    return [
        NamedOrder(OrderKind(entry.what), *entry[2:5], (entry.date - start).days, int(entry.quantity))
        for entry in record
        if entry.what in _KINDS and all(entry[2:]) and entry.quantity >= 1 and entry.date >= start
    ]
