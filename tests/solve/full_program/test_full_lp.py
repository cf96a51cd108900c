"""The full LP, on GLOP and as a file in HiGHS, against the independent one."""

import json
import re
import subprocess
import sys
import time
from dataclasses import replace
from itertools import count

import pytest

from benchmarks.fleets import Family, generate
from benchmarks.full_program import FullProgram
from planner_gui.model.full_lp import LpStatus
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.findings import WorkbookError
from planner_gui.solve.full_program import full_lp, or_tools
from planner_gui.solve.full_program.free_memory import free_bytes
from planner_gui.solve.full_program.full_lp import TooLargeError, build_lp, solve_lp, write_lp
from planner_gui.solve.full_program.mps import safe_names
from planner_gui.solve.planner import solve
from tests.solve.overrides.test_overrides import overruled_at_random
from tests.solve.small_fleets import add_shops, small_fleet, small_tables
from tests.solve.test_daily_style import small_daily_fleet

# In a process of its own, which has no OR-Tools and none of our code.
HIGHS = """
import json, sys
from scipy.optimize._highspy._core import _Highs
answers = []
for path in sys.argv[1:]:
    highs = _Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(path)
    highs.run()
    status = highs.modelStatusToString(highs.getModelStatus())
    answers.append([status, highs.getInfo().objective_function_value, highs.getNumRow(), highs.getNumCol()])
print(json.dumps(answers))
"""


def overruled(seed):
    tables, by_hand = overruled_at_random(seed)
    try:
        return build_problem(tables, outlook=by_hand.is_outlook)
    except WorkbookError:  # its Musts conflict
        return overruled(seed + 100)


def oddly_named(seed):
    problem = small_fleet(seed)
    parts = ("Pump, 3 *", "Pump 3", "泵\nENDATA")[: len(problem.parts)]
    return replace(problem, parts=parts, places=("Å b", "A_b", "fleet", "$")[: len(problem.places)])


KINDS = {
    "plan": small_fleet,
    "spending limit": lambda seed: replace(small_fleet(seed), spending_limit=300.0 * seed),
    "outlook": lambda seed: replace(build_problem(small_tables(seed), outlook=True), purchase_budget=5e3),
    "daily style": small_daily_fleet,
    "overrides": overruled,
    "odd names": oddly_named,
    "shops": lambda seed: build_problem(add_shops(small_tables(seed), seed)),
}


@pytest.mark.parametrize("kind", KINDS)
def test_glop_and_the_file_in_highs_reach_the_independent_optimum(kind, tmp_path):
    problems = {tmp_path / f"{seed}.mps": KINDS[kind](seed) for seed in range(6)}
    for path, problem in problems.items():
        write_lp(problem, path)
    read = subprocess.run([sys.executable, "-c", HIGHS, *problems], capture_output=True, check=True)
    for problem, (status, value, *size) in zip(problems.values(), json.loads(read.stdout), strict=True):
        expected = pytest.approx(FullProgram(problem, whole=False).solve().fun, rel=1e-6, abs=1e-3)
        on_glop = solve_lp(problem)
        assert (status, value, on_glop.optimum) == ("Optimal", expected, expected)
        assert size == [on_glop.rows, on_glop.columns]  # so no two have one name


def test_the_search_approaches_the_optimum_from_below():
    problem = build_problem(generate(Family(parts=12, bases=3, days=10, lanes=1, reach=0.9), 1))
    optimum = solve_lp(problem).optimum
    assert optimum * 0.998 <= solve(problem).price_bound <= optimum * (1 + 1e-6)


def test_the_file_names_the_plans_orders(tmp_path):
    problem = small_fleet(1)
    write_lp(problem, tmp_path / "lp.mps")
    names = set(re.findall(r"\S+", (tmp_path / "lp.mps").read_text("ascii")))
    parts, places = safe_names(problem.parts, "part"), safe_names(problem.places, "place")
    orders = solve(problem).outcome.orders
    assert orders
    for kind, part, origin, destination, day, _ in orders:
        assert f"{kind.value}({parts[part]},{places[origin]},{places[destination]},{day})" in names


def test_names_are_made_safe_and_distinct_and_safe_ones_are_kept():
    names = ["A b", "A_b", "a/b", "Zürich", "泵", "part_5", "x" * 50, "x" * 51]
    expected = ["A_b_2", "A_b", "a_b_3", "Zurich", "part_5_2", "part_5", "x" * 40, "x" * 40 + "_2"]
    assert safe_names(names, "part") == expected


def test_stop_and_the_time_limit_are_told_apart():
    assert solve_lp(small_fleet(1), time_limit=0)[:2] == (LpStatus.TIME_LIMIT, None)
    polls = count()
    assert solve_lp(small_fleet(1), stop=lambda: next(polls) > 8)[:2] == (LpStatus.STOPPED, None)


def test_stop_interrupts_glop_itself():
    program = build_lp(build_problem(generate(Family(parts=30, bases=4, days=20, lanes=2), 1)))
    solver, started = or_tools.load(program, "GLOP", bool)[0], time.monotonic()
    assert or_tools.solve(solver, lambda: time.monotonic() > started) != solver.OPTIMAL


def test_what_would_not_fit_in_memory_is_refused(monkeypatch, tmp_path):
    assert free_bytes() > 1e7
    monkeypatch.setattr(full_lp, "free_bytes", lambda: 1000)
    with pytest.raises(TooLargeError, match="fewer parts or days"):
        solve_lp(small_fleet(1))
    with pytest.raises(TooLargeError):
        write_lp(small_fleet(1), tmp_path / "lp.mps")
