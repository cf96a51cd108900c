from dataclasses import replace

import numpy as np
import pytest

from benchmarks.fleets import Family, generate
from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.one_for_one import OneForOne
from planner_gui.insight.simulation.priority_list import PriorityList
from planner_gui.insight.simulation.queues import granted
from planner_gui.insight.simulation.removals import draw_removals
from planner_gui.insight.simulation.runs import POLICIES, run_days, simulate
from planner_gui.insight.simulation.supply import Supply
from planner_gui.insight.simulation.world import World
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Status
from planner_gui.model.replay import no_orders, replay
from planner_gui.scenario.build import build_problem
from planner_gui.solve.network import build_network
from planner_gui.solve.planner import solve
from tests.scenario.fleets import add, configure, put, tiny_fleet
from tests.solve.small_fleets import small_fleet

FLEET = Family(parts=40, bases=3, days=16, lanes=1)
RELAXED = Assumptions(only_serviceable_fly=True, repair_spread=0.4, demand_factor=1.3)


@pytest.fixture(scope="module")
def plan():
    return solve(build_problem(generate(FLEET, 3)), quick=True)


def test_the_prediction_holds_with_and_without_orders(plan):
    records = simulate(plan, runs=4000, policies=POLICIES[:2]).records
    for record, outcome in zip(records.values(), (plan.outcome, no_orders(plan.problem)), strict=True):
        simulated = record.up.mean(axis=0) / plan.problem.aircraft[:, None]
        np.testing.assert_allclose(simulated, outcome.availability, atol=0.01)
        np.testing.assert_allclose(record.cost, outcome.cost)


@pytest.mark.parametrize("seed", range(12))
def test_with_no_removals_the_plan_gives_just_the_replays_supply(seed):
    problem = small_fleet(seed)
    plan = solve(replace(problem, backorders=problem.aircraft * problem.fitted), quick=True)
    idle = Assumptions(cannibalise=True, demand_factor=0)
    record = simulate(plan, runs=2, policies=["plan"], assumptions=idle).records["plan"]
    holes = np.maximum(plan.problem.backorders[:, :, None] - plan.outcome.supplied, 0)
    down = np.ceil(holes / np.maximum(problem.fitted, 1)[:, :, None]).max(axis=0)
    np.testing.assert_array_equal(record.up[1], problem.aircraft[:, None] - down)
    assert record.cost[1] == pytest.approx(plan.outcome.cost)


@pytest.mark.parametrize("policy", [OneForOne, PriorityList])
@pytest.mark.parametrize("seed", range(10))
def test_a_rule_of_thumb_keeps_to_the_capacities_and_loses_no_unit(policy, seed, monkeypatch):
    problem, random, moves = small_fleet(seed), np.random.default_rng(seed), []
    problem = replace(problem, condemnation=0 * problem.condemnation)
    network, start = build_network(problem), Supply._start

    def note(supply, orders):
        moves.extend(
            (*order[1:3], supply.day, order[3]) for order in zip(*orders, strict=True) if not order[0]
        )
        start(supply, orders)

    monkeypatch.setattr(Supply, "_start", note)
    assumptions = RELAXED if seed % 2 else Assumptions()
    world = World(network, 5, assumptions, random)
    removals = [draw_removals(problem, day, 5, assumptions, random) for day in range(problem.days)]
    assert all((up >= 0).all() for up in run_days(world, policy(world), removals))
    cell, units, _ = world.supply.underway.lots()
    left = world.supply.stock.copy()
    assert (left >= 0).all()
    np.add.at(left.ravel(), cell, units)
    assert ((left - world.holes).sum(axis=2) == network.supply.sum((1, 2)) - problem.backorders.sum(1)).all()
    plenty = replace(problem, serviceable=problem.serviceable + 999, carcasses=problem.carcasses + 999)
    orders = network.orders(np.array(moves, dtype=int).reshape(-1, 4))
    assert replay(plenty, orders).cost == pytest.approx(world.supply.cost[0])


def test_the_priority_list_uses_every_mode_and_beats_one_for_one(plan, monkeypatch):
    kinds, start = set(), Supply._start

    def note(supply, orders):
        kinds.update(supply.network.kinds[route] for route in orders.route)
        start(supply, orders)

    monkeypatch.setattr(Supply, "_start", note)
    one, listed = simulate(plan, runs=200, policies=POLICIES[2:]).records.values()
    assert kinds == set(OrderKind) - {OrderKind.BUY}
    aircraft = plan.problem.aircraft[:, None]
    assert (aircraft - listed.up).mean() < 0.7 * (aircraft - one.up).mean()


def test_a_seed_gives_the_same_runs_whichever_policies_run_beside(plan):
    every = simulate(plan, runs=260, seed=5, assumptions=RELAXED).records["one for one"]
    for seed in (5, 6):
        alone = simulate(plan, runs=260, seed=seed, assumptions=RELAXED, policies=["one for one"])
        assert alone.runs == 260
        assert np.array_equal(alone.records["one for one"].up, every.up) == (seed == 5)


def test_stop_keeps_the_finished_runs(plan):
    shares = [0]
    stopped = simulate(plan, runs=100_000, progress=shares.append, stop=lambda: shares[-1] > 0.006)
    assert stopped.status == Status.STOPPED and 250 <= stopped.runs < 100_000


def test_those_who_ask_first_are_served_first():
    group, units = np.array([7, 2, 7, 7, 2]), np.array([2, 5, 2, 1, 1])
    assert granted(group, units, np.array([3, 6, 3, 3, 6])).tolist() == [2, 5, 1, 0, 1]


def test_at_a_full_shop_the_list_ranks_repairs_by_gain_and_not_by_price():
    tables = tiny_fleet()
    configure(tables, Depot_repair_capacity=1, Horizon_days=12)
    for row, (part, mtbr, cost) in enumerate((("Radar", 100, 90_000), ("Pump", 5000, 10))):
        put(tables, "Parts", row, MTBR_hours=mtbr, Depot_repair_days=2, Depot_repair_cost=cost)
        add(tables, "Stock", part, "Depot", 0, 3)
    world = World(build_network(build_problem(tables)), 1, Assumptions(), np.random.default_rng(0))
    world.supply.open_day(0)
    PriorityList(world).order()
    assert world.supply.cost.tolist() == [90_000]
