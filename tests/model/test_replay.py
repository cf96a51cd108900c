from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from planner_gui.model.availability import availability_loss
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.problem import NEVER, Lane, Problem
from planner_gui.model.replay import BrokenPlanError, replay

ALDER, BIRCH, DEPOT = range(3)
DAYS = 6


@pytest.fixture
def problem():
    """One part of size 2. The depot has 3 units and 3 carcasses, Alder 3 units, and Birch a carcass."""
    serviceable, carcasses = np.zeros((2, 1, 3, DAYS), dtype=int)
    serviceable[0, :, 0], carcasses[0, :, 0] = (3, 0, 3), (0, 1, 3)
    extra, factor = np.zeros((3, DAYS), dtype=int), np.ones((3, DAYS))
    extra[DEPOT, 1], factor[DEPOT, 1], factor[BIRCH, 2] = 2, 1.5, 3
    return Problem(
        start=date(2027, 3, 1),
        currency="",
        parts=("Radar",),
        descriptions=("",),
        places=("Alder", "Birch", "Depot"),
        aircraft=np.array([10, 20]),
        penalty=np.array([100.0, 1000.0]),
        target=np.array([[0.0] * DAYS, [0.9] * DAYS]),
        fitted=np.ones((1, 2), dtype=int),
        removals=np.ones((1, 2, DAYS)),
        base_share=np.zeros((1, 2)),
        condemnation=np.zeros(1),
        missing=np.tile(np.arange(1.0, DAYS + 1), (1, 2, 1)),
        variance_ratio=np.ones(1),
        backorders=np.zeros((1, 2), dtype=int),
        serviceable=serviceable,
        carcasses=carcasses,
        repair_days=np.array([[NEVER, NEVER, 2]]),
        repair_cost=np.array([[0.0, 0.0, 400.0]]),
        extra_repair_days=extra,
        repair_factor=factor,
        repair_capacity=np.full((3, DAYS), 2.0),
        repair_horizon=np.array([DAYS, DAYS, 3]),
        size=np.array([2.0]),
        regular_days=np.array([[2, 2]]),
        regular_cost=np.array([[10.0, 10.0]]),
        emergency_days=np.array([[NEVER, 1]]),
        emergency_cost=np.array([[0.0, 70.0]]),
        transport_factor=factor[:2],
        regular_capacity=np.full((2, DAYS), 4.0),
        lanes=(Lane(ALDER, BIRCH, 1, 30.0, 2),),
        price=np.array([5000.0]),
        purchase_days=np.array([20]),
    )


def order(kind, origin, destination, day, quantity=1):
    return Order(OrderKind(kind), 0, origin, destination, day, quantity)


def test_orders_arrive_and_cost_as_their_day_says(problem):
    orders = [
        order("repair", DEPOT, DEPOT, 0, 2),
        order("repair", DEPOT, DEPOT, 1),
        order("regular", DEPOT, BIRCH, 2, 2),
        order("emergency", DEPOT, BIRCH, 0),
        order("lateral", ALDER, BIRCH, 2),
    ]
    outcome = replay(problem, orders)
    assert outcome.terms == ((2, 800), (5, 600), (4, 120), (1, 140), (3, 180))
    assert outcome.cost == 1840
    assert outcome.supplied[0, BIRCH].tolist() == [0, 1, 1, 2, 4, 4]


def test_a_unit_that_will_be_lent_never_counts_for_the_lender(problem):
    outcome = replay(problem, [order("lateral", ALDER, BIRCH, 3, 2), order("regular", DEPOT, ALDER, 2)])
    assert outcome.supplied[0, ALDER].tolist() == [1, 1, 1, 1, 2, 2]


