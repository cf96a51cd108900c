"""Runs a plain function off the window's thread, with progress and stop."""

import gc
from collections.abc import Callable
from threading import Event
from typing import Any

from PySide6.QtCore import QObject, QThread, QTimer, Signal

from planner_gui.ui.faults.crash_guard import called_by_qt

Report = Callable[[Any], None]
StopAsked = Callable[[], bool]
Work = Callable[[Report, StopAsked], Any]

_POLL_MS = 100
_NOTHING = object()
_live_runs: set["_Run"] = set()


@called_by_qt
class _Run(QThread):
    """One call of the function. It only stores what happens; the job fetches that on the window's thread."""

    def __init__(self, work: Work) -> None:
        super().__init__()
        self._work = work
        self.stop_asked = Event()
        self.progress: object = _NOTHING
        self.result: object = None
        self.error: Exception | None = None

    def run(self) -> None:
        try:
            self.result = self._work(self._report, self.stop_asked.is_set)
        except Exception as error:
            self.error = error

    def _report(self, progress: object) -> None:
        self.progress = progress


class Job(QObject):
    """A slot for background work. Starting again cuts off the earlier run, so a late result never lands.

    The work is called as `work(report, stop_asked)` and must not touch Qt. Every signal is emitted on the
    window's thread, and progress is thinned to the latest report, so the work may report often.
    """

    progressed = Signal(object)
    succeeded = Signal(object)
    failed = Signal(object)
    running_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._current: _Run | None = None
        self._runs: list[_Run] = []  # cut-off runs too: destroying a running QThread aborts the process
        self._shown: object = _NOTHING
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    @property
    def running(self) -> bool:
        return self._current is not None

    @property
    def stopping(self) -> bool:
        return self._current is not None and self._current.stop_asked.is_set()

    def start(self, work: Work) -> None:
        if self._current:
            self._current.stop_asked.set()
        self._current, self._shown = _Run(work), _NOTHING
        self._runs.append(self._current)
        _live_runs.add(self._current)
        # A collection on the worker could destroy the window's objects there, so `_poll` collects instead.
        gc.disable()
        self._current.finished.connect(self._poll)
        self._current.start()
        self._timer.start()
        self.running_changed.emit()

    def stop(self) -> None:
        """Ask the work to end early. What it then returns is still delivered."""
        if self._current:
            self._current.stop_asked.set()
            self.running_changed.emit()

    def cancel(self) -> None:
        """Ask the work to end, and deliver nothing more from it."""
        if self._current:
            self._current.stop_asked.set()
            self._current = None
            self.running_changed.emit()

    def shut_down(self) -> None:
        """Cancel, and wait until no thread is left."""
        self.cancel()
        for run in list(self._runs):
            self._release(run)

    def _poll(self) -> None:
        _collect_garbage()
        current = self._current
        ended = [run for run in self._runs if run.isFinished()]
        for run in ended:
            self._release(run)
        if current in ended:
            self._deliver(current)
        elif current and (progress := current.progress) is not self._shown:
            self._shown = progress
            self.progressed.emit(progress)

    def _deliver(self, run: _Run) -> None:
        self._current = None
        self.running_changed.emit()
        if run.error:
            self.failed.emit(run.error)
        else:
            self.succeeded.emit(run.result)

    def _release(self, run: _Run) -> None:
        run.wait()
        self._runs.remove(run)
        _live_runs.discard(run)
        if not self._runs:
            self._timer.stop()
        if not _live_runs:
            gc.enable()


def _collect_garbage() -> None:
    """The young collections that Python would have made by now. Full ones wait until the work is over."""
    counts, thresholds = gc.get_count(), gc.get_threshold()
    if counts[0] > thresholds[0]:
        gc.collect(1 if counts[1] > thresholds[1] else 0)
