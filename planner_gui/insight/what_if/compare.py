"""From two plans and the tables that they were made of to a comparison."""

from collections.abc import Callable, Hashable
from math import isfinite
from typing import NamedTuple

from planner_gui.insight.what_if.differences import Cells, differences, origin, paired
from planner_gui.insight.what_if.pair import Change, Comparison, InputChange, Renames
from planner_gui.model.plan import Plan
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.parsing.values import shown_text
from planner_gui.scenario.schema import BASES, PARTS
from planner_gui.scenario.tables import Table, Tables


class Planned(NamedTuple):
    tables: Tables
    plan: Plan


def compare(baseline: Planned, current: Planned) -> Comparison:
    """Both are daily plans, or both outlooks."""
    was, now = baseline.plan.problem, current.plan.problem
    one_file = baseline.tables.source == current.tables.source
    parts, bases = (
        _renamed(baseline.tables[sheet], current.tables[sheet], key, one_file)
        for sheet, key in ((PARTS.name, str), (BASES.name, name_key))
    )
    renames = Renames(parts, bases | {was.places[-1]: now.places[-1]})
    inputs = differences(baseline.tables, current.tables, renames, one_file)
    if was.spending_limit != now.spending_limit:
        before, after = (
            shown_text(x) if isfinite(x) else "" for x in (was.spending_limit, now.spending_limit)
        )
        inputs.insert(0, InputChange(Change.CHANGED, "", None, "all orders", "Spending limit", before, after))
    return Comparison(baseline.plan, current.plan, tuple(inputs), renames)


def _renamed(before: Table, after: Table, key: Callable[[str], str], one_file: bool) -> dict[str, str]:
    """A name that has gone became a new one that stands in its row of the file, or has its values."""
    was, now = ([row for row in table.rows if row[0] is not None] for table in (before, after))
    likenesses: list[Callable[[Cells], Hashable]] = [
        lambda row: key(str(row[0])),
        *([origin] if one_file else []),
        lambda row: tuple(row[1:]),
    ]
    names = ((str(was[old][0]), str(now[new][0])) for new, old in paired(was, now, likenesses).items())
    return {old: new for old, new in names if old != new}
