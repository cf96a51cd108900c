"""One plan's cost curve: the searches in the background, and the points found so far."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from planner_gui.model.plan import Plan
from planner_gui.ui.job import Job, Report, StopAsked

if TYPE_CHECKING:
    from planner_gui.insight.cost_curve.points import CostCurve


class CurveJob(QObject):
    changed = Signal()  # the curve, or whether it is being drawn

    def __init__(self, job: Job, parent: QObject) -> None:
        super().__init__(parent)
        self.job = job
        self.curve: CostCurve | None = None
        job.progressed.connect(self._keep)
        job.succeeded.connect(self._keep)
        job.running_changed.connect(self.changed)

    def start(self, plan: Plan) -> None:
        self.curve = None
        self.job.start(partial(_draw, plan))

    def forget(self) -> None:
        self.job.cancel()
        self._keep(None)

    def _keep(self, curve: "CostCurve | None") -> None:
        self.curve = curve
        self.changed.emit()


def _draw(plan: Plan, report: Report, stop_asked: StopAsked) -> "CostCurve":
    from planner_gui.insight.cost_curve.points import cost_curve  # slow to import, so not at start-up

    return cost_curve(plan, progress=report, stop=stop_asked)
