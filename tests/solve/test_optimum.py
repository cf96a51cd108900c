"""The plan and its bound against independent answers."""

import json
from pathlib import Path

import numpy as np
import pytest

from benchmarks.fleets import Family, generate
from benchmarks.full_program import FullProgram
from planner_gui.excel.reading.reader import read_tables
from planner_gui.model.availability import availability_loss
from planner_gui.model.replay import replay
from planner_gui.scenario.build import build_problem
from planner_gui.solve import small_fleets
from planner_gui.solve.engine import Engine
from planner_gui.solve.network import build_network
from planner_gui.solve.planner import solve
from tests.solve.small_fleets import small_fleet

CASES = Path(__file__).parents[1] / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())


def optimum(problem):
    program = FullProgram(problem, whole=True)
    result = program.solve()
    assert result.success
    return replay(problem, program.orders_of(result.x)).objective


@pytest.fixture
def without_mip(monkeypatch):
    monkeypatch.setattr(small_fleets, "is_very_small", lambda engine: False)


@pytest.mark.parametrize("name", EXPECTED)
def test_worked_cases_reach_their_optima(name):
    outlook = EXPECTED[name]["command"] == "outlook"
    plan = solve(build_problem(read_tables(CASES / f"{name}.xlsx"), outlook=outlook))
    assert plan.outcome.objective == pytest.approx(EXPECTED[name]["objective"], abs=0.01)
    assert plan.gap < 1e-6


@pytest.mark.parametrize("seed", range(30))
def test_small_fleets_agree_with_the_full_mip(seed):
    problem = small_fleet(seed)
    plan, best = solve(problem), optimum(problem)
    assert plan.outcome.objective == pytest.approx(best, rel=1e-5, abs=1e-6)
    assert plan.price_bound <= plan.lower_bound <= best * (1 + 1e-7) + 1e-6


@pytest.mark.parametrize("seed", range(30, 42))
def test_the_search_by_part_needs_no_mip_to_come_close(seed, without_mip):
    problem = small_fleet(seed)
    plan, best = solve(problem), optimum(problem)
    assert plan.outcome.objective <= 1.01 * best + 1e-6
    assert plan.lower_bound <= best * (1 + 1e-9) + 1e-6


@pytest.mark.parametrize("seed", range(4))
def test_the_prices_prove_the_bound_which_is_the_full_lps_optimum(seed, without_mip):
    problem = build_problem(generate(Family(parts=12, bases=3, days=10, lanes=1, reach=0.9), seed))
    plan, program = solve(problem), FullProgram(problem, whole=False)
    assert plan.lower_bound == pytest.approx(program.bound_at(plan.prices), rel=1e-5)
    assert plan.lower_bound == pytest.approx(program.solve().fun, rel=2e-3)
    assert all(np.all(price >= 0) for price in vars(plan.prices).values())


def test_thousands_of_units_are_priced_exactly(without_mip):
    problem = build_problem(generate(Family(parts=3, bases=2, days=6, lanes=1, bulk_parts=2, stock=4), 1))
    plan, program = solve(problem), FullProgram(problem, whole=False)
    assert problem.serviceable.sum() > 2000
    assert program.bound_at(plan.prices) * (1 - 1e-6) <= plan.lower_bound <= plan.outcome.objective


@pytest.mark.parametrize(
    "family", [Family(parts=4, bases=2, grounding_parts=2), Family(parts=3, bulk_parts=1)]
)
def test_the_kernels_losses_are_the_models_and_their_hull_is_convex_and_below(family):
    problem = build_problem(generate(family, 3))
    with Engine(build_network(problem), bool) as engine:
        engine.tabulate()
        for part, base, day in list(np.ndindex(problem.missing.shape))[::5]:
            first, loss, hull = engine.loss_table(part, base * problem.days + day)
            fleet = problem.aircraft[base], problem.fitted[part, base], problem.backorders[part, base]
            mean, ratio = problem.missing[part, base, day], problem.variance_ratio[part]
            expected = availability_loss(mean, ratio, *fleet, first + np.arange(loss.size))
            np.testing.assert_allclose(loss, expected, rtol=1e-8, atol=1e-10)
            assert (hull <= loss + 1e-13).all() and (np.diff(hull, 2) >= -1e-12).all()
