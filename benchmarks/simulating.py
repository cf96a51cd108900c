"""The prediction against the simulation: python -m benchmarks.simulating [WORKBOOK ...]."""

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measure import print_table, workbooks_named
from planner_gui.excel.reading.reader import read_tables
from planner_gui.insight.simulation.runs import POLICIES, simulate
from planner_gui.model.replay import no_orders
from planner_gui.scenario.build import build_problem
from planner_gui.solve.planner import solve

_REPEATS = 5


def rows(workbooks: list[Path], runs: int) -> Iterator[list[object]]:
    for workbook in workbooks:
        tables, ratios = read_tables(workbook), []
        for _ in range(_REPEATS):
            plan = solve(build_problem(tables))
            ratios.append(simulate(plan, policies=["plan"]).seconds / plan.seconds)
        records, differences = simulate(plan, runs=runs, policies=POLICIES[:2]).records, []
        for record, outcome in zip(records.values(), (plan.outcome, no_orders(plan.problem)), strict=True):
            points = 100 * (record.up.mean(axis=0) / plan.problem.aircraft[:, None] - outcome.availability)
            differences.append(f"{points.mean():+.2f} / {np.abs(points).max():.2f}")
        all_four = simulate(plan).seconds / plan.seconds
        yield [workbook.stem, *differences, f"{np.median(ratios):.2f}×", f"{all_four:.1f}×"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbooks", nargs="*", type=Path, default=workbooks_named("squadron", "wing"))
    parser.add_argument("--runs", type=int, default=10_000, help="for the differences")
    options = parser.parse_args()
    header = ["Workbook", "With the plan: mean / worst", "With no orders: mean / worst"]
    header += ["1,000 runs of the plan", "Of all four policies"]
    print_table("Simulated less predicted, in points", header, rows(options.workbooks, options.runs))


if __name__ == "__main__":
    main()
