import pytest

from planner_gui.scenario.build import build
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.findings import WorkbookError
from tests.scenario.fleets import add, configure, day, put, tiny_fleet


def test_warnings_about_the_daily_horizon_stay_out_of_the_outlook():
    tables = tiny_fleet()
    put(tables, "Parts", 0, Depot_repair_days=9, Price=100)
    put(tables, "Bases", 0, First_target_day=8)
    add(tables, "Calendar", "Alder", day(0), day(50), Target_availability=0.95)
    assert ["daily plan" in found.message for found in check(tables)] == [True] * 3
    assert build(tables, outlook=True).warnings == []


def test_no_prices_are_pointed_out_only_where_buying_is_meant():
    tables = tiny_fleet()
    assert check(tables) == []
    assert "No part has a Price" in build(tables, outlook=True).warnings[0].message
    configure(tables, Purchase_budget=1000)
    assert "No part has a Price" in check(tables)[0].message
    assert build(tables).warnings == []


def test_an_outlook_too_short_for_any_purchase_names_the_length_that_would_do():
    tables = tiny_fleet()
    put(tables, "Parts", 0, Price=100, Purchase_days=45)
    assert "46 or more" in build(tables, outlook=True).warnings[0].remedy
    configure(tables, Outlook_days=46)
    assert build(tables, outlook=True).warnings == []


def test_an_outlook_of_no_days_is_refused():
    tables = tiny_fleet()
    configure(tables, Outlook_days=0)
    with pytest.raises(WorkbookError, match="Settings"):
        build(tables, outlook=True)
