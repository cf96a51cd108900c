import openpyxl
import pytest
from PySide6.QtCore import Qt

from planner_gui.insight.outlook.tables import purchases
from planner_gui.model.replay import no_orders
from planner_gui.ui.mode import Mode
from planner_gui.ui.shell.catalogue import RESULTS, pages_of
from tests.ui.driving import column_texts, plan, press, type_into


def listed(window):
    return list(window.browser._entries)


def test_the_switch_changes_the_pages_and_stays_on_one_that_both_have(qtbot, opened):
    opened.browser.show_page("Charts")
    qtbot.mouseClick(opened.mode_switch.buttons[Mode.OUTLOOK], Qt.MouseButton.LeftButton)
    assert "Purchases" in listed(opened) and "Today's orders" not in listed(opened)
    assert opened.browser.current_title == "Overview"
    opened.browser.show_page("Shipments")
    press(opened, "Ctrl+1")
    assert opened.mode_switch.buttons[Mode.DAILY].isChecked() and "Purchases" not in listed(opened)
    assert opened.browser.current_title == "Shipments"


def test_each_mode_keeps_its_own_result_and_knows_if_it_is_out_of_date(qtbot, planned):
    daily = planned.workspace.planning.plan
    type_into(planned, "Bases", 0, "Aircraft", "13")
    press(planned, "Ctrl+2")
    assert not planned.exports.action.isEnabled()
    assert planned.browser.show_page("Overview").invitation.heading.text() == "No outlook yet"
    assert plan(qtbot, planned).problem.is_outlook
    assert planned.browser.side_list.badge(RESULTS) is None
    press(planned, "Ctrl+1")
    assert planned.workspace.planning.plan is daily and planned.browser.side_list.badge(RESULTS)


def test_a_search_carries_on_behind_the_other_mode(qtbot, opened, held_search):
    daily, outlook = opened.workspace.plannings.values()
    press(opened, "F5")
    press(opened, "Ctrl+2")
    assert not opened.plans.stop_action.isEnabled() and not opened.progress[Mode.DAILY].isVisible()
    press(opened, "F5")
    with qtbot.waitSignal(outlook.job.succeeded, timeout=60_000):
        press(opened, "Esc")
    assert daily.job.running and not daily.job.stopping
    with qtbot.waitSignal(daily.job.succeeded, timeout=60_000):
        held_search.let_go.set()
    assert opened.workspace.planning.plan.problem.is_outlook and not daily.plan.problem.is_outlook


def test_closing_ends_the_searches_of_both_modes(opened, held_search):
    for key in ("F5", "Ctrl+2", "F5"):
        press(opened, key)
    jobs = [planning.job for planning in opened.workspace.plannings.values()]
    assert all(job.running for job in jobs)
    assert opened.close() and not any(job.running for job in jobs)


def test_from_a_budget_to_exported_purchases(qtbot, window, opened, dialogs, tmp_path):
    press(window, "Ctrl+2")
    result = plan(qtbot, window)
    overview, problem = window.browser.show_page("Overview"), result.problem
    assert overview.chart.shares[0] == (
        no_orders(problem).availability[0, 0],
        result.outcome.availability[0, 0],
        problem.target[0, 0],
    )
    for width in (520, 1100):
        overview.chart.resize(width, overview.chart.height())
        labels = len(overview.chart.marks()) * overview.chart.fontMetrics().horizontalAdvance("100%")
        assert 0 < labels < width / 2
    spent = purchases(result).totals()[4]
    assert overview.budget_bar.value() == pytest.approx(1000 * spent / problem.purchase_budget, abs=1)
    for title, entry in pages_of(Mode.OUTLOOK).items():
        if entry.group == RESULTS:
            assert window.browser.show_page(title).content.isVisible()
    parts = column_texts(window.browser.show_page("Purchases").view.table.model(), 0)
    assert parts
    dialogs.files = [tmp_path / "out.xlsx"]
    with qtbot.waitSignal(window.exports.job.succeeded, timeout=60_000):
        press(window, "Ctrl+E")
    assert " outlook " in dialogs.suggested[0]
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx")["Purchases"]
    assert [row[0] for row in sheet.values if row[0] in parts] == parts


def test_the_side_list_closes_up_to_fit_a_low_screen(opened):
    side_list = opened.browser.side_list
    more = [(RESULTS, f"Page {number}") for number in range(10)]
    side_list.set_entries(
        more + list({(entry.heading, entry.line): 1 for entry in pages_of(Mode.DAILY).values()})
    )
    last = side_list.item(side_list.count() - 1)
    assert opened.height() <= 700 and side_list.visualItemRect(last).bottom() <= side_list.height()
