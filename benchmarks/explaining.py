"""What explaining adds to planning: `python -m benchmarks.explaining [WORKBOOK...]`.

Explaining is all of the JSON result: benefits, journeys, priority lists and causes. Planning is the search
alone, without reading the workbook. Each figure is the median of three runs.
"""

import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.fleets import FAMILIES, generate
from benchmarks.measure import print_table
from planner_gui.excel.reading.reader import read_tables
from planner_gui.insight.json_result import json_result
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.tables import Tables
from planner_gui.solve.planner import solve


def _run(tables: Tables, outlook: bool) -> tuple[int, float, float]:
    problem = build_problem(tables, outlook=outlook)
    started = time.perf_counter()
    plan = solve(problem)
    planned = time.perf_counter()
    json_result(plan)
    return len(plan.outcome.orders), planned - started, time.perf_counter() - planned


def _rows(fleets: dict[str, Tables]) -> Iterator[list[object]]:
    for name, tables in fleets.items():
        for mode in ("plan", "outlook"):
            runs = [_run(tables, mode == "outlook") for _ in range(3)]
            orders, planning, explaining = map(median, zip(*runs, strict=True))
            yield [name, mode, orders, f"{planning:.2f}", f"{explaining:.3f}", f"{explaining / planning:.2f}"]


def main(workbooks: list[Path]) -> None:
    """Without workbooks, a made-up fleet of each family."""
    fleets = {path.name: read_tables(path) for path in workbooks}
    fleets = fleets or {name: generate(family, 1) for name, family in FAMILIES.items()}
    header = ["Fleet", "Command", "Orders", "Planning, s", "Explaining, s", "Ratio"]
    print_table("Explaining", header, _rows(fleets))


if __name__ == "__main__":
    main([Path(argument) for argument in sys.argv[1:]])
