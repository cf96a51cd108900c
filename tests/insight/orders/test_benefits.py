"""Benefits against the replay, and journeys and priority lists against cases worked by hand."""

import re
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.fleets import Family, generate, set_setting
from planner_gui.insight.json_result import json_result
from planner_gui.insight.orders.benefits import benefits
from planner_gui.insight.orders.journeys import journeys
from planner_gui.insight.orders.priorities import priorities_table
from planner_gui.insight.orders.story import stock_and_demand, story
from planner_gui.insight.overrides.marks_and_cost import override_marks, overrides_cost_words
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.overrides import Cap, Overrides
from planner_gui.model.problem import Lane
from planner_gui.model.replay import BrokenPlanError, replay
from planner_gui.scenario.build import build_problem
from planner_gui.solve.planner import solve
from tests.insight.small_plan import ALDER, BIRCH, CEDAR, DEPOT, ORDERS, small_plan
from tests.solve.small_fleets import small_tables


def replayed_without(plan, dropped):
    """The definition, by the replay alone: wherever it misses a unit, the last order to leave loses one."""
    problem, orders = plan.problem, list(plan.outcome.orders)
    del orders[dropped]
    while True:
        try:
            return replay(problem, orders)
        except BrokenPlanError as error:
            part, place, day = re.match(r"A unit of (.*) is used at (.*) on day (\d+)", str(error)).groups()
        lacking = problem.parts.index(part), problem.places.index(place), int(day)
        at = max(at for at, o in enumerate(orders) if _leaves(o) == lacking)
        orders[at] = orders[at]._replace(quantity=orders[at].quantity - 1)
        orders = [order for order in orders if order.quantity]


def _leaves(order):
    return order.kind not in (OrderKind.REPAIR, OrderKind.BUY) and (order.part, order.origin, order.day)


def agrees_with_the_replay(plan):
    worth, told = benefits(plan), journeys(plan)
    for at, order in enumerate(plan.outcome.orders):
        without = replayed_without(plan, at)
        lost = (plan.outcome.aircraft_up - without.aircraft_up).sum()
        assert worth.benefit[at] == pytest.approx(lost, abs=1e-9)
        assert sum(journey.units for journey in told.of(at)) == order.quantity
        for base in told.bases(at):
            assert (
                stock_and_demand(plan, at, base).supplied_without == without.supplied[order.part, base]
            ).all()
    assert sorted(worth.rank) == list(range(1, len(worth.rank) + 1))
    assert (np.diff(np.array(worth.benefit)[np.argsort(worth.rank)]) <= 0).all()


@pytest.mark.parametrize("seed", range(40))
def test_benefits_of_small_fleets_agree_with_the_replay(seed):
    tables = small_tables(seed)
    set_setting(tables, "Outlook days", 12)
    agrees_with_the_replay(solve(build_problem(tables, outlook=seed % 3 == 0), quick=True))


@pytest.mark.parametrize("outlook", [False, True])
def test_benefits_agree_with_the_replay_where_units_pass_through_bases(outlook):
    tables = generate(Family(parts=20, bases=4, days=16, lanes=1, stock=0.5, reach=1.2), 2)
    plan = solve(build_problem(tables, outlook=outlook), quick=True)
    assert any(len(cuts) > 2 for cuts in benefits(plan).cuts)
    agrees_with_the_replay(plan)


def test_a_repair_is_credited_with_what_its_unit_does_once_shipped():
    orders = json_result(small_plan())["orders"]
    assert [order["benefit"] for order in orders] == pytest.approx([1, 2, 3, 1])
    assert [order["rank"] for order in orders] == [3, 2, 1, 4]


def test_a_lateral_move_is_net_of_what_the_lender_loses():
    plan = small_plan(backorders=np.array([[3, 1, 1]]))
    assert benefits(plan).benefit[1] == pytest.approx(2 - 4)
    assert "the fleet gains 2.00 expected aircraft-days, net of what the lender" in story(plan, 1)[0]


