"""Speed, memory and gaps: python -m benchmarks.speed [WORKBOOK ...]. Prints Markdown tables."""

import argparse
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.fleets import FAMILIES, Family, generate
from benchmarks.full_program import FullProgram
from benchmarks.measure import Run, print_table, run_module, run_planner, run_planner_on, workbooks_named
from planner_gui.excel.reading.reader import read_tables
from planner_gui.insight.cost_curve.points import cost_curve
from planner_gui.model.problem import Problem
from planner_gui.scenario.build import build_problem
from planner_gui.solve.planner import solve

Rows = Iterator[list[object]]

_WORKBOOKS = workbooks_named("wing", "squadron", "edge", "surge", "fleet", "shops")
_SIZES = {"parts": (100, 300, 1000, 3000), "bases": (2, 8, 30), "days": (7, 21, 60, 120)}
_BLAMED = ("scarce stock", "small at the edge", "thousands of units", "nearly grounded", "tight max units")


def _short_bases(result: dict) -> int:
    return sum(max(shortfall) > 0 for shortfall in result["shortfall"].values())


def product_rows(runs: dict[Path, Run]) -> Rows:
    for workbook, (seconds, megabytes, result, _) in runs.items():
        gap = f"{result['gap']:.2%}", f"{result['gap_money']:,.0f}"
        yield [workbook.stem, f"{seconds:.1f} s", *gap, _short_bases(result), f"{megabytes:.0f} MB"]


def baseline_rows(runs: dict[Path, Run], cap: float) -> Rows:
    for workbook, product in runs.items():
        for solver in ("GLOP", "HiGHS"):
            run = run_module("benchmarks.baseline", solver.lower(), workbook, cap=cap)
            seconds, megabytes, optimum, _ = run
            over = "over " if optimum is None else ""
            times = f"{over}{seconds:.0f} s", f"{over}{seconds / product.seconds:.0f}×"
            bounds = "none" if optimum is None else f"{optimum:,.0f}", f"{product.result['lower_bound']:,.0f}"
            yield [workbook.stem, solver, *times, *bounds, f"{megabytes:.0f} MB"]


def response_rows(workbook: Path, edits: int = 45) -> Rows:
    """In one process, as in the window. Each edit empties, lowers or raises one random stock figure."""
    tables, shown = read_tables(workbook), []
    started = time.perf_counter()
    first = solve(build_problem(tables), progress=lambda plan: shown.append(time.perf_counter() - started))
    whole = time.perf_counter() - started
    random, shares, gaps = np.random.default_rng(0), [], []
    stock, column = (
        tables["Stock"],
        [column.name for column in tables["Stock"].sheet.columns].index("Serviceable"),
    )
    stocked = [number for number, row in enumerate(stock.rows) if row[column]]
    for edit in range(edits):
        edited = tables.copy()
        row = edited["Stock"].rows[random.choice(stocked)]
        row[column] = (0, row[column] - 1, row[column] + 2)[edit % 3]
        started = time.perf_counter()
        gaps.append(solve(build_problem(edited), previous=first).gap)
        shares.append((time.perf_counter() - started) / whole)
    overrun = max(_overrun(build_problem(tables), share * whole) for share in (0.1, 0.4, 0.7))
    quick = f"{sum(share <= 1 / 3 for share in shares)} of {edits}"
    again = f"{np.median(shares):.2f}", f"{max(shares):.2f}", quick, f"{max(gaps):.2%}"
    yield [workbook.stem, f"{min(shown, default=whole):.2f} s", f"{overrun:.2f} s", *again]


def _overrun(problem: Problem, limit: float) -> float:
    return solve(problem, time_limit=limit).seconds - limit


def money_rows(runs: dict[Path, Run]) -> Rows:
    """The outlook as a whole command, and a ten-point curve against one search in the same process."""
    for workbook, daily in runs.items():
        outlook = run_planner(workbook.resolve(), "outlook", repeats=3)
        plan = solve(build_problem(read_tables(workbook)))
        curve = cost_curve(plan)
        times = f"{outlook.seconds:.1f} s", f"{outlook.seconds / daily.seconds:.2f}×"
        drawn = f"{len(curve.points)} points", f"{curve.seconds / plan.seconds:.1f}×"
        yield [workbook.stem, *times, f"{outlook.result['gap']:.2%}", *drawn]


