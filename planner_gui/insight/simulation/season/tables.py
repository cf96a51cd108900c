"""A season's tables."""

import numpy as np

from planner_gui.insight.simulation.season.figures import season_figures
from planner_gui.insight.simulation.season.record import SeasonRuns
from planner_gui.insight.simulation.season.words import WHOLE_COST
from planner_gui.insight.simulation.statistics import fleet_first, subject_names, targets
from planner_gui.insight.simulation.words import MARGIN, NO_RUNS
from planner_gui.insight.table import Format, ResultColumn, ResultTable, Value, money_column

_GROUNDED = ResultColumn("Grounded", Format.DECIMAL, "Aircraft that wait for a part, on an average evening.")


def season_table(played: SeasonRuns) -> ResultTable:
    currency = played.problem.currency
    columns = (
        ResultColumn("Policy"),
        _GROUNDED,
        ResultColumn("Grounded ±", Format.DECIMAL, MARGIN),
        money_column("Spent", currency, "Real money, on the orders of all the mornings."),
        ResultColumn("Spent ±", Format.MONEY, MARGIN),
        money_column("Repairs owed", currency, "The cost of repairing the carcasses that are left."),
        ResultColumn("Owed ±", Format.MONEY, MARGIN),
    )
    rows: list[tuple[Value, ...]] = [
        (policy.capitalize(), *found.grounded, *found.days.cost, *found.owed)
        for policy, found in season_figures(played).items()
    ]
    note = "Means of the runs; ± gives their 95% interval."
    return ResultTable("Every morning", columns, rows, NO_RUNS, note)


def difference_table(played: SeasonRuns) -> ResultTable:
    own, currency = played.own_policy, played.problem.currency
    columns = (
        ResultColumn("Policy"),
        money_column("Whole cost", currency, WHOLE_COST),
        money_column("Extra cost", currency, f"Its whole cost less that of the {own}."),
        ResultColumn("Cost ±", Format.MONEY, MARGIN),
        ResultColumn("Extra grounded", Format.DECIMAL, f"Its aircraft grounded less those of the {own}."),
        ResultColumn("Grounded ±", Format.DECIMAL, MARGIN),
    )
    rows: list[tuple[Value, ...]] = []
    for policy, found in season_figures(played).items():
        extra = (None,) * 4 if policy == own else (*found.more_cost, *found.more_grounded)
        rows.append((policy.capitalize(), found.whole_cost.mean, *extra))
    note = (
        f"{WHOLE_COST} Extra is against your {own}, on the same removals. "
        "A difference that is smaller than its ± may be chance."
    )
    return ResultTable("Against your style", columns, rows, NO_RUNS, note)


def base_table(played: SeasonRuns) -> ResultTable:
    columns = (
        ResultColumn("Base"),
        ResultColumn("Policy"),
        ResultColumn("Availability", Format.FINE_PERCENT, "The mean of the runs, over all days."),
        ResultColumn("Availability ±", Format.FINE_PERCENT, MARGIN),
        ResultColumn("Target", Format.PERCENT, "Its mean over the days that have one."),
        ResultColumn("Target met", Format.PERCENT, "The share of those days, in all runs."),
    )
    problem, rows = played.problem, list[tuple[Value, ...]]()
    for subject in fleet_first(problem):
        name, target = subject_names(problem)[subject], targets(problem)[subject]
        for policy, found in season_figures(played).items():
            shares = target, found.days.chance[subject]
            means = (None if np.isnan(target).all() else float(np.nanmean(share)) for share in shares)
            rows.append((name, policy.capitalize(), *found.days.availability[subject], *means))
    return ResultTable("Every morning by base", columns, rows, NO_RUNS, "Availability over the whole season.")
