"""The capacities as a table."""

from dataclasses import replace

import numpy as np

from planner_gui.insight.capacities.usage import Capacity, capacities
from planner_gui.insight.plan_words import plan_words
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value, money_column
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.wording import day_words, money_words, trimmed

NO_LIMITS = "No shop and no regular transport has a limit."


def estimates_words(problem: Problem) -> str:
    saved = plan_words(problem).saved
    return f"What one more is worth, in {saved} saved, is an estimate from the plan's prices."


def capacity_table(plan: Plan) -> ResultTable:
    problem = plan.problem
    worth = money_column(
        "One more is worth", problem.currency, f"An estimate of the {plan_words(problem).saved} saved."
    )
    columns = (
        ResultColumn("Capacity"),
        plan_words(problem).capacity_date,
        ResultColumn("Unit"),
        ResultColumn("Limit", Format.DECIMAL),
        ResultColumn("Used", Format.DECIMAL),
        ResultColumn("Standing", help="Full where there is no room for one more."),
        replace(worth, adds_up=False),
    )
    rows: list[tuple[Value, ...]] = [
        (
            each.name,
            problem.availability_date(day),
            each.unit.capitalize(),
            float(each.limit[day]),
            float(each.used[day]),
            "Closed" if not each.limit[day] else "Full" if each.full[day] else "Has room",
            float(each.worth[day]),
        )
        for each in capacities(plan)
        for day in np.flatnonzero(np.isfinite(each.limit)).tolist()
    ]
    return ResultTable("Capacities", columns, rows, NO_LIMITS, estimates_words(plan.problem))


def day_readout(problem: Problem, capacity: Capacity, day: int) -> str:
    when = day_words(problem.availability_date(day))
    where = f"{capacity.name}, {plan_words(problem).capacity_when.format(date=when)}"
    used, limit = (trimmed(each[day], 2) for each in (capacity.used, capacity.limit))
    if np.isinf(capacity.limit[day]):
        return f"{where}: {used} used, with no limit."
    use = f"{used} of {limit} used" if capacity.limit[day] else "closed"
    worth = money_words(capacity.worth[day], problem.currency)
    more = f"One more {capacity.unit}" if capacity.shop is None else "An hour of overtime"
    return f"{where}: {use}. {more} is worth an estimated {worth}."


def capacity_totals(plan: Plan) -> ResultTable:
    """A row for each of `capacities`."""
    by_date = plan.problem.has_order_dates  # else a capacity is one sum over all the dates
    meaning = (
        f"An estimate of the {plan_words(plan.problem).saved} that one more would save, on its best day."
    )
    columns = (
        ResultColumn("Capacity"),
        ResultColumn("Full days", Format.WHOLE) if by_date else ResultColumn("Used", Format.PERCENT),
        replace(money_column("One more", plan.problem.currency, meaning), format=Format.WHOLE, adds_up=False),
    )
    rows: list[tuple[Value, ...]] = [
        (each.name, len(each.full_days) if by_date else each.share_used[0], round(each.worth.max()))
        for each in capacities(plan)
    ]
    return ResultTable("Capacities", columns, rows, NO_LIMITS, estimates_words(plan.problem))
