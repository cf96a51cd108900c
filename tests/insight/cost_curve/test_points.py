from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from benchmarks.fleets import Family, generate
from planner_gui.insight.cost_curve.points import cost_curve
from planner_gui.model.plan import Status
from planner_gui.model.replay import replay
from planner_gui.scenario.build import build_problem
from planner_gui.solve.planner import solve
from tests.solve.small_fleets import small_tables


@pytest.fixture(scope="module")
def plan():
    return solve(build_problem(generate(Family(parts=40, bases=3, days=14), 1)), quick=True)


def check_curve(curve, plan):
    assert curve.points[0].cost == 0 and curve.current.plan is plan
    for low, high in pairwise(curve.points):
        assert low.cost <= high.cost and low.fleet < high.fleet
    for point in curve.points:
        outcome = replay(point.plan.problem, point.plan.outcome.orders)
        assert outcome.cost == point.cost <= point.aim.limit
        np.testing.assert_array_equal(outcome.availability, point.plan.outcome.availability)


def test_the_curve_runs_from_nothing_to_past_the_targets(plan):
    seen = []
    curve = cost_curve(plan, progress=lambda so_far: seen.append(len(so_far.points)))
    check_curve(curve, plan)
    assert len(curve.points) == 10 and curve.status == Status.SOLVED
    assert not curve.points[0].plan.outcome.orders
    assert (curve.points[-1].bases > plan.problem.target[:, -1] + 0.005).all()
    assert "higher targets" in curve.points[-1].plan.problem.departures
    assert seen[0] < seen[-1] == 10


@pytest.mark.parametrize("seed", range(8))
def test_availability_never_falls_as_cost_rises(seed):
    problem = build_problem(small_tables(seed), outlook=bool(seed % 2))
    plan = solve(replace(problem, purchase_budget=8000), quick=True)
    curve = cost_curve(plan, points=6)
    check_curve(curve, plan)
    for point in curve.points:
        assert point.plan.outcome.purchases <= 8000 or "no purchase budget" in point.plan.problem.departures


def test_a_plan_within_a_limit_is_marked_on_a_curve_that_goes_past_it(plan):
    limited = solve(replace(plan.problem, spending_limit=plan.outcome.cost / 4), quick=True)
    curve = cost_curve(limited, points=5)
    check_curve(curve, limited)
    assert curve.points[-1].cost > plan.outcome.cost


def test_stop_keeps_the_points_so_far(plan):
    seen = []
    curve = cost_curve(plan, progress=seen.append, stop=lambda: len(seen) >= 2)
    check_curve(curve, plan)
    assert curve.status == Status.STOPPED and curve.points == seen[1].points
