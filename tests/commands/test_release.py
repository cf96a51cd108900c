import json

import openpyxl
import pytest

from planner_gui.excel.reading.reader import read_tables
from planner_gui.scenario.order_book.orders import booked_orders
from tests.commands.test_roll_forward import run, units


@pytest.fixture
def result(workbook, tmp_path):
    assert run("plan", workbook, "--json", tmp_path / "plan.json", "--gap", 0.2) == 0
    return tmp_path / "plan.json"


def brief(orders):
    return [[order[name] for name in ("kind", "part", "from", "to", "day", "quantity")] for order in orders]


def test_todays_orders_are_released_once_and_the_next_plan_lists_them(workbook, result, tmp_path, capsys):
    first = json.loads(result.read_text())
    todays = [order for order in first["orders"] if order["day"] == 0]
    assert (first["released"], first["stock_counted_on"]) == ([], None)
    assert run("release", workbook, result) == 0
    assert f"numbers 1 to {len(todays)}." in capsys.readouterr().out
    released = workbook.read_bytes()
    assert run("release", workbook, result) == 0
    assert workbook.read_bytes() == released
    assert run("plan", workbook, "--json", tmp_path / "again.json", "--gap", 0.2) == 0
    assert brief(json.loads((tmp_path / "again.json").read_text())["released"]) == brief(todays)
    assert read_tables(workbook)["Last plan"].rows
    assert run("simulate", workbook, "--runs", 5, "--gap", 0.2) == 0


def test_a_roll_takes_the_book_and_no_order_twice(workbook, result, tmp_path):
    def rolled(name, *words):
        assert run("roll", workbook, tmp_path / name, *words) == 0
        tables = read_tables(tmp_path / name)
        return [sorted(map(str, tables[sheet].rows)) for sheet in ("Stock", "Pipeline")]

    one_day, three_days = (
        rolled("a.xlsx", "--release", result),
        rolled("b.xlsx", "--release", result, "--days", 3),
    )
    assert run("release", workbook, result) == 0
    assert rolled("c.xlsx") == rolled("d.xlsx", "--release", result) == one_day
    assert rolled("e.xlsx", "--release", result, "--days", 3) == three_days != rolled("f.xlsx", "--days", 3)
    assert units(tmp_path / "f.xlsx") == units(workbook)
    assert booked_orders(read_tables(tmp_path / "c.xlsx"))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"plan_start": "2020-01-01"}, "is a plan from 2020-01-01"),
        ({"outlook_date": "2027-04-01"}, "is an outlook"),
        ({"last_order_number": "7"}, "is not the JSON result"),
    ],
)
def test_another_result_is_refused(workbook, result, change, words, capsys):
    before = workbook.read_bytes()
    result.write_text(json.dumps(json.loads(result.read_text()) | change))
    assert run("release", workbook, result) == 2
    assert words in capsys.readouterr().err
    assert workbook.read_bytes() == before


def test_a_result_whose_stock_has_gone_is_refused(workbook, result, edit, capsys):
    edit(lambda book: book["Stock"].delete_rows(2, 999))
    assert run("release", workbook, result) == 2
    assert "lacks" in capsys.readouterr().err
    assert "Released orders" not in openpyxl.load_workbook(workbook).sheetnames


def test_the_records_cannot_be_imported_into(workbook, tmp_path, capsys):
    (tmp_path / "orders.csv").write_text("Order,Part\n1,Radar\n")
    assert run("import", workbook, "Released orders", tmp_path / "orders.csv") == 2
    assert "is not a table" in capsys.readouterr().err


def test_an_export_holds_the_whole_book_with_the_orders_of_earlier_days(workbook, result, tmp_path):
    later, out = tmp_path / "later.xlsx", tmp_path / "orders.xlsx"
    assert run("release", workbook, result) == 0
    assert run("roll", workbook, later, "--days", 3) == 0
    assert run("plan", later, "--out", out, "--gap", 0.2) == 0
    book = booked_orders(read_tables(later))
    header, *rows = openpyxl.load_workbook(out)["Released orders"].values
    listed = [tuple(row[header.index(name)] for name in ("Order no.", "Part", "Quantity")) for row in rows]
    assert {order.state for order in book} == {"Open", "Arrived"}
    assert sorted(listed) == [(order.number, order.part, order.quantity) for order in book]
