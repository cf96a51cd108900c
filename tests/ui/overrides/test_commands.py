"""Asking why of an order, and overruling it, as a planner would."""

from dataclasses import replace
from math import inf

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog

from planner_gui.insight.orders.benefits import benefits
from planner_gui.model.orders import OrderKind
from planner_gui.ui.mode import Mode
from planner_gui.ui.overrides.edits import OverrideEdits
from tests.ui.driving import HeldSearch, plan


def shown(window):
    return window.workspace.planning.plan


def first(window, kind):
    return next(order for order in shown(window).outcome.orders if order.kind == kind)


def quantity(window, order):
    return sum(other.quantity for other in shown(window).outcome.orders if other[:5] == order[:5])


def rules(window):
    return [(row[0], row[-1]) for row in window.workspace.document.tables["Overrides"].rows]


def overrule(qtbot, window, order, command, title="Shipments"):
    page = window.browser.show_page(title, order)
    with qtbot.waitSignal(window.workspace.planning.job.succeeded, timeout=60_000):
        qtbot.mouseClick(page.buttons[getattr(page.overruling, command)], Qt.MouseButton.LeftButton)
    assert page.isVisible()
    return page


@pytest.fixture
def answer(monkeypatch):
    return lambda units: monkeypatch.setattr(QInputDialog, "getInt", lambda *_: (units, True))


def test_selecting_a_row_of_a_sorted_table_explains_that_order(planned):
    page = planned.browser.show_page("Repair orders")
    assert page.panel.isHidden()
    assert not page.overruling.pin.isEnabled()
    table, result = page.view.table, shown(planned)
    table.sortByColumn(
        [c.name for c in table.rows.result_table.columns].index("Rank"), Qt.SortOrder.AscendingOrder
    )
    table.selectRow(0)
    repairs = zip(benefits(result).rank, result.outcome.orders, strict=True)
    rank, order = min(entry for entry in repairs if entry[1].kind == OrderKind.REPAIR)
    assert f"{order.quantity} × {result.problem.parts[order.part]}" in page.panel.name.text()
    assert page.panel.story.toPlainText().startswith(f"Rank {rank} of")
    assert "on the shelf there" in page.panel.story.toPlainText()
    figures = page.panel.chart.figures
    assert (figures.supplied == result.outcome.supplied[order.part, page.panel.base.currentData()]).all()
    assert set(page.overruling.actions) < set(table.actions())


def test_the_overview_leads_to_an_order(planned):
    overview = planned.browser.show_page("Overview")
    overview.orders.clicked.emit(overview.orders.rows.index(1, 0))
    assert not overview.isVisible()
    assert planned.browser.show_page("Today's orders").view.table.selected_rows() == [1]


def test_pin_marks_the_order_and_can_be_removed(qtbot, planned):
    order = first(planned, OrderKind.REGULAR)
    page = overrule(qtbot, planned, order, "pin")
    assert rules(planned) == [("Must", order.quantity)]
    assert shown(planned).problem.overrides.musts == (order,)
    assert "Your override" in page.panel.story.toPlainText()
    assert sum(map(bool, page.view.table.rows.result_table.values("Override"))) == 1
    overrule(qtbot, planned, order, "release")
    assert not rules(planned)
    assert page.notice.isHidden()


def test_forbid_replaces_a_pin_says_its_cost_and_is_undone_in_one_step(qtbot, planned):
    order = first(planned, OrderKind.REGULAR)
    overrule(qtbot, planned, order, "pin")
    page = overrule(qtbot, planned, order, "forbid")
    assert rules(planned) == [("Never", None)]
    assert quantity(planned, order) == 0
    qtbot.waitUntil(lambda: "aircraft-days" in page.notice.message.text(), timeout=60_000)
    planned.workspace.document.undo_stack.undo()
    assert rules(planned) == [("Must", order.quantity)]
    assert planned.workspace.planning.out_of_date


def test_forbid_on_any_date(qtbot, planned):
    order = first(planned, OrderKind.REGULAR)
    overrule(qtbot, planned, order, "forbid_always")
    assert all(other[:4] != order[:4] for other in shown(planned).outcome.orders)


def test_change_quantity_twice_keeps_only_the_last(qtbot, planned, answer):
    order = max(shown(planned).outcome.orders, key=lambda order: order.quantity)
    for units in (order.quantity - 1, order.quantity):
        answer(units)
        overrule(qtbot, planned, order, "change")
        assert rules(planned) == [("Must", units), ("At most", units)]
        assert quantity(planned, order) == units


