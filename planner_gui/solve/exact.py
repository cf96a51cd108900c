"""The whole program as one MIP, which closes the gap on very small fleets."""

from collections import defaultdict
from typing import Any

import numpy as np

from planner_gui.model.problem import Floats, Ints
from planner_gui.solve.engine import Engine
from planner_gui.solve.network import Network
from planner_gui.solve.schedule import Schedule

_MOST_ORDERS = 1500  # possible orders
_MOST_STEPS = 6000  # steps of G
_ROW_SCALE = 1e3  # SCIP's tolerance on a target's row is multiplied by M
_NEGLIGIBLE = 1e-8  # of the objective. Smaller steps of G only upset SCIP, and leaving them out lowers G
_SETTINGS = """
limits/totalnodes = {nodes}
misc/catchctrlc = FALSE
numerics/feastol = 1e-7
separating/maxroundsroot = 3
separating/maxrounds = 0
presolving/maxrestarts = 0
branching/pscost/priority = 100000
"""


def is_very_small(engine: Engine) -> bool:
    network = engine.network
    if network.size > 10 * _MOST_ORDERS:
        return False
    if _possible(network).sum() > _MOST_ORDERS:
        return False
    parts, rows = range(len(network.problem.parts)), np.flatnonzero(network.ceiling[: network.targets])
    return (
        sum(engine.curve(part, row).loss.size - 1 for part in parts for row in rows.tolist()) <= _MOST_STEPS
    )


def solve_exactly(engine: Engine, start: Schedule) -> tuple[Ints | None, float]:
    """The best moves that SCIP finds from this start, if any, and the lower bound that it proves."""
    from ortools.linear_solver import pywraplp  # slow to import, and few plans need it

    solver = pywraplp.Solver.CreateSolver("SCIP")
    orders = _Program(engine, solver, _NEGLIGIBLE * start.objective).build()
    known = {tuple(move[:3]): move[3] for move in start.moves().tolist()}
    solver.SetHint(list(orders.values()), [known.get(key, 0) for key in orders])
    # A limit in nodes rather than seconds keeps the plan repeatable. Larger programs' nodes take longer.
    nodes = min(20_000, int(2.5e8 / solver.NumVariables() ** 1.8))
    solver.SetSolverSpecificParametersAsString(_SETTINGS.format(nodes=nodes))
    parameters = pywraplp.MPSolverParameters()
    parameters.SetDoubleParam(parameters.RELATIVE_MIP_GAP, 1e-7)
    [status] = engine.run([lambda: solver.Solve(parameters)], cancel=solver.InterruptSolve)
    if status not in (solver.OPTIMAL, solver.FEASIBLE):
        return None, 0.0
    moves = np.array([(*key, round(order.solution_value())) for key, order in orders.items()], dtype=np.int64)
    moves = moves.reshape(-1, 4)
    bound = solver.Objective().BestBound()
    # A bound above a plan in hand can only be numerical trouble, and proves nothing.
    return moves[moves[:, 3] > 0], bound if bound <= start.objective * (1 + 1e-6) else 0.0


def _possible(network: Network) -> np.ndarray:
    """[part, route, day]: the order is allowed and arrives inside the horizon."""
    arrival = network.duration[:, :, None] + network.delay + np.arange(network.problem.days)
    return (arrival < network.problem.days) & (network.limit > 0)


