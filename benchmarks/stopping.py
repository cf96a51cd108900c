"""How soon Stop gives an audited plan: python -m benchmarks.stopping [CASE ...]. All fleets are made up."""

import argparse
import time
from collections.abc import Iterator

from benchmarks.against_release import CASES, generated
from benchmarks.measure import print_table
from planner_gui.model.plan import Status
from planner_gui.model.problem import Problem
from planner_gui.scenario.build import build_problem
from planner_gui.solve.planner import solve

MOMENTS = 1, 8, 30  # seconds into the search


def wait_after_stop(problem: Problem, moment: float) -> str:
    """With progress reported, as in the window."""
    pressed = time.perf_counter() + moment
    plan = solve(problem, stop=lambda: time.perf_counter() >= pressed, progress=lambda _: None)
    return f"{time.perf_counter() - pressed:.1f} s" if plan.status == Status.STOPPED else "done"


def rows(names: list[str]) -> Iterator[list[object]]:
    for name in names:
        if size := CASES[name].size:
            tables = generated(size)
            waits = [wait_after_stop(build_problem(tables), moment) for moment in MOMENTS]
            yield ["{:,} × {} × {}".format(*size), *waits]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", default=list(CASES))
    header = ["Fleet", *(f"Stop at {moment} s" for moment in MOMENTS)]
    print_table("From Stop to the plan", header, rows(parser.parse_args().cases))
