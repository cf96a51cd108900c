from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner_gui.scenario.schema import SETTINGS
from tests.ui.driving import cell, press, type_into


def test_typing_keeps_every_decimal_moves_down_and_undoes(opened):
    tables = opened.workspace.document.tables
    before = cell(tables, "Bases", 0, "Target availability")
    page = type_into(opened, "Bases", 0, "Target availability", "81.2345%")
    assert cell(tables, "Bases", 0, "Target availability") == 0.812345
    assert page.view.currentIndex().row() == 1
    assert opened.isWindowModified()
    opened.browser.show_page("Parts")
    press(opened, "Ctrl+Z")
    assert cell(tables, "Bases", 0, "Target availability") == before
    assert opened.browser.current_title == "Bases"
    assert not opened.isWindowModified()
    press(opened, "Ctrl+Y")
    assert cell(tables, "Bases", 0, "Target availability") == 0.812345


def test_escape_drops_what_was_typed(opened):
    type_into(opened, "Bases", 0, "Aircraft", "77", enter=False)
    press(opened, "Esc")
    assert not opened.workspace.document.modified


def test_a_bad_value_is_kept_marked_counted_and_led_to(qtbot, opened):
    with qtbot.waitSignal(opened.workspace.document.checked):
        page = type_into(opened, "Bases", 1, "Aircraft", "<b>many")
    index = page.cells.index(1, 1)
    assert index.data() == "<b>many"
    assert index.data(Qt.ItemDataRole.BackgroundRole) is not None
    assert "&lt;b&gt;many" in index.data(Qt.ItemDataRole.ToolTipRole)
    assert opened.browser.side_list.badge("Bases")[0] == "✕ 1"
    assert opened.browser.side_list.badge("Parts") is None
    press(opened, "F5")
    assert opened.browser.current_title == "Problems" and not opened.workspace.planning.job.running
    problems = opened.browser.show_page("Problems").list
    spot = problems.visualItemRect(problems.item(0)).center()
    qtbot.mouseClick(problems.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    assert opened.browser.current_title == "Bases" and page.view.currentIndex() == index
    assert "not a number" in page.hint.text()


def test_findings_that_arrive_during_typing_leave_the_editor_alone(qtbot, opened):
    type_into(opened, "Bases", 0, "Aircraft", "31")
    with qtbot.waitSignal(opened.workspace.document.checked):
        type_into(opened, "Bases", 1, "Aircraft", "32", enter=False)
    press(opened, "Return")
    assert cell(opened.workspace.document.tables, "Bases", 1, "Aircraft") == 32


def test_rows_are_added_and_removed(opened):
    rows = opened.workspace.document.tables["Stock"].rows
    before = [list(row) for row in rows]
    page = opened.browser.show_page("Stock", (1, 0))
    page.add_action.trigger()
    assert rows == [before[0], [None] * 5, *before[1:]]
    press(opened, "Shift+Down")
    press(opened, "Ctrl+-")
    assert rows == [before[0], *before[2:]]
    assert page.cells.rowCount() == len(rows) + 1


def test_typing_in_the_spare_row_adds_a_row_in_one_step(opened):
    rows = opened.workspace.document.tables["Parts"].rows
    count = len(rows)
    type_into(opened, "Parts", count, "Part", "00123")
    assert len(rows) == count + 1 and rows[-1][0] == "00123"
    press(opened, "Ctrl+Z")
    assert len(rows) == count


def test_a_paste_is_one_step_and_copies_back(opened):
    rows = opened.workspace.document.tables["Stock"].rows
    count, block = len(rows), "Pump\tDepot\t4\nValve\tDepot\t5\n"
    page = opened.browser.show_page("Stock", (count, 0))
    QApplication.clipboard().setText(block)
    press(opened, "Ctrl+V")
    assert [row[:3] for row in rows[count:]] == [["Pump", "Depot", 4], ["Valve", "Depot", 5]]
    page.reveal((count + 1, 1))
    press(opened, "Shift+Right")
    press(opened, "Ctrl+X")
    assert QApplication.clipboard().text() == "Depot\t5\n" and rows[-1][:3] == ["Valve", None, None]
    assert opened.workspace.document.undo_stack.count() == 2


def test_a_setting_is_parsed_as_its_own_kind_and_keeps_its_name(opened):
    rows = opened.workspace.document.tables[SETTINGS.name].rows
    row = [name for name, _ in rows].index("Plan start")
    type_into(opened, "Settings", row, "Value", "9 Mar 2027")
    opened.browser.show_page("Settings", (row, 0))
    press(opened, "Del")
    assert rows[row] == ["Plan start", date(2027, 3, 9)]


def test_undo_from_the_menu_takes_back_a_cell_that_is_still_being_typed(opened):
    document = opened.workspace.document
    before = cell(document.tables, "Bases", 1, "Aircraft")
    type_into(opened, "Bases", 0, "Aircraft", "77")
    type_into(opened, "Bases", 1, "Aircraft", "88", enter=False)
    undo = next(
        command for command in opened.findChildren(QAction) if command.text().startswith("&Undo typing")
    )
    undo.trigger()
    assert [cell(document.tables, "Bases", row, "Aircraft") for row in (0, 1)] == [77, before]
    undo.trigger()
    assert not document.modified and cell(document.tables, "Bases", 0, "Aircraft") != 77


def test_a_sheet_that_is_clicked_in_the_side_list_takes_typing(opened):
    side_list = opened.browser.side_list
    [line] = side_list.findItems("Bases", Qt.MatchFlag.MatchExactly)
    side_list.setFocus()
    QTest.mouseClick(
        side_list.viewport(), Qt.MouseButton.LeftButton, pos=side_list.visualItemRect(line).center()
    )
    QTest.keyClicks(QApplication.focusWidget(), "Z")
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    assert cell(opened.workspace.document.tables, "Bases", 0, "Base") == "Z"
