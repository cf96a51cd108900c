"""What a change has done, in the planner's words."""

from collections import Counter
from typing import NamedTuple

from planner_gui.insight.plan_words import FROZEN, plan_words
from planner_gui.insight.target_gap import short_unit
from planner_gui.insight.what_if.figures import ComparedFigure, ComparedFigures, figures
from planner_gui.insight.what_if.orders import order_changes
from planner_gui.insight.what_if.pair import Change, Comparison, InputChange
from planner_gui.insight.what_if.tracks import dates_of
from planner_gui.wording import amount_words, count_words, date_words, figure, list_words, money_words

_UNSEEN = 0.005  # less than any figure shows


class Words(NamedTuple):
    headline: str
    details: list[str]
    proof: str

    @property
    def lines(self) -> list[str]:
        return [self.headline, *self.details, self.proof]


def comparison_words(comparison: Comparison) -> Words:
    found, problem = figures(comparison), comparison.plan.problem
    unit, currency = short_unit(problem), problem.currency
    up, short = found.aircraft_days_up, found.aircraft_days_short
    details = [
        f"{_money('Cost', found.cost, currency)} {_money('Penalty', found.penalty, currency)}".strip(),
        f"{_aircraft(unit, 'up', up)} {_aircraft(unit, 'short', short)}",
        _counts(comparison),
        _dates(comparison),
        _days_judged(comparison),
    ]
    headline = _headline(found, currency, unit)
    if (
        comparison.has_one_objective
        and comparison.within_gaps
        and abs(comparison.objective_change) >= _UNSEEN
    ):
        headline = "The difference from the baseline is too small to tell."
    return Words(headline, [line for line in details if line.strip()], _proof(comparison, found))


def _headline(found: ComparedFigures, currency: str, unit: str) -> str:
    cost, short = found.cost.change, found.aircraft_days_short
    money = "costs the same as"
    if abs(cost) >= _UNSEEN:
        money = f"costs {money_words(abs(cost), currency)} {'more' if cost > 0 else 'less'} than"
    if short is None:
        return f"This plan {money} the baseline."
    if abs(short.change) >= _UNSEEN:
        ending = f"{figure(abs(short.change), 2)} {'more' if short.change > 0 else 'fewer'} {unit} short"
    elif short.before == short.after == 0:
        ending = "no shortfall in either"
    else:
        ending = "much the same shortfall"
    return f"This plan {money} the baseline, with {ending}."


def _money(name: str, amounts: ComparedFigure | None, currency: str) -> str:
    if amounts is None:
        return ""
    before, after = (money_words(amount, currency) for amount in amounts)
    way = "more" if amounts.change > 0 else "less"
    return _movement(name, amounts, before, after, f"{money_words(abs(amounts.change), currency)} {way}")


def _aircraft(unit: str, state: str, amounts: ComparedFigure | None) -> str:
    if amounts is None:
        return ""
    before, after, by = (amount_words(amount, 2) for amount in (*amounts, abs(amounts.change)))
    way = "more" if amounts.change > 0 else "fewer"
    return _movement(f"{unit.capitalize()} {state}", amounts, before, after, f"{by} {way}")


def _movement(name: str, amounts: ComparedFigure, before: str, after: str, by: str) -> str:
    if abs(amounts.change) < _UNSEEN:
        return f"{name}: still {after}."
    return f"{name}: {by}, from {before} to {after}."


def _counts(comparison: Comparison) -> str:
    counted = Counter(each.change for each in order_changes(comparison))
    orders = list_words([f"{figure(counted[change])} {change}" for change in Change if counted[change]])
    inputs = count_words(len(comparison.inputs), "difference") if comparison.inputs else "the same"
    if len(comparison.inputs) == 1:
        inputs = _difference(comparison.inputs[0])
    return f"Inputs: {inputs}. Orders: {orders or 'the same'}."


def _difference(each: InputChange) -> str:
    if each.change is Change.REORDERED:
        return f"the rows of {each.sheet} stand in another order"
    if each.change is Change.RENAMED:
        return f"{each.before} is renamed {each.after}"
    if each.column:
        cell = each.subject if each.column == "Value" else f"{each.column} ({each.subject})"
        return f"{cell} goes from {each.before or 'empty'} to {each.after or 'empty'}"
    row = "; ".join(filter(None, (each.subject, each.before, each.after)))
    return f"a row of {each.sheet} is {each.change} ({row})"


def _dates(comparison: Comparison) -> str:
    before, after = dates_of(comparison.baseline), dates_of(comparison.plan)
    if before == after:
        return ""
    if not comparison.plan.problem.has_daily_availability:
        return f"The baseline looks to {date_words(before[0])}, and this plan to {date_words(after[0])}."
    shared = sorted({*before} & {*after})
    if not shared:
        return "The plans share no date, so their aircraft-days are not compared."
    return (
        f"The dates differ. Aircraft-days are those of the {count_words(len(shared), 'day')} that both plans "
        f"cover, from {date_words(shared[0])}; cost and penalty are those of each whole plan."
    )


def _days_judged(comparison: Comparison) -> str:
    if not (comparison.baseline.problem.is_daily_style or comparison.plan.problem.is_daily_style):
        return ""
    return f"Short counts the days that today's orders decide. Up counts every day, {FROZEN}."


def _proof(comparison: Comparison, found: ComparedFigures) -> str:
    if not comparison.has_one_objective:
        differ = "aircraft-day worth" if comparison.has_one_style else "planning style"
        return (
            f"The plans differ in {differ}, so their objectives cannot be compared. "
            "The simulation shows what each gives when you plan every morning."
        )
    name = plan_words(comparison.plan.problem).objective.capitalize()
    currency, change = comparison.plan.problem.currency, comparison.objective_change
    moves = f"{name} {'rises' if change > 0 else 'falls'} by {money_words(abs(change), currency)}"
    if abs(change) < _UNSEEN:
        return f"{name} is the same in both plans."
    if sum(found.gap_money) < _UNSEEN:
        return f"{moves}. Both plans are proven best, so the difference is real."
    gaps = " and ".join(money_words(gap, currency) for gap in found.gap_money)
    if comparison.within_gaps:
        return f"{moves}, which is within the two proven gaps ({gaps}): it may come from the search alone."
    least, most = (money_words(end, currency) for end in sorted(map(abs, comparison.proven_change)))
    real = f"{moves}. That is real: allowing for the two proven gaps, it lies between {least} and {most}."
    if _UNSEEN <= abs(found.cost.change) <= max(found.gap_money):
        return f"{real} The change in cost alone is within the gaps."
    return real
