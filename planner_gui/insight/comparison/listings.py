"""The tables of a comparison."""

import numpy as np

from planner_gui.insight.comparison.figures import figures
from planner_gui.insight.comparison.orders import OrderChange, order_changes
from planner_gui.insight.comparison.pair import Comparison
from planner_gui.insight.comparison.tracks import total, tracks
from planner_gui.insight.listing import Column, Format, Listing, Value, money_column
from planner_gui.insight.order_columns import ACTIONS
from planner_gui.insight.standing import short_unit
from planner_gui.model.orders import OrderKind

_CHANGE = Column("Change")


def figure_listing(comparison: Comparison) -> Listing:
    problem = comparison.plan.problem
    money = ("Cost", "Penalty", "Cost plus penalty", "Proven gap")
    names = [money_column(name, problem.currency).name for name in money]
    names += [f"{short_unit(problem).capitalize()} {state}" for state in ("up", "short")]
    columns = (
        Column("Figure"),
        *(Column(name, Format.DECIMAL) for name in ("Baseline", "This plan", "Change")),
    )
    rows: list[tuple[Value, ...]] = [
        (name, *figure, figure.change)
        for name, figure in zip(names, figures(comparison), strict=True)
        if figure
    ]
    return Listing("What if", columns, rows, "", "This plan beside the baseline.")


def base_listing(comparison: Comparison) -> Listing:
    unit = short_unit(comparison.plan.problem).capitalize()
    columns = [Column("Base")]
    for state, meaning in (("up", "with no part lacking"), ("short", "below target")):
        names = (
            f"{state.capitalize()} in baseline",
            f"{state.capitalize()} in this plan",
            f"Change in {state}",
        )
        columns += [Column(name, Format.DECIMAL, f"{unit} {meaning}.", adds_up=True) for name in names]
    fleet, *bases = tracks(comparison)
    shared = fleet.shared
    rows: list[tuple[Value, ...]] = [
        (
            name,
            *_change(before.up[shared], after.up[shared]),
            *_change(before.short[shared], after.short[shared]),
        )
        for name, before, after in bases
        if shared.any()
    ]
    when = (
        "on the outlook date" if comparison.plan.problem.is_outlook else "on the dates that both plans cover"
    )
    note = f"{unit} up and short at each base, {when}."
    return Listing("What if bases", tuple(columns), rows, "The plans share no date.", note)


def input_listing(comparison: Comparison) -> Listing:
    columns = (
        Column("Sheet"),
        Column("Row", Format.WHOLE, "Its number in the workbook; in the baseline's, if it is removed."),
        Column("About"),
        _CHANGE,
        Column("Column", help="Empty where a whole row is added or removed."),
        Column("Before"),
        Column("After"),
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
    return Listing("What if inputs", columns, rows, "Both plans come from the same inputs.", note)


def order_listing(comparison: Comparison) -> Listing:
    problem = comparison.plan.problem
    columns = (
        *([] if problem.is_outlook else [Column("Date", Format.DATE, "When it starts or leaves.")]),
        _CHANGE,
        *map(Column, ("Order", "From", "To", "Part")),
        Column("Before", Format.WHOLE, "Units in the baseline.", adds_up=True),
        Column("After", Format.WHOLE, "Units in this plan.", adds_up=True),
        money_column("Extra cost", problem.currency),
    )
    note = "The orders added, dropped and changed. One that moves to another date is dropped and added."
    rows = [_order_row(each) for each in order_changes(comparison)]
    return Listing("What if orders", columns, rows, "Both plans hold the same orders.", note)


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
