"""Turns an unexpected error, on any thread, into one plain message and an entry in the log."""

import os
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from time import monotonic

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QMainWindow

from planner_gui.ui import dialogs
from planner_gui.ui.faults.log import FaultLog, trace_of

_QUIET_SECONDS = 5
_HEADLINE = "That did not work."


class FaultReporter(QObject):
    """Qt carries on after an error in a slot, so without this a command would fail in silence.

    A fault in painting comes back as soon as its message is closed. So a fault that has had its message,
    and any that follows close upon one, is told in the status bar.
    """

    _raised = Signal(object)

    def __init__(self, log: FaultLog) -> None:
        super().__init__()
        self.window: QMainWindow | None = None
        self._log = log
        self._told: set[str] = set()
        self._last = ""
        self._quiet_until = -inf
        # Queued: the error may be on another thread, or in the middle of painting.
        self._raised.connect(self.report, Qt.ConnectionType.QueuedConnection)

    @contextmanager
    def watching(self) -> Iterator[None]:
        usual = sys.excepthook, threading.excepthook, sys.unraisablehook, dialogs.fault_log
        sys.excepthook = lambda kind, error, trace: self._raised.emit(error)
        threading.excepthook = lambda fault: self._raised.emit(fault.exc_value)
        sys.unraisablehook = lambda fault: self._raised.emit(fault.exc_value)
        dialogs.fault_log = self._log
        try:
            yield
        finally:
            sys.excepthook, threading.excepthook, sys.unraisablehook, dialogs.fault_log = usual

    def report(self, error: BaseException | None) -> None:
        if isinstance(error, KeyboardInterrupt) and self.window:
            self.window.close()
        elif isinstance(error, Exception):
            if sys.stderr and os.environ.get("DEPOT_PLANNER_DEBUG"):
                traceback.print_exception(error)
            self._tell(error)

    def _tell(self, error: Exception) -> None:
        trace = trace_of(error)
        if trace not in self._told and monotonic() >= self._quiet_until:
            self._told.add(trace)
            self._last = trace
            self._interrupt(error)
            return
        if trace != self._last:
            self._last = trace
            self._log.record(error)
        if self.window:
            self.window.statusBar().showMessage(f"{_HEADLINE} Your edits are still here.", 10_000)

    def _interrupt(self, error: Exception) -> None:
        self._quiet_until = inf
        try:
            kept = "\n\nYour edits are still here." if self.window else ""
            parent = QApplication.activeModalWidget() or self.window
            dialogs.warn(parent, _HEADLINE, dialogs.fault_words(error) + kept)
        finally:
            self._quiet_until = monotonic() + _QUIET_SECONDS
