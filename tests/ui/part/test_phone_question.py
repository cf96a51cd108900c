"""From the search box to an order, and the other ways to a part's page."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolButton

from planner_gui.model.plan import Status
from tests.ui.driving import column_texts, press
from tests.ui.guide_steps import settle

LEFT = Qt.MouseButton.LeftButton


def search(window, words):
    press(window, "Ctrl+K")
    QTest.keyClicks(QApplication.focusWidget(), words)
    QTest.keyClick(window.browser.search.list.popup(), Qt.Key.Key_Return)
    settle(window)
    return window.browser.current_page


def test_from_a_cold_start_one_search_and_one_click_order_the_fastest_way(opened):
    page = search(opened, "hydraulic lakeside")
    assert page.title.text() == "HP-0360" and "Lakeside" in page.ways_heading.text()
    assert not opened.browser.search.text() and not opened.browser.search.list.popup().isVisible()
    dates = page.ways.rows.result_table.values("Arrives")
    assert list(filter(None, dates)) == sorted(filter(None, dates))
    QTest.mouseClick(page.order_buttons[0], LEFT)
    settle(opened)
    plan = opened.workspace.planning.plan
    [must] = plan.problem.overrides.musts
    assert (plan.problem.parts[must.part], plan.problem.places[must.destination], must.day) == (
        "HP-0360",
        "Lakeside",
        0,
    )
    assert page.ordered.isVisible() and any(
        way.startswith("Ordered") for way in column_texts(page.ways.rows, 1)
    )
    opened.workspace.document.undo()
    assert not opened.workspace.document.tables["Overrides"].rows


def test_a_base_found_before_any_plan_opens_its_chart(opened):
    page = search(opened, "southport")
    assert opened.browser.current_title == "Charts" and "Southport" in page.bases.currentItem().text()


def test_a_click_on_a_parts_name_opens_its_page_and_one_beside_it_selects_the_order(planned):
    table = planned.browser.show_page("Today's orders").view.table
    column = [each.name for each in table.rows.result_table.columns].index("Part")
    table.setColumnWidth(column, 200)
    index = table.rows.index(0, column)
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(index).center() + QPoint(80, 0))
    assert planned.browser.current_title == "Today's orders" and table.selected_rows() == [0]
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(index).center() - QPoint(85, 0))
    assert planned.browser.current_page.title.text() == index.data()


def test_a_row_of_an_input_sheet_leads_to_its_part(planned):
    planned.browser.show_page("Parts", (1, 3))
    press(planned, "Ctrl+Shift+K")
    assert planned.browser.current_page.title.text() == planned.workspace.planning.plan.problem.parts[1]


def test_the_overview_lists_the_waiting_aircraft(planned):
    holes = planned.browser.show_page("Overview").holes.rows.result_table
    assert sum(holes.values("Holes")) == planned.workspace.planning.plan.problem.backorders.sum() > 0


def test_a_double_click_on_plan_does_not_stop_the_search(qtbot, opened, held_search):
    [button] = [
        each
        for each in opened.toolbar.findChildren(QToolButton)
        if each.defaultAction() is opened.plans.plan_action
    ]
    QTest.mouseClick(button, LEFT)
    QTest.mouseDClick(button, LEFT)  # to a widget it sends only the second half
    job = opened.workspace.planning.job
    assert job.running and not job.stopping
    with qtbot.waitSignal(job.succeeded):
        QTest.mouseClick(button, LEFT)
    assert opened.workspace.planning.plan.status is Status.STOPPED
    assert "Unfinished" in opened.browser.show_page("Shipments").banner.message.text()


def test_after_new_the_plan_start_takes_typing(window):
    window.files.new()
    for letter in "2027-03-08":
        QTest.keyClicks(QApplication.focusWidget(), letter)
    press(window, "Return")
    assert str(window.workspace.document.tables.setting("Plan start")) == "2027-03-08"
