"""The policies used every morning: python -m benchmarks.mornings. Prints Markdown tables."""

import argparse
from collections.abc import Callable, Iterator
from functools import partial
from itertools import permutations, product
from typing import NamedTuple

import numpy as np
from scipy import stats

from benchmarks.fleets import set_setting
from benchmarks.measure import print_table
from benchmarks.seasons import SEASON_FAMILIES, season_fleet
from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.policy import Policy
from planner_gui.insight.simulation.priority_list import ListTuning, PriorityList
from planner_gui.insight.simulation.season.playing import SeasonPlayer
from planner_gui.insight.simulation.season.replanning import Replanning
from planner_gui.insight.simulation.world import World
from planner_gui.model.problem import Floats
from planner_gui.model.season import Season
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.to_problem.season import build_season

MORNINGS, WARM_UP = 80, 20
FIRST_SEED = 201  # the defaults were chosen on seeds 1 to 3 and 101 to 104
TUNINGS = [
    ListTuning(worth, expedite, shipping_days)
    for worth, expedite, shipping_days in product((0.3, 1, 2, 5, 15), (0, 0.3, 1), (0, 3))
]
WRONG_FORECASTS = {
    "30% more demand": Assumptions(repair_spread=0.3, demand_factor=1.3),
    "30% less demand": Assumptions(repair_spread=0.3, demand_factor=0.7),
}


class Result(NamedTuple):
    """By fleet, each of which plays one season."""

    grounded: Floats  # the share of aircraft that wait for a part, after the warm-up
    whole_cost: Floats  # what was spent, and the repair of the carcasses that are left


class Trial:
    """Several fleets of one family. Every policy meets the same removals."""

    def __init__(
        self, family: str, fleets: int, assumptions: Assumptions, horizon: int | None = None
    ) -> None:
        self._seasons: list[tuple[Season, SeasonPlayer]] = []
        for seed in range(FIRST_SEED, FIRST_SEED + fleets):
            tables = season_fleet(SEASON_FAMILIES[family], seed)
            if horizon:
                set_setting(tables, "Horizon days", horizon)
            season = build_season(tables, build_problem(tables), MORNINGS)
            self._seasons.append((season, SeasonPlayer(season, seed, assumptions)))
        self.holds_target = np.zeros(0, dtype=bool)  # of the last policy played, for all the fleets' bases
        self.kept = 0.0  # by the last plans: the share of the units announced for the next day

    def planned(self, *, daily: bool) -> Result:
        policies: list[Replanning] = []

        def replanning(season: Season, world: World) -> Policy:
            policies.append(Replanning(world, season.in_style(season.worth if daily else None)))
            return policies[-1]

        result = self._played(replanning)
        self.kept = sum(each.kept for each in policies) / max(sum(each.announced for each in policies), 1)
        return result

    def lists(self) -> list[Result]:
        return [self._played(partial(_priority_list, tuning)) for tuning in TUNINGS]

    def _played(self, make: Callable[[Season, World], Policy]) -> Result:
        rows, held = [], []
        for season, player in self._seasons:
            record, problem = player.play(partial(make, season), run=0), season.first
            up = record.up[0, :, WARM_UP:].mean(axis=1)
            rows.append((1 - up.sum() / problem.aircraft.sum(), float(record.cost[0] + record.owed[0])))
            held.append(up / problem.aircraft >= problem.target.max(axis=1))
        self.holds_target = np.concatenate(held)
        return Result(*np.array(rows).T)


def _priority_list(tuning: ListTuning, _: Season, world: World) -> Policy:
    return PriorityList(world, tuning)


def best_list_at(lists: list[Result], whole_cost: float) -> Result | None:
    """The tuning, or mix of two, that grounds fewest for at most this mean cost; None if all cost more."""
    within = [result for result in lists if result.whole_cost.mean() <= whole_cost]
    for cheap, dear in permutations(lists, 2):
        low, high = cheap.whole_cost.mean(), dear.whole_cost.mean()
        if low < whole_cost < high:
            share = (whole_cost - low) / (high - low)
            within.append(Result(*((1 - share) * np.array(cheap) + share * np.array(dear))))
    return min(within, key=lambda result: result.grounded.mean(), default=None)


def _less(ours: Floats, theirs: Floats) -> str:
    """1 − ours / theirs of the means, and half the width of its 95% interval over the paired fleets."""
    ratio = ours.mean() / theirs.mean()
    half = stats.t.ppf(0.975, ours.size - 1) * stats.sem(ours - ratio * theirs) / theirs.mean()
    return f"{1 - ratio:.1%} ± {100 * half:.1f}"


def _against_the_list(result: Result, lists: list[Result]) -> list[str]:
    rival = best_list_at(lists, float(result.whole_cost.mean()))
    lead = [f"{rival.grounded.mean():.2%}", _less(result.grounded, rival.grounded)] if rival else ["", ""]
    return [f"{result.grounded.mean():.2%}", f"{result.whole_cost.mean() / 1000:,.0f}", *lead]


def _both_styles(family: str, fleets: int) -> list[object]:
    trial = Trial(family, fleets, Assumptions())
    one_off = trial.planned(daily=False)
    held, kept = trial.holds_target, trial.kept
    daily = trial.planned(daily=True)
    compared = [
        f"{one_off.grounded.mean():.2%}",
        _less(daily.grounded, one_off.grounded),
        f"{daily.whole_cost.mean() / one_off.whole_cost.mean() - 1:+.1%}",
        f"{(held & trial.holds_target).sum()} of {held.sum()}",
        f"{trial.kept:.0%}, {kept:.0%}",
    ]
    return [family, *_against_the_list(daily, trial.lists()), *compared]


def _off_the_usual(families: list[str], fleets: int) -> Iterator[list[object]]:
    for family, (name, assumptions) in product(families, WRONG_FORECASTS.items()):
        trial = Trial(family, fleets, assumptions)
        yield [family, name, *_against_the_list(trial.planned(daily=True), trial.lists())]
    trial = Trial(families[0], fleets, Assumptions(), horizon=60)
    yield [families[0], "60-day horizon", *_against_the_list(trial.planned(daily=True), trial.lists())]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--families", nargs="+", choices=SEASON_FAMILIES, default=list(SEASON_FAMILIES))
    parser.add_argument("--fleets", type=int, default=4, help="of each family")
    parser.add_argument("--table", choices=("styles", "wrong"), help="only that one")
    options = parser.parse_args()
    lead = ["Grounded", "Whole cost, thousands", "Best list at that cost", "Fewer than the list"]
    if options.table != "wrong":
        one_off = ["One-off style", "Fewer than one-off", "Whole cost against it", "Targets held too", "Kept"]
        rows = (_both_styles(family, options.fleets) for family in options.families)
        print_table("The daily style", ["Family", *lead, *one_off], rows)
    if options.table != "styles":
        rows_off = _off_the_usual(options.families, options.fleets)
        print_table("When the forecast is wrong", ["Family", "Case", *lead], rows_off)


if __name__ == "__main__":
    main()
