"""What if: the plan beside the baseline, or how to get there."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QStackedWidget, QVBoxLayout, QWidget

from planner_gui.insight.what_if.pair import Comparison
from planner_gui.model.plan import Plan
from planner_gui.ui.what_if.commands import WhatIfCommands
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import money_words

_STEPS = (
    "1. Keep this plan as the baseline.\n"
    "2. Change any input, or set a spending limit.\n"
    "3. Plan again (F5). This page then shows both plans, and what differs."
)
_NEXT = (
    "Its orders cost {cost}. Now change any input, or set a spending limit, and plan again (F5).\n"
    "This page then shows both plans, and what differs."
)


class WhatIfPage(ResultPage):
    def __init__(self, workspace: Workspace, title: str) -> None:
        from planner_gui.ui.what_if.view import ComparisonView  # slow to import

        super().__init__(workspace, title)
        self._comparison: Comparison | None = None
        commands = WhatIfCommands(workspace, self)
        self.keep_button = _button("&Keep this plan as the baseline", commands.keep_action)
        self.back_button = _button("&Go back to the baseline", commands.back_action)
        self.replace_button = _button("&Make this plan the baseline", commands.keep_action)
        self.drop_button = _button("&Drop the baseline", commands.drop_action)
        self._with_baseline = self.back_button, self.replace_button, self.drop_button
        for button in self._with_baseline:
            self.header.addWidget(button)
            button.hide()
        self.heading, self._guidance = text.label(scale=1.3, bold=True), text.note(wrap=False)
        self.view = ComparisonView()
        self.view.inputs.table.activated.connect(self._lead_to_input)
        self._guide_or_view = QStackedWidget()
        self._guide_or_view.addWidget(self._guide())
        self._guide_or_view.addWidget(self.view)
        layout = QVBoxLayout(self.content)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._guide_or_view)
        workspace.results_changed.connect(self._offer_commands)
        self._offer_commands()

    def _guide(self) -> QWidget:
        guide = QWidget()
        self.keep_button.setMinimumSize(240, 34)
        layout = QVBoxLayout(guide)
        layout.setSpacing(10)
        layout.addStretch(2)
        for widget in (self.heading, self._guidance, self.keep_button):
            layout.addWidget(widget, alignment=Qt.AlignmentFlag.AlignCenter)
        layout.addStretch(3)
        return guide

    def show_plan(self, plan: Plan) -> None:
        """What is shown depends on the baseline too, so `follow_plan` does it all."""

    def follow_plan(self, plan: Plan) -> None:
        planning = self.workspace.planning
        comparison, kept = planning.comparison, planning.baseline is not None
        self._guide_or_view.setCurrentIndex(comparison is not None)
        if comparison and comparison is not self._comparison:
            self.view.show_comparison(comparison)
        self._comparison = comparison
        cost = money_words(plan.outcome.cost, plan.problem.currency)
        self.heading.setText("This plan is the baseline" if kept else "See what a change would do")
        self._guidance.setText(_NEXT.format(cost=cost) if kept else _STEPS)
        self._guidance.setVisible(not planning.job.running)

    def _offer_commands(self) -> None:
        kept = self.workspace.planning.baseline is not None
        if kept:
            self.keep_button.clearFocus()  # or Qt would hand it on to Drop
        self.keep_button.setVisible(not kept)
        for button in self._with_baseline:
            button.setVisible(kept)

    def _lead_to_input(self, index: QModelIndex) -> None:
        if self._comparison is None:
            return
        change = self._comparison.inputs[self.view.inputs.table.rows.shown[index.row()]]
        if table := self.workspace.document.tables.get(change.sheet):
            cell = None
            if change.position is not None and not self.workspace.planning.out_of_date:
                cell = change.position, table.sheet.index(change.column) if change.column else 0
            self.workspace.page_requested.emit(change.sheet, cell)


def _button(name: str, command: QAction) -> QPushButton:
    button = QPushButton(name, autoDefault=True)
    button.setToolTip(command.toolTip())
    button.setEnabled(command.isEnabled())
    button.clicked.connect(command.trigger)
    command.enabledChanged.connect(button.setEnabled)
    return button
