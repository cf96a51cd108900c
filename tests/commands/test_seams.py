"""Features used together, on seeded fleets that are odd in several ways at once."""

import json
from datetime import timedelta

import pytest
from python_calamine import CalamineWorkbook

from benchmarks.fleets import START, add_row, set_setting
from planner_gui.cli import main
from planner_gui.excel.saving.writer import prepare_save
from tests.solve.small_fleets import Dice, small_tables

SEEDS = range(8)


def fill(tables, sheet, column, value):
    for row in tables[sheet].rows:
        row[tables[sheet].sheet.index(column)] = value


def remove(tables, *sheets):
    for sheet in sheets:
        tables[sheet].rows.clear()


def one_part(tables):
    remove(tables, "Part at base")
    for sheet in ("Parts", "Stock", "Pipeline"):
        tables[sheet].rows[:] = [row for row in tables[sheet].rows if row[0] == "P0"]


def no_targets(tables):
    fill(tables, "Bases", "Target availability", 0)
    fill(tables, "Calendar", "Target availability", None)


def no_penalty(tables):
    fill(tables, "Bases", "Shortfall penalty", 0)


def nothing_fitted(tables):
    fill(tables, "Parts", "Quantity per aircraft", 0)
    fill(tables, "Stock", "Backorders", 0)


def no_days(tables):
    fill(tables, "Lanes", "Days", 0)
    fill(tables, "Bases", "Regular days", 0)


def no_flying(tables):
    fill(tables, "Bases", "Flying hours per day", 0)
    remove(tables, "Calendar")


def overruled(tables):
    add_row(tables, "Stock", {"Part": "P0", "Location": "Depot", "Serviceable": 1})
    fill(tables, "Bases", "Emergency days", 0)
    must = {"Rule": "Must", "Kind": "emergency", "Part": "P0", "To": "B0", "Date": START, "Quantity": 1}
    add_row(tables, "Overrides", must)
    add_row(tables, "Overrides", {"Rule": "Never", "Kind": "repair", "Date": START + timedelta(1)})
    add_row(tables, "Overrides", {"Rule": "At most", "Kind": "regular", "Quantity": 1})


def awkward_names(tables):
    names = {"P0": "=A1", "P1": "{Düse} 泵", "B0": "Cost", "B1": "<b>Ørland & Co"}
    for table in tables.values():
        for row in table.rows:
            row[:] = [names.get(cell, cell) for cell in row]


ODDITIES = (
    lambda tables: set_setting(tables, "Horizon days", 1),
    lambda tables: set_setting(tables, "Outlook days", 1),
    lambda tables: set_setting(tables, "Purchase budget", 0),
    lambda tables: set_setting(tables, "Shipping look-ahead days", 0),
    lambda tables: remove(tables, "Stock", "Pipeline"),
    lambda tables: fill(tables, "Parts", "Size", 0),
    *(one_part, no_targets, no_penalty, nothing_fitted, no_days, no_flying, overruled, awkward_names),
)


def odd_fleet(seed, path):
    dice, tables = Dice(seed), small_tables(seed)
    for oddity in ODDITIES:
        if dice.whole(0, 3) == 0:
            oddity(tables)
    prepare_save(tables, path).write()
    return path


def run(*words):
    assert main([*map(str, words)]) == 0


def result_of(folder, *words):
    """JSON with a NaN in it is refused as it is written."""
    run(*words, "--json", folder / "result.json", "--out", folder / "orders.xlsx")
    return json.loads((folder / "result.json").read_text())


def exported_orders(folder):
    header, *rows = (
        CalamineWorkbook.from_path(folder / "orders.xlsx").get_sheet_by_name("Orders by rank").to_python()
    )
    return [(row[header.index("Part")], row[header.index("Quantity")]) for row in rows if row[1]]


@pytest.mark.parametrize("command", ["plan", "outlook"])
@pytest.mark.parametrize("seed", SEEDS)
def test_the_json_and_the_export_agree_whatever_is_asked(tmp_path, seed, command):
    fleet, baseline = odd_fleet(seed, tmp_path / "a.xlsx"), odd_fleet(seed + 1000, tmp_path / "b.xlsx")
    options = [(), ("--spending-limit", 2000), ("--time-limit", 0)][seed % 3]
    result = result_of(tmp_path, command, fleet, "--curve-points", 4, "--baseline", baseline, *options)

    orders = sorted(result["orders"], key=lambda order: order["rank"])
    assert exported_orders(tmp_path) == [(order["part"], order["quantity"]) for order in orders]
    assert result["cost"] == pytest.approx(sum(order["cost"] for order in orders))
    assert result["cost"] <= (result["spending_limit"] or result["cost"])
    assert 0 <= result["lower_bound"] <= result["objective"]
    assert [point["cost"] for point in result["curve"]["points"] if point["current"]] == [result["cost"]]
    assert result["comparison"]["cost"]["after"] == result["cost"]
    short = {base for base, days in result["shortfall"].items() if max(days) > 1e-12}
    assert {cause["base"] for cause in result["causes"]} == short


@pytest.mark.parametrize("seed", SEEDS)
def test_a_plan_can_be_simulated_released_and_followed_by_the_next(tmp_path, seed):
    today, tomorrow = odd_fleet(seed, tmp_path / "today.xlsx"), tmp_path / "tomorrow.xlsx"
    options = [(), ("--cannibalise", "--only-serviceable-fly"), ("--repair-spread", 0.5)][seed % 3]
    policies = result_of(tmp_path, "simulate", today, "--runs", 1 + seed % 4, *options)["policies"]
    assert policies["no orders"]["cost"] == 0
    assert all(0 <= policy["mean_availability"] <= 1 for policy in policies.values())

    run("plan", today, "--json", tmp_path / "plan.json")
    run("roll", today, tomorrow, "--release", tmp_path / "plan.json")
    result = result_of(tmp_path, "plan", tomorrow, "--baseline", today)
    assert result["plan_start"] == str(START + timedelta(1))
