"""The figures of a plan as a whole, each with its name and meaning."""

from planner_gui.insight.listing import Column, Format, Value, money_column
from planner_gui.insight.standing import aircraft_short
from planner_gui.model.plan import Plan


def figures(plan: Plan) -> list[tuple[Column, Value]]:
    outcome, currency = plan.outcome, plan.problem.currency
    short = float(aircraft_short(plan.problem, outcome).sum())
    return [
        (money_column("Cost", currency, "What the orders cost."), outcome.cost),
        (Column("Aircraft-days short", Format.DECIMAL, "Below target, over all bases and days."), short),
        (money_column("Penalty", currency, "Shortfall penalty × aircraft × b; not spent."), outcome.penalty),
        (money_column("Objective", currency, "Cost plus penalty, which is minimised."), outcome.objective),
        (money_column("Lower bound", currency, "No plan has a smaller objective."), float(plan.lower_bound)),
        (Column("Gap", Format.FINE_PERCENT, "The most that any other plan could save."), float(plan.gap)),
    ]