def growth_rows() -> Rows:
    usual = run_planner_on(generate(Family(), 1))
    for name, sizes in _SIZES.items():
        for size in sizes:
            family = replace(Family(), lanes=min(0.4, 3 / size) if name == "bases" else 0.4, **{name: size})
            run = usual if size == getattr(Family(), name) else run_planner_on(generate(family, 1))
            times = f"{run.seconds:.1f} s", f"{run.seconds / usual.seconds:.1f}×"
            yield [f"{size} {name}", *times, f"{run.result['gap']:.2%}", f"{run.megabytes:.0f} MB"]


def family_rows(seeds: int) -> Rows:
    for name, family in FAMILIES.items():
        plans = [solve(build_problem(generate(family, 100 + seed))) for seed in range(seeds)]
        worst = max(plans, key=lambda plan: plan.gap)
        size = f"{family.parts} × {family.bases} × {family.days}"
        gaps = f"{np.median([plan.gap for plan in plans]):.2%}", f"{worst.gap:.2%}", f"{worst.gap_money:,.0f}"
        yield [name, size, *gaps, f"{max(plan.seconds for plan in plans):.1f} s"]


def blame_rows(cap: float) -> Rows:
    """Small enough for the MIP to say whether a wide gap is the plan's fault or the prices'."""
    for name in _BLAMED:
        family = FAMILIES[name]
        few = {"bulk_parts": min(family.bulk_parts, 1), "grounding_parts": min(family.grounding_parts, 1)}
        problem = build_problem(generate(replace(family, parts=20, bases=2, days=7, **few), 100))
        plan, mip = solve(problem), FullProgram(problem, whole=True).solve(cap)
        values = plan.price_bound, mip.mip_dual_bound, mip.fun, plan.outcome.objective
        yield [name, *("none" if value is None else f"{value:,.0f}" for value in values)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbooks", nargs="*", type=Path, default=_WORKBOOKS)
    parser.add_argument("--cap", type=float, default=200, help="seconds for each solve of the full program")
    parser.add_argument(
        "--baselines", type=int, default=2, help="run the full LP on the first so many workbooks"
    )
    parser.add_argument("--seeds", type=int, default=3, help="fleets in each family")
    options = parser.parse_args()
    runs = {workbook: run_planner(workbook.resolve(), repeats=3) for workbook in options.workbooks}
    print_table(
        "Workbooks", ["Workbook", "Time", "Gap", "In money", "Bases short", "Memory"], product_rows(runs)
    )
    header = [
        "Workbook",
        "First plan",
        "Time limit overrun",
        "Again, median",
        "Again, worst",
        "Within a third",
        "Worst gap again",
    ]
    print_table("Response", header, response_rows(options.workbooks[0]))
    header = ["Workbook", "Outlook", "Against the daily plan", "Gap", "Daily curve", "Against one search"]
    print_table("Outlook and curve", header, money_rows(dict(list(runs.items())[:4])))
    print_table("Growth", ["Fleet", "Time", "Ratio", "Gap", "Memory"], growth_rows())
    header = ["Family", "Size", "Median gap", "Worst gap", "In money", "Longest search"]
    print_table("Families", header, family_rows(options.seeds))
    header = ["Family", "Prices' bound", "MIP's bound", "MIP's plan", "Our plan"]
    print_table("Plan or bound", header, blame_rows(options.cap / 10))
    header = ["Workbook", "Solver", "Time", "Against ours", "LP optimum", "Our bound", "Memory"]
    compared = {workbook.resolve(): run for workbook, run in list(runs.items())[: options.baselines]}
    print_table("The full LP", header, baseline_rows(compared, options.cap))


if __name__ == "__main__":
    main()
