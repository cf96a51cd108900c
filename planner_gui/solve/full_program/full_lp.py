"""The full LP for someone who must check our answer: written to a file, or solved on GLOP as it stands."""

import time
from collections.abc import Callable
from math import inf
from pathlib import Path

from planner_gui.errors import ExplainedError
from planner_gui.model.full_lp import FullLp, LpStatus
from planner_gui.model.problem import Problem
from planner_gui.solve.engine import Engine, SearchInterrupted
from planner_gui.solve.full_program import or_tools
from planner_gui.solve.full_program.builder import build_full_program
from planner_gui.solve.full_program.free_memory import free_bytes
from planner_gui.solve.full_program.linear_program import BuildingInterrupted, LinearProgram, check_stop
from planner_gui.solve.full_program.mps import mps_text
from planner_gui.solve.network import build_network

# Peak memory for each term of the matrix, measured on made-up fleets, with a margin.
_BYTES_TO_WRITE = 160
_BYTES_TO_SOLVE = 900


class TooLargeError(ExplainedError):
    def __init__(self, needed: float, free: float) -> None:
        super().__init__(
            f"The full LP would need about {needed / 1e9:,.1f} GB of memory, and {free / 1e9:,.1f} GB is "
            "free. Close other programs, or check a workbook with fewer parts or days."
        )


def build_lp(problem: Problem, stop: Callable[[], bool] = bool, bytes_a_term: int = 0) -> LinearProgram:
    """Raises BuildingInterrupted; or TooLargeError, as soon as the parts so far would fill the memory."""
    free = free_bytes()

    def after_part(program: LinearProgram, done: int) -> None:
        check_stop(stop)
        if (needed := program.entry_count * bytes_a_term) > free:
            raise TooLargeError(needed * len(problem.parts) / done, free)

    with Engine(build_network(problem), stop) as engine:
        try:
            engine.tabulate()
        except SearchInterrupted:
            raise BuildingInterrupted from None
        return build_full_program(engine, whole=False, after_part=after_part).program


def write_lp(problem: Problem, path: Path, stop: Callable[[], bool] = bool) -> None:
    """Raises as `build_lp` does. The file is then incomplete, so callers write to a temporary one."""
    program = build_lp(problem, stop, _BYTES_TO_WRITE)
    with path.open("w", encoding="ascii", newline="\n") as file:
        for piece in mps_text(program, problem):
            check_stop(stop)
            file.write(piece)


def solve_lp(problem: Problem, time_limit: float | None = None, stop: Callable[[], bool] = bool) -> FullLp:
    """Raises TooLargeError."""
    started = time.monotonic()
    deadline = inf if time_limit is None else started + time_limit

    def ended() -> bool:
        return stop() or time.monotonic() >= deadline

    optimum = rows = columns = None
    try:
        program = build_lp(problem, ended, _BYTES_TO_SOLVE)
        rows, columns = program.row_count, program.column_count
        optimum = _optimum(program, ended)
        status = LpStatus.FAILED if optimum is None else LpStatus.SOLVED
    except BuildingInterrupted:
        status = LpStatus.STOPPED if stop() else LpStatus.TIME_LIMIT
    return FullLp(status, optimum, time.monotonic() - started, rows, columns)


def _optimum(program: LinearProgram, stop: Callable[[], bool]) -> float | None:
    solver = or_tools.load(program, "GLOP", stop)[0]
    if or_tools.solve(solver, stop) == solver.OPTIMAL:
        return float(solver.Objective().Value())
    check_stop(stop)
    return None
