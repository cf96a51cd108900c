import json
from datetime import date

import openpyxl
import pytest

from planner_gui.cli import main
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from planner_gui.insight.json_result import json_result
from planner_gui.insight.morning.words import since_yesterday
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.morning.last_plan import announced_orders, record_plan, record_result
from planner_gui.scenario.order_book.changes import postpone
from planner_gui.scenario.order_book.releasing import release
from planner_gui.scenario.roll_forward.releasing import NamedOrder
from planner_gui.scenario.roll_forward.tables import roll_by_book
from planner_gui.solve.planner import solve
from tests.insight.morning.two_days import first_day, next_day, planned
from tests.scenario.fleets import add, configure, day, put

SHIPMENT = NamedOrder("regular", "Radar", "Depot", "Alder", 0, 1)


def since(tables):
    return json_result(planned(tables))["since_yesterday"]


def reasons(tables):
    return [(gone["kind"], gone["reason"]) for gone in since(tables)["gone_orders"]]


def test_the_record_holds_later_orders_and_backorders_alike_from_plan_and_result():
    tables = first_day()
    plan = planned(tables)
    rows = record_plan(tables, plan)["Last plan"].rows
    assert rows == [
        [day(0), "plan", None, None, None, day(5), None],
        [day(0), "backorder", "Radar", None, "Alder", None, 1],
        [day(0), "regular", "Radar", "Depot", "Alder", day(1), 1],
    ]
    assert record_result(tables, json.loads(json.dumps(json_result(plan))))["Last plan"].rows == rows
    assert not tables["Last plan"].rows


def test_recording_again_keeps_yesterday_and_the_sheet_does_not_grow():
    tables = next_day()
    for _ in range(2):
        tables = record_plan(tables, planned(tables))
        assert announced_orders(tables) == [SHIPMENT]
    assert [row[0] for row in tables["Last plan"].rows if row[1] == "plan"] == [day(0), day(1)]
    configure(tables, Plan_start=day(2))
    tables = record_plan(tables, planned(tables))
    assert {row[0] for row in tables["Last plan"].rows} == {day(1), day(2)}


def test_nothing_is_said_with_no_earlier_record_or_of_an_outlook():
    tables = first_day()
    tables = record_plan(tables, planned(tables))
    assert "since_yesterday" not in json_result(planned(tables)) and not announced_orders(tables)
    assert since_yesterday(solve(build_problem(next_day(), outlook=True))) is None


def test_a_day_as_foreseen_has_no_changes_even_once_its_orders_are_released():
    tables = next_day()
    for each in (tables, release(tables, [SHIPMENT._replace(kind=planned(tables).outcome.orders[0].kind)])):
        said = since_yesterday(planned(each))
        assert said.heading == "Since yesterday" and not said.table.rows
        assert said.lines[0].startswith("No new backorders")


def test_a_new_backorder_is_named_as_the_cause_of_a_shortfall():
    tables = next_day()
    add(tables, "Stock", "Pump", "birch", Backorders=2)
    assert since_yesterday(planned(tables)).lines == [
        "Became short: Birch (new backorders of Pump).",
        "2 new backorders: Pump at Birch.",
    ]


def test_a_base_recovers_when_its_backorder_is_filled():
    tables = first_day()
    add(tables, "Stock", "Pump", "Birch", Backorders=1)
    tables = next_day(tables)
    assert not since(tables)["became_short"] and not since(tables)["new_backorders"]
    tables["Stock"].rows.pop()
    assert since(tables)["recovered"] == [{"base": "Birch", "why": "fewer backorders of Pump"}]


def test_a_late_order_is_named_as_the_cause_of_a_shortfall():
    tables = first_day()
    put(tables, "Pipeline", 0, Date=day(0))
    plan = planned(tables)
    tables = release(tables, [NamedOrder.of(plan.problem, plan.outcome.orders[0])._replace(day=0)])
    tables = roll_by_book(record_plan(tables, plan), 3, keep_dates=True).tables
    assert since_yesterday(planned(postpone(tables, 1, day(6))))[:2] == (
        "Since Mon 1 Mar",
        ["Became short: Alder (late order 1).", "1 late order: no. 1."],
    )


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda t: t["Pipeline"].rows.clear(), "unit not there"),
        (lambda t: t["Stock"].rows.clear(), "no longer needed"),
        (lambda t: add(t, "Overrides", "Never", "regular"), "override"),
        (lambda t: put(t, "Bases", 0, Emergency_days=2, Emergency_cost=1), "goes another way"),
        (lambda t: put(t, "Bases", 0, Regular_capacity=0), "capacity full"),
        (
            lambda t: (
                put(t, "Bases", 0, First_target_day=3),
                add(t, "Calendar", "Alder", day(1), Transport_cost_factor=9),
            ),
            "moved to another day",
        ),
        (
            lambda t: (
                put(t, "Bases", 1, Regular_days=2, Shortfall_penalty=1e9),
                add(t, "Stock", "Radar", "Birch", Backorders=1),
            ),
            "units used elsewhere",
        ),
    ],
)
def test_why_an_announced_order_is_gone(change, reason):
    tables = next_day()
    change(tables)
    assert reasons(tables) == [("regular", reason)]


