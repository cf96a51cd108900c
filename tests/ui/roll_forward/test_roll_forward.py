import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from planner_gui.ui.importing.dialog import ImportDialog
from planner_gui.ui.mode import Mode
from planner_gui.ui.roll_forward.dialog import RollForwardDialog
from planner_gui.ui.widgets.panels import Banner
from tests.scenario.fleets import add, day, put, tiny_fleet
from tests.ui.driving import column_texts, plan, press, type_into


@pytest.fixture
def workbook(tmp_path):
    """Its only plan repairs two radars today, and ships them tomorrow."""
    tables = tiny_fleet()
    put(tables, "Parts", 0, Depot_repair_days=1)
    add(tables, "Stock", "Radar", "Depot", 0, 2)
    add(tables, "Overrides", "Must", "regular", "Radar", None, "Alder", day(1), 2)
    save_tables(tables, tmp_path / "fleet 2027-03-01.xlsx")
    return tmp_path / "fleet 2027-03-01.xlsx"


@pytest.fixture
def roll(qtbot, window, monkeypatch):
    """Opens the dialog by its key, and lets `work` stand in for the planner."""

    def roll(work):
        worked = []

        def show(dialog):
            with qtbot.waitActive(dialog):
                dialog.show()
            worked.append(work(dialog))
            dialog.hide()
            return dialog.result()

        monkeypatch.setattr(RollForwardDialog, "exec", show)
        press(window, "Ctrl+Shift+R")
        assert worked
        return worked[0]

    return roll


def later(dialog):
    QTest.keyClick(dialog.date, Qt.Key.Key_Up)


def click_tick(dialog, row):
    cell = dialog.table.visualRect(dialog.orders.index(row, 0))
    QTest.mouseClick(dialog.table.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(10, cell.center().y()))


def banners(dialog):
    return " ".join(banner.message.text() for banner in dialog.findChildren(Banner))


def test_rolling_forward_leads_to_the_import_of_stock(
    planned, roll, workbook, dialogs, tmp_path, monkeypatch
):
    original, new, counted = workbook.read_bytes(), tmp_path / "new.xlsx", tmp_path / "stock.csv"
    counted.write_text("Part,Location,Serviceable\nPump,Birch,1\n")
    dialogs.files, dialogs.answers = [new, counted], ["Open it and import stock…"]
    offered = []
    monkeypatch.setattr(ImportDialog, "exec", lambda dialog: offered.append(dialog))

    def work(dialog):
        assert "Import the actual stock" in banners(dialog)
        assert column_texts(dialog.orders, 0) == ["Repair"]
        later(dialog)
        assert column_texts(dialog.orders, 0) == ["Repair", "Regular shipment"]
        dialog.write_button.click()

    roll(work)
    document = planned.workspace.document
    assert dialogs.suggested[0].endswith("fleet 2027-03-03.xlsx")
    assert "import the actual stock" in dialogs.said[-1]
    assert (document.path, planned.browser.current_title, len(offered)) == (new, "Stock", 1)
    assert document.tables["Stock"].rows == [["Radar", "Depot", 0, 0, None]]
    assert document.tables["Pipeline"].rows == [["Radar", "Alder", day(3), 2, "Serviceable"]]
    assert not document.tables["Overrides"].rows
    assert workbook.read_bytes() == original


def test_ticks_follow_the_units(planned, roll):
    def work(dialog):
        later(dialog)
        click_tick(dialog, 0)
        assert dialog.orders.released == []
        assert column_texts(dialog.orders, 8)[1].startswith("Depot lacks 2 units")
        assert "Held back: 1" in dialog.count.text()
        dialog.held_button.click()
        assert dialog.table.selected_rows() == [1]
        dialog.table.selectRow(0)
        dialog.table.setFocus()
        QTest.keyClick(dialog.table, Qt.Key.Key_Space)
        assert dialog.orders.released == [0, 1]
        QTest.keyClicks(dialog.search, "alder")
        dialog.none_button.click()
        assert dialog.orders.released == [0]
        dialog.all_button.click()
        assert dialog.orders.released == [0, 1]

    roll(work)


def test_the_open_workbook_is_neither_replaced_nor_changed(planned, roll, workbook, dialogs, tmp_path):
    type_into(planned, "Stock", 0, "Serviceable", "7")
    document, original = planned.workspace.document, workbook.read_bytes()
    dialogs.files, dialogs.answers = [workbook, tmp_path / "new.xlsx"], ["Not now"]

    def work(dialog):
        assert "The inputs have changed" in banners(dialog)
        dialog.write_button.click()
        assert "is the open workbook" in dialogs.said[-1]
        assert dialog.isVisible()
        dialog.write_button.click()

    roll(work)
    assert (document.path, document.modified, workbook.read_bytes()) == (workbook, True, original)
    assert document.tables["Stock"].rows == [["Radar", "Depot", 7, 2, None]]
    assert read_tables(tmp_path / "new.xlsx")["Stock"].rows == [["Radar", "Depot", 7, 0, None]]


def test_an_outlook_releases_nothing(qtbot, opened, roll):
    opened.workspace.switch_to(Mode.OUTLOOK)
    plan(qtbot, opened)
    said, listed = roll(lambda dialog: (banners(dialog), dialog.orders.rowCount()))
    assert "There is no daily plan" in said
    assert "Enter purchases" in said
    assert listed == 0


def test_errors_are_mended_first(opened, dialogs):
    type_into(opened, "Stock", 0, "Serviceable", "many")
    press(opened, "Ctrl+Shift+R")
    assert "has errors" in dialogs.said[-1]
    assert opened.browser.current_title == "Problems"
