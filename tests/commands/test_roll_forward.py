import json
from datetime import date, timedelta

import openpyxl
import pytest

import planner_gui
from planner_gui.cli import main
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from planner_gui.scenario.build import build_problem
from tests.scenario.fleets import add, day, put, tiny_fleet


def run(*words):
    return main([str(word) for word in words])


def units(path):
    tables = read_tables(path)
    stock = sum((row[2] or 0) + (row[3] or 0) for row in tables["Stock"].rows)
    return stock + sum(row[3] for row in tables["Pipeline"].rows)


@pytest.fixture
def small(tmp_path):
    """It must ship two of the depot's three radars, at 50 each."""
    tables = tiny_fleet()
    put(tables, "Bases", 0, Regular_cost=50)
    add(tables, "Stock", "Radar", "Depot", 3)
    add(tables, "Overrides", "Must", "regular", "Radar", None, "Alder", day(0), 2)
    save_tables(tables, tmp_path / "small.xlsx")
    return tmp_path / "small.xlsx"


def result_of(**changes):
    order = {"kind": "regular", "part": "Radar", "from": "Depot", "to": "Alder", "day": 0, "quantity": 2}
    return {"plan_start": "2027-03-01", "orders": [order | changes]}


def test_a_saved_plan_is_released_and_the_planners_own_work_is_kept(workbook, edit, tmp_path, capsys):
    def add_own(book):
        book.create_sheet("Rolled forward")["A1"] = "mine"
        book["Stock"]["H1"], book["Stock"]["H2"] = "Bin", "B-7"

    edit(add_own)
    original, result, new = workbook.read_bytes(), tmp_path / "plan.json", tmp_path / "new.xlsx"
    assert run("plan", workbook, "--json", result, "--gap", 0.2) == 0
    assert run("roll", workbook, new, "--release", result, "--days", 2) == 0
    early = [order for order in json.loads(result.read_text())["orders"] if order["day"] < 2]
    assert early
    assert f"Orders released: {len(early)}." in capsys.readouterr().out
    assert workbook.read_bytes() == original
    assert units(new) == units(workbook)
    start = build_problem(read_tables(workbook)).start
    assert run("roll", new, tmp_path / "again.xlsx") == 0
    assert build_problem(read_tables(tmp_path / "again.xlsx")).start == start + timedelta(days=3)
    book = openpyxl.load_workbook(tmp_path / "again.xlsx")
    assert book.sheetnames == [*openpyxl.load_workbook(workbook).sheetnames, "Rolled forward 2"]
    assert (book["Rolled forward"]["A1"].value, book["Stock"]["H2"].value) == ("mine", "B-7")
    assert "import the actual stock" in book.active["A1"].value
    assert [sheet for sheet in book if sheet.sheet_view.tabSelected] == [book.active]


def test_the_morning_routine_counts_no_unit_twice(small, tmp_path):
    result, new, stock, due = (tmp_path / name for name in ("r.json", "new.xlsx", "stock.csv", "due.csv"))
    result.write_text(json.dumps(result_of()))
    stock.write_text("Part,Location,Serviceable\nRadar,Depot,1\n")
    due.write_text("Part,Location,Date,Quantity\nRadar,Alder,2027-03-04,2\n")
    steps = ("roll", small, new, "--release", result), ("import", new, "Stock", stock)
    for step in (*steps, ("import", new, "Pipeline", due)):
        assert run(*step) == 0
        assert units(new) == 3
    assert run("roll", new, tmp_path / "twice.xlsx", "--release", result) == 2


def test_without_a_result_nothing_is_released(small, tmp_path, capsys):
    assert run("roll", small, tmp_path / "new.xlsx", "--to", "2028-01-01") == 0
    said, problem = capsys.readouterr(), build_problem(read_tables(tmp_path / "new.xlsx"))
    assert "import the actual stock" in said.out
    assert "not released: Overrides A2" in said.err
    assert (problem.start, problem.serviceable[0, problem.depot, 0]) == (date(2028, 1, 1), 3)


@pytest.mark.parametrize(
    ("result", "words"),
    [
        (result_of(quantity=4), "Depot lacks 1 unit"),
        (result_of(part="Gone"), "no longer"),
        (result_of(quantity=-1), "not the JSON result"),
        (result_of(day="0"), "not the JSON result"),
        ([], "not the JSON result"),
        (result_of() | {"outlook_date": "2027-04-14"}, "is an outlook"),
        (result_of() | {"plan_start": "2027-02-28"}, "a plan from 2027-02-28"),
    ],
)
def test_a_result_that_does_not_fit_is_refused(small, tmp_path, capsys, result, words):
    (tmp_path / "r.json").write_text(json.dumps(result))
    assert run("roll", small, tmp_path / "new.xlsx", "--release", tmp_path / "r.json") == 2
    assert words in capsys.readouterr().err
    assert not (tmp_path / "new.xlsx").exists()


@pytest.mark.parametrize(
    "words",
    [
        "small.xlsx",
        "new.csv",
        "no/new.xlsx",
        "new.xlsx --days 0",
        "new.xlsx --to 2027-03-01",
        "new.xlsx --release no",
    ],
)
def test_wrong_arguments_write_nothing(small, tmp_path, monkeypatch, words):
    monkeypatch.chdir(tmp_path)
    original = small.read_bytes()
    assert run("roll", small, *words.split()) == 2
    assert (small.read_bytes(), list(tmp_path.glob("new*"))) == (original, [])


@pytest.mark.parametrize("command", ["plan", "outlook"])
def test_a_spending_limit_below_the_musts_is_wrong_input(small, capsys, command):
    assert run(command, small, "--spending-limit", 99, "--json", "-") == 2
    said = capsys.readouterr()
    assert (said.out, said.err.splitlines()[-1][:38]) == ("", "The Must rows in Overrides cost 100.00")
    with pytest.raises(ValueError, match="more than the spending limit"):
        planner_gui.plan(small, spending_limit=99)
