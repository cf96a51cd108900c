"""The daily style against the full MIP of its objective, and on cases that can be checked by eye."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.fleets import Family, generate, set_setting
from benchmarks.full_program import FullProgram
from planner_gui.model import daily_style
from planner_gui.model.last_plan import LastPlan
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.replay import replay
from planner_gui.scenario.build import build, build_problem
from planner_gui.solve import small_fleets
from planner_gui.solve.planner import solve
from tests.scenario.fleets import add, configure, put, tiny_fleet
from tests.solve.small_fleets import small_tables


def daily(tables):
    set_setting(tables, "Planning style", "daily")
    return build_problem(tables)


def announcing(problem, orders):
    return replace(problem, last_plan=LastPlan(problem.start, problem.start, tuple(orders), {}, {}, ()))


def small_daily_fleet(seed):
    """Some have announced orders, and some a spending limit."""
    problem = daily(small_tables(seed))
    if seed % 2:
        shipment = Order(OrderKind.REGULAR, 0, problem.depot, 0, 0, 2)
        problem = announcing(
            problem, [shipment, Order(OrderKind.REPAIR, 1, problem.depot, problem.depot, 0, 1)]
        )
    return problem if seed % 3 else replace(problem, spending_limit=900.0)


def optimum(problem):
    program = FullProgram(problem, whole=True)
    result = program.solve()
    assert replay(problem, program.orders_of(result.x)).objective == pytest.approx(result.fun, rel=1e-4)
    return result.fun


@pytest.mark.parametrize("seed", range(12))
def test_small_fleets_agree_with_the_full_mip(seed):
    problem = small_daily_fleet(seed)
    plan, best = solve(problem), optimum(problem)
    assert plan.outcome.objective == pytest.approx(best, rel=1e-4)
    assert plan.lower_bound <= best * (1 + 1e-6)


@pytest.mark.parametrize("seed", [13, 14, 16, 17, 19, 20])
def test_the_search_by_part_comes_close_without_the_mip(seed, monkeypatch):
    monkeypatch.setattr(small_fleets, "is_very_small", lambda engine: False)
    problem = small_daily_fleet(seed)
    plan, best = solve(problem), optimum(problem)
    assert plan.lower_bound * (1 - 1e-6) <= best <= plan.outcome.objective * (1 + 1e-6) <= 1.01 * best


def test_the_prices_prove_the_bound():
    problem = daily(generate(Family(parts=14, bases=3, days=10, lanes=1), 1))
    plan = solve(problem, quick=True)
    assert plan.price_bound == pytest.approx(
        FullProgram(problem, whole=False).bound_at(plan.prices), rel=1e-5
    )


def one_radar_shop(**settings):
    """Both bases are far above their targets of 10%, and the depot has two carcasses."""
    tables = tiny_fleet()
    configure(tables, Horizon_days=8, **settings)
    del tables["Parts"].rows[1]
    put(tables, "Parts", 0, MTBR_hours=400, Depot_repair_days=20, Depot_repair_cost=1000)
    for row in (0, 1):
        put(tables, "Bases", row, Target_availability=0.1, Regular_cost=100)
    add(tables, "Stock", "Radar", "Depot", 0, 2)
    return tables


def test_a_repair_that_is_owed_starts_today_though_it_ends_past_the_horizon():
    assert solve(build_problem(one_radar_shop())).outcome.orders == ()
    problem, warnings = build(one_radar_shop(Planning_style="daily"))
    outcome = solve(problem).outcome
    assert outcome.orders == (Order(OrderKind.REPAIR, 0, 2, 2, 0, 2),) and not warnings
    assert (outcome.cost, outcome.daily.credit) == (2000, pytest.approx(1960))


def test_the_worth_follows_the_fleets_costs_unless_it_is_given():
    assert daily(one_radar_shop()).worth.tolist() == [750, 750]
    cheap = one_radar_shop()
    put(cheap, "Parts", 0, Depot_repair_cost=60)
    assert daily(cheap).worth.tolist() == [500, 500]
    tables = one_radar_shop()
    set_setting(tables, "Aircraft-day worth", 50)
    tables["Bases"].rows[1][tables["Bases"].sheet.index("Aircraft-day worth")] = 70
    assert daily(tables).worth.tolist() == [50, 70]
    assert build_problem(tables, outlook=True).worth is None


def test_an_announced_order_is_kept_where_that_costs_almost_nothing():
    tables = one_radar_shop()
    add(tables, "Stock", "Radar", "Depot", 1)
    for base in ("Alder", "Birch"):
        add(tables, "Stock", "Radar", base, 0, 0, 1)
    put(tables, "Bases", 1, Aircraft=4, Flying_hours_per_day=10.01, Regular_days=2)
    problem = daily(tables)
    [shipment] = [order for order in solve(problem).outcome.orders if order.kind == OrderKind.REGULAR]
    other = shipment._replace(destination=1 - shipment.destination, day=0)
    assert other in solve(announcing(problem, [other])).outcome.orders


def test_availability_and_shortfall_are_the_models_and_charged_days_see_all_demand():
    problem = daily(generate(Family(parts=20, bases=3, reach=1.2), 2))
    outcome = solve(problem, quick=True).outcome
    one_off = replay(replace(problem, worth=None), outcome.orders)
    assert np.array_equal(outcome.shortfall, one_off.shortfall) and outcome.cost == one_off.cost
    assert 0 < problem.is_charged.sum() < (problem.target > 0).sum() and outcome.penalty < one_off.penalty
    at_bases = daily_style.sites_of(problem).missing[:, : problem.depot]
    assert np.array_equal(at_bases[:, problem.is_charged], problem.missing[:, problem.is_charged])


def test_a_search_can_start_from_known_prices():
    problem = daily(generate(Family(parts=40, bases=3, stock=2), 3))
    first = solve(problem)
    assert first.prices.repair_capacity.any()
    again = solve(problem, quick=True, start_prices=first.prices)
    assert again.price_bound >= first.price_bound * (1 - 1e-9)


@pytest.mark.parametrize("factor", [0.01, 1000])
def test_a_quick_search_ends_near_its_bound_whatever_the_worth(factor):
    problem = daily(generate(Family(parts=80, bases=4, stock=2), 5))
    assert solve(replace(problem, worth=factor * problem.worth), quick=True).gap < 0.005
