import json
from datetime import date
from math import log

import numpy as np
import pytest
from pytest import approx

from planner_gui.insight import plan_tables
from planner_gui.insight.json_result import json_result
from tests.insight.small_plan import small_plan

MON, TUE, WED, THU = (date(2027, 3, day) for day in range(8, 12))


def test_todays_orders_are_those_of_day_0_with_repairs_first():
    assert plan_tables.todays_orders(small_plan()).rows == [
        ("Repair", "Depot", None, "00123", "Radar", 2, TUE, 1000, 4, approx(1)),
        ("Emergency shipment", "Depot", "Alder", "00123", "Radar", 1, TUE, 200, 1, approx(3)),
        ("Lateral transfer", "Birch", "Alder", "00123", "Radar", 1, WED, 40, 2, approx(2)),
    ]


def test_every_order_is_either_a_repair_or_a_shipment():
    plan = small_plan()
    assert plan_tables.repair_orders(plan).rows == [
        (MON, "Depot", "00123", "Radar", 2, TUE, 1000, 4, approx(1))
    ]
    assert plan_tables.shipments(plan).values("Leaves") == [MON, MON, TUE]
    assert plan_tables.shipments(plan).values("Arrives") == [TUE, WED, THU]
    assert plan_tables.order_totals(plan).totals() == (None, 3, 4, 5, 1250)


def test_availability_stands_beside_the_target_and_the_result_of_no_orders():
    result_table = plan_tables.availability(small_plan())
    assert result_table.values("Availability")[:4] == approx([0.7, 0.8, 0.9, 1])
    assert result_table.values("With no orders")[:4] == approx([0.7] * 4)
    assert result_table.values("Standard deviation")[1] == approx((10 * 0.8 * 0.2) ** 0.5)
    assert result_table.values("Target")[::4] == [0.85, 0.9, None]
    assert result_table.values("Standing")[1::4] == ["▼ Short", "On target", "No target"]
    assert result_table.flagged == {0, 1}


def test_shortfalls_give_aircraft_b_and_penalty():
    result_table = plan_tables.shortfalls(small_plan())
    b = [log(0.85 / 0.7), log(0.85 / 0.8)]
    assert result_table.values("Date") == [MON, TUE]
    assert result_table.values("Aircraft short") == approx([1.5, 0.5])
    assert result_table.values("Shortfall b") == approx(b)
    assert result_table.values("Penalty (USD)") == approx([100_000 * each for each in b])


LISTINGS = plan_tables.every_table(small_plan(repair_capacity=np.full((4, 4), 2.0)))


@pytest.mark.parametrize("result_table", LISTINGS, ids=lambda result_table: result_table.title)
def test_rows_hold_plain_values_that_their_columns_can_show(result_table):
    assert result_table.rows
    for row in result_table.rows:
        for column, value in zip(result_table.columns, row, strict=True):
            assert type(value) in ({int, float} if column.is_number else {str, date}) | {type(None)}
            assert bool(column.text(value)) == (value is not None)


def test_json_holds_the_documented_names():
    result = json.loads(json.dumps(json_result(small_plan(gap_money=500)), allow_nan=False))
    objective = 1250 + 100_000 * log(0.85**2 / 0.7 / 0.8)
    scalars = {name: value for name, value in result.items() if not isinstance(value, list | dict)}
    assert scalars == approx(
        {
            "status": "solved",
            "planning_style": "one-off",
            "plan_start": "2027-03-08",
            "cost": 1250,
            "penalty": objective - 1250,
            "objective": objective,
            "lower_bound": objective - 500,
            "price_bound": (objective - 500) / 2,
            "gap": 500 / objective,
            "gap_money": 500,
            "gap_aircraft_days": 0.05,
            "lp_optimum": None,
            "seconds": 0.5,
            "spending_limit": None,
            "last_order_number": 0,
            "stock_counted_on": None,
        }
    )
    repair = {"kind": "repair", "part": "00123", "from": "Depot", "to": "Depot", "day": 0, "quantity": 2}
    assert (repair | {"cost": 1000, "rank": 4, "override": ""}).items() <= result["orders"][3].items()
    assert [entry["index"] for entry in result["priority_lists"][1]["orders"]] == [2]
    assert result["availability"]["Cedar"] == approx([0.75] * 4)
    assert result["shortfall"]["Birch"] == [0] * 4
    bases = ["Alder", "Birch", "Cedar"]
    assert result["prices"] == {
        "availability": {base: [1] * 4 for base in bases},
        "repair_capacity": {place: [2] * 4 for place in [*bases, "Depot"]},
        "regular_capacity": {base: [3] * 4 for base in bases},
        "budget": 0,
        "spending_limit": 0,
        "shop_hours": {},
        "piece_parts": {},
    }
