import pickle

import pytest

from planner_gui.scenario.build import build_problem
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.tables import Tables
from tests.scenario.fleets import add, configure, day, put, tiny_fleet


def places(tables):
    return [(found.severity, found.sheet, found.row, found.column) for found in check(tables)]


def test_a_sound_fleet_has_no_findings():
    assert check(tiny_fleet()) == []


@pytest.mark.parametrize(
    ("severity", "sheet", "first", "named", "column"),
    [
        ("error", "Bases", ("ALDER", 1, 0.5, 1, 1), {}, "Base"),
        ("error", "Bases", ("Depot", 1, 0.5, 1, 1), {}, "Base"),
        ("error", "Bases", ("All bases", 1, 0.5, 1, 1), {}, "Base"),
        ("error", "Bases", ("Cedar", None, 0.5, 1, 1), {}, "Aircraft"),
        (
            "error",
            "Bases",
            ("C", 1, 0.5, 1, 1),
            {"First_target_day": 3, "Last_target_day": 2},
            "Last target day",
        ),
        ("warning", "Bases", ("Cedar", 1, 0.5, 1, 1), {"First_target_day": 6}, "First target day"),
        ("error", "Parts", ("Radar",), {"MTBR_hours": 1}, "Part"),
        ("error", "Parts", ("Fan",), {"MTBR_hours": 1, "Variance_to_mean": 0.9}, "Variance to mean"),
        ("error", "Parts", ("Fan",), {"MTBR_hours": 1, "Base_repair_share": 0.1}, "Base repair days"),
        ("error", "Stock", ("Fan", "Alder"), {}, "Part"),
        ("error", "Stock", ("Radar", "All bases"), {}, "Location"),
        ("error", "Stock", ("Radar", "Depot"), {"Backorders": 1}, "Backorders"),
        ("error", "Stock", ("Radar", "Alder"), {"Backorders": 5}, "Backorders"),
        ("warning", "Pipeline", ("Radar", "Alder", day(-1), 1), {}, "Date"),
        ("error", "Lanes", ("Alder", "Alder", 1), {}, "To"),
        ("error", "Lanes", ("Alder", "Depot", 1), {}, "To"),
        ("error", "Calendar", ("Alder", day(2), day(1)), {}, "To date"),
        ("warning", "Calendar", ("Depot", day(0)), {"Regular_capacity": 1}, "Regular capacity"),
        ("error", "Part at base", ("Radar", "Alder"), {"Base_repair_share": 0.5}, "Base repair days"),
        ("error", "Settings", ("horizon days", 9), {}, "Setting"),
        ("warning", "Settings", ("Shortfall penalti", 9), {}, "Setting"),
    ],
)
def test_one_bad_row_gives_one_finding(severity, sheet, first, named, column):
    tables = tiny_fleet()
    add(tables, sheet, *first, **named)
    assert places(tables) == [(severity, sheet, len(tables[sheet].rows) - 1, column)]


@pytest.mark.parametrize(
    ("sheet", "row"), [("Lanes", ("Alder", "Birch", 1)), ("Part at base", ("Pump", "Birch"))]
)
def test_a_pair_is_listed_once(sheet, row):
    tables = tiny_fleet()
    add(tables, sheet, *row)
    add(tables, sheet, *row)
    assert [place[:3] for place in places(tables)] == [("error", sheet, 1)]


def test_all_errors_come_at_once_and_none_follows_from_another():
    tables = tiny_fleet()
    configure(tables, Plan_start="soon")
    put(tables, "Bases", 0, Aircraft="four")
    put(tables, "Parts", 1, Part=None)
    add(tables, "Stock", "Radar", "Alder", Backorders=99)
    add(tables, "Stock", "Pump", "Brich")
    add(tables, "Pipeline", "Radar", "Alder", day(-9), 1)
    with pytest.raises(WorkbookError) as refusal:
        build_problem(tables)
    findings = refusal.value.findings
    assert [found.column for found in findings] == ["Value", "Aircraft", "Part", "Location"]
    assert '"Birch"' in findings[-1].remedy
    assert pickle.loads(pickle.dumps(refusal.value)).findings == findings


def test_blank_tables_are_told_what_they_need():
    assert [found.sheet for found in check(Tables.blank())] == ["Settings", "Settings", "Bases", "Parts"]


def test_backorders_add_up_against_the_quantity_at_that_base():
    tables = tiny_fleet()
    add(tables, "Part at base", "Radar", "Alder", 2)
    for holes in (5, 3, 1, 1):
        add(tables, "Stock", "Radar", "Alder", Backorders=holes)
    assert places(tables) == [("error", "Stock", 2, "Backorders")]


def test_a_calendar_target_outside_the_target_days_names_the_base():
    tables = tiny_fleet()
    put(tables, "Bases", 1, First_target_day=2)
    add(tables, "Calendar", "All bases", day(1), day(3), Target_availability=0.5)
    add(tables, "Calendar", "All bases", day(2), day(30), Target_availability=0.5)
    (warning,) = check(tables)
    assert warning.row == 0 and "Birch" in warning.message and "Alder" not in warning.message


def test_a_short_horizon_names_the_parts_and_the_horizon_that_would_do():
    tables = tiny_fleet()
    put(tables, "Parts", 0, Depot_repair_days=4)
    put(tables, "Parts", 1, Depot_repair_days=3)
    (warning,) = check(tables)
    assert "Radar" in warning.message and "Pump" not in warning.message and "7 or more" in warning.remedy
    configure(tables, Horizon_days=7)
    assert check(tables) == []


def test_a_newer_format_is_the_only_finding():
    tables = Tables.blank()
    configure(tables, Format_version=3)
    (refusal,) = check(tables)
    assert refusal.is_error and "newer" in refusal.remedy
