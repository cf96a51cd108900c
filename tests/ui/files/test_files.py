import subprocess
import sys
from zipfile import ZipFile

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from planner_gui.excel.reading.reader import read_tables
from planner_gui.ui.shell.start_page import Choice
from tests.ui.driving import cell, press, type_into


def choices(window):
    return {choice.accessibleName(): choice for choice in window.start_page.findChildren(Choice)}


def test_the_start_page_loads_nothing_slow():
    slow = "pyqtgraph", "ortools", "xlsxwriter", "openpyxl", "pandas"
    code = f"import sys, planner_gui.ui.app; sys.exit(', '.join(set({slow}) & set(sys.modules)) or 0)"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


def test_an_opened_file_is_offered_again_until_it_is_gone(window, workbook, dialogs):
    dialogs.files = [workbook]
    press(window, "Ctrl+O")
    assert window.browser.isVisible() and "fleet.xlsx" in window.windowTitle()
    press(window, "Ctrl+W")
    assert window.start_page.isVisible()
    workbook.unlink()
    choices(window)["fleet.xlsx"].click()
    assert "could not be opened" in dialogs.said[0]
    assert window.preferences.recent_files() == []


def test_a_dropped_file_opens(qtbot, window, workbook):
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(workbook)])
    how = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, dropped, *how))
    qtbot.waitUntil(lambda: window.workspace.document.path == workbook)


def test_an_unreadable_file_leaves_the_open_workbook(opened, workbook, dialogs, tmp_path):
    (tmp_path / "notes.xlsx").write_text("not a workbook")
    opened.files.open(tmp_path / "notes.xlsx")
    assert "notes.xlsx could not be opened" in dialogs.said[0]
    assert opened.workspace.document.path == workbook


def test_save_takes_in_the_cell_being_typed(opened, workbook):
    type_into(opened, "Bases", 0, "Aircraft", "31", enter=False)
    press(opened, "Ctrl+S")
    assert cell(read_tables(workbook), "Bases", 0, "Aircraft") == 31
    assert not opened.isWindowModified()


def test_a_workbook_with_macros_is_saved_as_one(window, workbook, dialogs, tmp_path):
    with ZipFile(workbook) as plain, ZipFile(tmp_path / "macros.xlsm", "w") as macros:
        kinds = b"openxmlformats-officedocument.spreadsheetml.sheet.main", b"ms-excel.sheet.macroEnabled.main"
        for name in plain.namelist():
            macros.writestr(name, plain.read(name).replace(*kinds))
    window.files.open(tmp_path / "macros.xlsm")
    type_into(window, "Bases", 0, "Aircraft", "31")
    dialogs.files = [tmp_path / "copy"]
    assert window.files.save() and window.files.save_as()
    for name in ("macros.xlsm", "copy.xlsm"):
        assert cell(read_tables(tmp_path / name), "Bases", 0, "Aircraft") == 31


def test_a_new_workbook_asks_for_a_name(window, dialogs, tmp_path):
    choices(window)["New workbook"].click()
    type_into(window, "Bases", 0, "Base", "Alder")
    dialogs.files = [tmp_path / "mine"]
    press(window, "Ctrl+S")
    assert cell(read_tables(tmp_path / "mine.xlsx"), "Bases", 0, "Base") == "Alder"


def test_a_sample_is_never_overwritten(window, workbook, dialogs, tmp_path_factory, monkeypatch):
    monkeypatch.setattr("planner_gui.ui.files.commands.samples_folder", lambda: workbook.parent)
    before, copy = workbook.read_bytes(), tmp_path_factory.mktemp("own") / "copy.xlsx"
    window.files.open(workbook)
    type_into(window, "Bases", 0, "Aircraft", "31")
    dialogs.files = [workbook, copy]
    assert not window.files.save() and "samples stay" in dialogs.said[0]
    assert window.files.save() and window.workspace.document.path == copy
    assert workbook.read_bytes() == before


@pytest.mark.parametrize(
    ("answer", "closes", "saves"),
    [("Cancel", False, False), ("Don't save", True, False), ("Save", True, True)],
)
def test_closing_asks_about_edits(opened, workbook, dialogs, answer, closes, saves):
    type_into(opened, "Bases", 0, "Aircraft", "31", enter=False)
    dialogs.answers = [answer]
    assert opened.close() == closes
    assert (cell(read_tables(workbook), "Bases", 0, "Aircraft") == 31) == saves


def test_a_failed_save_keeps_the_window_and_its_edits(opened, workbook, dialogs):
    workbook.with_name("~$fleet.xlsx").touch()
    type_into(opened, "Bases", 0, "Aircraft", "31")
    dialogs.answers = ["Save", "Cancel"]
    assert not opened.close()
    assert "open in another program" in dialogs.said[-1] and opened.isWindowModified()
