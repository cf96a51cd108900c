"""The daily plan or the outlook: the search in the background, its result, and whether that still holds."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import inf

from PySide6.QtCore import QObject, Signal

from planner_gui.model.plan import Plan
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.tables import Tables
from planner_gui.ui.document import Document
from planner_gui.ui.drawing import Drawing
from planner_gui.ui.job import Job, Report, StopAsked
from planner_gui.ui.mode import Mode


class Planning(QObject):
    changed = Signal()  # the plan, its curve, whether they are out of date, or whether a search is running

    def __init__(self, mode: Mode, document: Document, new_job: Callable[[], Job]) -> None:
        super().__init__(document)
        self.mode, self._document = mode, document
        self.job = new_job()
        self.plan: Plan | None = None
        self.drawing = Drawing(new_job(), self)
        self._planned = self._searching = document.revision
        self.job.succeeded.connect(self._keep)
        self.job.failed.connect(self._mark_errors)
        self.job.running_changed.connect(self.changed)
        self.drawing.changed.connect(self.changed)
        document.edited.connect(self.changed)
        document.replaced.connect(self._forget)

    @property
    def out_of_date(self) -> bool:
        return self.plan is not None and self._planned != self._document.revision

    @property
    def spending_limit(self) -> float:
        """That of the plan shown, or `inf`."""
        return self.plan.problem.spending_limit if self.plan else inf

    @property
    def running_job(self) -> Job | None:
        """The search for the plan or the drawing of its curve. They never run together."""
        return next((job for job in (self.job, self.drawing.job) if job.running), None)

    def start(self, spending_limit: float) -> None:
        """Plan a copy of the tables, so that the planner may go on editing."""
        self.drawing.job.cancel()
        self._searching = self._document.revision
        self.job.start(partial(_search, self._document.tables.copy(), self.mode, spending_limit, self.plan))

    def draw_curve(self) -> None:
        if self.plan and not self.running_job:
            self.drawing.start(self.plan)

    def stop(self) -> None:
        if job := self.running_job:
            job.stop()

    def _keep(self, plan: Plan) -> None:
        self.plan, self._planned = plan, self._searching
        self.drawing.forget()

    def _mark_errors(self, error: Exception) -> None:
        if isinstance(error, WorkbookError):
            self._document.take_findings(error.findings, self._searching)

    def _forget(self) -> None:
        self.plan = None
        self.drawing.forget()
        self.job.cancel()


def _search(
    tables: Tables, mode: Mode, limit: float, previous: Plan | None, report: Report, stop_asked: StopAsked
) -> Plan:
    from planner_gui.solve.planner import solve  # slow to import, so not at start-up

    problem = replace(build_problem(tables, outlook=mode is Mode.OUTLOOK), spending_limit=limit)
    return solve(problem, progress=report, stop=stop_asked, previous=previous)
