"""Works an input table as a planner would, on a small made-up fleet."""

from datetime import date

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner_gui.scenario.schema import setting_named
from planner_gui.scenario.tables import Tables
from tests.ui import driving

ROWS = {
    "Bases": [["Alder", 10, 0.8, 20.0, 2], ["Birch", 12, 0.8, 20.0, 3]],
    "Parts": [["Pump", None, 1, 500.0], ["Radar", None, 1, 300.0], ["00123", "=A1", 2, 900.0]],
    "Stock": [
        ["Radar", "Depot", 10],
        ["Pump", "Alder", 2],
        ["Radar", "birch", None],
        ["Pump", "Depot", 9],
        ["00123", "Alder", 5],
    ],
    "Pipeline": [["Pump", "Birch", date(2027, 3, 4), 1]],
    "Lanes": [["Alder", "Birch", 1], ["Birch", "Alder", 1]],
    "Calendar": [["All bases", date(2027, 3, 5), None, 30.0], ["Alder", date(2027, 3, 2), None, 5.0]],
    "Part at base": [["Pump", "Birch", 2]],
    "Overrides": [["Never", "regular", "Pump", "Depot", "Birch"]],
}


def small_fleet():
    tables = Tables.blank()
    for sheet, rows in ROWS.items():
        tables[sheet].rows += [row + tables[sheet].blank_row()[len(row) :] for row in rows]
    tables["Settings"].rows[setting_row(tables, "Plan start")][1] = date(2027, 3, 1)
    tables["Settings"].rows[setting_row(tables, "Horizon days")][1] = 10
    return tables


def setting_row(tables, name):
    return [setting_named(row[0]).name for row in tables["Settings"].rows].index(name)


class Planner:
    def __init__(self, window):
        self.window, self.document = window, window.workspace.document
        self.document.load(small_fleet(), None)
        self.tables, self.history = self.document.tables, self.document.undo_stack

    def at(self, sheet, row, column):
        self.page = self.window.browser.show_page(sheet, (row, column))
        self.view = self.page.view
        return self

    def press(self, *keys):
        for key in keys:
            driving.press(self.window, key)
        return self

    def type(self, text):
        for letter in text:
            QTest.keyClicks(QApplication.activePopupWidget() or QApplication.focusWidget(), letter)
        return self

    def paste(self, text):
        QApplication.clipboard().setText(text)
        return self.press("Ctrl+V")

    def column(self, sheet, at):
        return [row[at] for row in self.tables[sheet].rows]

    def shown(self, at):
        return driving.column_texts(self.page.cells, at)[:-1]

    def state(self):
        return {sheet: [list(row) for row in table.rows] for sheet, table in self.tables.items()}
