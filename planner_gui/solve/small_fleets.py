"""The whole program as one MIP, which closes the gap on very small fleets."""

import numpy as np

from planner_gui.model.problem import Ints
from planner_gui.solve.engine import Engine
from planner_gui.solve.full_program.builder import build_full_program, possible_orders
from planner_gui.solve.mip import Answer, OrderProgram
from planner_gui.solve.schedule import Schedule

_MOST_ORDERS = 1500  # possible orders
_MOST_STEPS = 6000  # steps of G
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
    if possible_orders(network, np.arange(network.rule.size)).sum() > _MOST_ORDERS:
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
    full = build_full_program(engine, whole=True, negligible_money=_NEGLIGIBLE * start.objective)
    program = OrderProgram(full.program, full.orders)
    solver, known = program.solver, {tuple(move[:3]): move[3] for move in start.moves().tolist()}
    solver.SetHint(list(program.orders.values()), [known.get(key, 0) for key in program.orders])
    # A limit in nodes rather than seconds keeps the plan repeatable. Larger programs' nodes take longer.
    settings = _SETTINGS.format(nodes=min(20_000, int(2.5e8 / solver.NumVariables() ** 1.8)))
    if engine.run([lambda: program.solve(1e-7, settings)], cancel=solver.InterruptSolve) != [Answer.FOUND]:
        return None, 0.0
    bound = program.objective.BestBound()
    # A bound above a plan in hand can only be numerical trouble, and proves nothing.
    return program.moves(), bound if bound <= start.objective * (1 + 1e-6) else 0.0
