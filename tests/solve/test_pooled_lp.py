"""OR-Tools' part in every search, and the same plan on any number of cores."""

from dataclasses import replace

import pytest

from benchmarks.fleets import Family, generate, set_setting
from benchmarks.full_program import FullProgram
from planner_gui.model.plan import Status
from planner_gui.scenario.build import build_problem
from planner_gui.solve import master, search, small_fleets
from planner_gui.solve.planner import solve
from tests.solve.small_fleets import small_tables


@pytest.mark.parametrize("seed", range(12))
def test_the_lp_optimum_is_that_of_the_independent_full_lp(seed):
    tables = small_tables(seed)
    set_setting(tables, "Planning style", "daily" if seed % 4 == 1 else None)
    problem = build_problem(tables, outlook=seed % 4 == 2)
    problem = replace(problem, spending_limit=1500.0) if seed % 4 == 3 else problem
    full = FullProgram(problem, whole=False).solve().fun
    assert solve(problem).lp_optimum == pytest.approx(full, rel=1e-5, abs=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_on_a_larger_fleet_it_lies_just_above_the_full_lp_and_the_bound_just_below(seed, monkeypatch):
    monkeypatch.setattr(small_fleets, "is_very_small", lambda engine: False)
    problem = build_problem(generate(Family(parts=12, bases=3, days=10, lanes=1, reach=0.9), seed))
    plan, full = solve(problem), FullProgram(problem, whole=False).solve().fun
    assert plan.lower_bound * (1 - 1e-6) <= full <= plan.lp_optimum * (1 + 1e-6) <= full * 1.001


def test_rounds_go_on_while_the_lp_shows_that_they_would_pay(monkeypatch):
    problem = build_problem(generate(Family(parts=60, bases=4), 1))
    usual = solve(problem).lower_bound
    monkeypatch.setattr(search, "_MOST_ROUNDS", 10)
    with_lp = solve(problem).lower_bound
    monkeypatch.setattr(master, "solve_pooled", lambda *_: None)
    monkeypatch.setattr(search, "_MOST_LPS", 0)
    assert solve(problem).lower_bound < 0.99 * with_lp and with_lp == pytest.approx(usual, rel=0.002)


def test_a_search_that_is_cut_short_has_no_lp_optimum():
    plan = solve(build_problem(generate(Family(parts=60, bases=4), 1)), time_limit=0)
    assert (plan.status, plan.lp_optimum) == (Status.TIME_LIMIT, None)


@pytest.mark.parametrize("large", [False, True])
def test_the_plan_is_the_same_on_any_number_of_threads(large, monkeypatch):
    monkeypatch.setattr(search, "_LARGE", 0 if large else 1000)
    problem, plans = build_problem(generate(Family(parts=70, bases=4, days=14), 4)), []
    for threads in (1, 2, 8):
        monkeypatch.setenv("DEPOT_PLANNER_THREADS", str(threads))
        plan = solve(problem, gap=0.02)
        plans.append((plan.outcome.orders, plan.lower_bound, plan.lp_optimum))
    assert plans[0][0] and plans[0] == plans[1] == plans[2]