def test_a_repair_is_gone_with_its_carcass():
    tables = first_day()
    put(tables, "Pipeline", 0, Condition="Carcass")
    put(tables, "Parts", 0, Depot_repair_days=0)
    tables = next_day(tables)
    tables["Pipeline"].rows.clear()
    assert sorted(reasons(tables)) == [("regular", "unit not there"), ("repair", "carcass not there")]


def test_a_spoilt_record_or_one_of_removed_parts_stops_no_plan():
    tables = next_day()
    for row in (
        [day(0), "regular", "Gone", "Depot", "Alder", day(1), 1],
        [day(0), "regular", "Radar", "Depot", "Alder", "soon", 1],
        [day(0), "lateral", "Radar", "Alder", "Depot", None, 1],
        [day(0), "short", None, None, "Nowhere", day(2), None],
        [day(0), "backorder", "Radar", None, None, None, None],
        [None, "short", None, None, "Alder", date.max, None],
    ):
        tables["Last plan"].rows.append(row)
    assert not since_yesterday(planned(tables)).table.rows


def test_the_summary_and_the_export_say_it_from_a_saved_workbook(tmp_path, capsys):
    tables, path, out = next_day(), tmp_path / "fleet.xlsx", tmp_path / "orders.xlsx"
    tables["Pipeline"].rows.clear()
    save_tables(tables, path)
    assert announced_orders(read_tables(path)) == [SHIPMENT]
    assert main(["plan", str(path), "--out", str(out)]) == 0
    line, book = "1 of 1 order announced for today is gone: unit not there (1).", openpyxl.load_workbook(out)
    assert line in capsys.readouterr().out and line in [row[0] for row in book["Summary"].values]
    assert list(book["Since yesterday"].values)[1:] == [
        ("Became short", "Alder", None, None, None, "No unit or carcass anywhere."),
        ("Order gone", "Alder", "Radar", None, 1, "Regular from Depot: unit not there."),
    ]


def test_backorders_are_counted_by_base_and_add_up():
    tables = next_day()
    for base, holes in (("Cedar", 4), ("Dale", 3), ("Elm", 2), ("Fir", 1), ("Gum", 1)):
        add(tables, "Bases", base, 4, 0, 0, 2)
        add(tables, "Stock", "Pump", base, Backorders=holes)
    line = "11 new backorders: 4 at Cedar, 3 at Dale, 2 at Elm and 2 elsewhere."
    assert since_yesterday(planned(tables)).lines == [line]


def test_the_moving_horizon_is_named_where_it_alone_makes_the_change():
    tables = first_day()
    add(tables, "Stock", "Pump", "Birch", Backorders=1)
    put(tables, "Bases", 1, Target_availability=0)
    add(tables, "Calendar", "Birch", day(6), Target_availability=0.9)
    assert since(next_day(tables))["became_short"] == [
        {"base": "Birch", "why": "the plan now reaches Sun 7 Mar"}
    ]
    put(tables, "Calendar", 0, From_date=day(3))
    later = next_day(tables, days=4)
    assert since(later)["recovered"] == [{"base": "Birch", "why": "its short days have passed"}]


def cut_short(tables):
    plan = solve(build_problem(tables), stop=lambda: True)
    assert not plan.outcome.orders
    return plan


def test_a_plan_that_was_cut_short_blames_no_base_and_misses_no_order():
    plan = cut_short(next_day())
    assert since_yesterday(plan).lines == [
        "No new backorders and no late orders.",
        "Bases and orders are not compared, because the search for this plan was cut short.",
    ]
    assert json_result(plan)["since_yesterday"]["plans_compared"] is False


def test_no_base_recovers_from_a_plan_that_was_cut_short():
    plan = cut_short(tables := first_day())
    later = record_plan(tables, plan)
    assert record_result(tables, json_result(plan))["Last plan"].rows == later["Last plan"].rows
    configure(later, Plan_start=day(1))
    found = since(later)
    assert (found["plans_compared"], found["recovered"], found["new_backorders"]) == (False, [], [])
