"""A planner who clicks anything at any time, by seeded chance, and rarely waits for a result."""

import gc
import random
import shutil
import time

from PySide6.QtCore import QCoreApplication, QEvent, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QGraphicsView,
    QInputDialog,
    QMenu,
    QMessageBox,
    QTabBar,
)

from planner_gui.ui.mode import Mode
from planner_gui.ui.shell.catalogue import INPUTS, RESULTS, pages_of
from planner_gui.ui.theme import Appearance, apply_appearance
from tests.ui.driving import press

KEYS = ("Down", "Right", "Shift+Down", "Ctrl+A", "Ctrl+C", "Ctrl+V", "Ctrl+D", "Return", "F2", "F6", "Ctrl+S")


class HurriedPlanner:
    def __init__(self, window, workbook, seed, monkeypatch):
        self.window, self.workspace, self.document = window, window.workspace, window.workspace.document
        self.chance, self.folder = random.Random(seed), workbook.parent
        self.workbooks = [workbook, self.folder / "other.xlsx"]
        shutil.copy(*self.workbooks)
        monkeypatch.setattr(QMessageBox, "exec", lambda box: self._answer(box))
        monkeypatch.setattr(QDialog, "exec", lambda dialog: self._dither() or 0)
        monkeypatch.setattr(QFileDialog, "getSaveFileName", self._name_file)
        monkeypatch.setattr(QInputDialog, "getInt", self._give_quantity)
        monkeypatch.setattr("PySide6.QtGui.QDesktopServices.openUrl", lambda url: True)
        self.weights = {
            **{self.turn_page: 8, self.click_around: 12, self.click_a_button: 8, self.press_a_key: 4},
            **{self.plan: 4, self.wait: 6, self.stop: 2, self.switch_mode: 2, self.use_a_command: 5},
            **{self.type: 2, self.paste: 1, self.undo: 3, self.overrule: 3, self.limit: 1, self.explore: 5},
            **{self.open_another: 0.6, self.close: 0.2, self.change_looks: 1, self.collect_garbage: 2},
        }

    def next_move(self):
        if not self.document.is_open:
            return self.open_another
        return self.chance.choices(list(self.weights), list(self.weights.values()))[0]

    def let_events_pass(self):
        self._dither()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def turn_page(self):
        self._show_any(self.chance.choice([RESULTS, RESULTS, RESULTS, INPUTS]))

    def click_around(self):
        widget = self._any(self._on_page(QAbstractItemView, QGraphicsView, QTabBar, QComboBox))
        if isinstance(widget, QComboBox):
            widget.setCurrentIndex(self.chance.randrange(widget.count() or 1))
            widget.activated.emit(widget.currentIndex())
        elif widget:
            area = widget if isinstance(widget, QTabBar) else widget.viewport()
            at = QPoint(self.chance.randint(0, area.width()), self.chance.randint(0, area.height()))
            held = self.chance.choice([Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier])
            QTest.mouseMove(area, at)
            QTest.mouseClick(area, Qt.MouseButton.LeftButton, held, at)

    def click_a_button(self):
        if button := self._any(self._on_page(QAbstractButton)):
            button.click()

    def press_a_key(self):
        press(self.window, self.chance.choice(KEYS))

    def plan(self):
        self.window.plans.plan_action.trigger()

    def wait(self):
        for _ in range(100):
            if self.workspace.planning.running_job:
                self._pause(10)

    def stop(self):
        self.window.plans.stop_action.trigger()

    def switch_mode(self):
        self.window.mode_switch.buttons[self.chance.choice(list(Mode))].click()

    def use_a_command(self):
        """Of the Plan and Edit menus, or Export."""
        menus = [menu for menu in self.window.findChildren(QMenu) if menu.title() in ("&Plan", "&Edit")]
        listed = [command for menu in menus for command in menu.actions()]
        self.chance.choice([*listed, *[self.window.exports.action] * 2]).trigger()

    def type(self):
        """Half the time the cell is left open."""
        self._go_to_a_number()
        QTest.keyClicks(QApplication.focusWidget() or self.window, self.chance.choice("01234x"))
        if self.chance.random() < 0.5:
            press(self.window, "Return")

    def paste(self):
        self._go_to_a_number()
        QApplication.clipboard().setText(self.chance.choice(["1\n2\n3", "0", "2\t1\n1\t2"]))
        press(self.window, "Ctrl+V")

    def undo(self):
        """Errors are all undone, so that most of the walk has a plan."""
        for _ in range(self.document.undo_stack.index() if self.document.errors else 1):
            self.document.undo()

    def overrule(self):
        page = self.window.browser.show_page(self.chance.choice(["Repair orders", "Shipments"]))
        if page.view.table.isVisible():
            page.view.table.selectRow(self.chance.randrange(4))
            self.chance.choice(list(page.buttons.values())).click()

    def limit(self):
        field = self.window.browser.show_page("What money buys").limit
        if field.isVisible():
            field.entry.setText(self.chance.choice(["", "0", "900", "20000", "lots"]))
            field.button.click()

    def explore(self):
        buttons = {"What money buys": "draw_button", "Capacities": "try_day", "Simulation": "button"}
        title = self.chance.choice([title for title in buttons if title in pages_of(self.workspace.mode)])
        button = getattr(self.window.browser.show_page(title), buttons[title])
        if button.isVisible():
            button.click()

    def open_another(self):
        self.window.files.open(self.chance.choice(self.workbooks))
        if self.chance.random() < 0.7:
            self.plan()

    def close(self):
        self.chance.choice([self.window.files.close_action, self.window.files.new_action]).trigger()

    def change_looks(self):
        apply_appearance(self.chance.choice([Appearance.LIGHT, Appearance.DARK]))
        self.window.resize(self.chance.randint(800, 1366), self.chance.randint(450, 700))

    def collect_garbage(self):
        gc.collect()

    def _any(self, choices):
        return self.chance.choice(choices) if choices else None

    def _on_page(self, *kinds):
        found = [widget for kind in kinds for widget in self.window.browser.findChildren(kind)]
        return [widget for widget in found if widget.isVisible() and widget.isEnabled()]

    def _show_any(self, group):
        titles = [title for title, entry in pages_of(self.workspace.mode).items() if entry.group == group]
        self.window.browser.show_page(self.chance.choice(titles))

    def _go_to_a_number(self):
        sheet, column = self.chance.choice([("Stock", 2), ("Stock", 3), ("Bases", 1), ("Parts", 2)])
        self.window.browser.show_page(sheet, (self.chance.randrange(3), column))

    def _dither(self):
        """Results go on landing behind a dialog."""
        self._pause(self.chance.choice([0, 0, 5, 30]))

    def _pause(self, milliseconds):
        time.sleep(milliseconds / 1000)  # Qt's own wait would keep the workers from the interpreter
        QApplication.processEvents()

    def _answer(self, box):
        self._dither()
        return box.standardButton(self.chance.choice(box.buttons()))

    def _name_file(self, parent, caption, suggestion, kinds):
        self._dither()
        return str(self.folder / f"{caption} {self.chance.randrange(3)}.xlsx"), kinds

    def _give_quantity(self, *question):
        self._dither()
        return self.chance.choice([0, 1, 2, 500]), True
