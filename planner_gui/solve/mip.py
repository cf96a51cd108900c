"""A program with whole-unit orders, on SCIP."""

from collections.abc import Callable
from enum import Enum
from typing import Any

import numpy as np

from planner_gui.model.problem import Ints
from planner_gui.solve.full_program import or_tools
from planner_gui.solve.full_program.linear_program import LinearProgram

Key = tuple[int, ...]
"""Part, route and day."""


class Answer(Enum):
    FOUND = "a solution"
    IMPOSSIBLE = "a proof that there is none"
    UNKNOWN = "neither: a limit or Stop ended the search"


class OrderProgram:
    """`orders` has rows of part, route, day and column. Callers may add to `solver` what they are after."""

    def __init__(self, program: LinearProgram, orders: Ints, stop: Callable[[], bool] = bool) -> None:
        from ortools.linear_solver import pywraplp  # slow to import

        self._stop = stop
        self.solver, variables = or_tools.load(program, "SCIP", stop)
        self.objective = self.solver.Objective()
        self.orders: dict[Key, Any] = {tuple(key): variables[column] for *key, column in orders.tolist()}
        self._parameters = pywraplp.MPSolverParameters()
        # SCIP fails when it is asked to carry on from a search that stalled, so each one starts afresh.
        self._parameters.SetIntegerParam(self._parameters.INCREMENTALITY, self._parameters.INCREMENTALITY_OFF)

    def solve(self, gap: float, settings: str = "") -> Answer:
        self.solver.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE\n" + settings)
        self._parameters.SetDoubleParam(self._parameters.RELATIVE_MIP_GAP, gap)
        status = or_tools.solve(self.solver, self._stop, self._parameters)
        if status in (self.solver.OPTIMAL, self.solver.FEASIBLE):
            return Answer.FOUND
        return Answer.IMPOSSIBLE if status == self.solver.INFEASIBLE else Answer.UNKNOWN

    def moves(self) -> Ints:
        """Of the solution, as rows of part, route, day and quantity."""
        listed = [(*key, round(order.solution_value())) for key, order in self.orders.items()]
        moves = np.array(listed, dtype=np.int64).reshape(-1, 4)
        return moves[moves[:, 3] > 0]
