"""A result page for any function from a plan to a ResultTable."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QVBoxLayout

from planner_gui.insight.table import ResultTable
from planner_gui.model.plan import Plan
from planner_gui.ui.actions import Key, action
from planner_gui.ui.widgets.result_model import ResultModel
from planner_gui.ui.widgets.result_page import ResultPage
from planner_gui.ui.widgets.result_view import ResultView
from planner_gui.ui.workspace import Workspace


class ResultTablePage(ResultPage):
    def __init__(
        self,
        workspace: Workspace,
        title: str,
        build_table: Callable[[Plan], ResultTable],
        rows: ResultModel | None = None,
    ) -> None:
        super().__init__(workspace, title)
        self._build_table = build_table
        self.view = ResultView(rows)
        layout = QVBoxLayout(self.content)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.view)
        self.setFocusProxy(self.view)
        table, order = self.view.table, Qt.SortOrder
        self.addActions(
            [
                action(self, "&Copy", table.copy, Key.Copy),
                action(self, "&Filter", self.view.search.setFocus, Key.Find),
                action(self, "Sort &ascending", partial(table.sort_by_current_column, order.AscendingOrder)),
                action(
                    self, "Sort &descending", partial(table.sort_by_current_column, order.DescendingOrder)
                ),
            ]
        )
        table.addActions(self.actions())
        table.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        workspace.document.replaced.connect(self.view.clear_filters)

    def show_plan(self, plan: Plan) -> None:
        result_table = self._build_table(plan)
        self.note.setText(result_table.note)
        self.view.show_table(result_table)
