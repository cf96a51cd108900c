"""Every kind of file that the first release stored opens whole. See tests/files/first-release."""

import json
import shutil
from datetime import date
from pathlib import Path

import pytest
from PySide6.QtCore import QSettings

from planner_gui.cli import main
from planner_gui.excel.reading.reader import read_tables
from planner_gui.model.orders import Order, OrderKind
from planner_gui.model.replay import replay
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.parsing.values import Invalid
from planner_gui.scenario.schema import ALL_SHEETS, SETTING_COLUMNS
from planner_gui.solve.planner import solve
from planner_gui.ui.preferences import Preferences
from planner_gui.ui.theme import Appearance

FILES = Path(__file__).parents[2] / "files" / "first-release"
EXPECTED = json.loads((FILES / "expected.json").read_text())
WORKBOOKS = "saved.xlsx", "rolled.xlsx", "imported.xlsx"


def plain(value):
    if isinstance(value, Invalid):
        return {"invalid": value.written}
    return value.isoformat() if isinstance(value, date) else value


def filled(tables):
    """Sheets, columns and settings that were added since are empty, and so drop out."""
    rows = {
        name: [
            {column: value for column, value in row.items() if value is not None}
            for row in rows
            if name != "Settings" or row["Value"] is not None
        ]
        for name, rows in tables.items()
    }
    return {name: found for name, found in rows.items() if found}


def cells(tables):
    return filled(
        {
            name: [
                {column.name: plain(value) for column, value in zip(table.sheet.columns, row, strict=True)}
                for row in table.rows
            ]
            for name, table in tables.items()
        }
    )


def assert_whole(tables, name):
    assert cells(tables) == filled(EXPECTED[name]["tables"])
    assert list(tables) == [sheet.name for sheet in ALL_SHEETS]
    assert {row[0] for row in tables["Settings"].rows} == {setting.name for setting in SETTING_COLUMNS}


def assert_same_plan(tables, name):
    """The choice among nearly equal plans may change, so the old orders are replayed and the bounds met."""
    old, problem = EXPECTED[name]["plan"], build_problem(tables)
    part, place = problem.parts.index, problem.places.index
    orders = [
        Order(
            OrderKind(o["kind"]), part(o["part"]), place(o["from"]), place(o["to"]), o["day"], o["quantity"]
        )
        for o in old["orders"]
    ]
    outcome, plan = replay(problem, orders), solve(problem)
    assert (outcome.cost, outcome.objective) == pytest.approx((old["cost"], old["objective"]))
    assert outcome.availability.tolist() == [pytest.approx(old["availability"][b]) for b in problem.bases]
    assert plan.outcome.objective == pytest.approx(old["objective"], rel=0.005)


@pytest.mark.parametrize("name", [*WORKBOOKS, "template.xlsx"])
def test_a_workbook_opens_whole_and_stays_so_when_saved(window, tmp_path, name):
    path = Path(shutil.copy(FILES / name, tmp_path))
    window.files.open(path)
    assert_whole(window.workspace.document.tables, name)
    assert not window.workspace.document.tables.notes
    assert window.files.save()
    assert cells(read_tables(path)) == filled(EXPECTED[name]["tables"])


@pytest.mark.parametrize("name", WORKBOOKS)
def test_a_workbook_gives_the_same_plan(name):
    assert_same_plan(read_tables(FILES / name), name)


@pytest.mark.parametrize("name", ["edited.recovery", "new.recovery"])
def test_unsaved_edits_are_recovered_whole_and_can_be_saved(window, dialogs, tmp_path, name):
    (tmp_path / "recovery").mkdir(exist_ok=True)
    shutil.copy(FILES / name, tmp_path / "recovery")
    dialogs.answers = ["Recover"]
    assert window.recovery.offer()
    document = window.workspace.document
    assert_whole(document.tables, name)
    assert document.modified
    dialogs.files = [tmp_path / "recovered.xlsx"]
    assert window.files.save_as()
    assert cells(read_tables(tmp_path / "recovered.xlsx")) == filled(EXPECTED[name]["tables"])
    if "plan" in EXPECTED[name]:
        assert_same_plan(document.tables, name)


def test_the_window_remembers_every_choice(window, tmp_path):
    path = shutil.copy(FILES / "window.ini", tmp_path / "old.ini")
    preferences = Preferences(QSettings(str(path), QSettings.Format.IniFormat))
    recent = [Path("/home/planner/Fleet", name) for name in ("rolled, March.xlsx", "saved.xlsx")]
    assert preferences.recent_files() == [path for path in recent if path.is_absolute()]  # not on Windows
    assert preferences.appearance() is Appearance.DARK
    assert preferences.column_widths("Stock") == {"Location": 171}
    assert window.restoreGeometry(preferences.geometry())


def test_remembered_imports_need_no_question(import_memory, tmp_path):
    shutil.copy(FILES / "imports.json", import_memory)
    path = shutil.copy(FILES / "saved.xlsx", tmp_path)
    for table, source in (("Stock", "stock.csv"), ("Pipeline", "due.csv")):
        assert main(["import", str(path), table, str(FILES / source)]) == 0
        assert cells(read_tables(path))[table] == filled(EXPECTED["imported.xlsx"]["tables"])[table]


def test_a_result_still_rolls_its_workbook_to_the_same_stock(tmp_path):
    new, result = tmp_path / "rolled.xlsx", FILES / "result.json"
    assert main(["roll", str(FILES / "saved.xlsx"), str(new), "--release", str(result), "--keep-dates"]) == 0
    now, then = cells(read_tables(new)), filled(EXPECTED["rolled.xlsx"]["tables"])
    for sheet in ("Bases", "Stock", "Pipeline", "Overrides"):
        assert now[sheet] == then[sheet]
