"""A plan in words: whether each base makes its target, what that costs, and how sure the search is."""

from dataclasses import dataclass, replace

from planner_gui.insight.cost_curve.budget_words import budget_words, budget_worth_words, limit_words
from planner_gui.insight.daily_style import later_words, worth_words
from planner_gui.insight.order_book.released import Released, released_with
from planner_gui.insight.order_book.words import old_count_words, released_words
from planner_gui.insight.plan_words import plan_words
from planner_gui.insight.target_gap import (
    Standing,
    aircraft_short,
    charged_short,
    is_clearly_short,
    is_short,
    is_short_charged,
    short_unit,
)
from planner_gui.model.plan import Plan, Status
from planner_gui.model.problem import PlanKind
from planner_gui.model.replay import no_orders
from planner_gui.wording import (
    amount_words,
    count_words,
    date_words,
    day_words,
    figure,
    list_words,
    money_words,
    percent,
)

_EXACT = 1e-9  # a smaller gap is rounding
_ENDINGS = {
    Status.SOLVED: "",
    Status.TIME_LIMIT: "The time limit ended the search; this is the best plan found.",
    Status.STOPPED: "The search was stopped; this is the best plan found.",
}


@dataclass(frozen=True)
class BaseVerdict:
    name: str
    short: bool  # misses its target on some charged day
    words: str  # without the name: "Short on 3 of 21 target days; at worst 1.4 aircraft short on Tue 9 Mar."
    near: bool = False  # it is short, but never by more than a near miss

    @property
    def standing(self) -> Standing:
        return Standing.NEAR if self.near else Standing.SHORT if self.short else Standing.MET


@dataclass(frozen=True)
class Verdict:
    """Plain text, never markup. Each field but `period` is one or two whole sentences."""

    headline: str
    standing: Standing
    all_met: bool
    period: str  # "Mon 1 Mar 2027 to Sun 21 Mar 2027"
    bases: tuple[BaseVerdict, ...]
    cost: str
    penalty: str
    gain: str  # what the orders add over ordering nothing; empty if there are none
    gap: str
    ending: str  # empty if the search ended by itself
    departures: str  # how the problem differs from the workbook; empty if it does not
    budget: str  # empty for a daily plan
    budget_worth: str  # empty without a purchase budget
    limit: str  # empty without a spending limit
    old_count: str = ""  # empty unless the stock was counted before the plan start
    released: str = ""  # empty if none of today's orders is released
    later: str = ""  # which days are judged, and what comes after them; empty outside the daily style
    worth: str = ""  # likewise

    @property
    def lines(self) -> tuple[str, ...]:
        """The little that everyone needs under the headline."""
        money, state = (self.cost, self.gain), (self.ending, self.departures, self.released, self.limit)
        return tuple(filter(None, (" ".join(filter(None, each)) for each in (money, state))))

    @property
    def arithmetic(self) -> tuple[str, ...]:
        """What stands behind the verdict, for those who ask."""
        return tuple(filter(None, (self.later, self.penalty, self.worth, self.gap)))

    @property
    def details(self) -> tuple[str, ...]:
        """The sentences about the plan as a whole, in reading order."""
        money = self.budget, self.budget_worth, self.limit
        sentences = (
            self.later,
            self.departures,
            self.cost,
            self.gain,
            self.released,
            *money,
            self.penalty,
            self.worth,
            self.gap,
            self.ending,
        )
        return tuple(filter(None, sentences))


def verdict(plan: Plan, released: Released | None = None) -> Verdict:
    problem, released = plan.problem, released or released_with(plan)
    bases = tuple(_BASE_VERDICTS[problem.kind](plan, base) for base in range(len(problem.bases)))
    clearly = is_clearly_short(plan).sum(axis=1)
    bases = tuple(replace(base, near=base.short and not clearly[at]) for at, base in enumerate(bases))
    return Verdict(
        headline="This plan is unfinished." if plan.is_unfinished else _headline(plan, bases),
        standing=Standing.UNFINISHED if plan.is_unfinished else _worst(bases),
        all_met=not any(base.short for base in bases),
        period=_period(plan),
        bases=bases,
        cost=_cost(plan, released),
        penalty=_penalty(plan),
        gain=_gain(plan),
        gap=_gap(plan),
        ending=_ENDINGS[plan.status],
        departures=_departures(plan),
        budget=budget_words(plan),
        budget_worth=budget_worth_words(plan),
        limit=limit_words(plan),
        old_count=old_count_words(problem),
        released=released_words(released),
        later=later_words(plan),
        worth=worth_words(problem),
    )


def progress_words(plan: Plan) -> str:
    """The best plan so far, in a few words for a progress bar. A narrow terminal cuts off the end."""
    outcome, currency = plan.outcome, plan.problem.currency
    penalty = f", penalty {money_words(outcome.penalty, currency)}" if outcome.penalty else ""
    return f"gap {percent(plan.gap, 2)}, cost {money_words(outcome.cost, currency)}{penalty}"


def _period(plan: Plan) -> str:
    problem = plan.problem
    first, last = date_words(problem.start), date_words(problem.availability_date(problem.days - 1))
    days = count_words(problem.calendar_days, "day")
    return plan_words(problem).period.format(first=first, last=last, days=days)


def _departures(plan: Plan) -> str:
    changes = list_words(plan.problem.departures)
    return changes and f"This plan departs from the workbook: it was made, and is judged, with {changes}."


