"""A result as a short text for the terminal."""

from planner_gui.commands.request import Result
from planner_gui.insight.cost_curve.table import curve_table
from planner_gui.insight.outlook.tables import blocked_parts
from planner_gui.insight.plan_tables import order_totals
from planner_gui.insight.shortfall.advice import main_cause_words
from planner_gui.insight.shortfall.causes import causes
from planner_gui.insight.table import ResultTable
from planner_gui.insight.verdict import verdict

_MOST_BLOCKED = 5


def summary(result: Result) -> str:
    plan, said = result.plan, verdict(result.plan)
    width = max((len(base.name) for base in said.bases), default=0)
    why, bases = {found.base: main_cause_words(found) for found in causes(plan)}, []
    for number, base in enumerate(said.bases):
        bases.append(f"{'!' if base.short else ' '} {base.name:<{width}}  {base.words}")
        if number in why:
            bases.append(f"  {'':<{width}}  {why[number]}")
    lines = [said.period, said.headline, "", *bases, "", *said.details]
    if plan.problem.is_outlook:
        lines += table_lines(order_totals(plan))
        lines += table_lines(blocked_parts(plan), ("Standing", "Description"), _MOST_BLOCKED)
    if result.curve:
        listing = curve_table(result.curve)
        of_bases = [column.name for column in listing.columns[-len(plan.problem.bases) :]]
        lines += [*table_lines(listing, ("Aircraft up", *of_bases)), listing.note]
    return "\n".join(lines)


def table_lines(listing: ResultTable, without: tuple[str, ...] = (), most: int | None = None) -> list[str]:
    """Aligned columns under the title, and nothing at all for no rows."""
    if not listing.rows:
        return []
    columns = []
    for column in listing.columns:
        if column.name not in without:
            cells = [column.name, *map(column.text, listing.values(column.name)[:most])]
            width = max(map(len, cells))
            columns.append([cell.rjust(width) if column.is_number else cell.ljust(width) for cell in cells])
    lines = ["  ".join(("", *cells)).rstrip() for cells in zip(*columns, strict=True)]
    left_out = len(listing.rows) - (len(lines) - 1)
    more = [f"  and {left_out:,} more, which --out and --json list"] if left_out else []
    return ["", listing.title, *lines, *more]
