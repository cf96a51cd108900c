"""Says what the overrides cost, from a plan made without them in the background."""

from PySide6.QtCore import QObject, Signal

from planner_gui.insight.overrides.marks_and_cost import overrides_cost_words, plan_without_overrides
from planner_gui.model.plan import Plan
from planner_gui.scenario.schema import OVERRIDES
from planner_gui.ui import dialogs
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.workspace import Workspace

_WORKING = "Working out what your overrides cost…"


class OverridesNotice(Banner):
    """Hidden while the plan has no overrides."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._cost = workspace.findChild(_OverridesCost) or _OverridesCost(workspace)
        self._cost.found.connect(self.message.setText)
        self.button.clicked.connect(lambda: workspace.page_requested.emit(OVERRIDES.name, None))

    def follow(self, plan: Plan) -> None:
        if plan.problem.overrides.musts or plan.problem.overrides.planners_caps:
            self.say(Tone.NOTE, self._cost.words(plan), "Show overrides")
        else:
            self.hide()


class _OverridesCost(QObject):
    """One for the window, so that all its pages share a search."""

    found = Signal(str)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._job = workspace, workspace.new_job()
        self._plan: Plan | None = None
        self._words = ""
        self._job.succeeded.connect(self._keep)
        self._job.failed.connect(self._fail)
        workspace.results_changed.connect(self._give_way)

    def words(self, plan: Plan) -> str:
        if plan is self._plan:
            return self._words
        if not self._workspace.planning.job.running:
            self._plan, self._words = plan, _WORKING
            self._job.start(lambda _, stop: overrides_cost_words(plan, plan_without_overrides(plan, stop)))
        return _WORKING

    def _give_way(self) -> None:
        planning = self._workspace.planning
        if self._job.running and (planning.job.running or planning.plan is not self._plan):
            self._job.cancel()
            self._plan = None

    def _keep(self, words: str) -> None:
        self._words = words
        self.found.emit(words)

    def _fail(self, error: Exception) -> None:
        self._keep(f"What your overrides cost could not be worked out. {dialogs.fault_words(error)}")
