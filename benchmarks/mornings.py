"""The policies used every morning: python -m benchmarks.mornings [WORKBOOK ...]. Prints a Markdown table."""

import argparse
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import stats

from benchmarks.fleets import Family, generate, set_cell, set_setting
from benchmarks.measure import print_table
from benchmarks.replanning import Replanning
from planner_gui.excel.reading.reader import read_tables
from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.one_for_one import OneForOne
from planner_gui.insight.simulation.policy import Policy
from planner_gui.insight.simulation.priority_list import ListTuning, PriorityList
from planner_gui.insight.simulation.removals import draw_removals
from planner_gui.insight.simulation.runs import run_days
from planner_gui.insight.simulation.world import World
from planner_gui.model.problem import NEVER, Floats, Problem
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.tables import Tables
from planner_gui.solve.network import build_network

_SMALL = Family(parts=60, bases=4)
FLEETS = {
    "usual": _SMALL,
    "ample stock": replace(_SMALL, stock=2.5),
    "scarce stock": replace(_SMALL, stock=0.6, reach=0.95),
}

# Each family of lists runs from thrifty to lavish: by its aim, or by what it will pay for availability.
_TO_TARGETS = [
    [ListTuning(margin, expedite, extra) for margin in np.arange(-0.15, 0.31, 0.025)]
    for expedite, extra in product((0, 0.05, 1), (0, 3))
]
_BY_PRICE = [
    [ListTuning(1, expedite, extra, worth) for worth in np.geomspace(1e-5, 30, 27)]
    for expedite, extra in product((0, 2), (0, 3))
]


class Result(NamedTuple):
    """By run."""

    availability: Floats  # in the second half, so that running the stock down does not pay
    cost: Floats
    owed: Floats  # what it would cost to repair the carcasses left
    at_depot: Floats
    at_bases: Floats
    carcasses: Floats


class Season:
    """So many mornings of one fleet, with the same removals for every policy."""

    def __init__(self, tables: Tables, days: int, runs: int) -> None:
        self.usual, self._runs = build_problem(tables), runs
        self._network = build_network(_stretched(tables, days + self.usual.days))
        problem, random = self._network.problem, np.random.default_rng(0)
        self._removals = [draw_removals(problem, day, runs, Assumptions(), random) for day in range(days)]

    def under(self, make: Callable[[World], Policy]) -> tuple[Result, Policy]:
        world, problem = World(self._network, self._runs, Assumptions(), np.random.default_rng(1)), self.usual
        policy = make(world)
        days = list(run_days(world, policy, self._removals))
        up = np.mean(days[len(days) // 2 :], axis=0).sum(axis=1)
        left = world.supply.due_by(np.full(world.holes.shape[1:], world.problem.days - 1))
        at_bases, at_depot, carcasses = np.split(left, [problem.depot, problem.depot + 1], axis=2)
        owed = carcasses.sum(axis=2) @ (problem.repair_cost[:, -1] * (problem.repair_days[:, -1] < NEVER))
        counts = (units.sum(axis=(1, 2)) for units in (at_depot, at_bases, carcasses))
        return Result(up / problem.aircraft.sum(), world.supply.cost, owed, *counts), policy


def _stretched(tables: Tables, days: int) -> Problem:
    """With a target and open shops on all days."""
    tables = tables.copy()
    set_setting(tables, "Horizon days", days)
    set_setting(tables, "Depot repair horizon days", None)
    columns = "First target day", "Last target day", "Repair horizon days"
    for row, column in product(range(len(tables["Bases"].rows)), columns):
        set_cell(tables, "Bases", row, column, None)
    return build_problem(tables)


def at_availability(family: list[Result], availability: float) -> Result | None:
    """A mix of the two neighbouring tunings that has this mean availability; None if it is out of range."""
    family = sorted(family, key=lambda result: result.availability.mean())
    means = [result.availability.mean() for result in family]
    if not means[0] <= availability <= means[-1]:
        return None
    low, share = divmod(np.interp(availability, means, range(len(means))), 1)
    lower, upper = np.array(family[int(low)]), np.array(family[min(int(low) + 1, len(family) - 1)])
    return Result(*(lower + share * (upper - lower)))


def _interval(values: Floats) -> float:
    """Half the width of the mean's 95% interval."""
    return float(stats.t.ppf(0.975, values.size - 1) * stats.sem(values))


def _cells(result: Result) -> list[str]:
    availability = f"{result.availability.mean():.1%} ± {100 * _interval(result.availability):.1f}"
    cost = f"{result.cost.mean() / 1000:,.0f} ± {_interval(result.cost) / 1000:,.0f}"
    return [availability, cost, " / ".join(f"{units.mean():.0f}" for units in result[3:])]


def _against(result: Result, families: list[list[Result]], spent: Callable[[Result], Floats]) -> str:
    """The saving over the tuning that spends least for the same availability, with its interval."""
    rivals = [rival for family in families if (rival := at_availability(family, result.availability.mean()))]
    if not rivals:
        return "out of range"
    ours, theirs = spent(result), min(map(spent, rivals), key=np.mean)
    return f"{1 - ours.mean() / theirs.mean():.0%} ± {100 * _interval(theirs - ours) / theirs.mean():.0f}"


def _plans(usual: Problem) -> dict[str, Problem]:
    price = np.median(usual.repair_cost[:, -1]) / 3
    by_price = replace(usual, target=0.995 * (usual.target > 0), penalty=np.full(usual.depot, price))
    slowest = (days[days < NEVER].max() for days in (usual.repair_days[:, -1], usual.regular_days))
    return {
        "plan": usual,
        "plan, short horizon": usual.first_days(min(int(sum(slowest)) + 2, usual.days)),
        "plan, holding": replace(usual, look_ahead_days=4),
        "plan, by price": by_price,
    }


def rows(name: str, season: Season) -> Iterator[list[object]]:
    to_targets, by_price = (
        [[season.under(partial(PriorityList, tuning=tuning))[0] for tuning in family] for family in families]
        for families in (_TO_TARGETS, _BY_PRICE)
    )
    policies: dict[str, Callable[[World], Policy]] = {"one for one": OneForOne, "priority list": PriorityList}
    policies |= {label: partial(Replanning, usual=usual) for label, usual in _plans(season.usual).items()}
    for label, make in policies.items():
        result, policy = season.under(make)
        compared = [""] * 4
        if isinstance(policy, Replanning):
            compared = [_against(result, lists, lambda one: one.cost) for lists in (to_targets, by_price)]
            compared.append(_against(result, to_targets + by_price, lambda one: one.cost + one.owed))
            compared.append(f"{policy.kept / max(policy.announced, 1):.0%}")
        yield [name, label, *_cells(result), *compared]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbooks", nargs="*", type=Path)
    parser.add_argument("--days", type=int, default=60)
    parser.add_argument("--runs", type=int, default=6)
    options = parser.parse_args()
    fleets = {name: generate(family, 200) for name, family in FLEETS.items()}
    fleets |= {workbook.stem: read_tables(workbook) for workbook in options.workbooks}
    header = ["Fleet", "Policy", "Availability", "Cost, thousands", "Left: depot / bases / carcasses"]
    header += ["Saving on a list to targets", "On a list by price", "With repairs owed", "Kept"]
    seasons = ((name, Season(tables, options.days, options.runs)) for name, tables in fleets.items())
    print_table("Every morning", header, (row for season in seasons for row in rows(*season)))


if __name__ == "__main__":
    main()