def _worst(bases: tuple[BaseVerdict, ...]) -> Standing:
    return max((base.standing for base in bases), key=list(Standing).index)


def _headline(plan: Plan, bases: tuple[BaseVerdict, ...]) -> str:
    with_target = int(plan.problem.target.any(axis=1).sum())
    short = [base.name for base in bases if base.standing is Standing.SHORT]
    near = [base.name for base in bases if base.near]
    if not with_target:
        return plan_words(plan.problem).no_target
    if near and not short:
        who = f"{near[0]} misses its target" if len(near) == 1 else f"{len(near)} bases miss their targets"
        return f"A near miss: {who} by less than a tenth of an aircraft."
    if not short:
        return "Every base meets its target."
    if len(short) == 1:
        return f"{short[0]} falls short of its target."
    if len(short) == len(bases):
        return "Every base falls short of its target."
    return f"{len(short)} of {len(bases)} bases fall short of their targets."


def _day_by_day_base_verdict(plan: Plan, base: int) -> BaseVerdict:
    problem, outcome = plan.problem, plan.outcome
    name, available = problem.bases[base], outcome.availability[base]
    target = problem.target[base] * problem.is_charged[base]
    if not target.any():
        return BaseVerdict(name, False, f"No target; lowest availability {percent(available.min())}.")
    short_days = int(is_short_charged(plan)[base].sum())
    if not short_days:
        day = min(target.nonzero()[0], key=lambda day: available[day] - target[day])
        closest = (
            f"{percent(available[day])} against {percent(target[day])} on {day_words(problem.date_of(day))}"
        )
        return BaseVerdict(name, False, f"Meets its target; at its closest {closest}.")
    missing = charged_short(problem, outcome)[base]
    worst = f"{amount_words(missing.max())} aircraft short on {day_words(problem.date_of(missing.argmax()))}"
    days = f"{short_days} of {count_words(int((target > 0).sum()), 'target day')}"
    days += " that today's orders decide" * problem.is_daily_style
    missed = "Short" if is_clearly_short(plan)[base].any() else "A near miss"
    return BaseVerdict(name, True, f"{missed} on {days}; at worst {worst}.")


def _outlook_base_verdict(plan: Plan, base: int) -> BaseVerdict:
    problem, outcome, at = plan.problem, plan.outcome, (base, 0)
    short, target = bool(is_short(outcome)[at]), problem.target[at]
    standing = "Meets its target" if target else "No target"
    if short:
        standing = f"Short by {amount_words(aircraft_short(problem, outcome)[at])} aircraft"
    against = f" against {percent(target)}" if target else ""
    idle = f"{percent(no_orders(problem).availability[at])} with no orders"
    return BaseVerdict(
        problem.bases[base], short, f"{standing}: {percent(outcome.availability[at])}{against}; {idle}."
    )


_BASE_VERDICTS = {
    PlanKind.DAY_BY_DAY: _day_by_day_base_verdict,
    PlanKind.DAILY_STYLE: _day_by_day_base_verdict,
    PlanKind.OUTLOOK: _outlook_base_verdict,
}


def _cost(plan: Plan, released: Released) -> str:
    orders = plan.outcome.orders
    if not orders:
        return "The plan holds no orders, and costs nothing."
    cost = money_words(plan.outcome.cost, plan.problem.currency)
    left = sum(order.day == 0 for order in orders) - len(released.own)
    today = figure(left) if left else "no more" if released.own else "none"
    return plan_words(plan.problem).cost.format(
        cost=cost, orders=count_words(len(orders), "order"), today=today
    )


def _gain(plan: Plan) -> str:
    gain = float((plan.outcome.aircraft_up - no_orders(plan.problem).aircraft_up).sum())
    return (
        f"It gains {amount_words(gain)} {short_unit(plan.problem)} over ordering nothing." if gain > 0 else ""
    )


def _penalty(plan: Plan) -> str:
    if not is_short_charged(plan).any():
        return "" if plan.problem.is_daily_style else "There is no shortfall, so no penalty."
    missing = amount_words(float(charged_short(plan.problem, plan.outcome).sum()))
    penalty = money_words(plan.outcome.penalty, plan.problem.currency)
    return (
        f"The shortfall is {missing} {short_unit(plan.problem)}. "
        f"Its penalty of {penalty} is not money spent; "
        "it is charged on the shortfall b, which weighs each missing aircraft more as availability falls."
    )


def _gap(plan: Plan) -> str:
    from planner_gui.solve.look_ahead import near_term  # slow to import, so not at start-up

    among = "" if near_term(plan.problem) is None else " among the plans that send today's shipments"
    if plan.gap <= _EXACT and plan.problem.is_daily_style:
        return "Proven best on the daily objective."
    if plan.gap <= _EXACT:
        return f"Proven best{among}: no plan has a lower cost plus penalty."
    if plan.lower_bound <= 0:
        return "Nothing is proven about how close this plan is to the best."
    gap = percent(max(plan.gap, 0.0001), 2)
    if plan.problem.is_daily_style:
        return f"Proven within {gap} of the best on the daily objective, which is not money spent."
    saving = money_words(plan.gap_money, plan.problem.currency)
    if plan.gap_aircraft_days is not None:
        saving += f", the penalty for {amount_words(plan.gap_aircraft_days, 2)} {short_unit(plan.problem)}"
    return f"Proven within {gap} of the best{among}: no plan could save more than {saving}."
