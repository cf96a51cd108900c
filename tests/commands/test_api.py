import json
from datetime import datetime, timedelta

import pytest

import planner_gui
from planner_gui.cli import main

pytestmark = pytest.mark.filterwarnings("ignore:Warning:UserWarning")


def test_plan_gives_the_commands_result(workbook, tmp_path, capsys):
    main(["plan", str(workbook), "--json", "-"])
    printed = json.loads(capsys.readouterr().out)
    result = planner_gui.plan(str(workbook), out=tmp_path / "orders.xlsx")
    assert repr(result | {"seconds": 0}) == repr(printed | {"seconds": 0})  # repr tells NumPy's types apart
    assert (tmp_path / "orders.xlsx").exists()


def test_errors_come_as_plain_values_and_built_in_exceptions(workbook, edit):
    with pytest.raises(OSError, match="planning workbook"):
        planner_gui.plan(workbook, out=workbook)
    for call in (planner_gui.plan, planner_gui.outlook, planner_gui.simulate):
        with pytest.raises(ValueError, match="out must end in"):
            call(workbook, out=workbook.with_suffix(".csv"))
    with pytest.raises(ValueError, match="gap"):
        planner_gui.plan(workbook, gap=5)
    edit(lambda book: book["Bases"].cell(2, 2, "many"))
    with pytest.raises(ValueError, match="Bases B2"):
        planner_gui.plan(workbook)
    first = planner_gui.check(workbook)[0]
    assert list(first.values())[:4] == ["error", "Bases", "B2", "Aircraft"]
    assert {type(value) for value in first.values()} == {str}


def test_a_workbooks_warnings_are_issued(workbook, edit):
    def add_overdue_unit(book):
        book["Pipeline"].append([book["Parts"]["A2"].value, "Depot", datetime(2001, 1, 1), 1])

    edit(add_overdue_unit)
    with pytest.warns(UserWarning, match="Pipeline"):
        planner_gui.plan(workbook, time_limit=0)


@pytest.mark.parametrize("count", [0, 2])
def test_orders_become_a_frame_with_dates(count):
    order = {"kind": "repair", "part": "00123", "from": "A", "to": "A", "day": 3, "quantity": 2, "cost": 9.5}
    order |= {"rank": 1, "benefit": 2.5, "journey": "In stock at Depot.", "override": ""}
    frame = planner_gui.orders_frame({"plan_start": "2027-03-08", "orders": [order] * count})
    assert list(frame) == [*order, "date"]
    assert frame.to_dict("records") == [order | {"date": datetime(2027, 3, 8) + timedelta(3)}] * count
