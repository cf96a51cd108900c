"""The outlook, spending limits and curves, through the command and from Python."""

import json
import signal
import sys
from datetime import datetime, timedelta

import openpyxl
import pytest
from pytest import approx

import planner_gui
from planner_gui.cli import main
from planner_gui.commands import request
from planner_gui.insight.cost_curve.points import cost_curve
from planner_gui.locations import samples_folder
from tests.commands.conftest import CASES, ROOT

pytestmark = pytest.mark.filterwarnings("ignore:Warning:UserWarning")

TUTORIAL = samples_folder() / "tutorial.xlsx"
EXPECTED = json.loads((CASES / "expected.json").read_text())


@pytest.fixture
def run(capsys):
    def run(*arguments):
        assert main([*map(str, arguments), "--json", "-"]) == 0
        return json.loads(capsys.readouterr().out, parse_constant=pytest.fail)

    return run


@pytest.mark.parametrize("name", [name for name, case in EXPECTED.items() if case["command"] == "outlook"])
def test_the_known_optima_are_reached(run, name):
    result, case = run("outlook", CASES / f"{name}.xlsx"), EXPECTED[name]
    assert result["objective"] == approx(case["objective"], rel=1e-4)
    for base, days in case["availability_with_no_orders"].items():
        assert result["availability_with_no_orders"][base] == approx(days, abs=1e-7)
    assert {order["day"] for order in result["orders"]} == {0}
    if name == "outlook-22-items":
        assert result["availability"]["Alder"] == approx([0.9221], abs=5e-5)


def test_the_tutorials_purchase_sheet_follows_from_its_workbook(run, tmp_path):
    result = run("outlook", TUTORIAL, "--out", tmp_path / "orders.xlsx")
    assert 0 < result["purchases"] <= result["purchase_budget"]
    assert result["prices"]["budget"] > 0
    assert result["blocked_parts"]
    header, *rows = openpyxl.load_workbook(TUTORIAL)["Parts"].values
    parts = {row[0]: dict(zip(header, row, strict=True)) for row in rows}
    book = openpyxl.load_workbook(tmp_path / "orders.xlsx")
    _, *bought = book["Purchases"].values
    for part, _, units, price, total, last, *_ in bought:
        assert (price, total) == (parts[part]["Price"], units * price)
        assert last + timedelta(parts[part]["Purchase days"]) == datetime.fromisoformat(
            result["outlook_date"]
        )
    assert sum(row[4] for row in bought) == result["purchases"]
    assert book["Parts to take up"].max_row - 1 == len(result["blocked_parts"])
    _, *drawn = book["Chart data"].values
    assert {row[0]: [row[2]] for row in drawn} == {b: approx(a) for b, a in result["availability"].items()}
    assert len(book["Availability chart"]._charts) == 1


@pytest.mark.parametrize("command", ["plan", "outlook"])
@pytest.mark.parametrize("limit", [0, 9000])
def test_a_spending_limit_holds(run, command, limit):
    result = run(command, TUTORIAL, "--spending-limit", limit)
    assert limit / 2 <= result["cost"] <= limit == result["spending_limit"]


@pytest.mark.parametrize("command", ["plan", "outlook"])
def test_the_curve_is_the_same_in_json_and_export(run, command, tmp_path):
    result = run(command, "--curve", TUTORIAL, "--out", tmp_path / "orders.xlsx")
    points = result["curve"]["points"]
    costs, fleet = ([point[name] for point in points] for name in ("cost", "fleet_availability"))
    assert (costs, fleet) == (sorted(costs), sorted(fleet))
    assert costs == approx([sum(order["cost"] for order in point["orders"]) for point in points])
    assert [point["orders"] for point in points if point["current"]] == [result["orders"]]
    book = openpyxl.load_workbook(tmp_path / "orders.xlsx")
    assert [cell.value for cell in book["What money buys"]["B"][1:]] == approx(costs)
    (chart,) = book["What money buys"]._charts
    *bases, drawn, marked = (
        book["Curve data"][series.yVal.numRef.f.split("!")[1]] for series in chart.series
    )
    assert (len(bases), [cell.value for (cell,) in drawn]) == (3, approx(fleet))
    assert [marked.value] == approx([point["fleet_availability"] for point in points if point["current"]])


def test_a_terminal_shows_the_curves_progress_and_the_summary_its_points(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert main(["outlook", str(TUTORIAL), "--curve-points", "5"]) == 0
    said = capsys.readouterr()
    assert "of 5 points" in said.err
    assert all(words in said.out for words in ("Parts to take up", "Ordering nothing", "Current plan"))


def test_ctrl_c_keeps_the_plan_and_the_points_found(run, monkeypatch):
    def interrupted(plan, **options):
        def press(_curve):
            if not options["stop"]():
                signal.raise_signal(signal.SIGINT)

        return cost_curve(plan, **options | {"progress": press})

    monkeypatch.setattr(request, "cost_curve", interrupted)
    result = run("outlook", TUTORIAL, "--curve")
    assert (result["status"], result["curve"]["status"], len(result["curve"]["points"])) == (
        "solved",
        "stopped",
        3,
    )


@pytest.mark.parametrize("words", ["--spending-limit=-1", "--spending-limit=nan", "--curve-points=1"])
def test_wrong_options_are_refused(words, capsys):
    assert main(["outlook", str(TUTORIAL), words]) == 2
    assert words.split("=")[0] in capsys.readouterr().err


@pytest.mark.parametrize("wrong", [{"spending_limit": -1}, {"curve": 1}, {"curve": 4.5}])
def test_wrong_arguments_are_refused(wrong):
    with pytest.raises(ValueError, match=next(iter(wrong))):
        planner_gui.outlook(TUTORIAL, **wrong)


def test_python_gives_the_commands_result_and_all_its_names_are_documented(run):
    printed = run("outlook", TUTORIAL, "--spending-limit", 250_000, "--curve-points", 4)
    result = planner_gui.outlook(TUTORIAL, spending_limit=250_000, curve=4)
    for each in (printed, result):
        each["seconds"] = each["curve"]["seconds"] = 0
    assert repr(result) == repr(printed)  # repr tells NumPy's types apart
    names = [*result, *result["orders"][0], *result["blocked_parts"][0], *result["curve"]["points"][0]]
    manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    assert not [name for name in names if f"`{name}`" not in manual and f'"{name}"' not in manual]
