"""The examples of the planner's guide, by key and click. Its test and its pictures both follow them."""

import time

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QTabWidget

from planner_gui.ui.job import Job
from tests.ui.driving import column_texts, press, type_into

_PATIENCE_SECONDS = 300


def guide_steps(window):
    """Yields the page and heading, and a picture's name or None, wherever the reader stops to look.

    The caller answers the export's file dialog.
    """
    examples = {
        ("first-plan.md", "Open the sample"): _open,
        ("first-plan.md", "Plan"): _plan,
        ("first-plan.md", "Ask why"): _ask_why,
        ("first-plan.md", "Hand it out"): _export,
        ("short.md", "An aircraft is down for a part"): _find_a_part,
        ("short.md", "A base misses its target"): _fall_short,
        ("morning.md", "Overrule an order"): _overrule,
        ("what-if.md", "An example"): _what_if,
        ("buying.md", "An example"): _buy,
        ("simulation.md", "If the plan is followed to the letter"): _simulate,
    }
    for section, steps in examples.items():
        for picture in steps(window, window.browser.show_page):
            yield section, picture


def _open(window, show):
    yield None
    click(window, "Tutorial")
    show("Stock")
    yield "stock"


def _plan(window, show):
    run(window, "F5")
    yield "plan"


def _ask_why(window, show):
    select(show("Today's orders"), "RT-4410", "Repair")
    yield "order"


def _export(window, show):
    run(window, "Ctrl+E")
    yield None


def _find_a_part(window, show):
    press(window, "Ctrl+K")
    box = QApplication.focusWidget()
    QTest.keyClicks(box, "fuel")
    QTest.keyClick(box, Qt.Key.Key_Return)
    window.activateWindow()  # with no desktop, nothing does that once the box's list has closed
    QTest.qWaitForWindowActive(window)
    settle(window)
    yield "part"


def _fall_short(window, show):
    type_into(window, "Stock", 0, "Serviceable", "0")
    run(window, "F5")
    yield None
    show("Why short")
    settle(window)
    yield "why-short"
    run(window, "Ctrl+Z", "F5")


def _overrule(window, show):
    select(show("Today's orders"), "FC-2075", "Lateral transfer")
    click(window, "Forbid on any date")
    yield "override"
    run(window, "Ctrl+Z", "F5")


def _what_if(window, show):
    run(window, "Ctrl+B")
    type_into(window, "Bases", 1, "Flying hours per day", "24")
    run(window, "F5")
    yield "what-if"
    turn_to_tab(window, "Orders that differ")
    yield None
    click(window, "Go back to the baseline")


def _buy(window, show):
    run(window, "Ctrl+2", "F5")
    for page in ("Overview", "Purchases", "Parts to take up", "What money buys"):
        show(page)
        yield None
    click(window, "Draw the curve")
    yield "what-money-buys"
    run(window, "Ctrl+1")


def _simulate(window, show):
    show("Simulation")
    click(window, "Simulate")
    yield "simulation"
    turn_to_tab(window, "Policies compared")
    yield None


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
    [tabs] = filter(QTabWidget.isVisible, window.browser.current_page.findChildren(QTabWidget))
    [at] = [at for at in range(tabs.count()) if tabs.tabText(at).replace("&", "").startswith(name)]
    tabs.setCurrentIndex(at)
