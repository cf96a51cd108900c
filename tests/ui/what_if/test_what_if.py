from math import inf

import openpyxl
import pytest
from PySide6.QtCore import Qt

from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from planner_gui.ui.editing.edits import SpliceRows, removing, writing
from planner_gui.ui.mode import Mode
from tests.insight.what_if.test_compare import fleet
from tests.scenario.fleets import configure
from tests.ui.driving import cell, column_texts, plan, press, type_into


@pytest.fixture
def workbook(tmp_path):
    """Quicker to plan than the tutorial."""
    tables = fleet()
    configure(tables, Outlook_days=6)
    save_tables(tables, tmp_path / "fleet.xlsx")
    return tmp_path / "fleet.xlsx"


def rows_of(tables):
    return {name: [list(row) for row in table.rows] for name, table in tables.items()}


def searched(qtbot, window):
    return qtbot.waitSignal(window.workspace.planning.job.succeeded, timeout=60_000)


@pytest.mark.parametrize("mode", Mode)
def test_keep_change_plan_again_and_export(qtbot, opened, dialogs, tmp_path, mode):
    opened.workspace.switch_to(mode)
    before, page = plan(qtbot, opened), opened.browser.show_page("What if")
    qtbot.mouseClick(page.keep_button, Qt.MouseButton.LeftButton)
    assert page.heading.text() == "This plan is the baseline" and not page.back_button.isEnabled()
    assert opened.focusWidget() is not page.drop_button
    type_into(opened, "Bases", 0, "Target availability", "0.5")
    after = plan(qtbot, opened)

    assert opened.browser.current_title == "What if" and page.view.isVisible()
    assert opened.focusWidget() is opened.browser.side_list
    assert after.outcome.cost < before.outcome.cost and "less than the baseline" in page.view.headline.text()
    ((sheet, row, _, _, column, _, value),) = page.view.inputs.table.rows.result_table.rows
    assert (sheet, row, column, value) == ("Bases", 2, "Target availability", "0.5")
    orders = page.view.orders.table.rows.result_table
    assert orders.totals()[-1] == pytest.approx(after.outcome.cost - before.outcome.cost)
    page.view.subjects.setCurrentRow(1)
    for name, each in (("Baseline", before), ("This plan", after)):
        assert (
            page.view.chart.curves[name][-1] == each.outcome.availability[0 if mode is Mode.DAILY else -1, -1]
        )

    dialogs.files = [tmp_path / "out.xlsx"]
    with qtbot.waitSignal(opened.exports.job.succeeded, timeout=60_000):
        press(opened, "Ctrl+E")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert book["What if"]["A1"].value == page.view.headline.text()
    assert book["What if orders"].max_row == len(orders.rows) + 1

    page.view.tabs.setCurrentIndex(2)
    table = page.view.inputs.table
    table.activated.emit(table.model().index(0, 0))
    assert opened.browser.current_title == "Bases"


def test_going_back_is_one_undo_step_and_saves_as_the_baseline(qtbot, planned, dialogs, workbook):
    document, planning = planned.workspace.document, planned.workspace.planning
    original, baseline = rows_of(document.tables), planning.plan
    press(planned, "Ctrl+B")
    type_into(planned, "Bases", 0, "Base", "Yew")
    document.edit("removing", removing(document.tables["Stock"], [0, 2]))
    plan(qtbot, planned)
    page, changed = planned.browser.show_page("What if"), rows_of(document.tables)
    assert column_texts(page.view.inputs.table.model(), 3) == ["Renamed", "Removed", "Removed"]
    dialogs.answers = ["Keep the changes"]
    press(planned, "Ctrl+S")
    qtbot.waitUntil(lambda: not document.modified)

    page.back_button.click()
    assert rows_of(document.tables) == original
    assert planning.plan is baseline and not planning.out_of_date
    press(planned, "Ctrl+S")
    qtbot.waitUntil(lambda: not document.modified)
    assert all(read_tables(workbook)[name].rows == original[name] for name in ("Bases", "Stock", "Calendar"))
    press(planned, "Ctrl+Z")
    assert rows_of(document.tables) == changed and planning.out_of_date


