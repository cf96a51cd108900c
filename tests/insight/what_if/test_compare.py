import json
import random
from collections import Counter
from dataclasses import replace

import openpyxl
import pytest

from planner_gui.excel.export.workbook import export_plan
from planner_gui.insight.json_result import json_result
from planner_gui.insight.what_if.compare import Planned, compare
from planner_gui.insight.what_if.json_result import comparison_json
from planner_gui.insight.what_if.pair import Comparison
from planner_gui.insight.what_if.tables import base_table
from planner_gui.insight.what_if.words import comparison_words
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.tables import Row
from planner_gui.solve.planner import solve
from tests.scenario.fleets import add, configure, day, put, tiny_fleet


def fleet():
    tables = tiny_fleet()
    for row in range(2):
        put(tables, "Bases", row, Regular_cost=10 + row)
    add(tables, "Stock", "Radar", "Depot", 3)
    add(tables, "Stock", "Pump", "Depot", 4)
    add(tables, "Stock", "Pump", "Birch", 1)
    add(tables, "Calendar", "Alder", day(1), Flying_hours_per_day=12)
    add(tables, "Calendar", "alder", day(0), day(2), Flying_hours_per_day=8)
    return tables


def from_file():
    """Each table has its header in row 3."""
    tables = fleet()
    for table in tables.values():
        table.rows = [Row(row, line) for line, row in enumerate(table.rows, 4)]
    return tables


def planned(tables, outlook=False, **changes):
    return Planned(tables, solve(replace(build_problem(tables, outlook=outlook), **changes)))


def compared(change, outlook=False, start=fleet):
    tables = start()
    change(tables)
    return compare(planned(start(), outlook), planned(tables, outlook))


def result_of(comparison):
    return json.loads(json.dumps(comparison_json(comparison), allow_nan=False))


def rename(tables, old, new):
    for table in tables.values():
        for row in table.rows:
            row[:] = [new if str(cell).lower() == old.lower() else cell for cell in row]


def test_rows_in_another_order_are_no_difference_except_in_the_calendar():
    def reverse(tables):
        for table in tables.values():
            table.rows.reverse()

    assert [(each.sheet, each.change) for each in compared(reverse).inputs] == [("Calendar", "reordered")]


def test_cells_rows_and_settings_that_differ_are_named():
    def change(tables):
        configure(tables, Depot_repair_capacity=2)
        put(tables, "Stock", 2, Serviceable=5)
        del tables["Stock"].rows[0]
        add(tables, "Lanes", "Alder", "Birch", 1)
        add(tables, "Pipeline")

    comparison = compared(change, start=from_file)
    assert list(comparison.inputs) == [
        ("changed", "Settings", 8, "Depot repair capacity", "Value", "", "2", 4),
        ("changed", "Stock", 6, "Pump, Birch", "Serviceable", "1", "5", 1),
        ("removed", "Stock", 4, "Radar, Depot", "", "Serviceable 3", "", None),
        ("added", "Lanes", None, "Alder, Birch", "", "", "Days 1", 0),
    ]
    assert [each["row"] for each in result_of(comparison)["inputs"]] == [8, 6, 4, None]


@pytest.mark.parametrize("outlook", [False, True])
def test_new_names_change_no_order_and_no_curve(outlook):
    def change(tables):
        rename(tables, "Radar", "Array")
        rename(tables, "Alder", "Yew")
        rename(tables, "Depot", "Hub")
        configure(tables, Depot_name="Hub")

    comparison = compared(change, outlook)
    result = result_of(comparison)
    names = [(each.before, each.after) for each in comparison.inputs]
    assert names == [("", "Hub"), ("Alder", "Yew"), ("Radar", "Array")]
    assert comparison.plan.outcome.orders and not result["orders"]
    assert list(result["availability"]) == ["Yew", "Birch"]
    assert result["availability"]["Yew"]["before"] == result["availability"]["Yew"]["after"]


def test_a_row_of_the_file_is_followed_though_its_name_and_its_values_change():
    def change(tables):
        rename(tables, "Radar", "Array")
        put(tables, "Parts", 0, MTBR_hours=90)

    found = [(each.change, each.before, each.after) for each in compared(change, start=from_file).inputs]
    assert found == [("renamed", "Radar", "Array"), ("changed", "100", "90")]


