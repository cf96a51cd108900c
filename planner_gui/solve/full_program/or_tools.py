"""Hands a program to one of OR-Tools' solvers, and keeps the means to stop it."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

import numpy as np

from planner_gui.solve.engine import in_background
from planner_gui.solve.full_program.linear_program import LinearProgram, check_stop

_POLL_SECONDS = 0.02
_BETWEEN_POLLS = 20_000  # rows or terms


def load(program: LinearProgram, solver_name: str, stop: Callable[[], bool]) -> tuple[Any, list[Any]]:
    """The solver and its variables. Term by term, since OR-Tools takes a whole matrix only from SciPy."""
    from ortools.linear_solver import pywraplp  # slow to import

    solver = pywraplp.Solver.CreateSolver(solver_name)
    objective, variables, constraints = solver.Objective(), [], []
    for block in program.columns:
        check_stop(stop)
        for cost, lower, upper, whole in zip(*(field.tolist() for field in block[1:]), strict=True):
            variables.append(solver.Var(lower, upper, whole, ""))
            if cost:
                objective.SetCoefficient(variables[-1], cost)
    limits = program.limits()
    for lower, upper in _polled(stop, np.where(program.equations(), limits, -np.inf), limits):
        constraints.append(solver.Constraint(lower, upper))
    for row, column, factor in _polled(stop, *program.entries()):
        constraints[row].SetCoefficient(variables[column], factor)
    return solver, variables


def solve(solver: Any, stop: Callable[[], bool], *parameters: Any) -> int:
    """The solver's status, once it has ended or `stop` has ended it."""
    with ThreadPoolExecutor(1) as thread:
        solving = in_background(thread, lambda: int(solver.Solve(*parameters)))
        try:
            while wait([solving], _POLL_SECONDS).not_done and not stop():
                pass
        finally:  # on Ctrl+C too. A solver forgets an interruption that comes before it has started
            while not solving.done():
                solver.InterruptSolve()
                wait([solving], _POLL_SECONDS)
    return solving.result()


def _polled(stop: Callable[[], bool], *fields: np.ndarray) -> Iterator[tuple[Any, ...]]:
    for start in range(0, fields[0].size, _BETWEEN_POLLS):
        check_stop(stop)
        yield from zip(*(field[start : start + _BETWEEN_POLLS].tolist() for field in fields), strict=True)
