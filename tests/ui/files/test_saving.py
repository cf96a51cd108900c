import json
import subprocess
import sys
from zipfile import ZipFile

import openpyxl
import pytest
from PySide6.QtCore import QSettings, QThread

from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving import writer
from planner_gui.ui.app import open_window
from planner_gui.ui.editing.edits import SetCells
from tests.excel.saving.test_kept import soffice
from tests.excel.workbooks import sheets, write
from tests.ui.driving import cell, type_into

CRASH = """
import os, sys
from pathlib import Path
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication
from planner_gui.ui.app import open_window
from planner_gui.ui.editing.edits import removing, writing
application = QApplication([])
window = open_window(QSettings(sys.argv[1], QSettings.Format.IniFormat))
window.files.open(Path(sys.argv[2]))
document = window.workspace.document
document.edit("delete", removing(document.tables["Parts"], [0]))
document.edit("type", writing(document.tables["Bases"], {(0, 1): "31", (0, 4): "soon"}))
document.edit("type", writing(document.tables["Pipeline"], {(0, 2): "2027-03-04"}))
window.recovery.job.succeeded.connect(lambda: print("kept", flush=True))
application.exec()
"""


@pytest.fixture(autouse=True)
def short_delay(monkeypatch):
    monkeypatch.setattr("planner_gui.ui.files.recovery._DELAY_MS", 20)


def aircraft(path):
    return cell(read_tables(path), "Bases", 0, "Aircraft")


def change_on_disk(path):
    tables = read_tables(path)
    tables["Bases"].rows[0][1] = 77
    writer.save_tables(tables, path)


def kept(tmp_path):
    return list((tmp_path / "recovery").glob("*.recovery"))


def test_a_workbook_with_errors_opens_on_its_problems_and_can_be_mended(window, tmp_path):
    content = sheets()
    content["Bases"][1][1] = "four"
    window.files.open(write(tmp_path / "wrong.xlsx", content))
    assert window.browser.current_title == "Problems" and window.workspace.document.errors[0].cell == "B2"
    type_into(window, "Bases", 0, "Aircraft", "4")
    assert window.files.save() and aircraft(tmp_path / "wrong.xlsx") == 4


def test_files_are_read_off_the_windows_thread(window, workbook, monkeypatch):
    on_main = []
    for module in ("reading.reader", "saving.writer"):
        monkeypatch.setattr(
            f"planner_gui.excel.{module}.tables_from",
            lambda *given, read=writer.tables_from: on_main.append(QThread.isMainThread()) or read(*given),
        )
    window.files.open(workbook)
    assert window.files.save() and set(on_main) == {False}


def test_a_change_on_disk_is_noticed_and_reloaded(qtbot, opened, workbook):
    banner = opened.files.watch.banner
    assert opened.files.save()
    workbook.touch()
    opened.files.watch.look()
    assert not banner.isVisible()
    change_on_disk(workbook)
    qtbot.waitUntil(banner.isVisible)
    banner.button.click()
    assert cell(opened.workspace.document.tables, "Bases", 0, "Aircraft") == 77 and not banner.isVisible()


@pytest.mark.parametrize(("answer", "on_disk"), [("Cancel", 77), ("Save a copy…", 77), ("Replace it", 31)])
def test_a_change_on_disk_is_overwritten_only_when_asked(opened, workbook, dialogs, answer, on_disk):
    type_into(opened, "Bases", 0, "Aircraft", "31")
    change_on_disk(workbook)
    opened.files.watch.look()
    opened.files.watch.keep_button.click()
    dialogs.answers, dialogs.files = [answer], [workbook.with_name("copy.xlsx")]
    assert opened.files.save() == (answer != "Cancel")
    assert aircraft(workbook) == on_disk
    assert answer == "Cancel" or aircraft(opened.workspace.document.path) == 31


def test_reloading_can_keep_the_edits_in_a_copy(opened, workbook, dialogs, tmp_path):
    type_into(opened, "Bases", 0, "Aircraft", "31")
    change_on_disk(workbook)
    dialogs.answers, dialogs.files = ["Save a copy first…"], [tmp_path / "copy.xlsx"]
    opened.files.reload()
    assert aircraft(tmp_path / "copy.xlsx") == 31
    assert cell(opened.workspace.document.tables, "Bases", 0, "Aircraft") == 77


