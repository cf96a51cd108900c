import threading
from math import inf

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolTip

from planner_gui.insight.cost_curve import points as curves
from planner_gui.insight.outlook.tables import purchases
from planner_gui.model.plan import Status
from tests.ui.driving import column_texts, plan, press, type_into

MONEY = "What money buys"


@pytest.fixture
def page(qtbot, window, opened):
    press(window, "Ctrl+2")
    plan(qtbot, window)
    return window.browser.show_page(MONEY)


@pytest.fixture
def held_curve(qtbot, page, monkeypatch):
    """A curve being drawn, whose second search waits until it is stopped."""
    searches, solve = [], curves.solve

    def search(problem, *, stop, **options):
        searches.append(problem)
        while len(searches) > 1 and not stop():
            threading.Event().wait(0.005)
        return solve(problem, stop=stop, **options)

    monkeypatch.setattr(curves, "solve", search)
    drawing = page.workspace.planning.drawing
    with qtbot.waitSignal(drawing.job.progressed, timeout=60_000):
        page.draw_button.click()
    return drawing


def draw(qtbot, page):
    drawing = page.workspace.planning.drawing
    with qtbot.waitSignal(drawing.job.succeeded, timeout=60_000):
        page.draw_button.click()
    return drawing.curve


def export(qtbot, window, dialogs, path, start):
    dialogs.files = [path]
    with qtbot.waitSignal(window.exports.job.succeeded, timeout=60_000):
        start()
    return openpyxl.load_workbook(path)


def enter_limit(qtbot, page, words):
    page.limit.entry.clear()
    qtbot.keyClicks(page.limit.entry, words)
    qtbot.keyClick(page.limit.entry, Qt.Key.Key_Return)


def test_a_point_is_chosen_by_mouse_or_keys_and_exported(qtbot, window, page, dialogs, tmp_path):
    curve, chart = draw(qtbot, page), page.view.chart
    assert len(curve.points) > 3 and page.orders.plan is window.workspace.planning.plan
    chart.grab()  # lays the chart out
    qtbot.waitUntil(lambda: chart.place_of(len(curve.points) - 1).x() > chart.width() / 2)
    place = chart.canvas.mapFromScene(chart.place_of(1))
    chart.canvas.scene().sigMouseMoved.emit(chart.place_of(1))
    assert f"{curve.points[1].fleet:.2%}" in QToolTip.text()
    qtbot.mouseClick(chart.canvas.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert page.orders.plan is curve.points[1].plan
    qtbot.keyClick(page.view.table, Qt.Key.Key_Down)
    chosen = curve.points[2].plan
    parts = purchases(chosen).values("Part")
    assert page.orders.plan is chosen and column_texts(page.orders.tables[0].model(), 0) == parts
    book = export(qtbot, window, dialogs, tmp_path / "point.xlsx", page.orders.export_button.click)
    cells = [value for sheet in book for row in sheet.values for value in row]
    assert pytest.approx(chosen.outcome.cost) in cells and MONEY not in book
    assert MONEY in export(qtbot, window, dialogs, tmp_path / "all.xlsx", lambda: press(window, "Ctrl+E"))


def test_the_chart_draws_the_fleet_one_base_or_all(qtbot, page):
    curve = draw(qtbot, page)
    problem = curve.current.plan.problem

    def heights():
        return {name.strip(): list(line.getData()[1] / 100) for name, line in page.view.chart.lines.items()}

    assert heights()["Fleet"] == pytest.approx([point.fleet for point in curve.points])
    assert heights()["Current plan"] == pytest.approx([curve.current.fleet])
    qtbot.keyClick(page.subject, Qt.Key.Key_Down)
    assert {"Fleet", *problem.bases} <= set(heights())
    qtbot.keyClick(page.subject, Qt.Key.Key_Down)
    assert heights()[problem.bases[0]] == pytest.approx([point.bases[0] for point in curve.points])
    assert heights()["Target"][0] == pytest.approx(problem.target[0, 0]) and "Fleet" not in heights()


def test_stop_keeps_the_points_so_far_through_a_switch(qtbot, window, page, held_curve):
    found = page.view.table.model().rowCount()
    assert found > 1 and page.draw_button.text() == "&Stop"
    press(window, "Ctrl+1")
    assert window.browser.show_page(MONEY).invitation.isVisible() and held_curve.job.running
    press(window, "Ctrl+2")
    with qtbot.waitSignal(held_curve.job.succeeded, timeout=60_000):
        press(window, "Esc")
    assert held_curve.curve.status is Status.STOPPED and page.view.table.model().rowCount() == found
    assert "Stopped early" in page.standing.text()


def test_closing_ends_the_drawing(window, held_curve):
    assert window.close() and not held_curve.job.running


def test_an_edit_marks_the_curve_and_a_new_plan_drops_it(qtbot, window, page, held_curve):
    type_into(window, "Bases", 0, "Aircraft", "13")
    window.browser.show_page(MONEY)
    assert page.view.isVisible() and page.banner.isVisible() and "curve" in page.banner.message.text()
    result = plan(qtbot, window)
    assert held_curve.curve is None and not held_curve.job.running
    assert not page.view.isVisible() and page.orders.plan is result


def test_another_workbook_drops_the_curve(window, workbook, held_curve):
    window.files.open(workbook)
    assert held_curve.curve is None and not held_curve.job.running


def test_a_limit_shows_on_every_page_and_holds_until_it_is_removed(qtbot, planned):
    planning, notice = planned.workspace.planning, planned.limit_notice
    limit = round(planning.plan.outcome.cost / 2)
    with qtbot.waitSignal(planning.job.succeeded, timeout=60_000):
        enter_limit(qtbot, planned.browser.show_page(MONEY), str(limit))
    assert 0 < planning.plan.outcome.cost <= limit
    planned.browser.show_page("Bases")
    assert notice.isVisible() and f"{limit:,}" in notice.message.text()
    press(planned, "Ctrl+2")
    assert not notice.isVisible()
    press(planned, "Ctrl+1")
    assert plan(qtbot, planned).problem.spending_limit == limit
    with qtbot.waitSignal(planning.job.succeeded, timeout=60_000):
        notice.button.click()
    assert planning.spending_limit == inf and planning.plan.outcome.cost > limit and not notice.isVisible()
    assert not planned.browser.show_page(MONEY).limit.entry.text()


def test_a_limit_that_is_no_amount_is_refused_and_zero_is_one(qtbot, page):
    planning = page.workspace.planning
    for words, reason in (("lots", "not a number"), ("-5", "negative")):
        enter_limit(qtbot, page, words)
        assert page.refusal.isVisible() and reason in page.refusal.message.text() and not planning.job.running
    with qtbot.waitSignal(planning.job.succeeded, timeout=60_000):
        enter_limit(qtbot, page, "1,500")
    assert planning.spending_limit == 1500
    with qtbot.waitSignal(planning.job.succeeded, timeout=60_000):
        enter_limit(qtbot, page, "0")
    assert planning.plan.outcome.cost == 0 and not page.refusal.isVisible()
