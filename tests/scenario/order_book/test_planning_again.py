"""Planning with released orders, against the same orders as Musts."""

from dataclasses import replace
from pathlib import Path
from random import Random

import numpy as np
import pytest

from planner_gui.excel.reading.reader import read_tables
from planner_gui.insight.order_book.rest_of_plan import keeping_the_rest
from planner_gui.insight.overrides.marks_and_cost import override_marks
from planner_gui.insight.shortfall.legs import Legs
from planner_gui.insight.shortfall.obstacles import Obstacle
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.replay import replay
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.order_book.releasing import release
from planner_gui.scenario.roll_forward.releasing import NamedOrder
from planner_gui.solve.planner import solve
from tests.scenario.fleets import add, configure, day, put, tiny_fleet

CASES = Path(__file__).parents[2] / "cases"
REPAIR, REGULAR, LATERAL = OrderKind.REPAIR, OrderKind.REGULAR, OrderKind.LATERAL


def tight_fleet(chance):
    """Every capacity and limit is low enough to bind."""
    tables = tiny_fleet()
    configure(tables, Depot_repair_capacity=3, Outlook_days=8)
    for row in (0, 1):
        put(tables, "Bases", row, Regular_cost=5, Regular_capacity=3, Emergency_days=1, Emergency_cost=40)
        put(tables, "Parts", row, Depot_repair_days=chance.randint(0, 2), Depot_repair_cost=20, Size=row + 1)
    add(tables, "Lanes", "Alder", "Birch", 1, 2, 2)
    add(tables, "Overrides", "At most", "emergency", Quantity=2)
    for part in ("Radar", "Pump"):
        add(tables, "Stock", part, "Depot", chance.randint(2, 5), chance.randint(3, 6))
        add(tables, "Stock", part, "Alder", chance.randint(4, 9))
    return tables


def some_of_today(tables, chance):
    plan = solve(build_problem(tables))
    todays = [order for order in plan.outcome.orders if order.day == 0]
    assert todays
    # Repairs go in full, since shipments may need their units at once.
    todays = [o if o.kind == REPAIR else o._replace(quantity=chance.randint(1, o.quantity)) for o in todays]
    return plan.problem, todays, [NamedOrder.of(plan.problem, order) for order in todays]


def merged(*orders):
    sums = {}
    for order in orders:
        sums[order.slot] = sums.get(order.slot, 0) + order.quantity
    return [Order(*slot, quantity) for slot, quantity in sums.items()]


@pytest.mark.parametrize("outlook", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_a_replan_and_the_released_cost_equal_the_plan_with_those_orders_as_musts(seed, outlook):
    chance = Random(seed)
    tables = tight_fleet(chance)
    _, todays, named = some_of_today(tables, chance)
    pinned = tables.copy()
    for order in named:
        add(pinned, "Overrides", "Must", order.kind.value, *order[1:4], day(0), order.quantity)
    as_musts = solve(build_problem(pinned, outlook=outlook), gap=0)
    again = solve(build_problem(release(tables, named), outlook=outlook), gap=0)
    spent = replay(build_problem(tables, outlook=outlook), todays).cost
    together = replay(as_musts.problem, merged(*todays, *again.outcome.orders))  # raises if a limit is broken
    assert together.objective == pytest.approx(again.outcome.objective + spent)
    assert together.availability == pytest.approx(again.outcome.availability)
    assert as_musts.lower_bound <= together.objective * (1 + 1e-9)
    assert again.lower_bound + spent <= as_musts.outcome.objective * (1 + 1e-9)
    assert together.objective == pytest.approx(as_musts.outcome.objective, rel=0.01)


def test_the_rest_of_a_plan_still_holds_after_its_first_day_is_released():
    tables = read_tables(CASES / "mixed-3.xlsx")
    plan = solve(build_problem(tables), gap=0.2)
    todays = [NamedOrder.of(plan.problem, order) for order in plan.outcome.orders if order.day == 0]
    rest = [order for order in plan.outcome.orders if order.day]
    outcome = replay(build_problem(release(tables, todays)), rest)
    assert todays
    assert outcome.availability == pytest.approx(plan.outcome.availability)


def test_a_lane_is_used_up_for_that_part_and_day_and_is_no_override():
    tables = tiny_fleet()
    add(tables, "Lanes", "Alder", "Birch", 1, 0, 3)
    add(tables, "Stock", "Radar", "Alder", 20)
    add(tables, "Stock", "Pump", "Birch", 20)
    plan = solve(build_problem(release(tables, [NamedOrder(LATERAL, "Radar", "Alder", "Birch", 0, 2)])))
    assert plan.problem.overrides.caps == ((LATERAL, 0, 0, 1, 0, 1),)
    assert not plan.problem.overrides.planners_caps
    assert not any(override_marks(plan))


@pytest.mark.parametrize("outlook", [False, True])
@pytest.mark.parametrize(("sent", "left"), [(1, [2]), (3, []), (4, [])])
def test_a_must_needs_only_what_is_not_yet_released(sent, left, outlook):
    tables = tiny_fleet()
    add(tables, "Stock", "Radar", "Depot", 4)
    add(tables, "Overrides", "Must", "regular", "Radar", None, "Alder", day(0), 3)
    tables = release(tables, [NamedOrder(REGULAR, "Radar", "Depot", "Alder", 0, sent)])
    assert [must.quantity for must in build_problem(tables, outlook=outlook).overrides.musts] == left


def test_an_order_for_a_later_day_takes_the_latest_units_before_it():
    tables = tiny_fleet()
    add(tables, "Stock", "Radar", "Depot", 2)
    add(tables, "Pipeline", "Radar", "Depot", day(1), 2)
    problem = build_problem(release(tables, [NamedOrder(REGULAR, "Radar", "Depot", "Alder", 2, 3)]))
    assert np.array_equal(problem.serviceable[0, [2, 0]], [[1, 0, 0, 0, 0, 0], [0, 0, 0, 0, 3, 0]])


def test_why_short_names_a_lane_that_a_released_order_fills_as_the_lanes_limit():
    tables = tiny_fleet()
    add(tables, "Lanes", "Alder", "Birch", 1, 0, 30)
    add(tables, "Stock", "Radar", "Alder", 40)
    plan = solve(build_problem(release(tables, [NamedOrder(LATERAL, "Radar", "Alder", "Birch", 0, 30)])))
    closing = Legs(plan).closing
    assert Obstacle.LANE_LIMIT in closing and Obstacle.OVERRIDE not in closing


def test_the_rest_of_a_released_plan_gives_way_only_to_a_gain_beyond_the_gap():
    tables = tight_fleet(Random(0))
    before = solve(build_problem(tables))
    todays = [NamedOrder.of(before.problem, order) for order in before.outcome.orders if order.day == 0]
    found = solve(build_problem(release(tables, todays)))
    worse = replace(found, outcome=replay(found.problem, ()))
    rest = [order for order in before.outcome.orders if order.day]
    assert rest and list(keeping_the_rest(worse, before).outcome.orders) == rest
    poor = replay(before.problem, [order for order in before.outcome.orders if order.day == 0])
    assert keeping_the_rest(found, replace(before, outcome=poor, lower_bound=poor.objective)) is found
