"""Why bases are short, as tables."""

from planner_gui.insight.daily_style import LEFT_TO_LATER
from planner_gui.insight.shortfall.advice import request_words
from planner_gui.insight.shortfall.causes import MOST_PARTS, BaseCauses, PartCause, causes, later_parts
from planner_gui.insight.shortfall.culprits import culprits
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value
from planner_gui.insight.target_gap import is_short_later, short_unit
from planner_gui.model.plan import Plan

NO_SHORTFALL = "No base falls short of its target."


def no_obstacle_words(plan: Plan) -> str:
    if not is_short_later(plan).any():
        return NO_SHORTFALL
    return (
        "No base falls short on the days that today's orders decide. "
        f"Each later short day is {LEFT_TO_LATER}."
    )


def causes_table(plan: Plan, only: BaseCauses | None = None) -> ResultTable:
    problem = plan.problem
    lost = f"{short_unit(problem).capitalize()} lost"
    columns = (
        ResultColumn("Base"),
        ResultColumn("Part"),
        ResultColumn("Description"),
        ResultColumn(lost, Format.DECIMAL, "Expected aircraft that lack this part while the base is short."),
        ResultColumn(
            "Obstacles", help="All that keeps one more unit from arriving in time, the main one first."
        ),
    )
    rows: list[tuple[Value, ...]] = [
        (
            problem.bases[found.base],
            problem.parts[each.part],
            problem.descriptions[each.part] or None,
            each.aircraft_lost,
            obstacles_words(plan, found.base, each),
        )
        for found in ([only] if only else causes(plan))
        for each in found.parts
    ]
    for base, part, aircraft in [] if only else later_parts(plan):
        item = problem.parts[part], problem.descriptions[part] or None
        rows.append((problem.bases[base], *item, aircraft, LEFT_TO_LATER.capitalize()))
    note = f"The parts that cost each short base the most aircraft, up to {MOST_PARTS}, with every obstacle."
    return ResultTable("Why short", columns, rows, NO_SHORTFALL, note)


def obstacles_words(plan: Plan, base: int, cause: PartCause) -> str:
    """Such as "Piece part lacking (Gasket), repair too slow"."""
    named = ((each.words, ", ".join(culprits(plan, each, base, [cause.part]))) for each in cause.obstacles)
    said = ", ".join(f"{words} ({names})" if names else words for words, names in named)
    return said[:1].upper() + said[1:]


def obstacle_table(plan: Plan, only: BaseCauses | None = None) -> ResultTable:
    columns = (
        ResultColumn("Base"),
        ResultColumn("Main obstacle", help="The hardest obstacle on the easiest way to one more unit."),
        ResultColumn("Share", Format.PERCENT, "Of the aircraft lost while the base is short."),
        ResultColumn("Parts", Format.WHOLE, "How many it is the main obstacle for, on some short day."),
        ResultColumn("Ask for"),
    )
    rows: list[tuple[Value, ...]] = []
    for found in [only] if only else causes(plan):
        for each in found.obstacles:
            request = request_words(plan, found, each)
            figures = each.obstacle.words.capitalize(), each.share, len(each.parts)
            rows.append((plan.problem.bases[found.base], *figures, request[0].upper() + request[1:]))
    note = "Each short base's lost aircraft, over all parts, by their main obstacle."
    return ResultTable("Obstacles", columns, rows, no_obstacle_words(plan), note)


def split_table(plan: Plan) -> ResultTable:
    figures = ("Short", "Unavoidable", "Capacity", "The rest")
    columns = ResultColumn("Base"), *(ResultColumn(name, Format.DECIMAL, adds_up=True) for name in figures)
    rows: list[tuple[Value, ...]] = [
        (plan.problem.bases[each.base], each.shortfall, each.unavoidable, each.capacity, each.other)
        for each in causes(plan)
    ]
    note = (
        f"In {short_unit(plan.problem)}. Unavoidable is a proven least, whatever the plan. "
        "Capacity is an estimate: the share of the remainder that waits mainly on a full shop, "
        "transport or lane, or on a piece part."
    )
    return ResultTable("What could be mended", columns, rows, NO_SHORTFALL, note)