def test_shortfall_and_penalty_count_on_target_days_only(problem):
    outcome = replay(problem, [])
    loss = availability_loss(np.arange(1.0, DAYS + 1), 1, 20, 1, 0, 0)
    shortfall = np.maximum(loss + np.log(0.9), 0)
    np.testing.assert_allclose(outcome.shortfall, [np.zeros(DAYS), shortfall])
    assert outcome.penalty == pytest.approx(20_000 * shortfall.sum())
    assert outcome.aircraft_up[BIRCH, 0] == pytest.approx(19)
    assert outcome.aircraft_variance[BIRCH, 0] == pytest.approx(20 * 0.95 * 0.05)


@pytest.mark.parametrize(
    ("orders", "complaint"),
    [
        ([order("regular", DEPOT, ALDER, 0, 1.5)], "whole number"),
        ([order("regular", DEPOT, ALDER, 0, 0)], "whole number"),
        ([order("regular", DEPOT, ALDER, -1)], "outside the horizon"),
        ([order("regular", DEPOT, ALDER, DAYS)], "outside the horizon"),
        ([order("regular", DEPOT, 7, 0)], "unknown part or place"),
        ([order("regular", ALDER, BIRCH, 0)], "from the depot to a base"),
        ([order("emergency", DEPOT, ALDER, 0)], "does not exist"),
        ([order("repair", BIRCH, BIRCH, 0)], "does not exist"),
        ([order("repair", DEPOT, ALDER, 0)], "another place"),
        ([order("repair", DEPOT, DEPOT, 3)], "repair horizon"),
        ([order("repair", DEPOT, DEPOT, 0, 3)], "repair capacity"),
        ([order("repair", DEPOT, DEPOT, 0, 2), order("repair", DEPOT, DEPOT, 2, 2)], "A carcass"),
        ([order("regular", DEPOT, ALDER, 0, 3)], "regular capacity"),
        ([order("emergency", DEPOT, BIRCH, 0, 4)], "A unit"),
        ([order("repair", DEPOT, DEPOT, 0), order("emergency", DEPOT, BIRCH, 1, 4)], "A unit"),
        ([order("lateral", BIRCH, ALDER, 0)], "no lane"),
        ([order("lateral", ALDER, BIRCH, 0, 2), order("lateral", ALDER, BIRCH, 0)], "Max units"),
    ],
)
def test_each_kind_of_broken_plan_is_rejected(problem, orders, complaint):
    with pytest.raises(BrokenPlanError, match=complaint):
        replay(problem, orders)


@pytest.fixture
def outlook(problem):
    return replace(problem.first_days(1), outlook_days=21)


def test_in_an_outlook_what_is_bought_or_repaired_arrives_at_once(outlook):
    orders = [order("buy", DEPOT, DEPOT, 0, 2), order("repair", DEPOT, DEPOT, 0)]
    outcome = replay(outlook, [*orders, order("emergency", DEPOT, BIRCH, 0, 6)])
    assert outcome.supplied[0, BIRCH].tolist() == [6]
    assert (outcome.purchases, outcome.cost) == (10_000, 10_000 + 400 + 6 * 140)


@pytest.mark.parametrize(
    ("changes", "place", "complaint"),
    [
        ({"outlook_days": 0}, DEPOT, "daily plan"),
        ({"outlook_days": 20}, DEPOT, "longer than the outlook"),
        ({"purchase_days": np.array([NEVER])}, DEPOT, "does not exist"),
        ({"purchase_budget": 9999.99}, DEPOT, "purchase budget"),
        ({"spending_limit": 9999.99}, DEPOT, "spending limit"),
        ({}, ALDER, "not delivered to the depot"),
    ],
)
def test_each_kind_of_broken_purchase_is_rejected(outlook, changes, place, complaint):
    with pytest.raises(BrokenPlanError, match=complaint):
        replay(replace(outlook, **changes), [order("buy", place, place, 0, 2)])


def test_sizes_that_fill_a_capacity_exactly_fit(problem):
    tenths = replace(problem, size=np.array([0.1]), regular_capacity=np.full((2, DAYS), 0.3))
    assert replay(tenths, [order("regular", DEPOT, ALDER, 0, 3)]).regular_load[ALDER, 0] == pytest.approx(0.3)
