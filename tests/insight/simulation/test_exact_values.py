"""Tiny fleets whose availability can be worked out exactly, without the model's formulas."""

from math import comb

import numpy as np
import pytest
from scipy import stats

from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.runs import simulate
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.tables import Tables
from planner_gui.solve.planner import solve
from tests.scenario.fleets import START, add, configure, day

RUNS, DAYS, COUNTS = 6000, 4, np.arange(80)


def one_base(aircraft, *parts, stock=0, holes=0, target=0):
    """Ten flying hours a day, so a part that is fitted once and has an MTBR of 20 loses half a unit a day."""
    tables = Tables.blank()
    configure(tables, Plan_start=START, Horizon_days=DAYS)
    add(tables, "Bases", "Alder", aircraft, target, 10, 1)
    for number, part in enumerate(parts):
        add(tables, "Parts", f"P{number}", **{"MTBR_hours": 20, **part})
        add(tables, "Stock", f"P{number}", "Alder", stock, 0, holes)
    return tables


def record(tables, policy="no orders", **assumed):
    plan = solve(build_problem(tables), quick=True)
    return simulate(plan, runs=RUNS, policies=[policy], assumptions=Assumptions(**assumed)).records[policy]


def assert_mean(up, expected):
    assert up.mean() == pytest.approx(expected, abs=4 * up.std() / RUNS**0.5 + 1e-9)


def whole(holes, aircraft, fitted):
    """The chance that a given aircraft has none of so many holes."""
    positions = aircraft * fitted
    holes = np.clip(holes, 0, positions)
    return np.array([comb(positions - fitted, k) / comb(positions, k) for k in holes.tolist()])


@pytest.mark.parametrize(("aircraft", "fitted", "stock", "holes"), [(2, 1, 0, 0), (3, 2, 1, 2), (2, 3, 2, 0)])
def test_poisson_removals_fall_on_positions_at_random(aircraft, fitted, stock, holes):
    part = {"Quantity_per_aircraft": fitted}
    up = record(one_base(aircraft, part, part, stock=stock, holes=holes)).up
    for days in range(1, DAYS + 1):
        chance = stats.poisson.pmf(COUNTS, fitted * days / 2) @ whole(
            COUNTS + holes - stock, aircraft, fitted
        )
        assert_mean(up[:, 0, days - 1], aircraft * chance**2)


def test_lumpy_removals_are_negative_binomial_with_base_repair_too():
    part = {"Variance_to_mean": 3, "Base_repair_share": 0.5, "Base_repair_days": 2}
    up = record(one_base(70, part, stock=1)).up[:, 0, -1]
    mean = 0.25 * DAYS + 0.25 * 2
    chances, holes = stats.nbinom.pmf(COUNTS, mean / 2, 1 / 3), np.maximum(COUNTS - 1, 0)
    assert_mean(up, 70 - chances @ holes)
    assert_mean(up == 70, chances[:2].sum())


def test_cannibalisation_leaves_down_only_what_the_worst_part_needs():
    part = {"Quantity_per_aircraft": 2}
    up = record(one_base(30, part, part), cannibalise=True).up[:, 0, -1]
    at_most = stats.poisson.cdf(2 * COUNTS, DAYS) ** 2
    assert_mean(up, 30 - (1 - at_most).sum())


def test_a_grounded_aircraft_loses_no_more_parts_if_it_does_not_fly():
    """The first day's removals are all made good on the last day, on which the one aircraft flies again."""
    tables = one_base(1, {}, {"MTBR_hours": 1e12}, holes=0)
    add(tables, "Stock", "P1", "Alder", 0, 0, 1)
    add(tables, "Pipeline", "P1", "Alder", day(DAYS - 1), 1)
    assert_mean(record(tables, only_serviceable_fly=True).up[:, 0, -1], np.exp(-0.5))
    assert_mean(record(tables).up[:, 0, -1], np.exp(-0.5 * DAYS))


def test_demand_can_be_higher_than_planned():
    assert_mean(record(one_base(1, {}), demand_factor=1.5).up[:, 0, 1], np.exp(-1.5))


def test_a_repair_that_runs_late_delays_its_shipment():
    tables = one_base(1, {"MTBR_hours": 1e12, "Depot_repair_days": 2}, holes=1, target=0.5)
    add(tables, "Stock", "P0", "Depot", 0, 1)
    assert record(tables, "plan").up[:, 0].mean(axis=0).tolist() == [0, 0, 0, 1]
    days = stats.gamma(4, scale=0.5)
    in_time = days.cdf(2) + days.expect(lambda time: 3 - time, lb=2, ub=3)
    assert_mean(record(tables, "plan", repair_spread=0.5).up[:, 0, -1], in_time)


def test_carcasses_come_back_and_one_for_one_repairs_and_returns_them():
    """A removal on day 0 is at the depot on day 1, mended on day 2 and back on day 3, unless condemned."""
    part = {"Depot_repair_days": 1, "Depot_repair_cost": 100, "Condemnation_share": 0.2}
    happened = record(one_base(50, part), "one for one")
    assert_mean(happened.up[:, 0, -1], 50 - 0.5 * DAYS + 0.5 * 0.8)
    assert_mean(happened.cost, 100 * 0.5 * 0.8)
