"""Why each base is short, and what to ask for."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QPushButton, QVBoxLayout, QWidget

from planner_gui.insight.capacities.usage import capacities
from planner_gui.insight.shortfall.advice import ask_words, main_cause_words, mended_words, unavoidable_words
from planner_gui.insight.shortfall.causes import BaseCauses, causes
from planner_gui.insight.shortfall.tables import NO_SHORTFALL, causes_table, no_obstacle_words, obstacle_table
from planner_gui.insight.target_gap import short_unit
from planner_gui.insight.verdict import verdict
from planner_gui.model.plan import Plan
from planner_gui.model.problem import Floats
from planner_gui.ui import dialogs
from planner_gui.ui.job import Report, StopAsked
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import Card, base_list
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.widgets.result_view import ResultGrid
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import amount_words

_OBSTACLE_ROWS = 4  # in view at once


class WhyShortPage(ResultPage):
    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title)
        self._plan: Plan | None = None
        self._chosen = ""
        self._without_capacities: Floats | None = None
        self.job = workspace.new_job()
        self.job.succeeded.connect(self._keep_trial)
        self.job.failed.connect(self._trial_failed)
        self.job.running_changed.connect(self._say_mended)
        workspace.document.replaced.connect(self.job.cancel)
        self.bases = base_list("Short base")
        self.bases.currentRowChanged.connect(self._show_base)
        self.standing, self.ask = (
            text.label(scale=1.1, bold=True, wrap=True),
            text.label(bold=True, wrap=True),
        )
        self.cause, self.unavoidable, self.mended = (text.label(wrap=True) for _ in range(3))
        self.capacities_button = QPushButton("Try more capacity…")
        self.capacities_button.clicked.connect(lambda: workspace.page_requested.emit("Capacities", None))
        self.obstacles, self.parts = ResultGrid(), ResultGrid()
        self.all_met = text.label(NO_SHORTFALL, scale=1.3, bold=True, wrap=True)
        self.all_met.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._details = QWidget()
        self._arrange()

    def _arrange(self) -> None:
        card = Card()
        card.set_tone(Tone.NOTE)
        said, mending = QVBoxLayout(card), QHBoxLayout()
        for line in (self.standing, self.cause, self.ask, self.unavoidable):
            said.addWidget(line)
        mending.addWidget(self.mended, 1)
        mending.addWidget(self.capacities_button)
        said.addLayout(mending)
        right = QVBoxLayout(self._details)
        right.setContentsMargins(0, 0, 0, 0)
        for widget in (card, self.obstacles, text.heading("Parts that cost the most aircraft")):
            right.addWidget(widget)
        right.addWidget(self.parts, 1)
        sheet = QWidget()
        layout = QHBoxLayout(sheet)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(14)
        layout.addWidget(self.bases)
        layout.addWidget(self._details, 1)
        layout.addWidget(self.all_met, 1)
        self.fill_with_scrolling(sheet)

    def show_plan(self, plan: Plan) -> None:
        self._plan, self._without_capacities = plan, None
        self.job.cancel()
        found, chosen = causes(plan), self._chosen
        self.all_met.setText(no_obstacle_words(plan))
        self.all_met.setVisible(not found)
        self.bases.setVisible(bool(found))
        self._details.setVisible(bool(found))
        self.note.setText(f"The worst base first, by {short_unit(plan.problem)} short." if found else "")
        names = [plan.problem.bases[each.base] for each in found]
        standings = verdict(plan).bases
        self.bases.clear()
        for name, each in zip(names, found, strict=True):
            self.bases.addItem(
                f"{standings[each.base].standing.sign} {name}  "
                f"{amount_words(each.shortfall).replace('less than', '<')}"
            )
        line = self.fontMetrics().height()
        self.bases.setFixedWidth(min(self.bases.sizeHintForColumn(0) + 2 * line, 12 * line))
        self.bases.setCurrentRow(names.index(chosen) if chosen in names else 0)
        self.capacities_button.setVisible(bool(capacities(plan)))
        if found:
            self.job.start(partial(_trial, plan))

    def follow_plan(self, plan: Plan) -> None:
        if self.workspace.planning.job.running:  # this plan is about to be replaced
            self.job.cancel()

    def reveal(self, target: int) -> None:
        """A base."""
        bases = [each.base for each in causes(self._plan)] if self._plan else []
        if target in bases:
            self.bases.setCurrentRow(bases.index(target))

    def _current(self) -> BaseCauses | None:
        found, row = causes(self._plan) if self._plan else (), self.bases.currentRow()
        return found[row] if 0 <= row < len(found) else None

    def _show_base(self) -> None:
        plan, found = self._plan, self._current()
        if not plan or not found:
            return
        said = verdict(plan).bases[found.base]
        self._chosen = said.name
        self.standing.setText(f"{said.name}. {said.words}")
        self.cause.setText(main_cause_words(found))
        self.ask.setText(ask_words(plan, found))
        self.unavoidable.setText(unavoidable_words(plan, found))
        for table, result_table in (
            (self.obstacles, obstacle_table(plan, found)),
            (self.parts, causes_table(plan, found)),
        ):
            names = tuple(column.name for column in result_table.columns[1:])
            table.show_columns(result_table, names, stretched=names[-1])
            table.setWordWrap(True)
            table.verticalHeader().setMinimumSectionSize(table.verticalHeader().defaultSectionSize())
            table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        rows = (
            min(len(found.obstacles), _OBSTACLE_ROWS) * self.obstacles.verticalHeader().defaultSectionSize()
        )
        self.obstacles.setFixedHeight(rows + self.obstacles.horizontalHeader().sizeHint().height() + 4)
        self._say_mended()

    def _keep_trial(self, short: Floats) -> None:
        self._without_capacities = short
        self._say_mended()

    def _trial_failed(self, error: Exception) -> None:
        self.workspace.announced.emit(f"The second search failed. {dialogs.fault_words(error)}")

    def _say_mended(self) -> None:
        if self._plan and (found := self._current()):
            checking = " A second search is checking that…" if self.job.running else ""
            self.mended.setText(mended_words(self._plan, found, self._without_capacities) + checking)


def _trial(plan: Plan, report: Report, stop_asked: StopAsked) -> Floats:
    from planner_gui.insight.shortfall.trial import short_without_capacities  # the solver is slow to import

    return short_without_capacities(plan, stop_asked)
