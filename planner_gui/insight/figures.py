"""The figures of a plan as a whole, each with its name and meaning."""

from math import isfinite

from planner_gui.insight.daily_style import mean_worth, worth_source
from planner_gui.insight.plan_words import plan_words
from planner_gui.insight.table import Format, ResultColumn, Value, money_column
from planner_gui.insight.target_gap import charged_short, short_unit
from planner_gui.model.plan import Plan


def figures(plan: Plan) -> list[tuple[ResultColumn, Value]]:
    outcome, currency = plan.outcome, plan.problem.currency
    short = float(charged_short(plan.problem, outcome).sum())
    over = plan_words(plan.problem).summed_over
    unit = short_unit(plan.problem).capitalize()
    return [
        (money_column("Cost", currency, "What the orders cost."), outcome.cost),
        *_money_figures(plan),
        (ResultColumn(f"{unit} short", Format.DECIMAL, f"Below target, over {over}."), short),
        (money_column("Penalty", currency, "Shortfall penalty × aircraft × b; not spent."), outcome.penalty),
        *_daily_figures(plan),
        (money_column("Objective", currency, plan_words(plan.problem).objective_meaning), outcome.objective),
        (money_column("Lower bound", currency, "No plan has a smaller objective."), float(plan.lower_bound)),
        *_lp_figures(plan),
        (
            ResultColumn("Gap", Format.FINE_PERCENT, "The most that any other plan could save."),
            float(plan.gap),
        ),
    ]


def _lp_figures(plan: Plan) -> list[tuple[ResultColumn, Value]]:
    if plan.lp_optimum is None:
        return []
    meaning = "With fractions of units allowed, as solved by OR-Tools."
    return [(money_column("LP optimum", plan.problem.currency, meaning), float(plan.lp_optimum))]


def _money_figures(plan: Plan) -> list[tuple[ResultColumn, Value]]:
    """Those that apply to this plan."""
    problem = plan.problem
    amounts = [("Spending limit", "The most that all orders may cost.", problem.spending_limit)]
    if problem.can_buy:
        amounts[:0] = [
            ("Purchases", "The part of the cost that buys new units.", plan.outcome.purchases),
            ("Purchase budget", "The most that purchases may cost.", problem.purchase_budget),
        ]
    return [
        (money_column(name, problem.currency, meaning), float(amount))
        for name, meaning, amount in amounts
        if isfinite(amount)
    ]


def _daily_figures(plan: Plan) -> list[tuple[ResultColumn, Value]]:
    problem, daily = plan.problem, plan.outcome.daily
    if daily is None:
        return []
    source = worth_source(problem)
    amounts = (
        ("Aircraft-day worth", f"{source[0].upper()}{source[1:]}.", mean_worth(problem)),
        ("Waiting", "The worth of the aircraft that wait; not spent.", daily.waiting),
        ("Repair credit", "For repairs that are owed anyway; not received.", daily.credit),
        ("Changes", "For announced orders that are dropped; not spent.", daily.changes),
    )
    return [(money_column(name, problem.currency, meaning), amount) for name, meaning, amount in amounts]
