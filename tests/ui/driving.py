"""Works the window as a planner would."""

import threading
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from planner_gui.model.plan import Status
from planner_gui.solve.planner import solve

quick_solve = partial(solve, gap=0.2)  # the window's tests need real orders, and no close proof


class Dialogs:
    """Stands in for the planner at message boxes and file dialogs."""

    def __init__(self):
        self.said, self.answers, self.files, self.suggested = [], [], [], []
        self.hears_release_offers = False  # or else they are declined

    def answer(self, box):
        buttons = {button.text().replace("&", ""): button for button in box.buttons()}
        if "Release" in buttons and not self.hears_release_offers:
            return QMessageBox.StandardButton.No
        self.said.append(box.text())
        return box.standardButton(buttons["OK" if "OK" in buttons else self.answers.pop(0)])

    def choose_file(self, parent, caption, suggestion, kinds):
        self.suggested.append(suggestion)
        return str(self.files.pop(0)), kinds


class HeldSearch:
    """The real solver, held back after reporting its plan until it is stopped or let go."""

    def __init__(self):
        self.let_go, self.previous = threading.Event(), []

    def __call__(self, problem, *, progress, stop, previous):
        self.previous.append(previous)
        best = quick_solve(problem)
        progress(best)
        while not self.let_go.wait(0.005):
            if stop():
                return replace(best, status=Status.STOPPED)
        return best


def press(window, keys):
    combination = QKeySequence(keys)[0]
    QTest.keyClick(QApplication.focusWidget() or window, combination.key(), combination.keyboardModifiers())


def plan(qtbot, window):
    with qtbot.waitSignal(window.workspace.planning.job.succeeded, timeout=60_000):
        press(window, "F5")
    return window.workspace.planning.plan


def type_into(window, sheet, row, column, text, enter=True):
    at = window.workspace.document.tables[sheet].sheet.index(column)
    page = window.browser.show_page(sheet, (row, at))
    for letter in text:  # the first letter opens the editor, which takes the rest
        QTest.keyClicks(QApplication.focusWidget(), letter)
    if enter:
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    return page


def cell(tables, sheet, row, column):
    return tables[sheet].rows[row][tables[sheet].sheet.index(column)]


def column_texts(model, column):
    return [model.index(row, column).data() for row in range(model.rowCount())]
