"""Runs work that a command must wait for off the window's thread, so that the window stays alive."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt
from PySide6.QtWidgets import QApplication, QMainWindow

from planner_gui.ui.job import Job

Result = TypeVar("Result")


def wait_for(window: QMainWindow, message: str, work: Callable[[], Result]) -> Result:
    """Return or raise what the work does. Keys and clicks are held until then, so nothing gets edited."""
    job, loop, status = Job(), QEventLoop(), window.statusBar()
    results: list[Result] = []
    errors: list[Exception] = []
    job.succeeded.connect(lambda held: results.extend(held))
    job.failed.connect(lambda error: errors.append(error))
    job.succeeded.connect(loop.quit)
    job.failed.connect(loop.quit)
    was_hidden = status.isHidden()
    status.show()
    status.showMessage(message)
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        job.start(lambda report, stop_asked: (work(),))
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    finally:
        job.shut_down()
        QApplication.restoreOverrideCursor()
        status.clearMessage()
        status.setHidden(was_hidden)
    if errors:
        raise errors[0]
    if not results:
        raise KeyboardInterrupt  # the program was told to quit meanwhile
    return results[0]
