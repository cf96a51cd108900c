"""Writes the files beside it. Run it with the first release, commit c132aab, on PYTHONPATH."""

# The modules have their names of that commit, which ruff cannot sort.
# ruff: noqa: I001

import json
import os
import shutil
import subprocess
import sys
import tempfile
from datetime import date
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner_gui.excel.reader import read_tables
from planner_gui.excel.writer import save_tables
from planner_gui.locations import samples_folder
from planner_gui.scenario.values import Invalid
from planner_gui.scenario.tables import Tables
from planner_gui.ui.app import open_window
from planner_gui.ui.edits import SetCells, SpliceRows, parsed
from planner_gui.ui.theme import Appearance

HERE = Path(__file__).resolve().parent
MADE_UP_FOLDER = Path("/home/planner/Fleet")
SOURCES = {
    "stock.csv": "Artikel;Lager;Gut;Defekt;Price\nNU-7120;Depot;4;1;9\nHP-0360;Lakeside;2;0;7\n",
    "due.csv": "Part,Location,Expected,Quantity\nNU-7120,Depot,04/03/2027,2\n",
}


def command(*arguments):
    line = [sys.executable, "-m", "planner_gui", *map(str, arguments)]
    return subprocess.run(line, check=True, stdout=subprocess.PIPE, text=True).stdout


def cells(tables):
    def plain(value):
        return {"invalid": value.written} if isinstance(value, Invalid) else value

    return {
        name: [
            {column.name: plain(value) for column, value in zip(table.sheet.columns, row, strict=True)}
            for row in table.rows
        ]
        for name, table in tables.items()
    }


def planned(workbook):
    result = json.loads(command("plan", workbook, "--json", "-"))
    return {name: result[name] for name in ("objective", "lower_bound", "cost", "availability", "orders")}


def type_in(document, sheet, texts):
    document.edit("type", [SetCells(sheet, parsed(document.tables[sheet], texts))])


def keep_recovery(window, name):
    document = window.workspace.document
    document.path = document.path and MADE_UP_FOLDER / document.path.name
    while not (kept := list(Path("recovery").glob("[!.]*.recovery"))):
        QTest.qWait(100)
    shutil.copy(kept[0], HERE / name)
    window.recovery.discard()
    return {"tables": cells(document.tables)}


def work_in_the_window():
    settings = QSettings("window.ini", QSettings.Format.IniFormat)
    window = open_window(settings)
    document, preferences = window.workspace.document, window.preferences
    window.files.open(Path(shutil.copy(samples_folder() / "tutorial.xlsx", "saved.xlsx")).resolve())
    type_in(document, "Settings", {(1, 1): "8", (5, 1): "6", (6, 1): "4"})
    type_in(document, "Bases", {(0, 2): "93%"})
    must = ["Must", "repair", "NU-7120", "Depot", None, date(2027, 3, 3), 1]
    never = ["Never", "emergency", "HP-0360", None, "Lakeside", None, None]
    document.edit("add", [SpliceRows("Overrides", 0, 0, [must, never]), SpliceRows("Stock", 2, 1, [])])
    assert window.files.save()

    window.files.open(Path("saved.xlsx").resolve())
    type_in(document, "Settings", {(4, 1): "3", (9, 1): "EUR"})
    type_in(document, "Pipeline", {(0, 2): "2027-03-05"})
    document.edit("add", [SpliceRows("Stock", 1, 1, [["NU-7120", "Lakeside", 0, 1, 1]])])
    expected = {"edited.recovery": keep_recovery(window, "edited.recovery")}
    document.path = Path("saved.xlsx").resolve()
    save_tables(document.tables, Path("edited.xlsx"))
    expected["edited.recovery"]["plan"] = planned("edited.xlsx")

    document.load(Tables.blank(), None)
    type_in(document, "Settings", {(0, 1): "2027-03-01", (1, 1): "soon"})
    document.edit("add", [SpliceRows("Bases", 0, 0, [["Alder", 4, 0.9, *[None] * 11]])])
    expected["new.recovery"] = keep_recovery(window, "new.recovery")

    preferences.forget_file(Path("saved.xlsx").resolve())
    for name in ("saved.xlsx", "rolled, March.xlsx"):
        preferences.remember_file(MADE_UP_FOLDER / name)
    preferences.set_appearance(Appearance.DARK)
    preferences.remember_widths("Stock", {"Location": 171})
    window.resize(790, 590)
    preferences.set_geometry(window.saveGeometry())
    settings.sync()
    window.workspace.shut_down()
    return expected


def import_twice():
    for name, text in SOURCES.items():
        Path(name).write_text(text)
    matches = "Artikel=Part", "Lager=Location", "Gut=Serviceable", "Defekt=Carcasses", "Price="
    options = [word for match in matches for word in ("--match", match)]
    command("import", "saved.xlsx", "Stock", "stock.csv", *options, "--out", "counted.xlsx")
    options = "--match", "Expected=Date", "--dates", "day-first"
    command("import", "counted.xlsx", "Pipeline", "due.csv", *options, "--out", "imported.xlsx")
    memory = Path("imports.json")
    memory.write_text(memory.read_text().replace(str(Path.cwd()), str(MADE_UP_FOLDER)))


def main():
    os.environ["DEPOT_PLANNER_IMPORTS"] = str(Path("imports.json").resolve())
    expected = work_in_the_window()
    import_twice()
    command("template", "template.xlsx")
    command("plan", "saved.xlsx", "--json", "result.json")
    command("roll", "saved.xlsx", "rolled.xlsx", "--release", "result.json", "--keep-dates")
    for name in ("template.xlsx", "saved.xlsx", "rolled.xlsx", "imported.xlsx"):
        expected[name] = {"tables": cells(read_tables(Path(name)))}
        if name != "template.xlsx":
            expected[name]["plan"] = planned(name)
        shutil.copy(name, HERE)
    for name in ("window.ini", "imports.json", "result.json", *SOURCES):
        shutil.copy(name, HERE)
    (HERE / "expected.json").write_text(json.dumps(expected, default=date.isoformat) + "\n")


if __name__ == "__main__":
    application = QApplication([])
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
