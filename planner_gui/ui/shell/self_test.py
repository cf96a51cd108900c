"""The self-test's turn in the real window: open a workbook, plan it, and draw every page."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QEvent, QSettings, QTimer, qInstallMessageHandler
from PySide6.QtWidgets import QApplication, QMessageBox

from planner_gui.model.plan import Plan
from planner_gui.ui.app import open_window
from planner_gui.ui.main_window import MainWindow
from planner_gui.ui.shell.catalogue import pages_of

_PATIENCE_SECONDS = 300
_POLL_MS = 20


@contextmanager
def _without_offscreen_remarks() -> Iterator[None]:
    """With no display Qt remarks on each window that it cannot size, which would read as a failure."""

    def show(_kind: object, _context: object, message: str) -> None:
        if not message.startswith("This plugin does not support"):
            print(message, file=sys.stderr)

    usual_handler = qInstallMessageHandler(show)
    try:
        yield
    finally:
        qInstallMessageHandler(usual_handler)


@_without_offscreen_remarks()
def plan_in_window(workbook: Path, folder: Path) -> tuple[Plan, int, str]:
    """The plan, how many pages were drawn, and Qt's name for the display. Settings go into `folder`."""
    _application = QApplication.instance() or QApplication(sys.argv[:1])
    settings = QSettings(str(folder / "window.ini"), QSettings.Format.IniFormat)
    window = open_window(settings, folder)
    try:
        with _raising_faults():
            if window.windowIcon().pixmap(32).isNull():
                raise RuntimeError("Qt cannot draw the icons")
            window.files.open(workbook)
            return _plan(window), _draw_pages(window), QApplication.platformName()
    finally:
        window.workspace.document.close()  # so that closing has nothing to ask
        window.close()
        window.deleteLater()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        settings.sync()  # now, or Qt would write the file after its folder has gone


def _plan(window: MainWindow) -> Plan:
    planning, deadline = window.workspace.planning, time.monotonic() + _PATIENCE_SECONDS
    window.plans.plan_action.trigger()
    while planning.running_job and time.monotonic() < deadline:
        QApplication.processEvents()
        time.sleep(_POLL_MS / 1000)
    if planning.plan is None:
        raise RuntimeError("no plan was made")
    return planning.plan


def _draw_pages(window: MainWindow) -> int:
    titles = pages_of(window.workspace.mode)
    for title in titles:
        window.browser.show_page(title)
        QApplication.processEvents()
        window.grab()
    return len(titles)


@contextmanager
def _raising_faults() -> Iterator[None]:
    """Qt carries on after an error in a slot, and a message box would wait for ever. Both fail the test."""
    faults: list[str] = []

    def dismiss_message() -> None:
        if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            faults.append(" ".join(f"{box.text()} {box.informativeText()}".split()))
            box.reject()

    watch = QTimer(interval=_POLL_MS)
    watch.timeout.connect(dismiss_message)
    watch.start()
    usual_hook = sys.excepthook
    sys.excepthook = lambda kind, error, _: faults.append(f"{kind.__name__}: {error}")
    try:
        yield
    finally:
        sys.excepthook = usual_hook
        watch.stop()
        if faults:
            raise RuntimeError(faults[0])
