import json
import signal
import sys
import tempfile
import time
from collections import Counter
from datetime import datetime

import openpyxl
import pytest
from pytest import approx

from planner_gui.cli import main
from planner_gui.commands import plan as command
from planner_gui.commands import request
from planner_gui.solve.planner import solve
from tests.commands.conftest import CASES

KINDS = {
    "Repair": "repair",
    "Regular shipment": "regular",
    "Emergency shipment": "emergency",
    "Lateral transfer": "lateral",
}


def plan(*arguments):
    return main(["plan", *map(str, arguments)])


@pytest.mark.parametrize("case", ["mixed-3.xlsx", "out-of-reach.xlsx"])
def test_the_export_agrees_with_the_json(case, tmp_path, capsys):
    assert plan(CASES / case, "--out", tmp_path / "orders.xlsx", "--json", "-") == 0
    result = json.loads(capsys.readouterr().out)
    book = openpyxl.load_workbook(tmp_path / "orders.xlsx")
    start = datetime.fromisoformat(result["plan_start"])

    def rows(name):
        return [row for row in list(book[name].values)[1:] if row[1]]  # not the words for an empty table

    orders = Counter((*list(order.values())[:6], round(order["cost"], 6)) for order in result["orders"])
    repairs = Counter(
        ("repair", part, shop, shop, (day - start).days, units, round(cost, 6))
        for day, shop, part, _, units, _, cost, *_ in rows("Repair orders")
    )
    shipments = Counter(
        (KINDS[kind], part, origin, to, (day - start).days, units, round(cost, 6))
        for day, kind, origin, to, part, _, units, _, cost, *_ in rows("Shipments")
    )
    today = Counter(
        (KINDS[kind], part, origin, to or origin, 0, units, round(cost, 6))
        for kind, origin, to, part, _, units, _, cost, *_ in rows("Today's orders")
    )
    assert orders
    assert repairs + shipments == orders
    assert today == Counter({order: count for order, count in orders.items() if order[4] == 0})

    def by_base_and_day(name):
        return {(base, day): value for base, days in result[name].items() for day, value in enumerate(days)}

    availability = {(row[0], (row[1] - start).days): row[2] for row in rows("Availability")}
    assert availability == approx(by_base_and_day("availability"))
    shortfall = {(row[0], (row[1] - start).days): row[5] for row in rows("Shortfalls")}
    assert shortfall == approx({at: b for at, b in by_base_and_day("shortfall").items() if b})
    figures = {str(row[0]).split(" (")[0]: row[1] for row in book["Summary"].values}
    for label in ("Cost", "Penalty", "Objective", "Lower bound", "Gap"):
        assert figures[label] == approx(result[label.lower().replace(" ", "_")])


def test_a_summary_is_printed_beside_a_json_file(workbook, tmp_path, capsys):
    assert plan(workbook, "--json", tmp_path / "result.json") == 0
    result, said = json.loads((tmp_path / "result.json").read_text()), capsys.readouterr()
    assert all(base in said.out for base in result["availability"])
    assert f"{len(result['orders'])} orders" in said.out
    assert "Ctrl+C stops" not in said.err  # no bar off a terminal


def test_a_terminal_gets_a_progress_bar(workbook, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert plan(workbook, "--json", "-") == 0
    said = capsys.readouterr()
    assert "Ctrl+C stops" in said.err
    assert "gap" in said.err
    assert json.loads(said.out)["status"] == "solved"


def test_ctrl_c_stops_the_search_and_keeps_the_plan(workbook, capsys, monkeypatch):
    def interrupted(problem, **options):
        signal.raise_signal(signal.SIGINT)
        return solve(problem, **options)

    usual = signal.getsignal(signal.SIGINT)
    monkeypatch.setattr(request, "solve", interrupted)
    assert plan(workbook, "--json", "-") == 0
    assert json.loads(capsys.readouterr().out)["status"] == "stopped"
    assert signal.getsignal(signal.SIGINT) is usual


def test_a_second_ctrl_c_gives_up(workbook, capsys, monkeypatch):
    monkeypatch.setattr(request, "solve", lambda *_, **__: [signal.raise_signal(signal.SIGINT) for _ in "12"])
    assert plan(workbook) == 1
    assert capsys.readouterr().err.endswith("Interrupted.\n")


def test_reading_counts_towards_the_time_limit(workbook, capsys, monkeypatch):
    clock, read = time.monotonic, command.read_tables

    def read_for_an_hour(path):
        monkeypatch.setattr(time, "monotonic", lambda: clock() + 3600)
        return read(path)

    monkeypatch.setattr(command, "read_tables", read_for_an_hour)
    assert plan(workbook, "--time-limit", 600, "--json", "-") == 0
    assert json.loads(capsys.readouterr().out)["status"] == "time limit"


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ("--gap 2", "share from 0 to 1"),
        ("--gap nan", "share from 0 to 1"),
        ("--time-limit -1", "number of seconds"),
        ("--time-limit soon", "number of seconds"),
        ("--out orders.csv", ".xlsx"),
        ("--out gone/orders.xlsx", "no folder"),
        ("--json .", "is a folder"),
        ("--out fleet.xlsx", "planning workbook"),
        ("--json fleet.xlsx", "planning workbook"),
        ("--out both.xlsx --json both.xlsx", "same file"),
        ("--fast", "unrecognized"),
    ],
)
def test_wrong_arguments_change_nothing(workbook, options, complaint, capsys, monkeypatch):
    monkeypatch.chdir(workbook.parent)
    before = workbook.read_bytes()
    assert plan(workbook, *options.split()) == 2
    said = capsys.readouterr()
    assert complaint in said.err
    assert not said.out
    assert [path.read_bytes() for path in workbook.parent.iterdir()] == [before]


def test_the_plan_is_kept_when_the_export_is_open_in_excel(workbook, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    out = tmp_path / "orders.xlsx"
    out.write_text("yesterday's")
    (tmp_path / "~$orders.xlsx").touch()
    assert plan(workbook, "--out", out, "--json", "-") == 1
    said = capsys.readouterr()
    (spare,) = tmp_path.glob("depot-planner-*/orders.xlsx")
    assert "open in another program" in said.err
    assert str(spare) in said.err
    assert "Shipments" in openpyxl.load_workbook(spare)
    assert "orders" in json.loads(said.out)
    assert out.read_text() == "yesterday's"


def test_an_unexpected_fault_is_a_plain_message(workbook, capsys, monkeypatch):
    monkeypatch.delenv("DEPOT_PLANNER_DEBUG", raising=False)
    monkeypatch.setattr(request, "solve", lambda *_, **__: 1 / 0)
    assert plan(workbook) == 1
    assert "Depot Planner failed: ZeroDivisionError" in capsys.readouterr().err
