"""The cost curve as a table."""

from dataclasses import replace

import numpy as np

from planner_gui.insight.cost_curve.points import CostCurve, Point
from planner_gui.insight.daily_style import mean_worth, waiting_days
from planner_gui.insight.plan_words import plan_words
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value, money_column
from planner_gui.insight.target_gap import charged_short, short_unit
from planner_gui.model.plan import Status
from planner_gui.model.problem import Problem
from planner_gui.wording import date_words, list_words, money_words

_ENDINGS = {
    Status.SOLVED: "",
    Status.TIME_LIMIT: " The time limit ended the curve early.",
    Status.STOPPED: " The curve was stopped early.",
}


def point_words(point: Point) -> str:
    """Such as "Current plan", "Within 63,500 USD" and "Higher targets"."""
    problem = point.plan.problem
    if point.is_current:
        return "Current plan"
    if not point.plan.outcome.orders:
        return "Ordering nothing"
    if point.aim.limit == 0 and point.cost:
        return "Only the Must orders"
    if np.isfinite(point.aim.limit):
        within = f"Within {money_words(point.aim.limit, problem.currency)}"
        return within + (", past the budget" if "no purchase budget" in problem.departures else "")
    if point.aim.lift and problem.is_daily_style:
        return f"Worth {money_words(round(mean_worth(problem)), problem.currency)}"
    if point.aim.lift:
        return "Higher targets"
    return "Targets at any cost"


def curve_table(curve: CostCurve) -> ResultTable:
    """One row for each point, in the curve's order. Bases are the last columns."""
    problem = curve.current.plan.problem
    rows: list[tuple[Value, ...]] = [
        (
            point_words(point),
            point.cost,
            *([point.plan.outcome.purchases] if problem.can_buy else []),
            point.fleet,
            float(problem.aircraft @ point.bases),
            short_of_current_targets(curve, point),
            *([waiting_days(point.plan)] if problem.is_daily_style else []),
            list_words(point.plan.problem.departures).capitalize() or None,
            *point.bases.tolist(),
        )
        for point in curve.points
    ]
    when = plan_words(problem).curve_when.format(date=date_words(problem.availability_date(0)))
    note = f"Each row is a plan of whole units. Availability is that of {when}.{_ENDINGS[curve.status]}"
    return ResultTable("What money buys", _columns(problem), rows, "There are no points.", note)


def short_of_current_targets(curve: CostCurve, point: Point) -> float:
    """Aircraft-days, or in an outlook aircraft, below the current plan's targets rather than the point's."""
    return float(charged_short(curve.current.plan.problem, point.plan.outcome).sum())


def _columns(problem: Problem) -> tuple[ResultColumn, ...]:
    money = [money_column("Cost", problem.currency, "Of all the orders.")]
    if problem.can_buy:
        money.append(money_column("Purchases", problem.currency, "The part of the cost that buys new units."))
    columns = [
        ResultColumn("Plan", help="What this point's search was asked for."),
        *(replace(column, adds_up=False) for column in money),
        ResultColumn(
            "Fleet availability", Format.FINE_PERCENT, "Of all the bases, weighted by their aircraft."
        ),
        ResultColumn("Aircraft up", Format.DECIMAL, "Expected aircraft that lack no part."),
        ResultColumn(
            f"{short_unit(problem).capitalize()} short", Format.DECIMAL, "Below the current targets."
        ),
        *[ResultColumn("Waiting", Format.DECIMAL, "Aircraft-days that the objective counts, later ones too.")]
        * problem.is_daily_style,
        ResultColumn("Planned with", help="How this plan departs from the workbook."),
    ]
    for name in problem.bases:
        while name in (column.name for column in columns):  # a base may be called anything, even Cost
            name += " (base)"
        columns.append(ResultColumn(name, Format.PERCENT, "This base's availability."))
    return tuple(columns)
