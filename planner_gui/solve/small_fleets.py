"""The whole program as one MIP, which closes the gap on very small fleets."""

from typing import Any

import numpy as np

from planner_gui.model.daily_style import change_cost
from planner_gui.model.problem import Floats, Ints
from planner_gui.solve.daily_costs import announced_units, worth_of_loss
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
    if network.problem.is_daily_style:
        rows = np.arange((network.problem.depot + 2) * network.problem.days)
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
    """The targets' rows and penalties, and the daily style's terms, for a program that has the orders."""

    def __init__(self, engine: Engine, program: OrderProgram, negligible_money: float) -> None:
        self._negligible_money = negligible_money
        self._engine, self._network = engine, engine.network
        self._program, self._solver = program, program.solver

    def add(self) -> None:
        self._rows = [self._target(row) for row in range(self._network.targets)]
        for part, base in np.ndindex(self._network.problem.fitted.shape):
            self._reserve(part, base, self._program.on_hand(part, base))
        if self._network.problem.is_daily_style:
            self._add_depot_and_fleet_sites()
            self._add_changes()

    def _add_depot_and_fleet_sites(self) -> None:
        problem = self._network.problem
        depot, days = problem.depot, problem.days
        for part, known in enumerate(problem.carcasses[:, depot].cumsum(axis=1).tolist()):
            units, carcasses = (self._program.on_hand(part, store) for store in (depot, 2 * depot + 1))
            for day in range(days):
                started = self._solver.NumVar(0, known[day], "")
                self._solver.Add(started + carcasses[day] <= known[day])
                self._loss(part, depot * days + day, units[day])
                self._loss(part, (depot + 1) * days + day, started)

    def _add_changes(self) -> None:
        """dropped ≥ announced − ordered."""
        announced = announced_units(self._network)
        for part, route in np.argwhere(announced).tolist():
            dropped = self._solver.NumVar(0, self._solver.infinity(), "")
            self._solver.Add(
                dropped + self._program.orders.get((part, route, 0), 0) >= int(announced[part, route])
            )
            self._program.objective.SetCoefficient(dropped, change_cost(self._network.problem))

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
            self._loss(part, base * len(on_hand) + day, units)

    def _loss(self, part: int, row: int, supplied: Any) -> None:
        """G(S) = G(first) + Σ steps taken. Where G is not convex they are binary, and taken in order."""
        network, solver, objective = self._network, self._solver, self._program.objective
        penalty = network.ceiling[row] if row < network.targets else 0
        worth = worth_of_loss(network.problem, part, *divmod(row, network.problem.days))
        if not (penalty or worth):
            return
        shared, loss_table = self._rows[row] if penalty else None, self._engine.loss_table(part, row)
        matters = loss_table.loss * (penalty + worth) > self._negligible_money
        loss = (loss_table.loss * matters)[: matters.sum() + 1]
        objective.SetOffset(objective.offset() + worth * loss[0])
        if shared:
            shared.SetUb(shared.Ub() - loss[0] * _ROW_SCALE)
        within_supply = solver.Constraint(-solver.infinity(), -loss_table.first)
        within_supply.SetCoefficient(supplied, -1)
        convex = _is_convex(loss_table.loss, loss_table.hull)
        steps = [solver.Var(0, 1, not convex, "") for _ in loss[1:]]
        for number, (step, change) in enumerate(zip(steps, np.diff(loss).tolist(), strict=True)):
            objective.SetCoefficient(step, worth * change)
            if shared:
                shared.SetCoefficient(step, change * _ROW_SCALE)
            within_supply.SetCoefficient(step, 1)
            if number and not convex:
                solver.Add(step <= steps[number - 1])


def _is_convex(loss: Floats, hull: Floats) -> bool:
    return bool((loss - hull).max() < 1e-11)
