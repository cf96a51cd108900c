"""The window on a plan in the daily style."""

from planner_gui.ui import page_titles
from tests.scenario.fleets import tiny_fleet
from tests.ui.driving import plan


def test_the_worth_in_use_and_the_question_are_shown(qtbot, window):
    tables = tiny_fleet()
    tables.set_setting("Planning style", "daily")
    tables.set_setting("Aircraft-day worth", 750)
    window.workspace.document.load(tables, None)
    plan(qtbot, window)
    assert "today's orders decide" in window.browser.show_page(page_titles.OVERVIEW).card.arithmetic.text()
    chart = window.browser.show_page(page_titles.CHARTS).chart
    assert "if nobody plans again" in chart._plot.getAxis("left").labelText
    assert any(hasattr(item, "label") and "Decided" in item.label.format for item in chart._plot.items)
    cells = window.browser.show_page("Settings").cells
    meanings = {cells.value(row, 0): cells.value(row, 2) for row in range(cells.rowCount())}
    assert meanings["Aircraft-day worth"].startswith("An aircraft-day is worth 750")
