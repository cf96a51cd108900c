"""The daily plan: the search in the background, its result, and whether that still holds."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from planner_gui.model.plan import Plan
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.tables import Tables
from planner_gui.ui.document import Document
from planner_gui.ui.job import Job, Report, StopAsked


class Planning(QObject):
    changed = Signal()  # the plan, whether it is out of date, or whether a search is running

    def __init__(self, document: Document, job: Job) -> None:
        super().__init__(document)
        self._document = document
        self.job = job
        self.plan: Plan | None = None
        self._planned = self._searching = document.revision
        job.succeeded.connect(self._keep)
        job.failed.connect(self._mark_errors)
        job.running_changed.connect(self.changed)
        document.edited.connect(self.changed)
        document.replaced.connect(self._forget)

    @property
    def out_of_date(self) -> bool:
        return self.plan is not None and self._planned != self._document.revision

    def start(self) -> None:
        """Plan a copy of the tables, so that the planner may go on editing."""
        self._searching = self._document.revision
        self.job.start(partial(_search, self._document.tables.copy(), self.plan))

    def _keep(self, plan: Plan) -> None:
        self.plan, self._planned = plan, self._searching
        self.changed.emit()

    def _mark_errors(self, error: Exception) -> None:
        if isinstance(error, WorkbookError):
            self._document.take_findings(error.findings, self._searching)

    def _forget(self) -> None:
        self.plan = None
        self.job.cancel()
        self.changed.emit()


def _search(tables: Tables, previous: Plan | None, report: Report, stop_asked: StopAsked) -> Plan:
    from planner_gui.solve.planner import solve  # slow to import, so not at start-up

    return solve(build_problem(tables), progress=report, stop=stop_asked, previous=previous)
