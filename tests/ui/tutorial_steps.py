"""The steps of docs/tutorial.md, by key and click. Its test and its screenshots both follow them."""

import time

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QTabWidget

from planner_gui.ui.job import Job
from tests.ui.driving import column_texts, press, type_into

_PATIENCE_SECONDS = 300


def tutorial_steps(window):
    """Yields the section's number, and a picture's name or None, wherever the reader stops to look.

    The caller answers the export's file dialog.
    """
    show = window.browser.show_page
    click(window, "Tutorial")
    yield 1, None
    show("Stock")
    yield 1, "stock"

    run(window, "F5")
    yield 2, "plan"

    select(show("Today's orders"), "RT-4410", "Repair")
    yield 3, "order"

    run(window, "Ctrl+E")
    yield 4, None

    type_into(window, "Stock", 0, "Serviceable", "0")
    run(window, "F5")
    yield 5, None
    show("Why short")
    settle(window)
    yield 5, "why-short"
    run(window, "Ctrl+Z", "F5")

    select(show("Today's orders"), "FC-2075", "Lateral transfer")
    click(window, "Forbid on any date")
    yield 6, "override"
    show("Overrides")
    yield 6, None
    run(window, "Ctrl+Z", "F5")

    run(window, "Ctrl+B")
    type_into(window, "Bases", 1, "Flying hours per day", "24")
    run(window, "F5")
    yield 7, "what-if"
    turn_to_tab(window, "Orders that differ")
    yield 7, None
    click(window, "Go back to the baseline")

    run(window, "Ctrl+2", "F5")
    for page in ("Overview", "Purchases", "Parts to take up"):
        show(page)
        yield 8, None
    show("What money buys")
    yield 8, None
    click(window, "Draw the curve")
    yield 8, "what-money-buys"

    run(window, "Ctrl+1")
    show("Simulation")
    click(window, "Simulate")
    yield 9, "simulation"
    turn_to_tab(window, "Policies compared")
    yield 9, None


def settle(window):
    """Until every background job has ended, and those that it set off."""
    deadline = time.monotonic() + _PATIENCE_SECONDS
    QApplication.processEvents()
    while any(job.running for job in window.findChildren(Job)):
        assert time.monotonic() < deadline, "a job never ended"
        time.sleep(0.01)  # QTest.qWait would keep the GIL from the job
        QApplication.processEvents()


def run(window, *shortcuts):
    for keys in shortcuts:
        press(window, keys)
        settle(window)


def button_name(button):
    return button.text().replace("&", "") or button.accessibleName()


def click(window, name):
    buttons = [button for button in window.findChildren(QAbstractButton) if button.isVisible()]
    [button] = [button for button in buttons if button_name(button) == name]
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)
    settle(window)


def select(page, *cells):
    table = page.view.table
    columns = [column_texts(table.model(), at) for at in range(table.model().columnCount())]
    [row] = [at for at, texts in enumerate(zip(*columns, strict=True)) if set(cells) <= set(texts)]
    table.selectRow(row)


def turn_to_tab(window, name):
    tabs = window.browser.current_page.findChild(QTabWidget)
    [at] = [at for at in range(tabs.count()) if tabs.tabText(at).replace("&", "").startswith(name)]
    tabs.setCurrentIndex(at)