def test_a_unit_is_followed_through_moves_of_no_days():
    orders = (
        Order(OrderKind.LATERAL, 0, CEDAR, ALDER, 0, 1),
        Order(OrderKind.LATERAL, 0, BIRCH, CEDAR, 0, 1),
    )
    plan = small_plan(orders, lanes=(Lane(BIRCH, CEDAR, 0, 1, np.inf), Lane(CEDAR, ALDER, 0, 1, np.inf)))
    agrees_with_the_replay(plan)
    assert benefits(plan).cuts[1] == {0: 1, 1: 1}
    assert journeys(plan).bases(1) == [ALDER, CEDAR, BIRCH]


def test_journeys_in_words():
    told = journeys(small_plan())
    shipped = (
        "epaired at Depot from Mon 8 Mar, shipped to Alder on Tue 9 Mar, on the shelf there on Thu 11 Mar."
    )
    assert told.lines(0) == [f"R{shipped}"]
    assert (
        told.brief(2) == "In stock at Depot, rushed to Alder on Mon 8 Mar, on the shelf there on Tue 9 Mar."
    )
    assert set(told.lines(3)) == {
        f"1 r{shipped}",
        "1 repaired at Depot from Mon 8 Mar, on the shelf there on Tue 9 Mar.",
    }


def two_shipments(**changes):
    """Three radars gain Alder 6 aircraft-days by regular shipment, and one gains Cedar 3 by emergency."""
    orders = (
        Order(OrderKind.REGULAR, 0, DEPOT, ALDER, 0, 3),
        Order(OrderKind.EMERGENCY, 0, DEPOT, CEDAR, 0, 1),
    )
    stock = np.zeros((1, 4, 4), dtype=int)
    stock[0, DEPOT, 0] = 4
    return small_plan(orders, serviceable=stock, **changes)


def test_a_priority_list_goes_by_benefit_for_the_work_and_marks_the_half():
    result_table = priorities_table(two_shipments())
    assert result_table.values("To") == ["Cedar", "Alder"]
    assert result_table.values("Rank") == [2, 1]
    assert result_table.values("If only half") == ["✓ Do", "✓ Do 1 of 3"]
    assert result_table.values("So far") == pytest.approx([3, 9])
    assert priorities_table(small_plan()).values("List") == ["Depot shop", "Depot dock", "Birch dock"]


def test_a_pinned_order_heads_its_list():
    pinned = two_shipments(overrides=Overrides((Order(OrderKind.REGULAR, 0, DEPOT, ALDER, 0, 3),)))
    assert priorities_table(pinned).values("If only half") == ["✓ Do 2 of 3", "Leave"]


def test_orders_under_an_override_are_marked():
    musts = ORDERS[0], ORDERS[1], ORDERS[3]._replace(quantity=1)
    plan = small_plan(
        overrides=Overrides(musts, (Cap(OrderKind.LATERAL, most=1), Cap(OrderKind.EMERGENCY, 0, most=4)))
    )
    assert override_marks(plan) == ["Pinned", "Set to 1", "At most 4", "1 pinned"]


def proven(plan, gap=0):
    return replace(plan, lower_bound=plan.outcome.objective - gap)


def test_what_overrides_cost():
    free, overruled = proven(small_plan()), proven(small_plan(ORDERS[:2] + ORDERS[3:]))
    words = overrides_cost_words(overruled, free)
    assert "save 200 USD in orders and lose 3.00 aircraft-days; the shortfall grows by 1.50" in words
    assert "cost no money" in overrides_cost_words(free, free)
    assert "orders by too little to tell, and lose 3.00" in overrides_cost_words(overruled, proven(free, 201))


def test_a_cost_of_overrides_that_lies_within_the_gaps_is_too_small_to_tell_whatever_its_sign():
    free, overruled = small_plan(), small_plan(ORDERS[:2] + ORDERS[3:])
    gap = overruled.outcome.objective - free.outcome.objective + 1
    for one, other in (free, free), (overruled, free), (free, overruled):
        assert "is too small to tell" in overrides_cost_words(proven(one, gap), proven(other, gap))
