import gc
import shutil
import threading
from pathlib import Path

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QLocale, QSettings, QThread
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from planner_gui.locations import samples_folder
from planner_gui.ui.app import open_window
from planner_gui.wording import Notation, use_notation
from tests.ui.driving import Dialogs, HeldSearch, plan, quick_solve
from tests.ui.sheet_driving import Planner


@pytest.fixture(autouse=True)
def no_leaked_threads(qapp, monkeypatch):
    """Fails any test that leaves a thread running."""
    started, start = [], QThread.start
    monkeypatch.setattr(QThread, "start", lambda thread: (started.append(thread), start(thread)))
    before = set(threading.enumerate())
    yield
    leaked = [thread for thread in started if thread.isRunning()]
    leaked += [thread for thread in set(threading.enumerate()) - before if not thread.daemon]
    assert not leaked, "the test left a thread running"
    assert gc.isenabled(), "a job was never released"


@pytest.fixture(autouse=True)
def plain_notation():
    """Whatever the machine's locale, and whatever a test has chosen."""
    QLocale.setDefault(QLocale.c())
    yield
    use_notation(Notation())


@pytest.fixture(autouse=True)
def empty_clipboard(qapp):
    """Offscreen, Qt frees what was copied only after Python has ended, which crashes the process."""
    yield
    QApplication.clipboard().clear()


@pytest.fixture
def dialogs(monkeypatch):
    dialogs = Dialogs()
    monkeypatch.setattr(QMessageBox, "exec", lambda box: dialogs.answer(box))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", dialogs.choose_file)
    monkeypatch.setattr(QFileDialog, "getOpenFileName", dialogs.choose_file)
    return dialogs


@pytest.fixture
def window(qtbot, tmp_path, dialogs, no_leaked_threads, monkeypatch):
    monkeypatch.setattr("planner_gui.solve.planner.solve", quick_solve)
    window = open_window(QSettings(str(tmp_path / "window.ini"), QSettings.Format.IniFormat))
    window.resize(1366, 700)
    with qtbot.waitActive(window):
        window.activateWindow()
    yield window
    dialogs.answers, dialogs.hears_release_offers = ["Don't save"], False
    assert window.close()
    window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def workbook(tmp_path):
    return Path(shutil.copy(samples_folder() / "tutorial.xlsx", tmp_path / "fleet.xlsx"))


@pytest.fixture
def opened(window, workbook):
    window.files.open(workbook)
    return window


@pytest.fixture
def planned(qtbot, opened):
    plan(qtbot, opened)
    return opened


@pytest.fixture
def held_search(window, monkeypatch):
    search = HeldSearch()
    monkeypatch.setattr("planner_gui.solve.planner.solve", search)
    return search


@pytest.fixture
def planner(window):
    return Planner(window)
