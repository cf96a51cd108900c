"""What is said of a plan in the daily style, on a made-up fleet that is short later if nobody plans again."""

from dataclasses import replace
from datetime import timedelta

import numpy as np
import openpyxl
import pytest

from planner_gui.excel.export.workbook import export_plan
from planner_gui.insight.capacities.table import capacity_table
from planner_gui.insight.cost_curve.points import cost_curve
from planner_gui.insight.cost_curve.table import curve_table
from planner_gui.insight.json_result import json_result
from planner_gui.insight.morning.changes import changes
from planner_gui.insight.orders.benefits import benefits
from planner_gui.insight.orders.story import story
from planner_gui.insight.overrides.marks_and_cost import overrides_cost_words
from planner_gui.insight.plan_tables import availability, shortfalls
from planner_gui.insight.verdict import verdict
from planner_gui.insight.what_if.json_result import comparison_json
from planner_gui.insight.what_if.pair import Comparison
from planner_gui.insight.what_if.tracks import tracks
from planner_gui.model.last_plan import LastPlan
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.replay import replay
from planner_gui.scenario.morning.last_plan import record_plan, record_result
from planner_gui.solve.planner import solve
from tests.insight.small_plan import ALDER, DEPOT, small_plan
from tests.scenario.fleets import tiny_fleet

WORTH = 300.0
ALDER_REMOVALS = np.array([[[0.3] * 4, [0.0] * 4, [0.0] * 4]])
REPAIR = Order(OrderKind.REPAIR, 0, DEPOT, DEPOT, 0, 1)


def daily_plan(orders=(), **changes):
    """Days 0 and 1 are charged. With no orders, Alder has 97, 94, 91 and 88% against its target of 92%."""
    fleet = {
        "worth": np.full(3, WORTH),
        "removals": ALDER_REMOVALS,
        "missing": ALDER_REMOVALS.cumsum(axis=2),
        "backorders": np.zeros((1, 3), dtype=int),
        "regular_days": np.zeros((1, 3), dtype=int),
        "target": np.array([[0.92] * 4, [0.9] * 4, [0.0] * 4]),
    }
    return small_plan(orders, **fleet | changes)


def test_the_verdict_judges_the_charged_days_and_counts_the_later_bases():
    said = verdict(daily_plan())
    assert said.all_met
    assert said.later.endswith("Tue 9 Mar. If nobody planned again, 1 base would be below target later.")
    assert said.worth == "An aircraft-day is worth 300 USD: set in the workbook."
    assert "this fleet" in verdict(daily_plan(worth=np.full(3, 370.0))).worth  # ¾ of a repair of 500
    assert not verdict(daily_plan(worth=None)).all_met


def test_later_days_keep_their_shortfall_but_have_no_penalty_and_no_advice():
    plan = daily_plan()
    assert shortfalls(plan).values("Penalty (USD)") == [0, 0]
    assert min(shortfalls(plan).values("Shortfall b")) > 0
    assert availability(plan).values("Standing")[1:3] == ["On target", "▽ Short, left to a later plan"]
    result = json_result(plan)
    assert [each["reasons"] for each in result["causes"]] == [["left to a later plan"]]
    assert result["short_bases"] == []
    assert [(each["base"], each["first_day"]) for each in result["short_later"]] == [("Alder", 2)]


def test_causes_count_only_the_charged_days():
    plan = daily_plan(target=np.array([[0.99] * 4, [0.0] * 4, [0.0] * 4]))
    (alder,) = json_result(plan)["short_bases"]
    assert alder["aircraft_short"] == pytest.approx(0.2 + 0.5)
    assert sum(shortfalls(plan).values("Penalty (USD)")) == pytest.approx(plan.outcome.penalty)


def test_the_json_keeps_money_apart_from_the_objective():
    result = json_result(daily_plan([REPAIR]))
    assert (result["planning_style"], result["aircraft_day_worth"], result["cost"]) == ("daily", WORTH, 500)
    assert result["last_charged_day"]["Alder"] == 1
    assert result["objective_parts"]["repair_credit"] == pytest.approx(-490)
    assert sum(result["objective_parts"].values()) == pytest.approx(result["objective"])
    assert json_result(small_plan())["planning_style"] == "one-off"


