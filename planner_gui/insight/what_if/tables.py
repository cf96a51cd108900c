"""The tables of a comparison."""

import numpy as np

from planner_gui.insight.orders.columns import ACTIONS
from planner_gui.insight.plan_words import plan_words
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value, money_column
from planner_gui.insight.target_gap import short_unit
from planner_gui.insight.what_if.figures import figures
from planner_gui.insight.what_if.orders import OrderChange, order_changes
from planner_gui.insight.what_if.pair import Comparison
from planner_gui.insight.what_if.tracks import total, tracks
from planner_gui.model.orders import OrderKind

_CHANGE = ResultColumn("Change")


def figure_table(comparison: Comparison) -> ResultTable:
    problem = comparison.plan.problem
    money = ("Cost", "Penalty", "Objective" if problem.is_daily_style else "Cost plus penalty", "Proven gap")
    names = [money_column(name, problem.currency).name for name in money]
    names += [f"{short_unit(problem).capitalize()} {state}" for state in ("up", "short")]
    columns = (
        ResultColumn("Figure"),
        *(ResultColumn(name, Format.DECIMAL) for name in ("Baseline", "This plan", "Change")),
    )
    rows: list[tuple[Value, ...]] = [
        (name, *figure, figure.change)
        for name, figure in zip(names, figures(comparison), strict=True)
        if figure
    ]
    return ResultTable("What if", columns, rows, "", "This plan beside the baseline.")


def base_table(comparison: Comparison) -> ResultTable:
    unit = short_unit(comparison.plan.problem).capitalize()
    columns = [ResultColumn("Base")]
    for state, meaning in (("up", "with no part lacking"), ("short", "below target")):
        names = (
            f"{state.capitalize()} in baseline",
            f"{state.capitalize()} in this plan",
            f"Change in {state}",
        )
        columns += [ResultColumn(name, Format.DECIMAL, f"{unit} {meaning}.", adds_up=True) for name in names]
    fleet, *bases = tracks(comparison)
    shared = fleet.shared
    rows: list[tuple[Value, ...]] = [
        (
            name,
            *_change(before.up[shared], after.up[shared]),
            *_change(before.short[shared], after.short[shared]),
        )
        for name, before, after, _ in bases
        if shared.any()
    ]
    when = plan_words(comparison.plan.problem).compared_when
    note = f"{unit} up and short at each base, {when}."
    return ResultTable("What if bases", tuple(columns), rows, "The plans share no date.", note)


def input_table(comparison: Comparison) -> ResultTable:
    columns = (
        ResultColumn("Sheet"),
        ResultColumn("Row", Format.WHOLE, "Its number in the workbook; in the baseline's, if it is removed."),
        ResultColumn("About"),
        _CHANGE,
        ResultColumn("Column", help="Empty where a whole row is added or removed."),
        ResultColumn("Before"),
        ResultColumn("After"),
    )
    rows: list[tuple[Value, ...]] = [
        (
            sheet or None,
            row,
            subject or None,
            change.capitalize(),
            column or None,
            before or None,
            after or None,
        )
        for change, sheet, row, subject, column, before, after, _ in comparison.inputs
    ]
    note = "The inputs that differ from the baseline's."
    return ResultTable("What if inputs", columns, rows, "Both plans come from the same inputs.", note)


def order_table(comparison: Comparison) -> ResultTable:
    problem = comparison.plan.problem
    columns = (
        *(
            [ResultColumn("Date", Format.DATE, "When it starts or leaves.")]
            if problem.has_order_dates
            else []
        ),
        _CHANGE,
        *map(ResultColumn, ("Order", "From", "To", "Part")),
        ResultColumn("Before", Format.WHOLE, "Units in the baseline.", adds_up=True),
        ResultColumn("After", Format.WHOLE, "Units in this plan.", adds_up=True),
        money_column("Extra cost", problem.currency),
    )
    note = "The orders added, dropped and changed. One that moves to another date is dropped and added."
    rows = [_order_row(each) for each in order_changes(comparison)]
    return ResultTable("What if orders", columns, rows, "Both plans hold the same orders.", note)


def _change(before: np.ndarray, after: np.ndarray) -> tuple[Value, ...]:
    """A base that one plan lacks has an empty cell there, and counts as 0."""
    was, now = total(before), total(after)
    return was, now, round((now or 0) - (was or 0), 9) + 0.0  # rounding noise would show as -0.00


def _order_row(each: OrderChange) -> tuple[Value, ...]:
    order, before, after = each
    return (
        *([order.date] if order.date else []),
        each.change.capitalize(),
        ACTIONS[order.kind],
        None if order.kind == OrderKind.BUY else order.origin,
        None if order.kind == OrderKind.REPAIR else order.destination,
        order.part,
        before.quantity,
        after.quantity,
        after.cost - before.cost,
    )
