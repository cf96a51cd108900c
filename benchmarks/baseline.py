"""Solve one workbook's full LP, and print its optimum: python -m benchmarks.baseline glop|highs WORKBOOK."""

import json
import sys

import numpy as np

from benchmarks.full_program import FullProgram
from planner_gui.excel.reading.reader import read_tables
from planner_gui.scenario.build import build_problem


def on_glop(program: FullProgram) -> float:
    from ortools.linear_solver.python import model_builder_helper as builder

    model, limits = builder.ModelBuilderHelper(), np.array(program.limits)
    bounds = np.zeros(len(program.cost)), np.array(program.upper, dtype=float)
    rows = np.full(limits.size, -np.inf), limits, program.rows()
    model.fill_model_from_sparse_data(*bounds, np.array(program.cost), *rows)
    solver = builder.ModelSolverHelper("glop")
    solver.solve(model)
    return solver.objective_value()


def on_highs(program: FullProgram) -> float:
    return program.solve().fun


if __name__ == "__main__":
    name, workbook = sys.argv[1:]
    full = FullProgram(build_problem(read_tables(workbook)), whole=False)
    print(json.dumps({"glop": on_glop, "highs": on_highs}[name](full)))
