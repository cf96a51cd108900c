"""What the pages share: the document, its plans, the background jobs, and a way to lead to each other."""

from PySide6.QtCore import QObject, Signal

from planner_gui.scenario.schema import LAST_PLAN
from planner_gui.ui import page_titles
from planner_gui.ui.files.document import Document
from planner_gui.ui.job import Job
from planner_gui.ui.mode import Mode
from planner_gui.ui.planning import Planning


class Workspace(QObject):
    page_requested = Signal(str, object)  # a page's title, and what that page should `reveal`, or None
    plan_requested = Signal()
    what_if_requested = Signal(str, object)  # an undo label, and edits to plan beside the baseline
    limit_requested = Signal(float)  # plan within this spending limit; `inf` removes it
    export_requested = Signal(object)  # a plan other than the one shown, such as a point of the curve
    release_requested = Signal()
    estimate_requested = Signal()
    book_change_requested = Signal(str, object)  # an undo label, and a function from Tables to changed Tables
    mode_changed = Signal()
    results_changed = Signal()  # anything about `planning`, or which one that is
    announced = Signal(str)  # a passing message for the status bar

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._jobs: list[Job] = []
        self.document = Document(self.new_job(), self)
        self.mode = Mode.DAILY
        self.plannings = {mode: Planning(mode, self.document, self.new_job) for mode in Mode}
        for planning in self.plannings.values():
            planning.changed.connect(self.results_changed)
        self.document.retraced.connect(self._lead_to)

    def _lead_to(self, sheet: str, position: object) -> None:
        if sheet != LAST_PLAN.name:  # which has no page
            self.page_requested.emit(sheet, position)

    @property
    def planning(self) -> Planning:
        """That of the mode shown."""
        return self.plannings[self.mode]

    def switch_to(self, mode: Mode) -> None:
        """A search in the other mode carries on."""
        if mode is not self.mode:
            self.mode = mode
            if self.document.errors:  # they may be the outlook's alone, which must not bar a daily plan
                self.document.check_again()
            self.mode_changed.emit()
            self.results_changed.emit()

    def show_part(self, part: str, base: str = "") -> None:
        self.switch_to(Mode.DAILY)
        self.page_requested.emit(page_titles.PART, (part, base))
        self.plan_if_none()

    def plan_if_none(self) -> None:
        """For a question that only a plan can answer."""
        if self.planning.plan is None and not self.planning.job.running:
            self.plan_requested.emit()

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