def test_plans_of_other_dates_and_bases_meet_on_the_dates_and_names_that_they_share():
    def change(tables):
        configure(tables, Plan_start=day(2), Horizon_days=7)
        add(tables, "Bases", "Ash", 3, 0.5, 5, 1)
        tables["Bases"].rows.reverse()

    comparison = compared(change)
    result, before, after = result_of(comparison), comparison.baseline.outcome, comparison.plan.outcome
    assert result["dates"] == [day(number).isoformat() for number in range(9)]
    assert result["availability"]["Alder"] == {
        "before": [*before.availability[0], None, None, None],
        "after": [None, None, *after.availability[2]],
    }
    assert result["availability"]["Ash"]["before"] == [None] * 9
    assert result["aircraft_days_up"]["before"] == pytest.approx(before.aircraft_up[:, 2:].sum())
    assert result["aircraft_days_up"]["after"] == pytest.approx(after.aircraft_up[:, :4].sum())
    assert base_table(comparison).totals()[3] == pytest.approx(result["aircraft_days_up"]["change"])
    assert "the 4 days that both plans cover" in " ".join(result["words"])


def test_a_removed_base_keeps_its_curve_and_drops_its_orders():
    def change(tables):
        for table in tables.values():
            table.rows[:] = [row for row in table.rows if "Birch" not in row]

    result = result_of(compared(change))
    assert result["availability"]["Birch"]["after"] == [None] * 6 and all(
        result["availability"]["Birch"]["before"]
    )
    assert {each["change"] for each in result["orders"] if each["to"] == "Birch"} == {"dropped"}


def test_plans_that_share_no_date_compare_no_aircraft_days():
    result = result_of(compared(lambda tables: configure(tables, Plan_start=day(30))))
    assert result["aircraft_days_up"] is None and "share no date" in " ".join(result["words"])


def test_a_spending_limit_is_an_input():
    comparison = compare(planned(fleet()), planned(fleet(), spending_limit=20.0))
    assert "Spending limit (all orders) goes from empty to 20" in " ".join(comparison_words(comparison).lines)
    assert "less than the baseline, with" in comparison_words(comparison).headline


@pytest.mark.parametrize("seed", range(8))
def test_the_changes_turn_the_baselines_orders_into_the_plans(seed):
    draw = random.Random(seed)

    def change(tables):
        configure(tables, Plan_start=day(draw.randint(-2, 2)), Horizon_days=draw.randint(1, 7))
        put(tables, "Stock", draw.randrange(3), Serviceable=draw.randint(0, 6))
        put(tables, "Bases", draw.randrange(2), Regular_cost=draw.randint(1, 30))
        for sheet in ("Parts", "Bases", "Stock"):
            draw.shuffle(tables[sheet].rows)

    def units(plan):
        return Counter(
            {
                (each["kind"], each["part"], each["to"], str(plan.problem.date_of(each["day"]))): each[
                    "quantity"
                ]
                for each in json_result(plan)["orders"]
            }
        )

    comparison = compared(change)
    result, held = result_of(comparison), units(comparison.baseline)
    for each in result["orders"]:
        key = each["kind"], each["part"], each["to"], each["date"]
        assert held[key] == each["before"]["quantity"]
        held[key] = each["after"]["quantity"]
    assert +held == units(comparison.plan)
    extra = sum(each["after"]["cost"] - each["before"]["cost"] for each in result["orders"])
    assert extra == pytest.approx(comparison.plan.outcome.cost - comparison.baseline.outcome.cost)


@pytest.mark.parametrize(
    ("costs", "bounds", "said"),
    [
        ((100, 110), (100, 100), "within the two proven gaps (0 and 10)"),
        ((110, 100), (95, 100), "within the two proven gaps (15 and 0)"),
        ((100, 110), (80, 105), "lies between 5 and 30"),  # a better baseline would only widen the rise
        ((100, 110), (100, 110), "Both plans are proven best"),
    ],
)
def test_a_difference_is_called_real_only_if_the_bounds_prove_it(costs, bounds, said):
    plan = planned(fleet()).plan
    pair = (
        replace(plan, outcome=replace(plan.outcome, cost=cost, penalty=0), lower_bound=bound)
        for cost, bound in zip(costs, bounds, strict=True)
    )
    assert said in comparison_words(Comparison(*pair)).proof


@pytest.mark.parametrize(("outlook", "days", "charts"), [(False, 6, 3), (False, 1, 3), (True, 6, 1)])
def test_the_export_overlays_the_curves_and_keeps_names_as_text(tmp_path, outlook, days, charts):
    def start():
        tables = fleet()
        configure(tables, Horizon_days=days)
        return tables

    comparison = compared(lambda tables: rename(tables, "Birch", "=1+1"), outlook, start)
    export_plan(comparison.plan, tmp_path / "out.xlsx", comparison=comparison)
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert len(book["What if"]._charts) == charts
    assert (book["What if inputs"]["G2"].value, book["What if inputs"]["G2"].data_type) == ("=1+1", "s")
    problem, outcome = comparison.baseline.problem, comparison.baseline.outcome
    fleet_share = outcome.aircraft_up[:, 0].sum() / problem.aircraft.sum()
    assert book["What if data"]["B3"].value == pytest.approx(fleet_share)
