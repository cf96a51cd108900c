"""The sheets Shops and Repair parts: their checks, and what releasing and rolling do to them."""

import openpyxl
import pytest

from benchmarks.fleets import add_row
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.order_book.changes import cancel
from planner_gui.scenario.parsing.weekdays import weekdays
from planner_gui.scenario.roll_forward.tables import roll_by_book
from tests.scenario.one_shop import on_day, one_shop

AT_DEPOT = {"Location": "Depot", "From date": on_day(0)}
PUMP = {"Part": "Pump", "MTBR hours": 500, "Depot repair days": 1}


@pytest.mark.parametrize(
    ("sheet", "row", "is_error", "column", "words"),
    [
        ("Parts", {**PUMP, "Shop": "avionics"}, True, "Repair hours", "has no Repair hours"),
        ("Parts", {**PUMP, "Shop": "Avionix", "Repair hours": 1}, False, "Shop", 'Did you mean "Avionics"'),
        ("Parts", {**PUMP, "Shop": "Avionics", "Repair hours": 41}, False, "Repair hours", "never fit"),
        ("Parts", {**PUMP, "Repair hours": 3}, False, "Shop", "but no Shop"),
        (
            "Shops",
            {"Shop": "AVIONICS", "Location": "depot", "Hours per day": 1},
            True,
            "Shop",
            "already listed",
        ),
        ("Repair parts", {"Part": "Radar", "Needs": "Seal"}, True, "Part", "already listed"),
        ("Repair parts", {"Part": "Radar", "Needs": "Radar"}, True, "Needs", "cannot be a piece part"),
        ("Repair parts", {"Part": "Radar", "Needs": "Nut"}, False, "Needs", "neither Stock nor Pipeline"),
        (
            "Stock",
            {"Part": "Seal", "Location": "Alder", "Serviceable": 2, "Backorders": 1},
            False,
            "Part",
            "only if",
        ),
        ("Calendar", {**AT_DEPOT, "Shop": "Paint", "Shop hours": 3}, False, "Shop hours", "no effect"),
        ("Calendar", {**AT_DEPOT, "Weekdays": "Sat"}, True, "To date", "needs a To date"),
        ("Calendar", {**AT_DEPOT, "Weekdays": "Samstag"}, True, "Weekdays", "not a list of weekdays"),
    ],
)
def test_each_mistake_is_named_with_its_cell(sheet, row, is_error, column, words):
    tables = one_shop()
    assert check(tables) == []
    add_row(tables, sheet, row)
    [found] = check(tables)
    assert (found.sheet, found.is_error, found.column) == (sheet, is_error, column)
    assert words in f"{found.message} {found.remedy}"


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Sat, Sun", {5, 6}),
        ("weekends", {5, 6}),
        ("Fri to Mon", {4, 5, 6, 0}),
        ("Tuesdays and Thurs", {1, 3}),
        ("S", set()),
    ],
)
def test_weekdays_are_read_as_people_write_them(text, days):
    assert weekdays(text) == days


def test_a_released_repair_spends_its_hours_and_piece_parts_and_a_roll_rounds_their_sum_up():
    tables = one_shop(seals=5, each=0.5)
    ends = {"From": "Depot", "To": "Depot", "Date": on_day(0), "Due": on_day(2)}
    add_row(tables, "Released orders", {"Order": 1, "Kind": "repair", "Part": "Radar", "Quantity": 3, **ends})
    today = build_problem(tables)
    assert (today.shops.hours[0, :2].tolist(), today.piece_parts.supply.sum()) == ([28, 40], 3.5)
    rolled = roll_by_book(tables, 1).tables
    assert build_problem(rolled).piece_parts.supply.sum() == 3
    assert build_problem(cancel(rolled, [1])).piece_parts.supply.sum() == 4


def test_the_outlook_sums_the_hours_and_has_the_piece_parts_due_by_its_last_day():
    tables = one_shop(seals=1)
    for day in (44, 45):
        add_row(
            tables, "Pipeline", {"Part": "Seal", "Location": "Depot", "Date": on_day(day), "Quantity": day}
        )
    outlook = build_problem(tables, outlook=True)
    assert (outlook.shops.hours.tolist(), outlook.piece_parts.supply.tolist()) == ([[45 * 40]], [[45]])


def test_shops_are_saved_in_format_2_and_a_planners_own_sheet_of_that_name_is_left_alone(tmp_path):
    path = tmp_path / "fleet.xlsx"
    save_tables(one_shop(), path)
    assert read_tables(path).setting("Format version") == 2
    assert build_problem(read_tables(path)).shops.names == ("Avionics",)
    book = openpyxl.load_workbook(path)
    book["Shops"]["C1"], book["Shops"]["C2"] = "Foreman's phone", "ext. 12"
    book.save(path)
    assert build_problem(read_tables(path)).shops is None
    assert any("is not read" in found.message for found in check(read_tables(path)))
