import threading

import openpyxl

from planner_gui.insight.plan_tables import todays_orders
from planner_gui.insight.verdict import verdict
from planner_gui.model.plan import Status
from planner_gui.scenario import build
from planner_gui.ui.theme import Tone
from tests.ui.driving import column_texts, plan, press, type_into


def test_from_open_to_export(qtbot, opened, dialogs, tmp_path):
    assert not opened.exports.action.isEnabled()
    type_into(opened, "Bases", 0, "Aircraft", "13", enter=False)
    result = plan(qtbot, opened)
    assert result.problem.aircraft[0] == 13 and opened.browser.current_title == "Overview"
    overview, parts = opened.browser.show_page("Overview"), todays_orders(result).values("Part")
    assert verdict(result).headline in overview.card.headline.text()
    assert parts and column_texts(overview.orders.model(), 3) == parts
    dialogs.files = [tmp_path / "orders.xlsx"]
    with qtbot.waitSignal(opened.exports.job.succeeded, timeout=60_000):
        press(opened, "Ctrl+E")
    sheet = openpyxl.load_workbook(tmp_path / "orders.xlsx")["Today's orders"]
    assert [value for row in sheet.values for value in row if value in parts] == parts
    assert "orders.xlsx" in opened.exports.banner.message.text()


def test_planning_builds_off_the_windows_thread(qtbot, opened, monkeypatch):
    threads, check_rules = [], build.check_rules
    monkeypatch.setattr(
        build, "check_rules", lambda *tables: (threads.append(threading.get_ident()), check_rules(*tables))
    )
    type_into(opened, "Bases", 0, "Aircraft", "13", enter=False)
    plan(qtbot, opened)
    assert threads and threading.get_ident() not in threads


def test_an_error_typed_just_before_plan_is_led_to(qtbot, opened, dialogs):
    type_into(opened, "Bases", 0, "Aircraft", "many", enter=False)
    with qtbot.waitSignal(opened.workspace.planning.job.failed):
        press(opened, "F5")
    assert opened.browser.current_title == "Problems" and not dialogs.said
    assert [error.column for error in opened.workspace.document.errors] == ["Aircraft"]
    assert opened.statusBar().currentMessage() == "Mend 1 error, then plan again."


def test_stop_keeps_the_best_plan_and_plan_works_again(qtbot, opened, held_search):
    planning = opened.workspace.planning
    with qtbot.waitSignal(planning.job.progressed, timeout=60_000):
        press(opened, "F5")
    words = opened.progress[planning.mode].search.words
    assert words.isVisible() and "cost" in words.text() and "gap" in words.text()
    assert not opened.plans.plan_action.isEnabled()
    with qtbot.waitSignal(planning.job.succeeded):
        press(opened, "Esc")
    stopped = planning.plan
    assert stopped.status is Status.STOPPED and opened.exports.action.isEnabled()
    held_search.let_go.set()
    assert plan(qtbot, opened) is not stopped
    assert held_search.previous == [None, stopped]


def test_closing_during_a_search_ends_it(opened, held_search):
    press(opened, "F5")
    assert opened.workspace.planning.job.running
    assert opened.close() and not opened.workspace.planning.job.running


def test_another_workbook_never_gets_the_old_ones_plan(qtbot, opened, workbook, held_search):
    press(opened, "F5")
    opened.files.open(workbook)
    with qtbot.assertNotEmitted(opened.workspace.planning.job.succeeded, wait=300):
        held_search.let_go.set()
    assert opened.workspace.planning.plan is None


def test_an_edit_marks_the_results_until_it_is_undone(planned):
    type_into(planned, "Bases", 0, "Aircraft", "31")
    page = planned.browser.show_page("Shipments")
    assert page.banner.isVisible() and "Out of date" in page.banner.message.text()
    assert planned.browser.side_list.badge("Results") == ("out of date", Tone.WARNING)
    press(planned, "Ctrl+Z")
    assert not planned.browser.show_page("Shipments").banner.isVisible()
    assert planned.browser.side_list.badge("Results") is None


def test_an_edit_during_the_search_marks_its_result(qtbot, opened, held_search):
    planning = opened.workspace.planning
    press(opened, "F5")
    type_into(opened, "Bases", 0, "Aircraft", "31")
    with qtbot.waitSignal(planning.job.succeeded, timeout=60_000):
        held_search.let_go.set()
    assert planning.out_of_date and planning.plan.problem.aircraft[0] != 31


def test_exporting_an_old_plan_asks_first(planned, dialogs):
    type_into(planned, "Bases", 0, "Aircraft", "31")
    dialogs.answers = ["Cancel"]
    press(planned, "Ctrl+E")
    assert "out of date" in dialogs.said[0] and not dialogs.suggested


def test_a_failed_export_says_why_and_keeps_the_plan(qtbot, planned, workbook, dialogs, tmp_path):
    before = workbook.read_bytes()
    for path, cause in (
        (tmp_path / "gone" / "orders.xlsx", "does not exist"),
        (workbook, "planning workbook"),
    ):
        dialogs.files = [path]
        with qtbot.waitSignal(planned.exports.job.failed, timeout=60_000):
            press(planned, "Ctrl+E")
        assert cause in dialogs.said[-1] and planned.exports.action.isEnabled()
    assert workbook.read_bytes() == before


def test_a_fault_in_the_search_is_told_and_plan_works_again(qtbot, opened, dialogs, monkeypatch):
    monkeypatch.setattr("planner_gui.solve.planner.solve", lambda *_, **__: 1 / 0)
    with qtbot.waitSignal(opened.workspace.planning.job.failed):
        press(opened, "F5")
    assert "No plan could be made" in dialogs.said[0] and opened.plans.plan_action.isEnabled()


def test_a_search_without_memory_says_so_and_keeps_the_edits(qtbot, opened, dialogs, monkeypatch):
    def run_out(*_, **__):
        raise MemoryError

    monkeypatch.setattr("planner_gui.solve.planner.solve", run_out)
    monkeypatch.setattr("planner_gui.ui.dialogs.warn", lambda _, *said: dialogs.said.append(" ".join(said)))
    type_into(opened, "Bases", 0, "Aircraft", "17")
    with qtbot.waitSignal(opened.workspace.planning.job.failed):
        press(opened, "F5")
    assert "ran out of memory" in dialogs.said[-1]
    assert opened.workspace.document.tables["Bases"].rows[0][1] == 17