class _Program:
    def __init__(self, engine: Engine, solver: Any, negligible_money: float) -> None:
        self._negligible_money = negligible_money
        self._engine, self._network, self._solver = engine, engine.network, solver
        self._objective = solver.Objective()
        self._moved: defaultdict[tuple[int, int, int], list[tuple[Any, int]]] = defaultdict(list)

    def build(self) -> dict[tuple[int, ...], Any]:
        """Returns the variable of each part, route and day."""
        network = self._network
        self._rows = [self._shared_row(row) for row in range(network.ceiling.size)]
        orders = {tuple(key): self._order(*key) for key in np.argwhere(_possible(network)).tolist()}
        for part, store in np.ndindex(network.supply.shape[:2]):
            on_hand = self._balances(part, store)
            if store < network.problem.depot:
                self._reserve(part, store, on_hand)
        return orders

    def _shared_row(self, row: int) -> Any:
        """Σ load ≤ capacity, or Σ G − b ≤ −ln target."""
        network, solver = self._network, self._solver
        if row >= network.targets:
            return solver.Constraint(-solver.infinity(), network.allowance[row])
        constraint = solver.Constraint(-solver.infinity(), network.allowance[row] * _ROW_SCALE)
        shortfall = solver.NumVar(0, solver.infinity(), "")
        constraint.SetCoefficient(shortfall, -1)
        self._objective.SetCoefficient(shortfall, network.ceiling[row] / _ROW_SCALE)
        return constraint

    def _order(self, part: int, route: int, day: int) -> Any:
        network = self._network
        most = min(network.limit[route, day], network.supply[part].sum())
        order = self._solver.IntVar(0, int(most), "")
        cost = network.cost[part, route] * network.factor[route, day]
        self._objective.SetCoefficient(order, cost)
        if network.spending.row >= 0:
            self._rows[network.spending.row].SetCoefficient(order, cost * network.spending.usage)
        if network.row[route, day] >= 0:
            self._rows[network.row[route, day]].SetCoefficient(order, network.usage[part, route])
        arrival = day + network.duration[part, route] + network.delay[route, day]
        self._moved[part, network.origin[route], day].append((order, -1))
        self._moved[part, network.destination[route], arrival].append((order, 1))
        return order

    def _balances(self, part: int, store: int) -> list[Any]:
        """on hand(t) = on hand(t − 1) + supply(t) + arrivals(t) − departures(t) ≥ 0."""
        solver, on_hand = self._solver, []
        for day, supply in enumerate(self._network.supply[part, store].tolist()):
            balance = solver.Constraint(-supply, -supply)
            on_hand.append(solver.NumVar(0, solver.infinity(), ""))
            balance.SetCoefficient(on_hand[day], -1)
            if day:
                balance.SetCoefficient(on_hand[day - 1], 1)
            for order, sign in self._moved[part, store, day]:
                balance.SetCoefficient(order, sign)
        return on_hand

    def _reserve(self, part: int, base: int, on_hand: list[Any]) -> None:
        """S(t) ≤ on hand(t), and S(t) ≤ S(t + 1)."""
        solver = self._solver
        supplied = [solver.NumVar(0, solver.infinity(), "") for _ in on_hand]
        for day, units in enumerate(supplied):
            solver.Add(units <= on_hand[day])
            if day:
                solver.Add(supplied[day - 1] <= units)
            row = base * len(on_hand) + day
            if self._network.ceiling[row]:
                self._loss(part, row, units)

    def _loss(self, part: int, row: int, supplied: Any) -> None:
        """G(S) = G(first) + Σ steps taken. Where G is not convex they are binary, and taken in order."""
        solver, shared, curve = self._solver, self._rows[row], self._engine.curve(part, row)
        matters = curve.loss * self._network.ceiling[row] > self._negligible_money
        loss = (curve.loss * matters)[: matters.sum() + 1]
        shared.SetUb(shared.Ub() - loss[0] * _ROW_SCALE)
        within_supply = solver.Constraint(-solver.infinity(), -curve.first)
        within_supply.SetCoefficient(supplied, -1)
        convex = _is_convex(curve.loss, curve.hull)
        steps = [solver.Var(0, 1, not convex, "") for _ in loss[1:]]
        for number, (step, change) in enumerate(zip(steps, np.diff(loss).tolist(), strict=True)):
            shared.SetCoefficient(step, change * _ROW_SCALE)
            within_supply.SetCoefficient(step, 1)
            if number and not convex:
                solver.Add(step <= steps[number - 1])


def _is_convex(loss: Floats, hull: Floats) -> bool:
    return bool((loss - hull).max() < 1e-11)
