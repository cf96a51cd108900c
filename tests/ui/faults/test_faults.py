import sys
import threading

import pytest
from PySide6.QtCore import QTimer

from planner_gui.ui.faults import log as fault_log
from planner_gui.ui.faults.log import FaultLog
from planner_gui.ui.faults.reporter import FaultReporter
from tests.ui.driving import type_into

pytestmark = pytest.mark.qt_no_exception_capture
SECRET = "Radar 4711"


def fail(*_, **__):
    try:
        raise FileNotFoundError(2, SECRET, f"/fleet/{SECRET}.xlsx")
    except OSError as error:
        raise KeyError(SECRET) from error


def in_a_slot():
    QTimer.singleShot(0, fail)


def on_a_thread():
    thread = threading.Thread(target=fail, name=SECRET)
    thread.start()
    thread.join()


@pytest.fixture
def faults(opened, tmp_path):
    faults = FaultReporter(FaultLog(tmp_path / "data"))
    faults.window = opened
    return faults


@pytest.mark.parametrize("cause", [in_a_slot, on_a_thread])
def test_many_errors_make_one_message_and_a_log_without_data(
    qtbot, opened, faults, dialogs, tmp_path, monkeypatch, cause
):
    type_into(opened, "Parts", 0, "Description", SECRET)
    with monkeypatch.context() as no_console, faults.watching():
        no_console.setattr(sys, "stdout", None)
        no_console.setattr(sys, "stderr", None)
        no_console.setenv("DEPOT_PLANNER_DEBUG", "1")
        for _ in range(20):
            cause()
        qtbot.waitUntil(lambda: "did not work" in opened.statusBar().currentMessage())
        qtbot.wait(20)
    (message,) = dialogs.said
    assert "Your edits are still here" in message and "errors.log" in message and "KeyError" not in message
    log = (tmp_path / "data" / "errors.log").read_text()
    assert log.count("KeyError") == 1 and "after FileNotFoundError" in log and "test_faults, line" in log
    assert "Radar" not in log and "4711" not in log and "/" not in log
    assert opened.workspace.document.tables["Parts"].rows[0][1] == SECRET and opened.isWindowModified()


def test_a_fault_in_the_search_is_logged(qtbot, opened, faults, dialogs, tmp_path, monkeypatch):
    monkeypatch.setattr("planner_gui.solve.planner.solve", fail)
    with faults.watching():
        opened.plans.plan_action.trigger()
        qtbot.waitUntil(lambda: bool(dialogs.said))
    log = (tmp_path / "data" / "errors.log").read_text()
    assert "KeyError" in log and SECRET not in log


def test_the_log_stays_small_and_keeps_the_newest(tmp_path, monkeypatch):
    monkeypatch.setattr(fault_log, "MOST_BYTES", 1000)
    log = FaultLog(tmp_path)
    for error in [*[KeyError()] * 60, ZeroDivisionError()]:
        log.record(error)
        assert log.path.stat().st_size <= 1000
    assert log.path.read_text().endswith("ZeroDivisionError\n\n")


def test_a_log_that_cannot_be_written_is_not_promised(faults, dialogs, tmp_path):
    (tmp_path / "data").write_text("a file in the folder's place")
    with faults.watching():
        faults.report(KeyError())
    assert "fault in Depot Planner" in dialogs.said[0] and "errors.log" not in dialogs.said[0]
