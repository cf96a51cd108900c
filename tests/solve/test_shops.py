"""Shops and piece parts in the solver, against the full program."""

import json
from dataclasses import replace

import pytest

from benchmarks.fleets import set_setting
from benchmarks.full_program import FullProgram
from planner_gui.excel.reading.reader import read_tables
from planner_gui.scenario.build import build_problem
from planner_gui.solve import small_fleets
from planner_gui.solve.planner import solve
from tests.solve.small_fleets import add_shops, small_tables
from tests.solve.test_optimum import CASES, optimum

EXPECTED = json.loads((CASES / "shops" / "expected.json").read_text())


@pytest.mark.parametrize("name", EXPECTED)
def test_the_worked_cases_with_shops_reach_their_optima(name):
    case = EXPECTED[name]
    problem = build_problem(
        read_tables(CASES / "shops" / f"{name}.xlsx"), outlook=case["command"] == "outlook"
    )
    assert solve(problem).outcome.objective == pytest.approx(case["objective"], abs=0.01)


def fleet(seed):
    """In turn the one-off style, the outlook and the daily style."""
    tables = add_shops(small_tables(seed, bases=2), seed)
    set_setting(tables, "Outlook days", 8)
    set_setting(tables, "Planning style", "daily" if seed % 3 == 2 else None)
    return build_problem(tables, outlook=seed % 3 == 1)


@pytest.mark.parametrize("seed", range(24))
def test_small_fleets_with_shops_agree_with_the_full_mip(seed):
    problem = fleet(seed)
    plan, best = solve(problem), optimum(problem)
    assert plan.outcome.objective == pytest.approx(best, rel=1e-4, abs=1e-6)
    assert plan.lower_bound <= best * (1 + 1e-7) + 1e-6


def test_without_the_mip_the_bounds_hold_and_whole_repairs_tighten_some(monkeypatch):
    monkeypatch.setattr(small_fleets, "is_very_small", lambda engine: False)
    tightened = limited = 0
    for problem in map(fleet, range(24, 52)):
        plan, best, relaxed = solve(problem), optimum(problem), FullProgram(problem, whole=False)
        assert plan.lower_bound <= best * (1 + 1e-9) + 1e-6
        assert plan.outcome.objective <= 1.02 * best + 1e-6
        assert plan.price_bound == pytest.approx(relaxed.bound_at(plan.prices), rel=1e-5, abs=1e-4)
        tightened += plan.lower_bound > 1.0001 * relaxed.solve().fun
        limited += best > optimum(replace(problem, shops=None, piece_parts=None)) + 1e-6
    assert tightened >= 2 and limited >= 12  # so that these fleets do try the new rows
