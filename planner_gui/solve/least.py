"""The least plan that honours every Must, or the Musts that no plan can honour together."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from planner_gui.model.orders import Order
from planner_gui.model.problem import Ints, Problem
from planner_gui.model.replay import BrokenPlanError, replay
from planner_gui.solve.network import Network, build_network
from planner_gui.solve.program import Program

_MOST_CONFLICTS = 10
_SETTINGS = "numerics/feastol = 1e-9\nlimits/stallnodes = 200\n"


class MustConflictError(Exception):
    """Each conflict lists Musts that cannot all be honoured."""

    def __init__(self, conflicts: list[list[Order]]) -> None:
        super().__init__(conflicts)
        self.conflicts = conflicts


class LimitTooLowError(ValueError):
    """The Musts alone cost more than the spending limit."""


def check_spending_limit(problem: Problem) -> None:
    if problem.overrides.least and np.isfinite(problem.spending_limit):
        cost = replay(replace(problem, spending_limit=np.inf), problem.overrides.least).cost
        if cost > problem.spending_limit:
            raise LimitTooLowError(
                f"The Must rows in Overrides cost {cost:,.2f}, which is more than the spending limit. "
                "Raise the limit, or remove some of those rows."
            )


def least_orders(problem: Problem) -> tuple[Order, ...]:
    """The Musts and the cheapest orders that bring their units, or MustConflictError.

    Each Must has to be an order that exists, with a mode, a lane or a repair for its part.
    """
    try:
        return replay(problem, problem.overrides.musts).orders
    except BrokenPlanError:
        return _Honouring(problem).least_orders()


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
    useful = needy[:, network.destination, None] | (network.least[network.rule[parts]] > 0)
    return network.possible(parts, last_day) & useful


class _Honouring:
    def __init__(self, problem: Problem) -> None:
        self._network = network = build_network(problem)
        musts = network.moves(problem.overrides.musts)
        parts = np.unique(musts[:, 0])
        self._program = program = Program(network, parts, _of_use(network, parts, musts))
        self._missed: dict[Order, Any] = {}
        for must, (*key, quantity) in zip(problem.overrides.musts, musts.tolist(), strict=True):
            self._missed[must] = missed = program.solver.IntVar(0, 0, "")
            program.solver.Add(program.orders[tuple(key)] + quantity * missed >= quantity)

    def least_orders(self) -> tuple[Order, ...]:
        program = self._program
        for order in program.orders.values():  # so that free orders are not placed for nothing
            program.objective.SetCoefficient(order, program.objective.GetCoefficient(order) + 1e-3)
        if not program.solve(1e-4, _SETTINGS):
            raise MustConflictError(list(self._conflicts()))
        return replay(self._network.problem, self._network.orders(program.moves())).orders

    def _conflicts(self) -> Iterator[list[Order]]:
        """Insist on a Must that is missed, then on one that this pushes out, until no plan is left."""
        self._program.objective.Clear()
        for missed in self._missed.values():
            self._program.objective.SetCoefficient(missed, 1)
        named: list[Order] = []
        for must in (self._missed_with([]) or [])[:_MOST_CONFLICTS]:
            if must not in named:
                conflict = self._conflict_of(must)
                named += conflict
                yield conflict

    def _conflict_of(self, must: Order) -> list[Order]:
        conflict, missed_anyway = [must], self._missed_with([]) or []
        while missed := self._missed_with(conflict):
            conflict += [other for other in missed if other not in missed_anyway] or missed
        for other in conflict[::-1]:
            rest = [kept for kept in conflict if kept != other]
            if self._missed_with(rest) is None:
                conflict = rest
        return conflict

    def _missed_with(self, insisted: list[Order]) -> list[Order] | None:
        """The fewest Musts that are missed if these are honoured; None if these cannot be."""
        for must, missed in self._missed.items():
            missed.SetUb(int(must not in insisted))
        if not self._program.solve(0, _SETTINGS):
            return None
        return [must for must, missed in self._missed.items() if missed.solution_value() > 0.5]
