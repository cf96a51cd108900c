"""A season under both styles and the rules of thumb, run after run, on the same random removals."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.one_for_one import OneForOne
from planner_gui.insight.simulation.policy import Policy
from planner_gui.insight.simulation.priority_list import PriorityList
from planner_gui.insight.simulation.removals import draw_removals
from planner_gui.insight.simulation.runs import run_days
from planner_gui.insight.simulation.season.record import DAILY_STYLE, ONE_OFF_STYLE, SeasonRecord, SeasonRuns
from planner_gui.insight.simulation.season.replanning import Replanning
from planner_gui.insight.simulation.supply import Supply
from planner_gui.insight.simulation.world import World
from planner_gui.model.overrides import Overrides
from planner_gui.model.plan import Plan, Status
from planner_gui.model.problem import NEVER, Floats, Ints
from planner_gui.model.season import Season
from planner_gui.solve.network import build_network
from planner_gui.solve.planner import solve
from planner_gui.wording import trimmed

_WORTH_STEP = 3
_RULES: dict[str, Callable[[World], Policy]] = {"one for one": OneForOne, "priority list": PriorityList}


def play_season(
    season: Season,
    *,
    runs: int,
    seed: int = 0,
    assumptions: Assumptions | None = None,
    try_worths: bool = False,
    plan: Plan | None = None,
    progress: Callable[[float], None] | None = None,
    stop: Callable[[], bool] | None = None,
) -> SeasonRuns:
    """`plan`, the workbook's own, serves for the first morning in its style. `stop` keeps the finished runs.

    The searches use every core, so the runs come one after another.
    """
    started, assumptions = time.perf_counter(), assumptions or Assumptions()
    worths = worths_to_try(season) if try_worths else {DAILY_STYLE: season.worth}
    styles = {name: _Style(season.in_style(worth), stop) for name, worth in worths.items()}
    styles[ONE_OFF_STYLE] = _Style(season.in_style(None), stop)
    if plan and np.isinf(plan.problem.spending_limit):
        styles[DAILY_STYLE if plan.problem.is_daily_style else ONE_OFF_STYLE].first_plan = plan
    player, planned, finished = SeasonPlayer(season, seed, assumptions, stop), count(1), []

    def report() -> None:
        if progress:
            progress(next(planned) / (runs * len(styles) * season.mornings))

    with suppress(_StoppedError):
        for run in range(runs):
            records = {name: player.play(style.policy, run, report) for name, style in styles.items()}
            finished.append(records | {name: player.play(rule, run) for name, rule in _RULES.items()})
    status = Status.SOLVED if len(finished) == runs else Status.STOPPED
    seconds = time.perf_counter() - started
    return SeasonRuns(season, assumptions, seed, _joined(finished), worths, status, seconds)


def worths_to_try(season: Season) -> dict[str, float]:
    """By policy: the present worth, and a third and three times it, to two digits, where they would act."""
    if not season.worth or not np.isnan(season.own_worth).any():
        return {DAILY_STYLE: season.worth}
    low, high = (float(f"{season.worth * factor:.2g}") for factor in (1 / _WORTH_STEP, _WORTH_STEP))
    lower, higher = (f"daily, worth {trimmed(worth, 9)}" for worth in (low, high))
    return {lower: low, DAILY_STYLE: season.worth, higher: high}


class _StoppedError(Exception):
    pass


@dataclass
class _Style:
    """Plans its first morning once for all the runs."""

    season: Season
    stop: Callable[[], bool] | None
    first_plan: Plan | None = None

    def policy(self, world: World) -> Policy:
        self.first_plan = self.first_plan or solve(self.season.first, quick=True, stop=self.stop)
        return Replanning(world, self.season, self.first_plan, self.stop)


class SeasonPlayer:
    """A run's removals depend on the seed and its number alone, so every policy meets the same ones."""

    def __init__(
        self, season: Season, seed: int, assumptions: Assumptions, stop: Callable[[], bool] | None = None
    ) -> None:
        self._mornings, self._seed, self._assumptions, self._stop = season.mornings, seed, assumptions, stop
        # Overrides bind each morning's plan. The rules of thumb stand for practice without them.
        self._network = build_network(replace(season.whole, overrides=Overrides()))

    def play(
        self, make_policy: Callable[[World], Policy], run: int, each_evening: Callable[[], None] | None = None
    ) -> SeasonRecord:
        """One run of one policy."""
        problem, assumptions = self._network.problem, self._assumptions
        random = np.random.default_rng([self._seed, run, 2])
        removals = [draw_removals(problem, day, 1, assumptions, random) for day in range(self._mornings)]
        world = World(self._network, 1, assumptions, random)
        policy, counts = make_policy(world), []
        for up in run_days(world, policy, removals):
            if self._stop and self._stop():
                raise _StoppedError
            counts.append(up)
            if each_evening:
                each_evening()
        missed = np.array([policy.musts_missed if isinstance(policy, Replanning) else 0])
        return SeasonRecord(np.stack(counts, axis=2), world.supply.cost, *repairs_owed(world.supply), missed)


def repairs_owed(supply: Supply) -> tuple[Ints, Floats]:
    """By run: the carcasses at a shop that can repair them, or on their way there, and the cost of that."""
    problem, left = supply.network.problem, supply.stock.astype(np.int64)
    left += supply.network.supply[:, :, supply.day + 1 :].sum(axis=2)
    cell, units, _ = supply.underway.lots()
    np.add.at(left.ravel(), cell, units)
    carcasses = left[:, :, len(problem.places) :] * (problem.repair_days < NEVER)
    return carcasses.sum(axis=(1, 2)), (carcasses * problem.repair_cost).sum(axis=(1, 2))


def _joined(runs: list[dict[str, SeasonRecord]]) -> dict[str, SeasonRecord]:
    return {
        name: SeasonRecord(*map(np.concatenate, zip(*(run[name] for run in runs), strict=True)))
        for name in (runs[0] if runs else ())
    }
