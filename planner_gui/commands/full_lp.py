"""`--write-lp` and `--solver full`. Neither can lose the plan: a failure is told, and the command goes on."""

from collections.abc import Callable
from pathlib import Path

from planner_gui.commands import console
from planner_gui.excel.atomic_write import SaveError, replacing
from planner_gui.model.full_lp import FullLp, LpStatus
from planner_gui.model.problem import Problem
from planner_gui.solve.full_program.full_lp import TooLargeError, solve_lp, write_lp
from planner_gui.solve.full_program.linear_program import BuildingInterrupted


def write_file(problem: Problem, path: Path, interrupted: Callable[[], bool]) -> bool:
    """Whether it was written. Like any result, it still is after a Ctrl+C that stopped the search."""
    try:
        with replacing(path) as temporary:
            write_lp(problem, temporary, bool if interrupted() else interrupted)
    except BuildingInterrupted:
        console.tell(f"{path} was not written, because of Ctrl+C.")
    except (SaveError, TooLargeError) as error:
        console.tell(str(error))
    except MemoryError:
        console.tell(f"{path} was not written: the memory ran out.")
    else:
        return True
    return False


def solve_in_full(problem: Problem, time_limit: float | None, interrupted: Callable[[], bool]) -> FullLp:
    console.tell(
        "Solving the full LP on GLOP, which can take many minutes. Ctrl+C stops it and keeps the plan."
    )
    try:
        return solve_lp(problem, time_limit, interrupted)
    except (TooLargeError, MemoryError) as error:
        console.tell(str(error) if isinstance(error, TooLargeError) else "The memory ran out.")
        return FullLp(LpStatus.TOO_LARGE)