def test_releasing_asks_once_before_it_saves_a_what_if(qtbot, planned, dialogs, workbook):
    press(planned, "Ctrl+B")
    type_into(planned, "Bases", 0, "Flying hours per day", "30")
    plan(qtbot, planned)
    original, dialogs.answers = workbook.read_bytes(), ["Cancel", "Keep the changes"]
    planned.releasing.action.trigger()
    assert workbook.read_bytes() == original
    plan(qtbot, planned)
    planned.releasing.action.trigger()
    assert read_tables(workbook)["Released orders"].rows
    type_into(planned, "Bases", 0, "Flying hours per day", "31")
    assert planned.files.save()
    assert ["what-if, with changes in Bases" in str(words) for words in dialogs.said] == [True, True]


def test_the_baselines_badge_outlasts_a_check(planned):
    document = planned.workspace.document
    press(planned, "Ctrl+B")
    document.take_findings([], document.revision)
    [line] = planned.browser.side_list.findItems("What if", Qt.MatchFlag.MatchExactly)
    assert line.data(Qt.ItemDataRole.AccessibleDescriptionRole) == "baseline"


def test_a_page_can_ask_for_a_what_if_and_the_baseline_is_replaced_or_dropped(qtbot, planned):
    workspace, planning = planned.workspace, planned.workspace.planning
    first, bases = planning.plan, workspace.document.tables["Bases"]
    for hours in ("11", "12"):
        with searched(qtbot, planned):
            workspace.what_if_requested.emit("flying", writing(bases, {(0, 3): hours}))
        assert planning.baseline.plan is first and planned.browser.current_title == "What if"
    page = planned.browser.show_page("What if")
    assert "to 12" in page.view.details.text()
    assert workspace.plannings[Mode.OUTLOOK].baseline is None
    assert page.view.subjects.item(1).text()[2:] == "Alder"
    page.replace_button.click()
    assert planning.baseline.plan is planning.plan and not page.view.isVisible()
    page.drop_button.click()
    assert planning.baseline is None and page.keep_button.isVisible()
    assert cell(workspace.document.tables, "Bases", 0, "Flying hours per day") == 12


def test_a_plan_that_is_out_of_date_is_kept_with_its_own_inputs(qtbot, planned):
    type_into(planned, "Bases", 0, "Aircraft", "7")
    press(planned, "Ctrl+B")
    plan(qtbot, planned)
    assert [each.column for each in planned.workspace.planning.comparison.inputs] == ["Aircraft"]


def test_the_baseline_outlives_a_reload_and_no_other_workbook(qtbot, planned, workbook, tmp_path):
    planning = planned.workspace.planning
    press(planned, "Ctrl+B")
    book = openpyxl.load_workbook(workbook)
    book["Stock"].delete_rows(2)
    book.save(workbook)
    planned.files.open(workbook)
    plan(qtbot, planned)
    assert [(each.sheet, each.change) for each in planning.comparison.inputs] == [("Stock", "removed")]
    book.save(tmp_path / "other.xlsx")
    planned.files.open(tmp_path / "other.xlsx")
    assert planning.baseline is None


def test_a_limit_below_the_cost_of_the_musts_is_refused_in_plain_words(qtbot, planned, dialogs):
    workspace, planning, refusal = planned.workspace, planned.workspace.planning, planned.browser.refusal
    problem, order = planning.plan.problem, planning.plan.outcome.orders[0]
    ends = problem.places[order.origin], problem.places[order.destination]
    must = ["Must", order.kind.value, problem.parts[order.part], *ends, problem.date_of(order.day), 1]
    money = planned.browser.show_page("What money buys")
    money.limit.entry.setText("0")
    with searched(qtbot, planned):
        money.limit.button.click()
    workspace.document.edit("pinning", [SpliceRows("Overrides", 0, 0, [must])])
    with qtbot.waitSignal(planning.job.failed):
        press(planned, "F5")
    assert refusal.isVisible() and "more than the spending limit" in refusal.message.text()
    with searched(qtbot, planned):
        refusal.button.click()
    assert planning.spending_limit == inf and not refusal.isVisible()

    money.limit.entry.setText("0")
    with qtbot.waitSignal(planning.job.failed):
        money.limit.button.click()
    assert refusal.isVisible() and money.isVisible() and not dialogs.said
    assert "within a limit of 0." in refusal.message.text()
    refusal.button.click()
    assert planned.browser.current_title == "Overrides"
