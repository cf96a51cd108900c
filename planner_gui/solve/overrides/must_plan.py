"""The cheapest plan that honours every Must, or the Musts that no plan can honour together."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from planner_gui.errors import ExplainedError
from planner_gui.model.orders import Order
from planner_gui.model.problem import Ints, Problem
from planner_gui.model.replay import BrokenPlanError, replay
from planner_gui.solve.full_program.linear_program import BuildingInterrupted, check_stop
from planner_gui.solve.full_program.orders import OrderBuilder
from planner_gui.solve.mip import Answer, OrderProgram
from planner_gui.solve.network import Network, build_network

_MOST_CONFLICTS = 10
_USUAL_SECONDS = 60.0  # with no time limit. Musts can pose a bin-packing problem, which may take for ever
_LEAST_SECONDS = 1.5  # ordinary Musts need less, so that even a time limit of 0 gives a plan
# SCIP also stalls before it has any solution. That is giving up, and proves nothing.
_UNTIL_STALLED = "numerics/feastol = 1e-9\nlimits/stallnodes = 200\nlimits/solutions = -1\n"
_UNTIL_SETTLED = "numerics/feastol = 1e-9\nlimits/stallnodes = -1\nlimits/solutions = 1\n"


class MustConflictError(Exception):
    """Each conflict lists Musts that are proven not to fit together."""

    def __init__(self, conflicts: list[list[Order]]) -> None:
        super().__init__(conflicts)
        self.conflicts = conflicts


class MustsUnsettledError(ExplainedError, ValueError):
    """The search ended with neither a plan nor a proof that there is none."""

    message = "No plan that honours every Must in Overrides was found in the time, though there may be one."
    remedy = "Allow more time, add Must rows for the orders that bring their units, or remove some Must rows."

    def __init__(self) -> None:
        super().__init__(f"{self.message} {self.remedy}")


class LimitTooLowError(ValueError):
    """The Musts alone cost more than the spending limit."""


def check_spending_limit(problem: Problem) -> None:
    if problem.overrides.must_plan and np.isfinite(problem.spending_limit):
        cost = replay(replace(problem, spending_limit=np.inf), problem.overrides.must_plan).cost
        if cost > problem.spending_limit:
            raise LimitTooLowError(
                f"The Must rows in Overrides cost {cost:,.2f}, which is more than the spending limit. "
                "Raise the limit, or remove some of those rows."
            )


def must_plan(
    problem: Problem, time_limit: float | None = None, stop: Callable[[], bool] | None = None
) -> tuple[Order, ...]:
    """The Musts and the cheapest orders that bring their units, or MustConflictError or MustsUnsettledError.

    Each Must has to be an order that exists, with a mode, a lane or a repair for its part.
    """
    try:
        return replay(problem, problem.overrides.musts).orders
    except BrokenPlanError:
        seconds = _USUAL_SECONDS if time_limit is None else max(time_limit, _LEAST_SECONDS)
    deadline = time.monotonic() + seconds
    try:
        return _Honouring(problem, lambda: time.monotonic() > deadline or bool(stop and stop())).must_plan()
    except BuildingInterrupted:
        raise MustsUnsettledError from None


def _of_use(network: Network, parts: Ints, musts: Ints) -> NDArray[np.bool_]:
    """[listed part, route, day]: the Musts, and the orders that could bring a unit that a Must lacks."""
    part, route, day, units = musts.T
    listed, days = np.searchsorted(parts, part), network.problem.days
    change = np.pad(network.supply[parts], ((0, 0), (0, 0), (0, 1)))  # with a day for late arrivals
    arrival = np.minimum(day + network.duration[part, route] + network.delay[route, day], days)
    np.subtract.at(change, (listed, network.origin[route], day), units)
    np.add.at(change, (listed, network.destination[route], arrival), units)
    needy = change.cumsum(axis=2).min(axis=2) < 0  # [listed part, store]
    for _ in network.problem.places:  # and every store that can feed a needy one
        np.logical_or.at(needy.T, network.origin, needy.T[network.destination])
    last_day = np.zeros_like(parts)
    np.maximum.at(last_day, listed, day)
    useful = needy[:, network.destination, None] | (network.min_units[network.rule[parts]] > 0)
    return network.possible(parts, last_day) & useful


class _Honouring:
    """The Musts as a MIP, with a variable for each that says whether it is missed."""

    def __init__(self, problem: Problem, stop: Callable[[], bool]) -> None:
        self._network = network = build_network(problem)
        self._stop = stop
        musts = network.moves(problem.overrides.musts)
        parts = np.unique(musts[:, 0])
        builder = OrderBuilder(network, whole=True, with_musts=False)
        for part, of_use in zip(parts.tolist(), _of_use(network, parts, musts), strict=True):
            check_stop(stop)
            builder.add_part(part, of_use)
        self._program = program = OrderProgram(builder.program, builder.listed_orders(), stop)
        self._missed: dict[Order, Any] = {}
        for must, (*key, quantity) in zip(problem.overrides.musts, musts.tolist(), strict=True):
            self._missed[must] = missed = program.solver.IntVar(0, 0, "")
            program.solver.Add(program.orders[tuple(key)] + quantity * missed >= quantity)

    def must_plan(self) -> tuple[Order, ...]:
        program = self._program
        for order in program.orders.values():  # so that free orders are not placed for nothing
            program.objective.SetCoefficient(order, program.objective.GetCoefficient(order) + 1e-3)
        answer = program.solve(1e-4, _UNTIL_STALLED)
        if answer is Answer.UNKNOWN and not self._stop():
            answer = program.solve(1e-4, _UNTIL_SETTLED)
        if answer is Answer.UNKNOWN:
            raise MustsUnsettledError
        if answer is Answer.IMPOSSIBLE:
            raise MustConflictError(list(self._conflicts()) or [list(self._missed)])
        return replay(self._network.problem, self._network.orders(program.moves())).orders

    def _conflicts(self) -> Iterator[list[Order]]:
        """Small sets of Musts, each proven impossible, as far as they are found before Stop."""
        self._program.objective.Clear()
        for missed in self._missed.values():
            self._program.objective.SetCoefficient(missed, 1)
        missed_anyway = self._missed_now() if self._insist_on([]) is Answer.FOUND else []
        named: list[Order] = []
        for must in missed_anyway[:_MOST_CONFLICTS]:
            if must not in named and (conflict := self._conflict_of(must, missed_anyway)):
                named += conflict
                yield conflict

    def _conflict_of(self, must: Order, missed_anyway: list[Order]) -> list[Order]:
        """Insist on a Must that is missed, then on those that this pushes out, until no plan is left.

        Then drop each Must without which there is still no plan (a deletion filter). Empty without a proof.
        """
        conflict = [must]
        while (answer := self._insist_on(conflict)) is Answer.FOUND and (missed := self._missed_now()):
            conflict += [other for other in missed if other not in missed_anyway] or missed
        if answer is not Answer.IMPOSSIBLE:
            return []
        for other in conflict[::-1]:
            rest = [kept for kept in conflict if kept != other]
            if self._insist_on(rest) is Answer.IMPOSSIBLE:
                conflict = rest
        return conflict

    def _insist_on(self, musts: list[Order]) -> Answer:
        """Look for a plan that honours these Musts, and misses few others."""
        if self._stop():
            return Answer.UNKNOWN
        insisted = set(musts)
        for must, missed in self._missed.items():
            missed.SetUb(int(must not in insisted))
        return self._program.solve(0, _UNTIL_STALLED)

    def _missed_now(self) -> list[Order]:
        return [must for must, missed in self._missed.items() if missed.solution_value() > 0.5]