def test_a_quantity_that_no_plan_can_hold_changes_nothing(planned, dialogs, answer):
    before = shown(planned)
    answer(5000)
    planned.browser.show_page("Shipments", first(planned, OrderKind.REGULAR)).overruling.change.trigger()
    assert "No daily plan can honour this Must" in dialogs.said[-1]
    assert shown(planned) is before
    assert not planned.workspace.document.modified


def test_an_outlooks_orders_can_be_overruled(qtbot, opened, answer):
    opened.mode_switch.buttons[Mode.OUTLOOK].click()
    plan(qtbot, opened)
    repair, bought = first(opened, OrderKind.REPAIR), first(opened, OrderKind.BUY)
    overrule(qtbot, opened, repair, "pin", "Repair orders")
    assert shown(opened).problem.overrides.musts == (repair,)
    overrule(qtbot, opened, bought, "forbid", "Purchases")
    assert quantity(opened, bought) == 0
    answer(1)
    overrule(qtbot, opened, repair, "change", "Repair orders")
    assert quantity(opened, repair) == 1


@pytest.fixture
def outlook(qtbot, opened):
    opened.mode_switch.buttons[Mode.OUTLOOK].click()
    plan(qtbot, opened)
    return opened


def plan_within(qtbot, window, limit):
    with qtbot.waitSignal(window.workspace.planning.job.succeeded, timeout=60_000):
        window.workspace.limit_requested.emit(limit)


@pytest.mark.parametrize("limit", [inf, 1e9])
def test_a_quantity_that_no_outlook_can_hold_changes_nothing(qtbot, outlook, dialogs, answer, limit):
    plan_within(qtbot, outlook, limit)
    answer(5000)
    outlook.browser.show_page("Purchases", first(outlook, OrderKind.BUY)).overruling.change.trigger()
    assert "No outlook can honour this Must" in dialogs.said[-1]
    assert not outlook.workspace.document.modified


def test_an_override_beyond_the_spending_limit_changes_nothing(qtbot, outlook, dialogs):
    bought, before = first(outlook, OrderKind.BUY), shown(outlook)
    plan_within(qtbot, outlook, before.problem.price[bought.part] - 1)
    page = outlook.browser.show_page("Purchases")
    page.overruling.follow(
        replace(before, problem=shown(outlook).problem), [before.outcome.orders.index(bought)]
    )
    page.overruling.pin.trigger()
    assert "more than the spending limit" in dialogs.said[-1]
    assert not outlook.workspace.document.modified


def test_several_orders_are_overruled_in_one_step(qtbot, planned):
    shipments = {order for order in shown(planned).outcome.orders if order.kind != OrderKind.REPAIR}
    planned.browser.show_page("Shipments").view.table.selectAll()
    page = overrule(qtbot, planned, None, "pin")
    assert len(shipments) > 1 and set(shown(planned).problem.overrides.musts) == shipments
    assert len(page.view.table.selected_rows()) == len(shipments)
    planned.workspace.document.undo_stack.undo()
    assert not rules(planned)


def test_an_error_of_the_outlook_alone_does_not_bar_the_daily_plan(qtbot, outlook):
    document = outlook.workspace.document
    rows = OverrideEdits(document.tables["Overrides"], shown(outlook).problem)
    rows.set_quantity(first(outlook, OrderKind.BUY), 5000)
    document.edit("too many", rows.edits())
    with qtbot.waitSignal(document.checked):
        pass
    with qtbot.waitSignal(outlook.workspace.planning.job.failed):
        outlook.plans.plan_action.trigger()
    assert document.errors
    outlook.mode_switch.buttons[Mode.DAILY].click()
    assert plan(qtbot, outlook).outcome.orders
    qtbot.waitUntil(lambda: not document.errors)


def test_the_cost_of_overrides_outlasts_a_look_at_a_search_in_the_other_mode(qtbot, outlook, monkeypatch):
    overrule(qtbot, outlook, first(outlook, OrderKind.BUY), "forbid", "Purchases")
    other = outlook.workspace.plannings[Mode.DAILY]
    other.plan = replace(shown(outlook))
    notice = outlook.browser.show_page("Shipments").notice.message
    qtbot.waitUntil(lambda: "Working out" not in notice.text(), timeout=60_000)
    cost = notice.text()
    monkeypatch.setattr("planner_gui.solve.planner.solve", HeldSearch())
    other.start(inf)
    outlook.mode_switch.buttons[Mode.DAILY].click()
    assert "Working out" in outlook.browser.current_page.notice.message.text()
    outlook.mode_switch.buttons[Mode.OUTLOOK].click()
    assert notice.text() == cost
