"""A result as a short text for the terminal."""

from planner_gui.commands.request import Result
from planner_gui.insight.cost_curve.table import curve_table
from planner_gui.insight.full_lp import full_lp_lines
from planner_gui.insight.morning.words import since_yesterday
from planner_gui.insight.plan_tables import summary_tables
from planner_gui.insight.shortfall.advice import main_cause_words
from planner_gui.insight.shortfall.causes import causes
from planner_gui.insight.table import ResultTable
from planner_gui.insight.verdict import verdict

_MOST_ROWS = 5  # enough for the totals, which have a row for each kind of order


def summary(result: Result) -> str:
    plan, said = result.plan, verdict(result.plan)
    width = max((len(base.name) for base in said.bases), default=0)
    why, bases = {found.base: main_cause_words(found) for found in causes(plan)}, []
    for number, base in enumerate(said.bases):
        bases.append(f"{'!' if base.short else ' '} {base.name:<{width}}  {base.words}")
        if number in why:
            bases.append(f"  {'':<{width}}  {why[number]}")
    lines = [said.period, said.headline, *filter(None, [said.old_count]), "", *bases, "", *said.details]
    if since := since_yesterday(plan):
        lines += ["", since.heading, *(f"  {line}" for line in since.lines)]
    for table in summary_tables(plan):
        lines += table_lines(table, ("Standing", "Description"), _MOST_ROWS)
    if result.curve:
        table = curve_table(result.curve)
        of_bases = [column.name for column in table.columns[-len(plan.problem.bases) :]]
        lines += [*table_lines(table, ("Aircraft up", *of_bases)), table.note]
    if result.full_lp:
        lines += ["", *full_lp_lines(plan, result.full_lp)]
    return "\n".join(lines)


def table_lines(
    table: ResultTable,
    without: tuple[str, ...] = (),
    most: int | None = None,
    rest: str = "--out and --json list",
) -> list[str]:
    """Aligned columns under the title, and nothing at all for no rows."""
    if not table.rows:
        return []
    columns = []
    for column in table.columns:
        if column.name not in without:
            cells = [column.name, *map(column.text, table.values(column.name)[:most])]
            width = max(map(len, cells))
            columns.append([cell.rjust(width) if column.is_number else cell.ljust(width) for cell in cells])
    lines = ["  ".join(("", *cells)).rstrip() for cells in zip(*columns, strict=True)]
    left_out = len(table.rows) - (len(lines) - 1)
    more = [f"  and {left_out:,} more, which {rest}"] if left_out else []
    return ["", table.title, *lines, *more]
