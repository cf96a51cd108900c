from datetime import date

import openpyxl
import pytest
from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import QDateEdit, QDialog

from planner_gui.excel.reading.reader import read_tables
from planner_gui.locations import samples_folder
from planner_gui.scenario.order_book.orders import booked_orders
from planner_gui.scenario.roll_forward.tables import roll_by_book
from planner_gui.ui.editing.edits import becoming
from tests.ui.driving import column_texts, plan, press, type_into
from tests.ui.files.test_exporting import export


def saved(workbook):
    return booked_orders(read_tables(workbook))


def numbers(workbook):
    return [order.number for order in saved(workbook)]


def today(window):
    return [order for order in window.workspace.planning.plan.outcome.orders if order.day == 0]


def untick(page, row):
    page.rows.setData(page.rows.index(row, 0), Qt.CheckState.Unchecked, Qt.ItemDataRole.CheckStateRole)


def column(sheet, name):
    header, *rows = sheet.values
    return [row[header.index(name)] for row in rows]


def test_release_numbers_and_saves_once_and_the_plan_stays(planned, workbook):
    count = len(today(planned))
    page = planned.browser.show_page("Today's orders")
    page.release_button.click()
    assert count > 1 and numbers(workbook) == list(range(1, count + 1))
    assert read_tables(workbook)["Last plan"].rows
    assert not planned.workspace.planning.out_of_date and not planned.workspace.document.modified
    assert sorted(map(int, column_texts(page.rows, 0))) == numbers(workbook)
    assert not planned.releasing.action.isEnabled() and not planned.releasing.release()
    assert len(saved(workbook)) == count
    assert f"already released (no. 1 to {count})" in planned.browser.show_page("Overview").card.details.text()


def test_after_planning_again_only_the_rest_is_offered_and_all_is_printed(
    qtbot, planned, workbook, dialogs, tmp_path
):
    page, count = planned.browser.show_page("Today's orders"), len(today(planned))
    untick(page, 0)
    press(planned, "Ctrl+L")
    assert len(saved(workbook)) == count - 1
    plan(qtbot, planned)
    new = len(today(planned))
    assert (
        page.rows.rowCount() == count - 1 + new
        and len(planned.workspace.planning.ticks.ticked) == new < count
    )
    assert column_texts(page.rows, 0)[new:] == list(map(str, numbers(workbook)))
    page.view.table.selectRow(new)
    assert page.panel.isHidden()
    planned.releasing.release()
    dialogs.files = [tmp_path / "orders.xlsx"]
    book = openpyxl.load_workbook(export(qtbot, planned))
    for name in ("Today's orders", "Priority lists", "Released orders"):
        listed = zip(
            *(column(book[name], header) for header in ("Order no.", "Part", "Quantity")), strict=True
        )
        assert sorted(listed) == [(order.number, order.part, order.quantity) for order in saved(workbook)]
    both = column(book["Repair orders"], "Order no.") + column(book["Shipments"], "Order no.")
    assert sorted(filter(None, both)) == numbers(workbook)


def test_an_order_is_held_back_with_the_repair_that_brings_its_units(qtbot, opened, workbook):
    tables = opened.workspace.document.tables.copy()
    for row in tables["Parts"].rows:
        row[tables["Parts"].sheet.index("Depot repair days")] = 0
    for row in tables["Stock"].rows:
        if row[1] == "Depot":
            row[2:4] = 0, 5
    opened.workspace.document.edit("repairs of no days", becoming(opened.workspace.document.tables, tables))
    plan(qtbot, opened)
    page = opened.browser.show_page("Today's orders")
    for row, kind in enumerate(column_texts(page.rows, 0)):
        if kind == "Repair":
            untick(page, row)
    assert page.held_back.isVisible()
    opened.releasing.release()
    assert not [order for order in saved(workbook) if order.origin == "Depot"]


def test_undo_is_saved_and_no_number_is_used_again(qtbot, planned, workbook, dialogs):
    planned.releasing.release()
    count = len(saved(workbook))
    press(planned, "Ctrl+Z")
    qtbot.waitUntil(lambda: not planned.workspace.document.modified)
    assert not saved(workbook) and read_tables(workbook).setting("Last order number") == count
    planned.releasing.release()
    assert numbers(workbook)[0] == count + 1
    planned.files.open(workbook)
    dialogs.answers = ["Take them back"]
    planned.releasing.undo_action.trigger()
    assert not saved(workbook) and read_tables(workbook).setting("Last order number") == 2 * count


@pytest.mark.parametrize("answer", ["Release", "Quit without releasing", "Cancel"])
def test_quitting_offers_to_release(planned, workbook, dialogs, answer):
    dialogs.hears_release_offers, dialogs.answers = True, [answer]
    assert planned.close() == (answer != "Cancel")
    assert bool(saved(workbook)) == (answer == "Release")


