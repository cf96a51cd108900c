from dataclasses import replace

import pytest

from benchmarks.fleets import Family, generate, set_setting
from planner_gui.model.orders import OrderKind
from planner_gui.model.replay import replay
from planner_gui.scenario.build import build_problem
from planner_gui.solve.planner import solve
from tests.solve.overrides.test_overrides import overrule


@pytest.fixture(scope="module")
def tables():
    return generate(Family(parts=40, bases=3), 2)


def leaving_today(plan):
    return sum(
        order.quantity for order in plan.outcome.orders if not order.day and order.kind != OrderKind.REPAIR
    )


def test_a_look_ahead_holds_units_back_and_still_meets_the_targets(tables):
    free, tables = solve(build_problem(tables)), tables.copy()
    set_setting(tables, "Shipping look-ahead days", 2)
    problem, shown = build_problem(tables), []
    held = solve(problem, progress=shown.append)
    assert leaving_today(held) < leaving_today(free) / 2
    assert held.outcome.penalty <= free.outcome.penalty + 0.01 * free.outcome.cost
    for plan in (*shown, held):
        assert plan.problem is problem and plan.outcome.cost == replay(problem, plan.outcome.orders).cost
    assert 0 <= held.gap < 0.05


def test_a_look_ahead_past_the_horizon_changes_nothing(tables):
    problem = build_problem(tables)
    plans = (solve(replace(problem, look_ahead_days=days), quick=True) for days in (None, 30))
    assert next(plans).outcome.orders == next(plans).outcome.orders


def test_the_planners_musts_come_before_the_look_ahead(tables):
    free, tables = solve(build_problem(tables), quick=True), tables.copy()
    for order in free.outcome.orders:
        overrule(tables, free.problem, "Must", order)
    set_setting(tables, "Shipping look-ahead days", 2)
    assert leaving_today(solve(build_problem(tables), quick=True)) >= leaving_today(free)
