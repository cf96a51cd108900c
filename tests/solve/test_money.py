"""The outlook, its purchase budget, and the spending limit."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.fleets import Family, generate, set_setting
from benchmarks.full_program import FullProgram
from planner_gui.excel.reading.reader import read_tables
from planner_gui.model.orders import OrderKind
from planner_gui.model.problem import NEVER
from planner_gui.model.replay import no_orders
from planner_gui.scenario.build import build_problem
from planner_gui.solve.planner import solve
from tests.solve.small_fleets import small_fleet, small_tables
from tests.solve.test_optimum import CASES, EXPECTED, optimum


def small_outlook(seed, days=20):
    """With fewer units and a higher penalty, so that most have something to buy."""
    tables = small_tables(seed)
    set_setting(tables, "Outlook days", days)
    problem = build_problem(tables, outlook=True)
    units = {"carcasses": problem.carcasses // 4, "serviceable": problem.serviceable // 3}
    return replace(problem, penalty=10 * problem.penalty, **units)


def agrees_with_the_mip(problem):
    plan, best = solve(problem), optimum(problem)
    assert plan.outcome.objective == pytest.approx(best, rel=1e-5, abs=1e-6)
    assert plan.price_bound <= plan.lower_bound <= best * (1 + 1e-7) + 1e-6
    return plan.outcome


@pytest.mark.parametrize("name", [name for name, case in EXPECTED.items() if case["command"] == "outlook"])
def test_outlooks_with_no_orders_are_the_worked_ones(name):
    problem = build_problem(read_tables(CASES / f"{name}.xlsx"), outlook=True)
    expected = [EXPECTED[name]["availability_with_no_orders"][base] for base in problem.bases]
    np.testing.assert_allclose(no_orders(problem).availability, expected, atol=1e-6)


def test_22000_buys_the_published_availability():
    outcome = solve(build_problem(read_tables(CASES / "outlook-22-items.xlsx"), outlook=True)).outcome
    assert outcome.purchases == 22_000
    assert outcome.availability.item() == pytest.approx(0.9221, abs=5e-5)


@pytest.mark.parametrize("seed", range(16))
def test_outlooks_agree_with_the_full_mip_with_and_without_a_budget(seed):
    problem = small_outlook(seed, days=(6, 15, 30)[seed % 3])
    budget = agrees_with_the_mip(problem).purchases * (0.3, 0.7, 0, 0.95)[seed % 4]
    assert agrees_with_the_mip(replace(problem, purchase_budget=budget)).purchases <= budget


@pytest.mark.parametrize("seed", range(12))
def test_plans_within_a_spending_limit_agree_with_the_full_mip(seed):
    problem = small_fleet(seed) if seed % 2 else replace(small_outlook(seed), purchase_budget=12_000)
    limit = solve(problem).outcome.cost * (0.25, 0.6, 0)[seed % 3]
    assert agrees_with_the_mip(replace(problem, spending_limit=limit)).cost <= limit


def test_nothing_is_bought_without_prices():
    problem = small_outlook(5)
    assert solve(problem).outcome.purchases > 0
    unpriced = replace(problem, purchase_days=np.full_like(problem.purchase_days, NEVER))
    assert all(order.kind != OrderKind.BUY for order in agrees_with_the_mip(unpriced).orders)


def test_the_prices_of_money_prove_the_bound():
    problem = build_problem(generate(Family(parts=40, bases=3, days=10, lanes=1), 2), outlook=True)
    free = solve(problem, quick=True).outcome
    budget = 0.3 * free.purchases
    problem = replace(
        problem, purchase_budget=budget, spending_limit=0.9 * (free.cost - 0.7 * free.purchases)
    )
    plan = solve(problem, quick=True)
    assert plan.prices.spending_limit > 0
    assert plan.price_bound == pytest.approx(
        FullProgram(problem, whole=False).bound_at(plan.prices), rel=1e-5
    )


def test_the_price_of_the_budget_is_what_more_of_it_saves():
    problem = build_problem(generate(Family(parts=120, bases=3), 5), outlook=True)
    budget = solve(problem).outcome.purchases / 2
    less, plan, more = (solve(replace(problem, purchase_budget=share * budget)) for share in (0.9, 1, 1.1))
    saved = (less.outcome.objective - more.outcome.objective) / (0.2 * budget)
    assert saved > 0 and plan.prices.budget == pytest.approx(saved, rel=0.15)
