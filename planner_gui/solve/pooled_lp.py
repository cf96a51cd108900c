"""The report's LP in Dantzig-Wolfe form, over the plans pooled so far, solved by OR-Tools' GLOP.

    minimise  cost + Σ Δcost·x + Σ over rows of overrun price · overrun
    for each shared row:  excess + Σ Δload·x − overrun ≤ 0
    for each part:        Σ x ≤ 1

Each x is the share of one pooled plan. `cost` and `excess` are those of the parts' heaviest plans, and Δ is a
plan's difference from its part's heaviest, which keeps the matrix sparse. A target's overrun is b, at M.

Any solution is a fractional plan, so the optimum lies above the full LP's, and the prices' bound lies below.
Where the two meet, the full LP is solved.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner_gui.model.problem import Floats, Ints
from planner_gui.solve.engine import Engine

Indexes = NDArray[np.int32]

_TARGET_SCALE = 1e3  # GLOP's tolerance on a target's row is multiplied by M
# The matrix is small, and presolving it costs more than it saves. The effort is counted, and not timed.
_SETTINGS = "use_preprocessing: false change_status_to_imprecise: false max_deterministic_time: 20"


class Columns(NamedTuple):
    """Pooled plans, each as its difference from its part's heaviest."""

    part: Indexes  # [column], in order
    place: Indexes  # [column], in the part's pool
    share: Floats  # [column], in the present mix
    cost: Floats  # [column]
    start: Indexes  # [column + 1], of its entries
    row: Indexes  # [entry]
    load: Floats  # [entry]


class Solution(NamedTuple):
    optimum: float
    share: Floats  # [column]; a vertex, at which most parts have one plan
    price: Floats  # [row], the duals


def load_glop() -> Any:
    """Slow the first time, so a search calls this on a spare thread as it starts."""
    from ortools.linear_solver import pywraplp

    return pywraplp.Solver.CreateSolver("GLOP")


def solve_pooled(
    engine: Engine, columns: Columns, mix_cost: float, mix_excess: Floats, overrun_price: Floats
) -> Solution | None:
    """None if GLOP gives up, which only figures of wildly different sizes make it do."""
    solver = load_glop()
    shares = np.repeat(columns.share, np.diff(columns.start))
    excess = mix_excess - np.bincount(columns.row, shares * columns.load, mix_excess.size)
    scale = np.where(np.arange(excess.size) < engine.network.targets, _TARGET_SCALE, 1.0)
    can_overrun = excess + np.bincount(columns.row, np.maximum(columns.load, 0), excess.size) > 0
    used = np.flatnonzero(can_overrun & (overrun_price > 0))
    rows = _add_rows(solver, used, (excess * scale)[used], (overrun_price / scale)[used])
    variables = _add_columns(solver, columns._replace(load=columns.load * scale[columns.row]), rows)
    solver.SetSolverSpecificParametersAsString(_SETTINGS)
    if engine.run([solver.Solve], cancel=solver.InterruptSolve) != [solver.OPTIMAL]:
        return None
    price = np.zeros(excess.size)
    price[used] = [-row.dual_value() for row in rows.values()]
    optimum = mix_cost - columns.share @ columns.cost + solver.Objective().Value()
    share = np.clip([variable.solution_value() for variable in variables], 0, 1)
    return Solution(float(optimum), share, np.clip(price * scale, 0, overrun_price))


def _add_rows(solver: Any, numbers: Ints, excess: Floats, overrun_price: Floats) -> dict[int, Any]:
    rows, objective, infinity = {}, solver.Objective(), solver.infinity()
    for number, over, price in zip(numbers.tolist(), excess.tolist(), overrun_price.tolist(), strict=True):
        rows[number], overrun = solver.Constraint(-infinity, -over), solver.NumVar(0, infinity, "")
        rows[number].SetCoefficient(overrun, -1)
        objective.SetCoefficient(overrun, price)
    return rows


def _add_columns(solver: Any, columns: Columns, rows: dict[int, Any]) -> list[Any]:
    variables, objective = [solver.NumVar(0, 1, "") for _ in columns.part], solver.Objective()
    parts = {part: solver.Constraint(0, 1) for part in np.flatnonzero(np.bincount(columns.part) > 1).tolist()}
    for variable, part, cost in zip(variables, columns.part.tolist(), columns.cost.tolist(), strict=True):
        objective.SetCoefficient(variable, cost)
        if part in parts:
            parts[part].SetCoefficient(variable, 1)
    owner = np.repeat(np.arange(len(variables)), np.diff(columns.start))
    kept = np.isin(columns.row, list(rows))
    for column, row, load in zip(
        *(each[kept].tolist() for each in (owner, columns.row, columns.load)), strict=True
    ):
        rows[row].SetCoefficient(variables[column], load)
    return variables
