"""What the pages share: the document, its plan, the background jobs, and a way to lead to each other."""

from PySide6.QtCore import QObject, Signal

from planner_gui.ui.document import Document
from planner_gui.ui.job import Job
from planner_gui.ui.planning import Planning


class Workspace(QObject):
    page_requested = Signal(str, object)  # a page's title, and what that page should `reveal`, or None
    plan_requested = Signal()
    announced = Signal(str)  # a passing message for the status bar

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._jobs: list[Job] = []
        self.document = Document(self.new_job(), self)
        self.planning = Planning(self.document, self.new_job())
        self.document.retraced.connect(self.page_requested)

    def new_job(self) -> Job:
        """A job that is shut down with the window."""
        self._jobs.append(Job(self))
        return self._jobs[-1]

    def shut_down(self) -> None:
        self.document.stop_checking()
        for job in self._jobs:  # all are told before any is waited for
            job.cancel()
        for job in self._jobs:
            job.shut_down()
