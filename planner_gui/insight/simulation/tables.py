"""A simulation's tables."""

import numpy as np

from planner_gui.insight.simulation.runs import Simulation
from planner_gui.insight.simulation.statistics import FLEET, figures, fleet_first, subject_names, targets
from planner_gui.insight.simulation.words import HALF_THE_RUNS, MARGIN, NO_RUNS, RULES_REACT, standing_words
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value, money_column, with_blanks

_SHORT = (
    "Aircraft below target, added over the bases and days of each run. A good day does not make up for a bad "
    "one, so even a plan that meets every target on average has some."
)


def policy_table(simulation: Simulation) -> ResultTable:
    columns = (
        ResultColumn("Policy"),
        money_column("Cost", simulation.plan.problem.currency, "Of the orders that were carried out."),
        ResultColumn("Cost ±", Format.MONEY, MARGIN),
        ResultColumn("Availability", Format.FINE_PERCENT, "The mean of the whole fleet, over all days."),
        ResultColumn("Availability ±", Format.FINE_PERCENT, MARGIN),
        ResultColumn("Aircraft-days short", Format.DECIMAL, _SHORT),
        ResultColumn("Short ±", Format.DECIMAL, MARGIN),
        ResultColumn("Target met", Format.PERCENT, "The share of all the bases' target days, in all runs."),
    )
    rows: list[tuple[Value, ...]] = [
        (policy.capitalize(), *found.cost, *found.availability[FLEET], *found.short, found.target_days_met)
        for policy, found in figures(simulation).items()
    ]
    note = f"Means of the runs; ± gives their 95% interval. {RULES_REACT}"
    return ResultTable("Policies", columns, rows, NO_RUNS, note)


def agreement_table(simulation: Simulation) -> ResultTable:
    columns = (
        ResultColumn("Policy"),
        ResultColumn("Base"),
        ResultColumn("Predicted", Format.FINE_PERCENT, "The model's availability, averaged over all days."),
        ResultColumn("Simulated", Format.FINE_PERCENT, "The mean of the runs, over all days."),
        ResultColumn("Difference", Format.DECIMAL, "Simulated less predicted, in percentage points."),
        ResultColumn("Error ±", Format.DECIMAL, f"The sampling error in points. {MARGIN}"),
        ResultColumn("Widest", Format.DECIMAL, "The widest difference on one day, in points."),
        ResultColumn(
            "The difference is", help="By chance alone, one row in twenty is beyond the sampling error."
        ),
    )
    problem, rows = simulation.plan.problem, list[tuple[Value, ...]]()
    for policy, found in figures(simulation).items():
        if found.predicted is None:
            continue
        for subject in fleet_first(problem):
            simulated, predicted = found.availability[subject], float(found.predicted[subject].mean())
            points = 100 * (found.mean[subject] - found.predicted[subject])
            margin = None if simulated.margin is None else 100 * simulated.margin
            names = policy.capitalize(), subject_names(problem)[subject]
            differences = float(points.mean()), margin, float(points[np.abs(points).argmax()])
            standing = standing_words(simulated, predicted)
            rows.append((*names, predicted, simulated.mean, *differences, standing))
    empty = "The model predicts only the plan and no orders, and neither was simulated."
    note = "Availability over all days. Differences and their 95% sampling error are in percentage points."
    return ResultTable("Against the prediction", columns, rows, empty, note)


def daily_table(simulation: Simulation) -> ResultTable:
    columns = (
        ResultColumn("Policy"),
        ResultColumn("Base"),
        ResultColumn("Date", Format.DATE),
        ResultColumn("Predicted", Format.PERCENT, "The model predicts only the plan and no orders."),
        ResultColumn("Mean", Format.PERCENT, "Availability, averaged over the runs."),
        ResultColumn(
            "Band from", Format.PERCENT, "The band's 10th percentile: at most one run in ten is lower."
        ),
        ResultColumn("Band to", Format.PERCENT, "Its 90th: at most one run in ten is higher."),
        ResultColumn("Target", Format.PERCENT),
        ResultColumn("Target met", Format.PERCENT, "The share of runs with at least aircraft × target up."),
    )
    problem, rows = simulation.plan.problem, list[tuple[Value, ...]]()
    target, names = targets(problem), subject_names(problem)
    for policy, found in figures(simulation).items():
        predicted = np.full_like(target, np.nan) if found.predicted is None else found.predicted
        shares = np.stack([predicted, found.mean, found.low, found.high, target, found.chance], axis=2)
        rows += [
            (policy.capitalize(), names[subject], problem.date_of(day), *with_blanks(shares[subject, day]))
            for subject in fleet_first(problem)
            for day in range(problem.days)
        ]
    return ResultTable("Simulated days", columns, rows, NO_RUNS, HALF_THE_RUNS)
