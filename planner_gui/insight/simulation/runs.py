"""Many runs of several policies on the same random removals, and what they come to."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.following import Following
from planner_gui.insight.simulation.one_for_one import OneForOne
from planner_gui.insight.simulation.policy import Policy
from planner_gui.insight.simulation.priority_list import PriorityList
from planner_gui.insight.simulation.removals import Removals, draw_removals
from planner_gui.insight.simulation.season.record import SeasonRuns
from planner_gui.insight.simulation.world import World
from planner_gui.model.overrides import Overrides
from planner_gui.model.plan import Plan, Status
from planner_gui.model.problem import Floats, Ints, Problem
from planner_gui.solve.engine import thread_count
from planner_gui.solve.network import build_network

POLICIES = ("plan", "no orders", "one for one", "priority list")
_POLL_SECONDS = 0.05
_MOST_THREADS = 4  # each holds a batch in memory
_MOST_AT_ONCE = 250  # runs
_MOST_BYTES = 100_000_000  # about, for the runs that are made at once


class PolicyRuns(NamedTuple):
    """What happened under one policy."""

    up: Ints  # [run, base, day], aircraft
    cost: Floats  # [run]


@dataclass(frozen=True, eq=False)
class Simulation:
    plan: Plan
    assumptions: Assumptions
    seed: int
    records: dict[str, PolicyRuns]  # by policy; none if it was stopped before the first runs ended
    status: Status
    seconds: float
    season: SeasonRuns | None = None  # of the same workbook, planned every morning

    @property
    def runs(self) -> int:
        return min((record.cost.size for record in self.records.values()), default=0)

    @property
    def is_empty(self) -> bool:
        return not (self.runs or (self.season and self.season.runs))


def simulate(
    plan: Plan,
    *,
    runs: int = 1000,
    seed: int = 0,
    assumptions: Assumptions | None = None,
    policies: Iterable[str] = POLICIES,
    progress: Callable[[float], None] | None = None,
    stop: Callable[[], bool] | None = None,
) -> Simulation:
    """Of a daily plan. `progress` gets the share done. `stop` is polled, and keeps the finished runs."""
    started, assumptions = time.perf_counter(), assumptions or Assumptions()
    batches = _Batches(plan, seed, assumptions, tuple(policies))
    with ThreadPoolExecutor(min(thread_count(), _MOST_THREADS), thread_name_prefix="simulation") as threads:
        sizes = _batch_sizes(plan.problem, runs, assumptions)
        futures = [threads.submit(batches.run, *batch) for batch in enumerate(sizes)]
        try:
            while wait(futures, _POLL_SECONDS).not_done and not (stop and stop()):
                if progress:
                    progress(batches.days_done / (runs * batches.days_each))
        finally:
            batches.stopped = True
    finished = [records for future in futures if (records := future.result())]
    status = Status.SOLVED if len(finished) == len(sizes) else Status.STOPPED
    return Simulation(plan, assumptions, seed, _joined(finished), status, time.perf_counter() - started)


class _Batches:
    """Each batch of runs has its own random numbers, so the result does not depend on the threads."""

    def __init__(self, plan: Plan, seed: int, assumptions: Assumptions, policies: tuple[str, ...]) -> None:
        self._seed, self._assumptions = seed, assumptions
        # Overrides bind the plan, which holds them already. The rules of thumb stand for practice without it.
        self._network = build_network(replace(plan.problem, overrides=Overrides(), spending_limit=np.inf))
        self._policies = {name: _policy(name, plan) for name in policies}
        self.days_each = len(policies) * plan.problem.days
        self.days_done = 0  # of all runs and policies
        self.stopped = False

    def run(self, number: int, runs: int) -> dict[str, PolicyRuns] | None:
        if self.stopped:
            return None
        problem, assumptions, records = self._network.problem, self._assumptions, {}
        random = np.random.default_rng([self._seed, number])
        removals = [draw_removals(problem, day, runs, assumptions, random) for day in range(problem.days)]
        for name, policy in self._policies.items():
            world = World(self._network, runs, assumptions, np.random.default_rng([self._seed, number, 1]))
            counts = []
            for up in run_days(world, policy(world), removals):
                if self.stopped:
                    return None
                counts.append(up)
                self.days_done += runs
            records[name] = PolicyRuns(np.stack(counts, axis=2), world.supply.cost)
        return records


def run_days(world: World, policy: Policy, removals: Sequence[Removals]) -> Iterator[Ints]:
    """The aircraft up each evening, by [run, base]."""
    for day, todays in enumerate(removals):
        world.supply.open_day(day)
        policy.order()
        policy.observe(world.fly(todays))
        yield world.aircraft.up()


def _policy(name: str, plan: Plan) -> Callable[[World], Policy]:
    makers: tuple[Callable[[World], Policy], ...]
    makers = partial(Following, outcome=plan.outcome), Policy, OneForOne, PriorityList
    return makers[POLICIES.index(name)]


def _batch_sizes(problem: Problem, runs: int, assumptions: Assumptions) -> list[int]:
    removals = problem.removals.sum() * assumptions.demand_factor
    one_run = problem.fitted.size * (problem.aircraft.max() + 80) + 100 * removals
    at_once = int(np.clip(_MOST_BYTES // one_run, 1, _MOST_AT_ONCE))
    return [min(at_once, runs - first) for first in range(0, runs, at_once)]


def _joined(batches: list[dict[str, PolicyRuns]]) -> dict[str, PolicyRuns]:
    joined = {}
    for name in batches[0] if batches else ():
        up, cost = zip(*(batch[name] for batch in batches), strict=True)
        joined[name] = PolicyRuns(np.concatenate(up), np.concatenate(cost))
    return joined
