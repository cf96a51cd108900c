"""A made-up outlook of 10 days with no random demand. Alder lacks 3 radars; see `small_plan`."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from pytest import approx

from planner_gui.insight.cost_curve.points import Aim, CostCurve, Point
from planner_gui.insight.cost_curve.table import curve_table
from planner_gui.insight.figures import figures
from planner_gui.insight.outlook.tables import blocked_parts, purchases
from planner_gui.insight.plan_tables import availability, every_table, repair_orders, shipments
from planner_gui.insight.verdict import verdict
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.plan import Status
from planner_gui.model.problem import NEVER
from tests.insight.small_plan import ALDER, BIRCH, DEPOT, small_plan

SEND_ONE = (Order(OrderKind.REGULAR, 0, DEPOT, ALDER, 0, 1),)
EVERY_KIND = (
    Order(OrderKind.BUY, 0, DEPOT, DEPOT, 0, 2),
    Order(OrderKind.REPAIR, 0, DEPOT, DEPOT, 0, 1),
    *SEND_ONE,
    Order(OrderKind.EMERGENCY, 0, DEPOT, ALDER, 0, 1),
    Order(OrderKind.LATERAL, 0, BIRCH, ALDER, 0, 1),
)
FOR_SALE = {"price": np.array([700.0]), "purchase_days": np.array([6])}
NO_CARCASS = {"carcasses": np.zeros((1, 4, 1), dtype=int)}


def outlook(orders=SEND_ONE, **changes):
    by_day = {
        name: value[..., :1]
        for name, value in vars(small_plan().problem).items()
        if name in ("target", "missing", "serviceable", "carcasses", "extra_repair_days")
        or name.endswith(("_factor", "_capacity"))
    }
    return small_plan(orders, **by_day | {"outlook_days": 10} | changes)


def test_each_order_has_the_last_date_that_its_own_days_allow():
    plan = outlook(EVERY_KIND, **FOR_SALE)
    assert [row[:6] for row in purchases(plan).rows] == [("00123", "Radar", 2, 700, 1400, date(2027, 3, 11))]
    assert purchases(plan).totals()[2:5] == (2, None, 1400)
    assert repair_orders(plan).values("Start by") == [date(2027, 3, 16)]
    assert [day.day for day in shipments(plan).values("Send by")] == [15, 15, 16]
    assert set(availability(plan).values("Date")) == {date(2027, 3, 17)}


def test_an_outlook_speaks_neither_of_today_nor_of_aircraft_days():
    plan = outlook(gap_money=500)
    said = verdict(plan)
    assert said.bases[0].words == "Short by 0.5 aircraft: 80.0% against 85.0%; 70.0% with no orders."
    text = repr((said, figures(plan), every_table(plan))).lower()
    assert not [word for word in ("today", "aircraft-day", "'arrives'", "'ready'") if word in text]


def test_the_verdict_tells_of_budget_limit_and_departures():
    plan = outlook(
        EVERY_KIND[:3], **FOR_SALE, purchase_budget=1500, spending_limit=3000, departures=("a", "b")
    )
    said = verdict(replace(plan, prices=replace(plan.prices, budget=1.5)))
    assert (
        said.budget == "Purchases take 1,400 USD of the purchase budget of 1,500 USD, which leaves 100 USD."
    )
    assert said.budget_worth.endswith("1.50 USD: roughly 0.2 aircraft for 1,000 USD.")  # 2.5 × 80% / 10,000
    assert "1,910 USD of the spending limit of 3,000 USD" in said.limit
    assert said.details[0].endswith("with a and b.")


@pytest.mark.parametrize(
    ("changes", "reasons"),
    [
        ({}, None),  # carcasses wait at the depot
        (NO_CARCASS | FOR_SALE | {"purchase_days": np.array([9])}, None),
        (NO_CARCASS, ("No price", "No carcass left to repair in time")),
        ({"repair_days": np.full((1, 4), NEVER)}, ("No price", "No depot repair")),
        ({"repair_capacity": np.zeros((4, 1))}, ("No price", "Depot repair capacity is used up")),
        (
            {"purchase_days": np.array([10]), "repair_days": np.full((1, 4), 10)},
            ("Purchase takes 10 days", "Depot repair takes 10 days"),
        ),
    ],
)
def test_a_part_is_blocked_only_if_it_can_be_neither_bought_nor_repaired(changes, reasons):
    expected = [("Alder", "▼ Short", "00123", "Radar", approx(2), *reasons)] if reasons else []
    assert blocked_parts(outlook(**changes)).rows == expected


def test_a_unit_left_at_the_depot_is_no_blocked_part_unless_it_cannot_be_shipped():
    assert not blocked_parts(outlook((), **NO_CARCASS)).rows
    slow = dict.fromkeys(("regular_days", "emergency_days"), np.full((1, 3), 12))
    assert blocked_parts(outlook((), **FOR_SALE, **slow)).rows[0][-2:] == ("Transport takes 12 days",) * 2


def test_a_blocked_part_at_a_base_on_target_is_listed_without_alarm():
    result_table = blocked_parts(outlook(**NO_CARCASS, target=np.array([[0.7], [0.9], [0]])))
    assert (result_table.values("Standing"), result_table.flagged) == (["On target"], frozenset())


def test_every_point_is_measured_against_the_current_targets():
    names = {"places": ("Plan", "Birch", "Cedar", "Depot")}
    higher = outlook(EVERY_KIND[2::2], target=np.full((3, 1), 0.99), departures=("higher targets",))
    points = Point(outlook(()), Aim(0)), Point(outlook(**names), Aim(), True), Point(higher, Aim(lift=0.5))
    result_table = curve_table(CostCurve(points, Status.SOLVED, 0))
    assert result_table.values("Plan") == ["Ordering nothing", "Current plan", "Higher targets"]
    assert result_table.values("Aircraft short") == approx([1.5, 0.5, 0])
    assert result_table.values("Fleet availability") == approx([14 / 18, 15 / 18, 16 / 18])
    assert result_table.values("Plan (base)") == approx([0.7, 0.8, 0.9])
