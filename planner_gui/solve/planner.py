"""From a problem to an audited plan."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

import numpy as np

from planner_gui.model.plan import Plan, Prices, Status
from planner_gui.model.problem import Floats, Ints, Problem
from planner_gui.model.replay import no_orders, replay
from planner_gui.solve import look_ahead
from planner_gui.solve.engine import Engine, SearchInterrupted, in_background
from planner_gui.solve.network import build_network
from planner_gui.solve.overrides.must_plan import check_spending_limit
from planner_gui.solve.pooled_lp import load_glop
from planner_gui.solve.search import Memory, Search
from planner_gui.solve.stop_rule import WIDE, StopRule

_REPORT_SECONDS = 0.3
_PRICES_SHARE = 0.6  # of a time limit. Good prices are of no use without the time to round them
_SLOW_AUDIT = 1.0  # seconds
_ROUNDING_MARGIN = 1e-11  # of the bound, which is a long sum


def solve(
    problem: Problem,
    *,
    gap: float | None = None,
    time_limit: float | None = None,
    progress: Callable[[Plan], None] | None = None,
    stop: Callable[[], bool] | None = None,
    previous: Plan | None = None,
    quick: bool = False,
    start_prices: Prices | None = None,
) -> Plan:
    """The best plan found until the gap is reached, the search stops paying, time runs out or `stop` says so.

    `progress` gets the best plan so far, a few times a second. `stop` is polled. Both are called on the
    caller's thread. `previous`, a plan for much the same problem, is where the search starts. A `quick`
    search does a fraction of the work, for a wider gap. Without `previous`, the prices start at
    `start_prices`, such as yesterday's moved on by a day.
    """
    check_spending_limit(problem)
    started = time.perf_counter()
    deadline = np.inf if time_limit is None else started + time_limit
    is_wide, prices_deadline = problem.target.size >= WIDE, started + _PRICES_SHARE * (deadline - started)
    stop_rule = StopRule(gap, quick, problem.is_daily_style, is_wide, prices_deadline)
    near = look_ahead.near_term(problem)
    if near is None:
        return _Run(problem, started, deadline, progress, stop).plan(stop_rule, previous, start_prices)
    near_plan = _Run(near, started, deadline, None, stop).plan(StopRule(None, quick=True), None)
    left = None if time_limit is None else deadline - time.perf_counter()
    held, priced = (
        look_ahead.shipping_today(problem, near_plan, left, stop),
        partial(look_ahead.at_true_cost, problem),
    )
    report = progress and (lambda plan: progress(priced(plan)))
    return priced(_Run(held, started, deadline, report, stop).plan(stop_rule, previous))


class _Run:
    def __init__(
        self,
        problem: Problem,
        started: float,
        deadline: float,
        progress: Callable[[Plan], None] | None,
        stop: Callable[[], bool] | None,
    ) -> None:
        self._started = self._next_report = started
        self._deadline = deadline
        self._progress, self._stop = progress, stop
        self._network = build_network(problem)
        self._status = Status.SOLVED
        self._slowly_audited: Plan | None = None  # the last plan reported, if another would take long

    def plan(self, stop_rule: StopRule, previous: Plan | None, start_prices: Prices | None = None) -> Plan:
        memory = previous.memory if previous and isinstance(previous.memory, Memory) else None
        if memory:
            self._next_report += _REPORT_SECONDS  # it will most likely be done before then
        with Engine(self._network, self._interrupted) as engine, ThreadPoolExecutor(1) as aside:
            # Every audit starts from it.
            self._without_orders = in_background(aside, partial(no_orders, self._network.problem))
            in_background(aside, load_glop)
            audit = self._search(engine, stop_rule, memory, start_prices)
        return audit()  # in the memory that the kernel has just given back

    def _search(
        self, engine: Engine, stop_rule: StopRule, memory: Memory | None, start_prices: Prices | None
    ) -> Callable[[], Plan]:
        """Returns the last audit, which needs nothing of the kernel."""
        search = None
        try:
            engine.tabulate()
            search = Search(engine, stop_rule, self._report)
            if start_prices and not memory:
                search.master.start_at(self._network.by_row(start_prices))
            search.run(memory)
        except SearchInterrupted:
            if search is None:
                least = self._network.moves(self._network.problem.overrides.must_plan)
                return partial(self._audited, least, 0, 0, np.zeros_like(self._network.ceiling))
            if self._slowly_audited:  # whoever pressed Stop is waiting
                return partial(replace, self._slowly_audited, status=self._status)
        moves = search.tidied_moves(briefly=self._status != Status.SOLVED)
        if search.was_hurried and self._status == Status.SOLVED:
            self._status = Status.TIME_LIMIT
        audit = partial(self._audited, moves, search.bound, search.master.bound, search.master.best_price)
        if self._status != Status.SOLVED:
            return audit
        kept, lp_optimum = search.memory(moves), search.master.lp_optimum
        return lambda: replace(audit(), memory=kept, lp_optimum=lp_optimum)

    def _interrupted(self) -> bool:
        if self._stop and self._stop():
            self._status = Status.STOPPED
        elif time.perf_counter() >= self._deadline:
            self._status = Status.TIME_LIMIT
        return self._status != Status.SOLVED

    def _report(self, search: Search) -> None:
        """Audits take time too, so they are spaced to take at most a tenth of it."""
        now = time.perf_counter()
        if self._progress and now >= self._next_report:
            plan = replace(self._plan_of(search, search.tidied_moves(briefly=True)), status=Status.STOPPED)
            self._progress(plan)
            done = time.perf_counter()
            self._slowly_audited = plan if done - now > _SLOW_AUDIT else None
            self._next_report = done + max(_REPORT_SECONDS, min(9 * (done - now), 2))

    def _plan_of(self, search: Search, moves: Ints) -> Plan:
        return self._audited(moves, search.bound, search.master.bound, search.master.best_price)

    def _audited(self, moves: Ints, bound: float, price_bound: float, price: Floats) -> Plan:
        network = self._network
        self._without_orders.result()
        outcome = replay(network.problem, network.orders(moves))
        if bound > outcome.objective * (1 + 1e-6) + 1e-9 * network.ceiling[: network.targets].max():
            raise ArithmeticError(f"The bound {bound} is above the replayed objective {outcome.objective}.")
        bound, price_bound = (_safe(value, outcome.objective) for value in (bound, price_bound))
        seconds = time.perf_counter() - self._started
        return Plan(
            network.problem, outcome, self._status, bound, price_bound, network.prices(price), seconds
        )


def _safe(bound: float, objective: float) -> float:
    """A bound within rounding of the objective proves the plan optimal."""
    return objective if bound >= objective * (1 - _ROUNDING_MARGIN) else bound * (1 - _ROUNDING_MARGIN)
