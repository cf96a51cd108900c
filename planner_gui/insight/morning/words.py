"""The changes since the last plan, as a few lines and as a table."""

from collections import Counter
from collections.abc import Iterator
from datetime import timedelta
from typing import NamedTuple

from planner_gui.insight.morning.changes import BaseChange, Changes, changes, some_words
from planner_gui.insight.morning.gone_orders import GoneOrder, Reason
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value
from planner_gui.model.last_plan import LateOrder
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Problem
from planner_gui.wording import count_words, date_words, day_words, figure, list_words

TITLE = "Since yesterday"
_NOTHING = "No new backorders, no late orders, no base changed its standing, and no announced order is gone."
_MOST_BASES_EXPLAINED = 2
_MOST_BASES_COUNTED = 3
_COLUMNS = (
    ResultColumn("Change"),
    ResultColumn("Place", help="The base, or where the order's units were to arrive."),
    ResultColumn("Part"),
    ResultColumn("Description"),
    ResultColumn("Quantity", Format.WHOLE, "The units that are newly missing, late or no longer ordered."),
    ResultColumn("What and why", help="A reason is the likeliest that the data shows, and is not proven."),
)


class SinceYesterday(NamedTuple):
    heading: str
    lines: list[str]
    table: ResultTable


def since_yesterday(plan: Plan) -> SinceYesterday | None:
    found, problem = changes(plan), plan.problem
    if found is None:
        return None
    was_yesterday = problem.start - found.planned_on == timedelta(days=1)
    heading = TITLE if was_yesterday else f"Since {day_words(found.planned_on)}"
    note = f"What changed since the plan of {date_words(found.planned_on)}, and the likeliest reasons."
    rows = list(_rows(problem, found))
    nothing = _NOTHING if found.compared else "No new backorders and no late orders."
    table = ResultTable(TITLE, _COLUMNS, rows, nothing, note, frozenset(range(len(found.became_short))))
    lines = list(_lines(problem, found)) or [nothing]
    if not found.compared:
        whose = "the earlier" if problem.last_plan and problem.last_plan.unfinished else "this"
        lines.append(f"Bases and orders are not compared, because the search for {whose} plan was cut short.")
    return SinceYesterday(heading, lines, table)


def _lines(problem: Problem, found: Changes) -> Iterator[str]:
    if found.became_short:
        yield f"Became short: {_bases_words(problem, found.became_short)}."
    if found.recovered:
        yield f"Recovered: {_bases_words(problem, found.recovered)}."
    news = []
    if found.backorders:
        by_base = Counter[str]()
        for each in found.backorders:
            by_base[problem.bases[each.base]] += each.more
        most = by_base.most_common(_MOST_BASES_COUNTED)
        others = by_base.total() - sum(count for _, count in most)
        counts = [f"{figure(count)} at {base}" for base, count in most]
        where = list_words([*counts, f"{figure(others)} elsewhere"] if others else counts)
        if len(by_base) == 1:
            parts = some_words([problem.parts[each.part] for each in found.backorders])
            where = f"{parts} at {next(iter(by_base))}"
        news.append(f"{count_words(by_base.total(), 'new backorder')}: {where}.")
    if found.late:
        numbers = some_words([str(each.number) for each in found.late])
        news.append(f"{count_words(len(found.late), 'late order')}: no. {numbers}.")
    if news:
        yield " ".join(news)
    if found.gone:
        reasons = Counter(each.reason for each in found.gone).most_common()
        why = ", ".join(f"{reason} ({figure(count)})" for reason, count in reasons)
        of_all = f"{figure(len(found.gone))} of {count_words(found.announced, 'order')} announced for today"
        cut = " or smaller" if any(each.order.quantity < each.announced for each in found.gone) else ""
        yield f"{of_all} {'is' if len(found.gone) == 1 else 'are'} gone{cut}: {why}."


def _bases_words(problem: Problem, bases: list[BaseChange]) -> str:
    explained = len(bases) <= _MOST_BASES_EXPLAINED
    return some_words(
        [
            problem.bases[base] + (f" ({why})" if explained or at == 0 else "")
            for at, (base, why) in enumerate(bases)
        ]
    )


def _rows(problem: Problem, found: Changes) -> Iterator[tuple[Value, ...]]:
    def item(place: int, part: int) -> tuple[Value, ...]:
        return problem.places[place], problem.parts[part], problem.descriptions[part] or None

    for change, bases in (("Became short", found.became_short), ("Recovered", found.recovered)):
        for base, why in bases:
            yield change, problem.bases[base], None, None, None, f"{why[0].upper()}{why[1:]}."
    for part, base, more, now in found.backorders:
        yield "New backorder", *item(base, part), more, f"{figure(now)} now, {figure(now - more)} before."
    for late in found.late:
        yield "Late order", *item(late.destination, late.part), late.quantity, _late_words(late)
    for gone in found.gone:
        order = gone.order
        yield "Order gone", *item(order.destination, order.part), order.quantity, _gone_words(problem, gone)


def _late_words(late: LateOrder) -> str:
    expected = f", and is now due on {day_words(late.due)}" if late.due > late.first_due else ""
    return f"Order {late.number} was due on {day_words(late.first_due)}{expected}."


def _gone_words(problem: Problem, gone: GoneOrder) -> str:
    """Such as "Regular from Depot: unit not there. Instead: lateral from Alder today."."""
    order, instead = gone.order, gone.instead

    def way(kind: OrderKind, origin: int) -> str:
        return kind.value if kind == OrderKind.REPAIR else f"{kind} from {problem.places[origin]}"

    subject = way(order.kind, order.origin)
    if order.quantity < gone.announced:
        subject += f", cut from {figure(gone.announced)} to {figure(gone.announced - order.quantity)}"
    words = f"{subject[0].upper()}{subject[1:]}: {gone.reason}."
    late = [
        str(each.number)
        for each in (problem.last_plan.late if problem.last_plan else ())
        if (each.part, each.destination) == (order.part, order.origin)
    ]
    if late and gone.reason is Reason.NO_UNIT:
        words += f" Late: order {some_words(late)}."
    if instead:
        when = f"on {day_words(problem.date_of(instead.day))}" if instead.day else "today"
        words += f" Instead: {way(instead.kind, instead.origin)} {when}."
    return words
