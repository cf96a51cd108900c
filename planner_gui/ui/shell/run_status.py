"""What the mode shown has running, for the status bar."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QWidget

from planner_gui.insight.verdict import progress_words
from planner_gui.ui.planning import Planning
from planner_gui.ui.shell.job_status import JobStatus
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import count_words, percent

if TYPE_CHECKING:
    from planner_gui.insight.cost_curve.points import CostCurve


class RunStatus(QWidget):
    def __init__(self, workspace: Workspace, planning: Planning) -> None:
        super().__init__()
        self._workspace, self._planning = workspace, planning
        self.search = JobStatus(planning.job, "Planning", lambda plan: f"Best so far: {progress_words(plan)}")
        self.drawing = JobStatus(planning.drawing.job, "Drawing the curve", _points_words)
        self.simulating = JobStatus(
            planning.simulating.job, "Simulating", lambda share: f"{percent(share, 0)} done."
        )
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.search)
        layout.addWidget(self.drawing)
        layout.addWidget(self.simulating)
        workspace.mode_changed.connect(self._follow)
        self.setHidden(workspace.planning is not planning)

    def _follow(self) -> None:
        self.setVisible(self._workspace.planning is self._planning)


def _points_words(curve: "CostCurve") -> str:
    return f"{count_words(len(curve.points), 'point')} so far."
