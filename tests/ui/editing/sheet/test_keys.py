from datetime import date

import pytest
from PySide6.QtCore import QDate, Qt
from PySide6.QtTest import QTest

from tests.ui.sheet_driving import setting_row


def test_enter_after_tabs_returns_to_the_first_column(planner):
    planner.at("Stock", 5, 0).type("Pump").press("Tab").type("Birch").press("Tab").type("7").press("Return")
    assert planner.tables["Stock"].rows[5] == ["Pump", "Birch", 7, None, None]
    assert planner.view.cursor_at == (6, 0)


def test_typing_replaces_and_arrows_leave_but_f2_edits_in_place(planner):
    planner.at("Stock", 0, 2).type("4").press("Right")
    assert planner.column("Stock", 2)[0] == 4 and planner.view.cursor_at == (0, 3)
    planner.press("Left", "F2").type("2").press("Left").type("1").press("Return")
    assert planner.column("Stock", 2)[0] == 412
    planner.press("Backspace", "Return")
    assert planner.column("Stock", 2)[1] is None


def test_ctrl_arrows_stop_at_the_ends_of_filled_runs(planner):
    planner.at("Stock", 0, 2)
    stops = [planner.press(f"Ctrl+{key}").view.cursor_at for key in ("Down", "Down", "Down", "Down", "Left")]
    assert stops == [(1, 2), (3, 2), (4, 2), (4, 2), (4, 0)]
    planner.press("Ctrl+Home", "Ctrl+Shift+Down", "Ctrl+Shift+Right")
    assert set(planner.view.selected_cells()) == {(row, column) for row in range(5) for column in range(3)}


def test_fill_down_and_ctrl_enter_fill_the_selection_and_add_no_row(planner):
    planner.at("Stock", 0, 2).press("Ctrl+Space", "Ctrl+D")
    assert planner.column("Stock", 2) == [10] * 5
    planner.at("Stock", 1, 3).press("Shift+Down").type("3").press("Ctrl+Return")
    planner.at("Stock", 3, 3).press("Ctrl+D")
    assert planner.column("Stock", 3) == [None, 3, 3, 3, None] and planner.history.count() == 3


def test_as_many_rows_are_inserted_above_as_are_selected(planner):
    planner.at("Stock", 1, 1).press("Shift+Down", "Shift+Space", "Ctrl++")
    assert planner.column("Stock", 0) == ["Radar", None, None, "Pump", "Radar", "Pump", "00123"]
    assert planner.history.undoText() == "inserting 2 rows"


def test_find_wraps_round_and_counts_what_a_filter_hides(planner):
    planner.at("Stock", 0, 0).press("Ctrl+F").type("ALD").press("Return")
    assert planner.view.cursor_at == (1, 1) and planner.page.find_bar.outcome.text() == "1 of 2."
    stops = [planner.press(key).view.cursor_at for key in ("Esc", "F3", "F3", "Shift+F3")]
    assert stops == [(1, 1), (4, 1), (1, 1), (4, 1)]
    planner.page.arranger.filter(0, frozenset(["Radar"]))
    assert planner.press("F3").page.find_bar.outcome.text() == "Not found. The filter hides 2 matches."


@pytest.mark.parametrize(
    ("sheet", "column", "offered"),
    [
        ("Stock", 0, ["Pump", "Radar", "00123"]),
        ("Stock", 1, ["Alder", "Birch", "Depot"]),
        ("Lanes", 0, ["Alder", "Birch"]),
        ("Calendar", 0, ["Alder", "Birch", "Depot", "All bases"]),
        ("Pipeline", 4, ["Serviceable", "Carcass"]),
    ],
)
def test_a_pick_list_offers_what_may_stand_there(planner, sheet, column, offered):
    popup = planner.at(sheet, 0, column).press("Alt+Down").view.editor.popup
    assert [popup.model().index(row, 0).data() for row in range(popup.model().rowCount())] == offered
    spot = popup.visualRect(popup.model().index(1, 0)).center()
    QTest.mouseClick(popup.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    assert planner.column(sheet, column)[0] == offered[1] and planner.view.editor is None


def test_completion_among_20_000_parts_takes_only_a_single_match(planner):
    parts = planner.tables["Parts"]
    parts.rows += [[f"N{number:05}-X", *parts.blank_row()[1:]] for number in range(20_000)]
    editor = planner.at("Stock", 0, 0).type("n1999").view.editor
    assert editor.text() == "n1999" and editor.list.completionCount() == 10
    planner.type("7")
    assert editor.selectedText() == "-X"
    planner.press("Return").type("Ra").press("Backspace", "Return")
    assert planner.column("Stock", 0)[:2] == ["N19997-X", "Ra"]


def test_a_date_is_typed_or_picked_from_the_calendar(planner):
    planner.at("Pipeline", 0, 2).type("9 Mar 2027").press("Return")
    calendar = planner.press("Alt+Down").view.editor.calendar
    assert calendar.selectedDate() == QDate(2027, 3, 1)  # the plan start, for an empty cell
    planner.press("Right", "Return")
    assert planner.column("Pipeline", 2) == [date(2027, 3, 9), date(2027, 3, 2)]


def test_the_plan_start_has_a_calendar_button(planner):
    view = planner.at("Settings", setting_row(planner.tables, "Plan start"), 1).view
    spot = view.delegate.button_rect(view.currentIndex()).center()
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    assert view.editor.calendar.isVisible()
    view.editor.calendar.close()


def test_a_header_tells_its_unit_and_default(planner):
    cells = planner.at("Stock", 0, 0).page.cells
    tip = cells.headerData(2, Qt.Orientation.Horizontal, Qt.ItemDataRole.ToolTipRole)
    assert "(units)" in tip and "If empty: 0." in tip


def test_one_escape_drops_the_typing_and_its_list(planner):
    planner.at("Stock", 0, 0).type("Pu").press("Esc")
    assert planner.view.editor is None and not planner.document.modified