@pytest.mark.parametrize(("command", "verb"), [("close", "Close"), ("new", "Go on"), ("open", "Open")])
def test_leaving_the_workbook_offers_to_release(planned, workbook, dialogs, command, verb):
    paths = [samples_folder() / "tutorial.xlsx"] if command == "open" else []
    last = "Release" if command == "close" else f"{verb} without releasing"
    dialogs.hears_release_offers, dialogs.answers = True, ["Cancel", last]
    getattr(planned.files, command)(*paths)
    assert planned.workspace.document.path == workbook and not saved(workbook)
    getattr(planned.files, command)(*paths)
    assert planned.workspace.document.path != workbook and not dialogs.answers
    assert bool(saved(workbook)) == (last == "Release")


def test_export_offers_to_release_once(qtbot, planned, workbook, dialogs, tmp_path):
    dialogs.hears_release_offers, dialogs.answers, dialogs.files = True, ["Release"], [tmp_path / "o.xlsx"]
    for _ in range(2):
        sheet = openpyxl.load_workbook(export(qtbot, planned))["Today's orders"]
        assert sorted(column(sheet, "Order no.")) == numbers(workbook) and len(dialogs.said) == 1


def test_an_old_plan_is_not_released(planned, workbook, dialogs):
    type_into(planned, "Bases", 0, "Aircraft", "31")
    dialogs.answers = ["Cancel"]
    assert not planned.releasing.release() and "out of date" in dialogs.said[0] and not saved(workbook)


def test_a_release_that_is_not_saved_is_taken_back(qtbot, window, dialogs):
    window.files.open(samples_folder() / "tutorial.xlsx")
    plan(qtbot, window)
    dialogs.files = [""]
    assert not window.releasing.release() and not booked_orders(window.workspace.document.tables)
    assert window.releasing.action.isEnabled() and not window.workspace.document.modified


def test_going_back_to_the_baseline_keeps_what_was_released(planned, workbook):
    planned.what_if.keep_action.trigger()
    planned.releasing.release()
    type_into(planned, "Bases", 0, "Aircraft", "31")
    planned.what_if.back_action.trigger()
    assert booked_orders(planned.workspace.document.tables) == saved(workbook) != []


def test_the_page_cancels_receives_and_postpones_with_no_plan(planned, workbook, dialogs, monkeypatch):
    planned.releasing.release()
    document = planned.workspace.document
    rolled = roll_by_book(document.tables, 1).tables
    rolled.set_setting("Stock counted on", date(2027, 3, 2))
    document.edit("a day", becoming(document.tables, rolled))
    planned.files.save()
    planned.files.open(workbook)
    page = planned.browser.show_page("Released orders")
    assert {"Due today", "Open"} == set(column_texts(page.view.table.rows, 1))

    def select(number):
        page.view.table.selectRow(column_texts(page.view.table.rows, 0).index(str(number)))

    def units():
        return sum((row[2] or 0) + (row[3] or 0) for row in read_tables(workbook)["Stock"].rows)

    before, dialogs.answers = units(), ["Add them to Stock", "Stock already counts them"]
    select(1)
    page.cancel_button.click()
    select(2)
    page.arrived_button.click()
    monkeypatch.setattr(
        QDialog, "exec", lambda box: box.findChild(QDateEdit).setDate(QDate(2027, 3, 20)) or 1
    )
    select(3)
    page.due_button.click()
    first, second, third, *_ = saved(workbook)
    assert (first.state, second.state, third.due) == ("Cancelled", "Arrived", date(2027, 3, 20))
    assert units() == before + first.quantity


def test_an_error_in_the_book_is_led_to_its_cell(qtbot, planned):
    planned.releasing.release()
    document = planned.workspace.document
    tables = document.tables.copy()
    tables["Released orders"].rows[0][8] = "many"
    document.edit("a slip", becoming(document.tables, tables))
    qtbot.waitUntil(lambda: bool(document.errors))
    type_into(planned, "Released orders", 0, "Quantity", "1")
    qtbot.waitUntil(lambda: not document.errors)


def test_an_old_stock_count_is_in_every_verdict(qtbot, opened, dialogs, tmp_path):
    from planner_gui.commands.output.summary import summary
    from planner_gui.commands.request import Result

    document = opened.workspace.document
    tables = document.tables.copy()
    tables.set_setting("Stock counted on", date(2027, 2, 26))
    document.edit("the count", becoming(document.tables, tables))
    words = "counted on Fri 26 Feb 2027, 3 days before the plan start"
    assert words in summary(Result(plan(qtbot, opened), None))
    assert words in opened.browser.show_page("Overview").card.old_count.text()
    dialogs.files = [tmp_path / "orders.xlsx"]
    assert words in openpyxl.load_workbook(export(qtbot, opened))["Summary"]["A3"].value


def test_planning_again_after_a_whole_release_keeps_the_rest_of_the_plan(qtbot, planned):
    later = {order for order in planned.workspace.planning.plan.outcome.orders if order.day}
    press(planned, "Ctrl+L")
    for _ in range(2):
        assert set(plan(qtbot, planned).outcome.orders) == later
