"""Solve one workbook's full LP, and print its optimum: python -m benchmarks.baseline glop|highs WORKBOOK."""

import json
import sys

import numpy as np

from planner_gui.excel.reading.reader import read_tables
from planner_gui.model.problem import Problem
from planner_gui.scenario.build import build_problem
from planner_gui.solve.full_program.full_lp import build_lp, solve_lp


def on_glop(problem: Problem) -> float | None:
    return solve_lp(problem).optimum


def on_highs(problem: Problem) -> float | None:
    from scipy import optimize, sparse

    program = build_lp(problem)
    (rows, columns, factors), limits = program.entries(), program.limits()
    matrix = sparse.csr_array((factors, (rows, columns)), (program.row_count, program.column_count))
    cost, lower, upper = (
        np.concatenate([getattr(block, name) for block in program.columns])
        for name in ("cost", "lower", "upper")
    )
    constraints = optimize.LinearConstraint(matrix, np.where(program.equations(), limits, -np.inf), limits)
    return optimize.milp(cost, constraints=constraints, bounds=optimize.Bounds(lower, upper)).fun


if __name__ == "__main__":
    name, workbook = sys.argv[1:]
    print(json.dumps({"glop": on_glop, "highs": on_highs}[name](build_problem(read_tables(workbook)))))
