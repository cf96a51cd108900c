"""Whole-unit orders, stock and capacities as a MIP for SCIP. Its callers add what they are after."""

from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from enum import Enum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from planner_gui.model.problem import Ints
from planner_gui.solve.daily_costs import credits
from planner_gui.solve.network import NO_ROW, Network

Key = tuple[int, ...]
"""Part, route and day."""

_POLL_SECONDS = 0.02
_DEAREST = 1e18  # SCIP takes 1e20 for infinity. A cost that is too low leaves its bound valid


class Answer(Enum):
    FOUND = "a solution"
    IMPOSSIBLE = "a proof that there is none"
    UNKNOWN = "neither: a limit or Stop ended the search"


class BuildingInterrupted(Exception):
    """Stop was asked for before the program was complete."""


class OrderProgram:
    """It minimises the cost of the orders that are `possible[part, route, day]`, for the listed parts."""

    def __init__(
        self, network: Network, parts: Ints, possible: NDArray[np.bool_], stop: Callable[[], bool] = bool
    ) -> None:
        from ortools.linear_solver import pywraplp  # slow to import, and few plans need it

        self._network, self._stop, self._credit = network, stop, credits(network)
        self.solver = solver = pywraplp.Solver.CreateSolver("SCIP")
        self.objective = solver.Objective()
        self._parameters = pywraplp.MPSolverParameters()
        # SCIP fails when it is asked to carry on from a search that stalled, so each one starts afresh.
        self._parameters.SetIntegerParam(self._parameters.INCREMENTALITY, self._parameters.INCREMENTALITY_OFF)
        self._moved: defaultdict[Key, list[tuple[Any, int]]] = defaultdict(list)
        self._capacities = {
            row: solver.Constraint(-solver.infinity(), network.allowance[row])
            for row in range(network.targets, network.ceiling.size)
        }
        keys = ((int(parts[listed]), route, day) for listed, route, day in np.argwhere(possible).tolist())
        self.orders: dict[Key, Any] = {key: self._order(*key) for key in keys}
        sources = sorted({(part, int(network.origin[route])) for part, route, _ in self.orders})
        self._on_hand = {source: self._balances(*source) for source in sources}

    def on_hand(self, part: int, store: int) -> list[Any]:
        """A variable for each day."""
        return self._on_hand.get((part, store)) or self._balances(part, store)

    def solve(self, gap: float, settings: str = "") -> Answer:
        self.solver.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE\n" + settings)
        self._parameters.SetDoubleParam(self._parameters.RELATIVE_MIP_GAP, gap)
        with ThreadPoolExecutor(1) as thread:
            solving = thread.submit(self.solver.Solve, self._parameters)
            try:
                while wait([solving], _POLL_SECONDS).not_done and not self._stop():
                    pass
            finally:  # on Ctrl+C too. SCIP forgets an interruption that comes before it has started
                while not solving.done():
                    self.solver.InterruptSolve()
                    wait([solving], _POLL_SECONDS)
        if solving.result() in (self.solver.OPTIMAL, self.solver.FEASIBLE):
            return Answer.FOUND
        return Answer.IMPOSSIBLE if solving.result() == self.solver.INFEASIBLE else Answer.UNKNOWN

    def moves(self) -> Ints:
        """Of the solution, as rows of part, route, day and quantity."""
        listed = [(*key, round(order.solution_value())) for key, order in self.orders.items()]
        moves = np.array(listed, dtype=np.int64).reshape(-1, 4)
        return moves[moves[:, 3] > 0]

    def _check_stop(self) -> None:
        if self._stop():
            raise BuildingInterrupted

    def _order(self, part: int, route: int, day: int) -> Any:
        self._check_stop()
        network, rule = self._network, self._network.rule[part]
        most = min(network.max_units[rule, route, day], network.supply[part].sum())
        order = self.solver.IntVar(0, int(most), "")
        cost = network.cost[part, route] * network.factor[route, day]
        self.objective.SetCoefficient(
            order, min(cost - network.cost[part, route] * self._credit[route, day], _DEAREST)
        )
        if network.spending.row != NO_ROW:
            self._capacities[network.spending.row].SetCoefficient(order, cost * network.spending.usage)
        if network.row[route, day] != NO_ROW:
            self._capacities[network.row[route, day]].SetCoefficient(order, network.usage[part, route])
        arrival = day + network.duration[part, route] + network.delay[route, day]
        self._moved[part, network.origin[route], day].append((order, -1))
        self._moved[part, network.destination[route], arrival].append((order, 1))
        return order

    def _balances(self, part: int, store: int) -> list[Any]:
        """on hand(t) = on hand(t − 1) + supply(t) + arrivals(t) − departures(t) ≥ 0."""
        self._check_stop()
        solver, on_hand = self.solver, []
        for day, supply in enumerate(self._network.supply[part, store].tolist()):
            balance = solver.Constraint(-supply, -supply)
            on_hand.append(solver.NumVar(0, solver.infinity(), ""))
            balance.SetCoefficient(on_hand[day], -1)
            if day:
                balance.SetCoefficient(on_hand[day - 1], 1)
            for order, sign in self._moved[part, store, day]:
                balance.SetCoefficient(order, sign)
        return on_hand
