"""What holds of every plan, however the search ends."""

import itertools
import threading
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.fleets import FAMILIES, Family, generate
from planner_gui.model.plan import Status
from planner_gui.model.replay import BrokenPlanError, no_orders, replay
from planner_gui.scenario.build import build_problem
from planner_gui.solve.planner import solve
from tests.solve.small_fleets import small_fleet


@pytest.fixture(scope="module")
def squadron():
    return build_problem(generate(Family(parts=60, bases=4), 7))


def changed(plan, index, *new_orders):
    """The outcome with one unit of an order taken out and other orders put in, or None if that is broken."""
    orders = list(plan.outcome.orders)
    orders[index] = orders[index]._replace(quantity=orders[index].quantity - 1)
    try:
        return replay(plan.problem, [order for order in (*orders, *new_orders) if order.quantity])
    except BrokenPlanError:
        return None


def assert_tidy(plan):
    free = plan.outcome.objective + 1e-10
    for index, order in enumerate(plan.outcome.orders):
        dropped = changed(plan, index)
        assert dropped is None or dropped.objective > free or dropped.penalty > plan.outcome.penalty, order
        for day in range(order.day):
            moved = changed(plan, index, order._replace(day=day, quantity=1))
            if moved and moved.objective <= free:
                assert moved.aircraft_up.sum() <= plan.outcome.aircraft_up.sum() + 1e-9, order


@pytest.mark.parametrize("seed", range(100, 112))
def test_no_order_of_a_small_fleet_can_go_or_start_earlier_for_free(seed):
    assert_tidy(solve(small_fleet(seed)))


@pytest.mark.parametrize("name", FAMILIES)
def test_every_family_gets_a_tidy_plan_near_its_bound(name):
    family = FAMILIES[name]
    sizes = {"parts": 25, "bases": min(family.bases, 5), "days": min(family.days, 25)}
    plan = solve(build_problem(generate(replace(family, **sizes), 5)), gap=0.25)
    assert plan.status == Status.SOLVED and plan.gap <= 0.25
    assert_tidy(plan)


def test_the_same_problem_gives_the_same_plan_watched_or_not(squadron):
    seen = []
    first, second = solve(squadron), solve(squadron, progress=seen.append)
    assert first.outcome.orders == second.outcome.orders
    assert first.lower_bound == second.lower_bound
    assert seen and all(plan.lower_bound <= first.outcome.objective for plan in seen)
    assert first.gap < 0.025 and not first.outcome.shortfall.any()


@pytest.mark.parametrize("polls", [0, 1, 3, 10, 45])
def test_stop_at_any_stage_keeps_a_valid_plan(squadron, polls):
    counter, threads = itertools.count(), threading.active_count()
    plan = solve(squadron, gap=0, stop=lambda: next(counter) >= polls)
    assert plan.status == Status.STOPPED
    assert plan.lower_bound <= plan.outcome.objective <= no_orders(squadron).objective
    assert bool(plan.outcome.orders) == (polls >= 10)
    assert threading.active_count() == threads


def test_a_time_limit_is_reported(squadron):
    assert solve(squadron, time_limit=0).status == Status.TIME_LIMIT


def test_planning_again_unchanged_keeps_the_plan(squadron):
    first = solve(squadron, gap=0.03)
    assert solve(squadron, gap=0.03, previous=first).outcome.objective <= first.outcome.objective


def test_planning_again_copes_with_stock_that_the_last_plan_relied_on(squadron):
    first = solve(squadron)
    busiest = np.bincount([order.part for order in first.outcome.orders]).argmax()
    serviceable = squadron.serviceable.copy()
    serviceable[busiest, squadron.depot] = 0
    edited = replace(squadron, serviceable=serviceable)
    warm, cold = solve(edited, previous=first), solve(edited)
    assert warm.lower_bound <= cold.outcome.objective and cold.lower_bound <= warm.outcome.objective
    assert warm.outcome.objective <= 1.02 * cold.outcome.objective


def test_a_previous_plan_for_another_fleet_is_ignored(squadron):
    other = solve(small_fleet(1))
    assert (
        solve(squadron, gap=0.05, previous=other).outcome.orders == solve(squadron, gap=0.05).outcome.orders
    )
