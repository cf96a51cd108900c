"""The daily plan or the outlook: the search in the background, its result, and the baseline beside it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from math import inf

from PySide6.QtCore import QObject, Signal

from planner_gui.insight.order_book.released import Released, released_with
from planner_gui.insight.order_book.rest_of_plan import keeping_the_rest
from planner_gui.insight.what_if.compare import Planned, compare
from planner_gui.insight.what_if.pair import Comparison
from planner_gui.model.plan import Plan
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.order_book.orders import BookedOrder, booked_orders
from planner_gui.scenario.schema import RELEASED_ORDERS
from planner_gui.scenario.tables import Tables
from planner_gui.ui.cost_curve.job import CurveJob
from planner_gui.ui.files.document import Document
from planner_gui.ui.job import Job, Report, StopAsked
from planner_gui.ui.mode import Mode
from planner_gui.ui.order_book.ticks import Ticks
from planner_gui.ui.simulation.job import SimulationJob

_NOTHING_RELEASED = Released((), {}, ())


class Planning(QObject):
    changed = Signal()  # the plan, what goes with it, whether it is out of date, or what is running

    def __init__(self, mode: Mode, document: Document, new_job: Callable[[], Job]) -> None:
        super().__init__(document)
        self.mode, self._document = mode, document
        self.job = new_job()
        self.plan: Plan | None = None
        self.baseline: Planned | None = None
        self.limit_asked = inf  # of the last search
        self.refusal = ""  # why the last search could not keep to its spending limit
        self._comparison: Comparison | None = None
        self._tables = self._searched_tables = document.tables  # what the plan and the search come from
        self._path = document.path
        self.drawing = CurveJob(new_job(), self)
        self.simulating = SimulationJob(new_job(), self)
        self._searching = document.revision
        self._planned = {document.revision}  # those for which the plan holds: its own release changes nothing
        self.book: list[BookedOrder] = []
        self.released = _NOTHING_RELEASED  # the plan beside the book; a new object whenever either changes
        self.ticks: Ticks | None = None
        self.job.succeeded.connect(self._keep)
        self.job.failed.connect(self._take_failure)
        self.job.running_changed.connect(self.changed)
        self.drawing.changed.connect(self.changed)
        self.simulating.changed.connect(self.changed)
        document.edited.connect(self._follow_edit)
        document.table_changed.connect(self._follow_table)
        document.saved.connect(self._follow_path)
        document.replaced.connect(self._forget)

    @property
    def out_of_date(self) -> bool:
        return self.plan is not None and self._document.revision not in self._planned

    @property
    def planned_tables(self) -> Tables:
        """The inputs of the plan shown, even if they have been edited since."""
        return self._tables

    @property
    def spending_limit(self) -> float:
        """That of the plan shown, or `inf`."""
        return self.plan.problem.spending_limit if self.plan else inf

    @property
    def running_job(self) -> Job | None:
        """The search for the plan; or the drawing of its curve, or else its simulation."""
        jobs = self.job, self.drawing.job, self.simulating.job
        return next((job for job in jobs if job.running), None)

    @property
    def shows_baseline(self) -> bool:
        return self.baseline is not None and self.baseline.plan is self.plan

    @property
    def comparison(self) -> Comparison | None:
        """Of the plan with the baseline, if they are two plans."""
        if self.plan is None or self.baseline is None or self.shows_baseline:
            return None
        known = self._comparison
        if not (known and known.plan is self.plan and known.baseline is self.baseline.plan):
            self._comparison = compare(self.baseline, Planned(self._tables, self.plan))
        return self._comparison

    def keep_baseline(self) -> None:
        """The plan shown, with the inputs that it was made of, even if they have been edited since."""
        if self.plan:
            self.baseline = Planned(self._tables, self.plan)
            self.changed.emit()

    def drop_baseline(self) -> None:
        self.baseline = self._comparison = None
        self.changed.emit()

    def show_baseline(self) -> None:
        """Call this once the document holds the baseline's inputs again."""
        if self.baseline:
            self._tables, self.plan = self.baseline
            self._follow_book()
            self._planned, self.refusal = {self._document.revision}, ""
            self._forget_studies()

    def stay_up_to_date(self) -> None:
        """The last edit only released the plan's orders, or took that back."""
        self._planned.add(self._document.revision)
        self.changed.emit()

    def tick(self, orders: Iterable[int], ticked: bool) -> None:
        if self.ticks:
            self.ticks.tick(orders, ticked)
            self.changed.emit()

    def start(self, spending_limit: float) -> None:
        """Plan a copy of the tables, so that the planner may go on editing."""
        self.drawing.job.cancel()
        self.simulating.job.cancel()
        self._searching, self._searched_tables = self._document.revision, self._document.tables.copy()
        self.limit_asked, self.refusal = spending_limit, ""
        self.job.start(
            partial(
                _search, self._searched_tables, self.mode, spending_limit, self.plan, not self.out_of_date
            )
        )

    def draw_curve(self) -> None:
        if self.plan and not self.job.running and not self.drawing.job.running:
            self.drawing.start(self.plan)

    def stop(self) -> None:
        if job := self.running_job:
            job.stop()

    def _keep(self, plan: Plan) -> None:
        self.plan, self._planned, self._tables = plan, {self._searching}, self._searched_tables
        self._follow_book()
        self._forget_studies()

    def _follow_table(self, sheet: str) -> None:
        if sheet == RELEASED_ORDERS.name:
            self._follow_book()

    def _follow_book(self) -> None:
        self.book = booked_orders(self._document.tables)
        if self.plan is None:
            self.released, self.ticks = _NOTHING_RELEASED, None
            return
        self.released = released_with(self.plan, self.book)
        if self.ticks is None or self.ticks.plan is not self.plan:
            self.ticks = Ticks(self.plan)
        self.ticks.leave_out(self.released.own)

    def _forget_studies(self) -> None:
        """The curve and the simulation belong to one plan."""
        self.simulating.forget()
        self.drawing.forget()

    def _take_failure(self, error: Exception) -> None:
        from planner_gui.solve.overrides.must_plan import (
            LimitTooLowError,  # slow to import, so not at start-up
        )

        if isinstance(error, WorkbookError):
            self._document.take_findings(error.findings, self._searching)
        elif isinstance(error, LimitTooLowError):
            self.refusal = str(error)
            self.changed.emit()

    def _follow_edit(self) -> None:
        self.refusal = ""
        self.changed.emit()

    def _follow_path(self) -> None:
        self._path = self._document.path

    def _forget(self) -> None:
        """The baseline outlives a reload of its own workbook, so that a what-if can be made in Excel."""
        if self._path is None or self._path != self._document.path:
            self.baseline = None
        self._follow_path()
        self.plan, self._comparison, self.refusal = None, None, ""
        self._follow_book()
        self._forget_studies()
        self.job.cancel()


def _search(
    tables: Tables,
    mode: Mode,
    limit: float,
    previous: Plan | None,
    same_inputs: bool,
    report: Report,
    stop_asked: StopAsked,
) -> Plan:
    from planner_gui.solve.planner import solve  # slow to import, so not at start-up

    problem = replace(
        build_problem(tables, outlook=mode is Mode.OUTLOOK, stop=stop_asked), spending_limit=limit
    )
    plan = solve(problem, progress=report, stop=stop_asked, previous=previous)
    return keeping_the_rest(plan, previous) if previous and same_inputs else plan
