"""The capacities as a table."""

from dataclasses import replace

import numpy as np

from planner_gui.insight.capacities.usage import Capacity, capacities
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value, money_column
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.wording import day_words, money_words, trimmed

NO_LIMITS = "No shop and no regular transport has a limit."
ESTIMATES = "What one more is worth, in cost and penalty saved, is an estimate from the plan's prices."


def capacity_table(plan: Plan) -> ResultTable:
    problem = plan.problem
    worth = money_column("One more is worth", problem.currency, "An estimate of the cost and penalty saved.")
    columns = (
        ResultColumn("Capacity"),
        ResultColumn("Up to" if problem.is_outlook else "Date", Format.DATE),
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
    return ResultTable("Capacities", columns, rows, NO_LIMITS, ESTIMATES)


def day_readout(problem: Problem, capacity: Capacity, day: int) -> str:
    when = day_words(problem.availability_date(day))
    where = f"{capacity.name}, {'up to ' if problem.is_outlook else ''}{when}"
    used, limit = (trimmed(each[day], 2) for each in (capacity.used, capacity.limit))
    if np.isinf(capacity.limit[day]):
        return f"{where}: {used} used, with no limit."
    use = f"{used} of {limit} used" if capacity.limit[day] else "closed"
    worth = money_words(capacity.worth[day], problem.currency)
    return f"{where}: {use}. One more {capacity.unit} is worth an estimated {worth}."


def capacity_totals(plan: Plan) -> ResultTable:
    """A row for each of `capacities`."""
    is_outlook = plan.problem.is_outlook
    meaning = "An estimate of the cost and penalty that one more would save, on its best day."
    columns = (
        ResultColumn("Capacity"),
        ResultColumn("Used", Format.PERCENT) if is_outlook else ResultColumn("Full days", Format.WHOLE),
        replace(money_column("One more", plan.problem.currency, meaning), format=Format.WHOLE, adds_up=False),
    )
    rows: list[tuple[Value, ...]] = [
        (each.name, each.share_used[0] if is_outlook else int(each.full.sum()), round(each.worth.max()))
        for each in capacities(plan)
    ]
    return ResultTable("Capacities", columns, rows, NO_LIMITS, ESTIMATES)
