"""Says in the toolbar, over every page, that the plan shown was made within a spending limit."""

from math import inf

from PySide6.QtCore import Qt

from planner_gui.scenario.schema import OVERRIDES
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import money_words


class LimitNotice(Banner):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.message.setWordWrap(False)
        if layout := self.layout():
            layout.setContentsMargins(12, 3, 4, 3)
        self.button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.button.clicked.connect(lambda: workspace.limit_requested.emit(inf))
        workspace.results_changed.connect(self._follow)

    def _follow(self) -> None:
        planning = self._workspace.planning
        if planning.plan and planning.spending_limit < inf:
            limit = money_words(planning.spending_limit, planning.plan.problem.currency)
            self.say(Tone.WARNING, f"Spending limit in force: {limit}", "Remove the limit")
            self.button.setEnabled(not planning.job.running)
        else:
            self.hide()


class LimitRefusal(Banner):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.button.clicked.connect(self._mend)
        workspace.results_changed.connect(self._follow)

    def _follow(self) -> None:
        planning = self._workspace.planning
        if planning.refusal:
            remedy = "Plan with no limit" if planning.spending_limit < inf else f"Show {OVERRIDES.name}"
            limit = money_words(planning.limit_asked, planning.plan.problem.currency if planning.plan else "")
            self.say(Tone.BAD, f"No new plan was made within a limit of {limit}. {planning.refusal}", remedy)
        else:
            self.hide()

    def _mend(self) -> None:
        if self._workspace.planning.spending_limit < inf:
            self._workspace.limit_requested.emit(inf)
        else:
            self._workspace.page_requested.emit(OVERRIDES.name, None)
