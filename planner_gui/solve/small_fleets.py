"""The whole program as one MIP, which closes the gap on very small fleets."""

from typing import Any

import numpy as np

from planner_gui.model.problem import Floats, Ints
from planner_gui.solve.engine import Engine
from planner_gui.solve.mip import Answer, OrderProgram
from planner_gui.solve.network import Network
from planner_gui.solve.schedule import Schedule

_MOST_ORDERS = 1500  # possible orders
_MOST_STEPS = 6000  # steps of G
_ROW_SCALE = 1e3  # SCIP's tolerance on a target's row is multiplied by M
_NEGLIGIBLE = 1e-8  # of the objective. Smaller steps of G only upset SCIP, and leaving them out lowers G
_SETTINGS = """
limits/totalnodes = {nodes}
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
        sum(engine.loss_table(part, row).loss.size - 1 for part in parts for row in rows.tolist())
        <= _MOST_STEPS
    )


def solve_exactly(engine: Engine, start: Schedule) -> tuple[Ints | None, float]:
    """The best moves that SCIP finds from this start, if any, and the lower bound that it proves."""
    network = engine.network
    program = OrderProgram(network, np.arange(network.rule.size), _possible(network))
    _Targets(engine, program, _NEGLIGIBLE * start.objective).add()
    for (part, route, day), order in program.orders.items():
        order.SetLb(int(network.min_units[network.rule[part], route, day]))
    solver, known = program.solver, {tuple(move[:3]): move[3] for move in start.moves().tolist()}
    solver.SetHint(list(program.orders.values()), [known.get(key, 0) for key in program.orders])
    # A limit in nodes rather than seconds keeps the plan repeatable. Larger programs' nodes take longer.
    settings = _SETTINGS.format(nodes=min(20_000, int(2.5e8 / solver.NumVariables() ** 1.8)))
    if engine.run([lambda: program.solve(1e-7, settings)], cancel=solver.InterruptSolve) != [Answer.FOUND]:
        return None, 0.0
    bound = program.objective.BestBound()
    # A bound above a plan in hand can only be numerical trouble, and proves nothing.
    return program.moves(), bound if bound <= start.objective * (1 + 1e-6) else 0.0


def _possible(network: Network) -> np.ndarray:
    parts = network.rule.size
    return network.possible(np.arange(parts), np.full(parts, network.problem.days - 1))


class _Targets:
    """The targets' rows and penalties, for a program that has the orders."""

    def __init__(self, engine: Engine, program: OrderProgram, negligible_money: float) -> None:
        self._negligible_money = negligible_money
        self._engine, self._network = engine, engine.network
        self._program, self._solver = program, program.solver

    def add(self) -> None:
        self._rows = [self._target(row) for row in range(self._network.targets)]
        for part, base in np.ndindex(self._network.problem.fitted.shape):
            self._reserve(part, base, self._program.on_hand(part, base))

    def _target(self, row: int) -> Any:
        """Σ G − b ≤ −ln target."""
        network, solver = self._network, self._solver
        constraint = solver.Constraint(-solver.infinity(), network.allowance[row] * _ROW_SCALE)
        shortfall = solver.NumVar(0, solver.infinity(), "")
        constraint.SetCoefficient(shortfall, -1)
        self._program.objective.SetCoefficient(shortfall, network.ceiling[row] / _ROW_SCALE)
        return constraint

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
        solver, shared, loss_table = self._solver, self._rows[row], self._engine.loss_table(part, row)
        matters = loss_table.loss * self._network.ceiling[row] > self._negligible_money
        loss = (loss_table.loss * matters)[: matters.sum() + 1]
        shared.SetUb(shared.Ub() - loss[0] * _ROW_SCALE)
        within_supply = solver.Constraint(-solver.infinity(), -loss_table.first)
        within_supply.SetCoefficient(supplied, -1)
        convex = _is_convex(loss_table.loss, loss_table.hull)
        steps = [solver.Var(0, 1, not convex, "") for _ in loss[1:]]
        for number, (step, change) in enumerate(zip(steps, np.diff(loss).tolist(), strict=True)):
            shared.SetCoefficient(step, change * _ROW_SCALE)
            within_supply.SetCoefficient(step, 1)
            if number and not convex:
                solver.Add(step <= steps[number - 1])


def _is_convex(loss: Floats, hull: Floats) -> bool:
    return bool((loss - hull).max() < 1e-11)
