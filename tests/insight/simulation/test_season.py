from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from planner_gui.excel.reading.reader import read_tables
from planner_gui.insight.simulation.assumptions import Assumptions
from planner_gui.insight.simulation.policy import Policy
from planner_gui.insight.simulation.season.playing import SeasonPlayer, play_season
from planner_gui.insight.simulation.season.replanning import Replanning
from planner_gui.locations import samples_folder
from planner_gui.model.orders import OrderKind
from planner_gui.model.plan import Status
from planner_gui.model.problem import NEVER
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.to_problem.season import build_season
from planner_gui.solve.planner import solve

STILL = Assumptions(demand_factor=0)


@pytest.fixture
def tables():
    return read_tables(samples_folder() / "tutorial.xlsx")


def season_of(tables, mornings):
    return build_season(tables, build_problem(tables), mornings)


def plans_of(season, assumptions):
    """Each morning's plan, the record, and the world at the end."""
    plans, worlds = [], []

    class Watched(Replanning):
        def _plan(self, run):
            worlds.append(self._world)
            plans.append(super()._plan(run))
            return plans[-1]

    record = SeasonPlayer(season, 1, assumptions).play(lambda world: Watched(world, season), 0)
    return plans, record, worlds[0]


def cost_today(plan):
    pairs = zip(plan.outcome.orders, plan.outcome.terms, strict=True)
    return sum(cost for order, (_, cost) in pairs if order.day == 0)


@pytest.mark.parametrize("style", ["daily", "one-off"])
def test_the_first_morning_is_the_plans_first_day(tables, style):
    tables.set_setting("Planning style", style)
    season = season_of(tables, 1)
    plan = solve(season.first)
    played = play_season(season, runs=2, assumptions=STILL, plan=plan)
    assert played.own_policy == f"{style} style" and cost_today(plan) > 0
    assert played.records[played.own_policy].cost == pytest.approx([cost_today(plan)] * 2)


def test_every_order_of_each_morning_leaves_and_no_unit_is_lost(tables):
    season = season_of(tables, 8).in_style(5000)
    season = replace(season, whole=replace(season.whole, condemnation=0 * season.whole.condemnation))
    plans, record, world = plans_of(season, Assumptions(demand_factor=2, repair_spread=0.3))
    assert record.cost[0] == pytest.approx(sum(map(cost_today, plans)))
    whole, supply = season.whole, world.supply
    cell, units, _ = supply.underway.lots()
    underway = np.bincount(np.unravel_index(cell, supply.stock.shape)[1], units, len(whole.parts))
    owned = (whole.serviceable + whole.carcasses)[:, :, :8].sum(axis=(1, 2)) - whole.backorders.sum(axis=1)
    np.testing.assert_array_equal((supply.stock - world.holes)[0].sum(axis=1) + underway, owned)


def test_a_later_morning_has_the_calendar_and_horizons_of_the_workbook_with_that_start(tables):
    start, horizon = tables.setting("Plan start"), tables.setting("Horizon days")
    late = {"Location": "All bases", "From date": start + timedelta(horizon + 1)}
    tables["Calendar"].add(late | {"Flying hours per day": 99, "Target availability": 0.5})
    tables.set_setting("Depot repair horizon days", 2)
    first_target_day = [column.name for column in tables["Bases"].sheet.columns].index("First target day")
    tables["Bases"].rows[0][first_target_day] = 4
    morning = plans_of(season_of(tables, 4), STILL)[0][3].problem
    tables.set_setting("Plan start", start + timedelta(3))
    expected = build_problem(tables)
    assert morning.start == expected.start and morning.target[0, -2] == 0.5
    for name in ("target", "removals", "missing", "repair_capacity", "repair_horizon"):
        np.testing.assert_allclose(getattr(morning, name), getattr(expected, name))


def test_overrides_hold_on_their_dates_and_an_impossible_must_is_counted(tables):
    problem = build_problem(tables)
    part = int(problem.serviceable[:, -1, 0].argmax())
    must = {"Rule": "Must", "Kind": "regular", "Part": problem.parts[part], "From": problem.places[-1]}
    must |= {"To": problem.bases[0], "Date": problem.date_of(2), "Quantity": 1}
    tables.set_setting("Horizon days", 4)
    never = {"Rule": "Never", "Kind": "repair", "Date": problem.date_of(4)}
    for row in (must, never, must | {"Date": problem.date_of(5), "Quantity": 900}):
        tables["Overrides"].add(row)
    plans, record, _ = plans_of(season_of(tables, 6).in_style(5000), STILL)
    assert (OrderKind.REGULAR, part, problem.depot, 0, 0) in [o.slot for o in plans[2].outcome.orders]
    assert [cap.day for cap in plans[4].problem.overrides.caps] == [0]
    assert not plans[5].problem.overrides.caps and record.musts_missed == [1]


def test_with_no_orders_and_no_removals_the_workbooks_carcasses_are_owed(tables):
    season = season_of(tables, 2)
    record, whole = SeasonPlayer(season, 0, STILL).play(Policy, 0), season.whole
    carcasses = whole.carcasses.sum(axis=2) * (whole.repair_days < NEVER)
    assert record.carcasses == [carcasses.sum()] and carcasses.any()
    assert record.owed == pytest.approx([(carcasses * whole.repair_cost).sum()])


def test_a_seed_repeats_and_stop_keeps_the_finished_runs(tables):
    season, shares = season_of(tables, 3), [0.0]
    both, other = (play_season(season, runs=2, seed=seed) for seed in (4, 5))
    stopped = play_season(season, runs=2, seed=4, progress=shares.append, stop=lambda: shares[-1] > 0.6)
    assert (both.status, stopped.status, stopped.runs) == (Status.SOLVED, Status.STOPPED, 1)
    for policy, record in stopped.records.items():
        for kept, whole in zip(record, both.records[policy], strict=True):
            np.testing.assert_array_equal(kept, whole[:1])
    assert list(other.records["daily style"].owed) != list(both.records["daily style"].owed)