@pytest.mark.parametrize("repair_days", [1, 30])
def test_a_benefit_is_the_waiting_that_a_replay_without_the_order_adds(repair_days):
    orders = [REPAIR, Order(OrderKind.REGULAR, 0, DEPOT, ALDER, 0, 1)]
    plan = daily_plan(orders, repair_days=np.full((1, 4), repair_days))
    for at, benefit in enumerate(benefits(plan).benefit):
        added = replay(plan.problem, [orders[1 - at]]).daily.waiting - plan.outcome.daily.waiting
        assert benefit == pytest.approx(added / WORTH)
        assert benefit > 0
    assert "later plans" in story(plan, 0)[0]


def test_overrides_cost_real_money_and_aircraft():
    slow = {"repair_days": np.full((1, 4), 30)}
    free = daily_plan([REPAIR], **slow)
    lost = benefits(free).benefit[0]
    words = overrides_cost_words(daily_plan(**slow), free)
    assert words.startswith(f"Your overrides save 500 USD in orders and lose {lost:.2f} aircraft-days")


def test_what_if_compares_no_objectives_across_styles_or_worths():
    daily = daily_plan()
    across = comparison_json(Comparison(daily_plan(worth=None), daily))
    assert across["objective"] is across["penalty"] is across["proven_change"] is None
    assert across["aircraft_days_short"]["change"] == 0
    assert {track.last_judged for track in tracks(Comparison(daily_plan(worth=None), daily))} == {1}
    assert "planning style" in across["words"][-1]
    assert comparison_json(Comparison(daily_plan(worth=np.full(3, 9.0)), daily))["objective"] is None
    assert comparison_json(Comparison(daily, daily_plan([REPAIR])))["cost"]["change"] == 500


def test_since_yesterday_compares_the_charged_days():
    plan = daily_plan()
    for tables in record_plan(tiny_fleet(), plan), record_result(tiny_fleet(), json_result(plan)):
        assert not any("short" in row for row in tables["Last plan"].rows)
    start = plan.problem.start
    for days, recovered in ((0, [ALDER]), (3, [])):  # only a one-off plan's record reaches the later days
        last = LastPlan(start - timedelta(1), start, (), {ALDER: start + timedelta(days)}, {}, ())
        found = changes(daily_plan(last_plan=last))
        assert ([each.base for each in found.recovered], found.became_short) == (recovered, [])


def test_a_full_shop_is_worth_the_waiting_that_it_causes():
    problem = daily_plan(repair_days=np.full((1, 4), 30), repair_capacity=np.zeros((4, 4))).problem
    table = capacity_table(solve(problem))
    assert "waiting" in table.note
    assert max(table.values("One more is worth (USD)")) > 0


def test_a_spending_limit_holds_real_money():
    problem = daily_plan(repair_days=np.full((1, 4), 30)).problem
    limited = solve(replace(problem, spending_limit=600.0))
    assert limited.outcome.cost <= 600 < solve(problem).outcome.cost
    assert "of the spending limit of 600 USD" in verdict(limited).limit


def test_the_curve_raises_the_worth_and_is_exported(tmp_path):
    plan = solve(daily_plan(worth=np.full(3, 5.0)).problem)
    curve = cost_curve(plan)
    dearest = curve.points[-1]
    assert dearest.plan.problem.departures == ("a higher aircraft-day worth",)
    assert (dearest.plan.problem.target == plan.problem.target).all()
    assert dearest.bases.tolist() == dearest.plan.outcome.availability[:, 1].tolist()
    waiting = curve_table(curve).values("Waiting")
    assert waiting[-1] < waiting[0]
    export_plan(plan, tmp_path / "out.xlsx", curve=curve, comparison=Comparison(daily_plan(worth=None), plan))
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    figures = {row[0]: row[1] for row in book["Summary"].values}
    assert (figures["Aircraft-day worth (USD)"], figures["Cost (USD)"]) == (5, plan.outcome.cost)
    assert [row[6] for row in book["Chart data"].values][1:4] == ["Last day decided today", None, 1]
