"""The budget and the spending limit in words: how much is used, and what more would be worth."""

from math import ceil, isfinite, log10

from planner_gui.insight.plan_words import plan_words
from planner_gui.insight.target_gap import aircraft_short, is_short, short_unit
from planner_gui.model.plan import Plan, Status
from planner_gui.wording import amount_words, money_words


def budget_words(plan: Plan) -> str:
    """Empty for a daily plan, which buys nothing."""
    problem, spent = plan.problem, plan.outcome.purchases
    if not problem.can_buy:
        return ""
    if not isfinite(problem.purchase_budget):
        return f"Purchases come to {money_words(spent, problem.currency)}; no purchase budget limits them."
    return f"Purchases take {_share_words(plan, spent, problem.purchase_budget, 'purchase budget')}."


def budget_worth_words(plan: Plan) -> str:
    if not (plan.problem.can_buy and isfinite(plan.problem.purchase_budget)):
        return ""
    return _worth_words(plan, plan.prices.budget, "budget")


def limit_words(plan: Plan) -> str:
    limit = plan.problem.spending_limit
    if not isfinite(limit):
        return ""
    used = f"The orders take {_share_words(plan, plan.outcome.cost, limit, 'spending limit')}."
    return f"{used} {_worth_words(plan, plan.prices.spending_limit, 'spending')}".strip()


def _share_words(plan: Plan, spent: float, most: float, name: str) -> str:
    currency, left = plan.problem.currency, max(most - spent, 0.0)
    return f"{money_words(spent, currency)} of the {name} of {money_words(most, currency)}" + (
        f", which leaves {money_words(left, currency)}" if left >= 0.005 else ""
    )


def _worth_words(plan: Plan, price: float, name: str) -> str:
    """A shadow price knows nothing of whole units, and means little before the search has ended."""
    if plan.status != Status.SOLVED:
        return ""
    if price < 0.005:
        return f"More {name} is estimated to save nothing."
    one, saved = (money_words(amount, plan.problem.currency) for amount in (1, price))
    return (
        f"Each further {one} of {name} would cut {plan_words(plan.problem).objective} by an estimated {saved}"
        f"{_aircraft_words(plan, price)}."
    )


def _aircraft_words(plan: Plan, price: float) -> str:
    """A unit of money cuts the penalty by 1 + price, and so gains (1 + price) · A / shortfall penalty.

    That is averaged over the short bases and days. The round sum is the least that gains 0.1 aircraft.
    """
    problem, outcome = plan.problem, plan.outcome
    if problem.is_daily_style:  # its price mixes waiting, credit and penalty
        return ""
    base, day = (is_short(outcome) & (problem.penalty[:, None] > 0)).nonzero()
    rate = (1 + price) * (outcome.availability[base, day] / problem.penalty[base]).mean() if base.size else 0
    if rate < 1e-12:
        return ""
    round_sum = 10.0 ** max(ceil(log10(0.1 / rate)), 0)
    if rate * round_sum > aircraft_short(problem, outcome).sum():
        return ""  # the price ends where the shortfall does
    gain = f"{amount_words(rate * round_sum)} {short_unit(problem)}"
    return f": roughly {gain} for {money_words(round_sum, problem.currency)}"
