"""A running job in the status bar."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QElapsedTimer, QTimer
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QWidget

from planner_gui.ui.job import Job
from planner_gui.ui.widgets.text import label


class JobStatus(QWidget):
    """Shows only while the job runs: for how long, and its latest progress in words."""

    def __init__(self, job: Job, doing: str, describe: Callable[[Any], str]) -> None:
        super().__init__()
        self._job, self._doing, self._describe = job, doing, describe
        self._progress = ""
        self._clock, self._tick = QElapsedTimer(), QTimer(self, interval=500)
        self.words = label()
        bar = QProgressBar(maximum=0, textVisible=False)
        bar.setFixedSize(140, 12)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 6, 0)
        layout.addWidget(self.words)
        layout.addWidget(bar)
        self._tick.timeout.connect(self._say)
        job.progressed.connect(self._note)
        job.running_changed.connect(self._follow)
        self.hide()

    def _follow(self) -> None:
        self.setVisible(self._job.running)
        if not self._job.running:
            self._tick.stop()
            return
        if not self._job.stopping:
            self._progress = ""
            self._clock.start()
            self._tick.start()
        self._say()

    def _note(self, progress: object) -> None:
        self._progress = f" {self._describe(progress)}"
        self._say()

    def _say(self) -> None:
        doing = "Stopping" if self._job.stopping else self._doing
        self.words.setText(f"{doing}, {self._clock.elapsed() // 1000} s.{self._progress}")