def test_a_read_only_file_leads_to_a_copy(opened, workbook, dialogs, tmp_path):
    workbook.chmod(0o444)
    type_into(opened, "Bases", 0, "Aircraft", "31")
    dialogs.answers, dialogs.files = ["Save a copy…"], [tmp_path / "copy.xlsx"]
    assert opened.files.save() and "read-only" in dialogs.said[0]
    assert aircraft(tmp_path / "copy.xlsx") == 31 != aircraft(workbook)


def test_replacing_a_formula_is_asked_about_once(window, dialogs, tmp_path):
    content = sheets()
    content["Bases"][1][1] = ("=2+2", 4)
    window.files.open(path := write(tmp_path / "sums.xlsx", content))
    type_into(window, "Bases", 0, "Aircraft", "31")
    dialogs.answers = ["Cancel", "Save"]
    assert not window.files.save() and "formulas in Bases B2" in dialogs.said[0]
    assert openpyxl.load_workbook(path)["Bases"]["B2"].value == "=2+2"
    assert window.files.save() and window.files.save() and aircraft(path) == 31
    assert "formulas are calculated when Excel opens it" in window.statusBar().currentMessage()


def test_an_old_format_is_saved_as_a_copy(window, workbook, dialogs, tmp_path):
    old = soffice(workbook, "xls", tmp_path / "old")
    before = old.read_bytes()
    window.files.open(old)
    type_into(window, "Bases", 0, "Aircraft", "31")
    dialogs.answers, dialogs.files = ["Save an .xlsx copy…"], [old.with_suffix(".xlsx")]
    assert window.files.save() and window.files.save() and len(dialogs.said) == 1
    assert aircraft(old.with_suffix(".xlsx")) == 31 and old.read_bytes() == before


def test_edits_are_recovered_after_a_crash_but_not_from_a_living_window(window, dialogs, tmp_path):
    path = write(tmp_path / "mine.xlsx", sheets())
    command = [sys.executable, "-c", CRASH, tmp_path / "other.ini", path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as other:
        try:
            assert other.stdout.readline() == "kept\n"
            assert not window.recovery.offer() and not dialogs.said
        finally:
            other.kill()
    dialogs.answers = ["Not now", "Recover", "Save"]
    assert not window.recovery.offer()
    window.start(path)
    assert "mine.xlsx" in dialogs.said[0] and window.isWindowModified() and len(kept(tmp_path)) == 1
    assert window.files.save() and not kept(tmp_path)
    book = openpyxl.load_workbook(path)
    assert list(book["Bases"].values)[1] == ("Alder", 31, 0.9, 10, "soon")
    assert list(book["Parts"].values)[1] == ("Pump", 50, "P2")
    assert book["Pipeline"]["C2"].value.day == 4


@pytest.mark.parametrize("ending", ["undo", "close"])
def test_the_safety_copy_goes_with_the_edits(qtbot, opened, dialogs, tmp_path, ending):
    opened.workspace.document.edit("type", [SetCells("Bases", {(0, 1): 31})])
    qtbot.waitUntil(lambda: len(kept(tmp_path)) == 1 and not opened.recovery.job.running)
    second = open_window(QSettings(str(tmp_path / "second.ini"), QSettings.Format.IniFormat))
    assert not second.recovery.offer() and second.close() and kept(tmp_path)
    dialogs.answers = ["Don't save"]
    opened.close() if ending == "close" else opened.workspace.document.undo_stack.undo()
    qtbot.waitUntil(lambda: not list((tmp_path / "recovery").iterdir()))


@pytest.mark.parametrize(("about", "words"), [({"version": 99}, "newer version"), ([], "damaged")])
def test_a_safety_copy_that_cannot_be_read_is_explained_and_kept(window, dialogs, tmp_path, about, words):
    (tmp_path / "recovery").mkdir()
    with ZipFile(tmp_path / "recovery" / "a.recovery", "w") as archive:
        archive.writestr("about.json", json.dumps(about))
    dialogs.answers = ["Recover", "Discard them"]
    assert not window.recovery.offer() and words in dialogs.said[1] and kept(tmp_path)
    assert not window.recovery.offer() and not kept(tmp_path)
