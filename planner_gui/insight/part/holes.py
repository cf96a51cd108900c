"""The aircraft that wait for a part now: when the plan fills each hole, or why it does not."""

from itertools import groupby

import numpy as np

from planner_gui.insight.caching import once_each
from planner_gui.insight.part.giver import displaces_a_repair, giver_loss
from planner_gui.insight.part.ways import ways_to
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value
from planner_gui.insight.target_gap import is_short_charged
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan, Status
from planner_gui.model.replay import no_orders
from planner_gui.wording import day_words

_COLUMNS = (
    ResultColumn("Base"),
    ResultColumn("Part"),
    ResultColumn("Description"),
    ResultColumn("Holes", Format.WHOLE, adds_up=True),
    ResultColumn("Filled", help="When the base has a unit for it, if today's holes are filled first."),
)
_EFFORT = 20_000  # over the square of the places: for how many unfilled holes the ways are looked up


@once_each
def holes_table(plan: Plan) -> ResultTable:
    """Those that stay unfilled first, and then the latest."""
    problem, entries = plan.problem, []
    for part, base in np.argwhere(problem.backorders).tolist():
        days = np.searchsorted(
            plan.outcome.supplied[part, base], np.arange(problem.backorders[part, base]) + 1
        )
        filled = 0
        for day, same in groupby(days.tolist()):
            filled += (holes := len(list(same)))
            entries.append((-day, base, part, holes, filled))
    rows: list[tuple[Value, ...]] = []
    for at, (late, base, part, holes, filled) in enumerate(sorted(entries)):
        if -late < problem.days:
            words = _filled_words(plan, part, base, -late, filled)
        else:
            words = _unfilled_words(plan, part, base, at < _EFFORT // len(problem.places) ** 2)
        rows.append(
            (problem.bases[base], problem.parts[part], problem.descriptions[part] or None, holes, words)
        )
    unfilled = frozenset(range(sum(-late == problem.days for late, *_ in entries)))
    note = "Each hole in an aircraft today, and when the plan fills it."
    return ResultTable(
        "Waiting aircraft", _COLUMNS, rows, "No aircraft is waiting for a part.", note, unfilled
    )


def _filled_words(plan: Plan, part: int, base: int, day: int, units: int) -> str:
    when = day_words(plan.problem.date_of(day)) if day else "Today"
    if no_orders(plan.problem).supplied[part, base, day] < units:
        return f"{when}, by the plan"
    return f"{when}, from the pipeline" if day else "Today, from its own shelf"


def _unfilled_words(plan: Plan, part: int, base: int, with_ways: bool) -> str:
    problem, fastest = plan.problem, ""
    if plan.status is not Status.SOLVED:
        return "No: the plan is unfinished."
    if with_ways:
        ways = [way for way in ways_to(plan, part, base) if way.arrival < problem.days]
        if not ways:
            return f"No: no unit can reach it by {day_words(problem.date_of(problem.days - 1))}."
        further = (way for way in ways if giver_loss(plan, way.orders[0]).base != base)
        if not (way := next(further, None)):
            return "No: the plan already sends it all that can get there."
        first = way.orders[0]
        source = f"{'a repair at ' * (first.kind == OrderKind.REPAIR)}{problem.places[first.origin]}"
        fastest = f" One could come from {source} on {day_words(problem.date_of(way.arrival))}."
        if displaces_a_repair(plan, first) and is_short_charged(plan)[base].any():
            return f"No: the shop at {problem.places[first.origin]} is full, or lacks a piece part."
    if is_short_charged(plan)[base].any() or problem.is_daily_style:
        return f"No: the units, the capacity or the money do more elsewhere.{fastest}"
    return f"No: the base meets its target without it.{fastest}"
