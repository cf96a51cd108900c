"""From a supply system's dump to exported orders, on two mornings."""

import shutil

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from benchmarks.measure import workbooks_named
from planner_gui.ui.importing.dialog import ImportDialog
from planner_gui.ui.morning.questions import QuestionsDialog
from tests.excel.importing.dumps import site_codes, stock_of, write_dump
from tests.ui.driving import column_texts, plan, press
from tests.ui.importing.test_import import confirm, pick


@pytest.fixture
def workbook(tmp_path):
    return shutil.copyfile(workbooks_named("wing")[0], tmp_path / "wing.xlsx")


def test_the_second_mornings_dump_needs_no_hand_edit(qtbot, opened, dialogs, tmp_path, monkeypatch):
    document = opened.workspace.document

    def morning(day, work):
        def run(dialog):
            dialog.show()
            work(dialog)
            assert not dialog.isVisible()
            return dialog.result()

        expected = write_dump(tmp_path / f"dump {day}.txt", document.tables, 5_000, seed=day)
        dialogs.files.append(tmp_path / f"dump {day}.txt")
        monkeypatch.setattr(ImportDialog, "exec", run)
        monkeypatch.setattr(QuestionsDialog, "exec", lambda dialog: True)
        opened.activateWindow()
        qtbot.waitUntil(opened.isActiveWindow)
        press(opened, "Ctrl+I")
        assert stock_of(document.tables) == expected

    def settle(dialog):
        qtbot.waitUntil(lambda: not dialog.pause.isActive(), timeout=60_000)

    def explain(dialog):
        QTest.keyClick(dialog.leave_out, Qt.Key.Key_Space)
        for column, header in {"Serviceable": "LABST", "Location": "WERKS", "Part": "MATNR"}.items():
            pick(dialog.matching.lists[column], header)
        assert "Every row is left out" in dialog.problems.item(0).text()
        for code, place in site_codes(document.tables).items():
            pick(dialog.codes.lists["Location", code], place)
        settle(dialog)
        assert not dialog.import_button.isEnabled()
        assert '"H"' in dialog.problems.item(0).text()
        pick(dialog.codes.lists["Condition", "H"], "(leave its rows out)")
        settle(dialog)
        assert {"N00244", "W25G1U", "H"} == set(column_texts(dialog.left_out.model(), 1)[:3])
        confirm(dialog)

    def only_confirm(dialog):
        assert not dialog.preview.errors
        assert " to " in dialog.changes.model().index(0, 2).data()
        confirm(dialog)

    morning(1, explain)
    morning(2, only_confirm)
    assert "Left out: 2," in opened.statusBar().currentMessage()
    opened.activateWindow()
    qtbot.waitUntil(opened.isActiveWindow)
    plan(qtbot, opened)
    dialogs.files.append(tmp_path / "orders.xlsx")
    with qtbot.waitSignal(opened.exports.job.succeeded, timeout=60_000):
        press(opened, "Ctrl+E")
    book = openpyxl.load_workbook(tmp_path / "orders.xlsx", read_only=True)
    repaired = {cell for row in book["Repair orders"].iter_rows(values_only=True) for cell in row}
    book.close()
    assert repaired & {part for (part, _), (_, carcasses) in stock_of(document.tables).items() if carcasses}
