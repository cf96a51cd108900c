"""A table of orders. Selecting one says why it is in the plan, and lets the planner overrule it."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout

from planner_gui.insight.order_book.tables import NOT_IN_PLAN, numbered
from planner_gui.insight.orders.priorities import priorities_table
from planner_gui.insight.table import ResultTable
from planner_gui.model.orders import Order
from planner_gui.model.plan import Plan
from planner_gui.ui.orders.order_panel import OrderPanel
from planner_gui.ui.overrides.commands import OverrideCommands
from planner_gui.ui.overrides.cost_notice import OverridesNotice
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.result_model import ResultModel
from planner_gui.ui.widgets.table_page import ResultTablePage
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import figure


class OrdersPage(ResultTablePage):
    shows_releases = True

    def __init__(
        self,
        workspace: Workspace,
        title: str,
        build_table: Callable[[Plan], ResultTable],
        rows: ResultModel | None = None,
    ) -> None:
        def with_numbers(plan: Plan) -> ResultTable:
            return numbered(build_table(plan), plan, workspace.planning.released, on_screen=True)

        super().__init__(workspace, title, with_numbers, rows)
        self._plan: Plan | None = None
        self.notice, self.panel = OverridesNotice(workspace), OrderPanel()
        self.overruling = OverrideCommands(self, workspace)
        self.buttons = {command: self._button(command) for command in self.overruling.actions}
        self._hint = text.note(wrap=False)
        self._arrange()
        table, separator = self.view.table, QAction(self)
        separator.setSeparator(True)
        table.insertActions(table.actions()[0], [*self.overruling.actions, separator])
        table.selectionModel().selectionChanged.connect(self._follow_selection)
        table.rows.modelReset.connect(self._follow_selection)
        workspace.document.replaced.connect(table.clearSelection)

    def _button(self, command: QAction) -> QPushButton:
        button = QPushButton(command.text(), autoDefault=True)
        button.setToolTip(command.toolTip())
        button.clicked.connect(command.trigger)
        return button

    def _arrange(self) -> None:
        commands = self.commands = QHBoxLayout()
        for button in self.buttons.values():
            commands.addWidget(button)
        commands.addStretch()
        self.view.footer.addWidget(self._hint)
        layout = self.content.layout()
        assert isinstance(layout, QVBoxLayout)
        layout.insertWidget(0, self.notice)
        layout.setStretchFactor(self.view, 3)
        layout.addLayout(commands)
        layout.addWidget(self.panel, 2)

    def show_plan(self, plan: Plan) -> None:
        """The orders that were selected stay so, if the new plan has them."""
        before = [self._plan.outcome.orders[at] for at in self._selected()] if self._plan else []
        self.view.table.clearSelection()
        self._plan = plan
        super().show_plan(plan)
        self._select(*before)

    def follow_plan(self, plan: Plan) -> None:
        self.notice.follow(plan)
        self._follow_selection()

    def reveal(self, target: Order | None) -> None:
        if target and not self._select(target):
            self.view.clear_filters()
            self._select(target)

    def _select(self, *wanted: Order) -> bool:
        """Whatever their quantities. Returns whether any is in view."""
        table, orders = self.view.table, self._plan.outcome.orders if self._plan else ()
        rows, slots = table.rows, {order.slot for order in wanted}
        listed = (rows.result_table.orders[at] for at in rows.shown)
        found = [row for row, at in enumerate(listed) if at != NOT_IN_PLAN and orders[at].slot in slots]
        if found:
            table.selectRow(found[0])
            others = QItemSelection()
            for row in found[1:]:
                others.select(rows.index(row, 0), rows.index(row, rows.columnCount() - 1))
            table.selectionModel().select(others, QItemSelectionModel.SelectionFlag.Select)
        return bool(found)

    def _selected(self) -> list[int]:
        """Positions in the plan's orders."""
        table = self.view.table
        listed = (table.rows.result_table.orders[table.rows.shown[row]] for row in table.selected_rows())
        return [at for at in listed if at != NOT_IN_PLAN]

    def _follow_selection(self) -> None:
        if self._plan is None:
            return
        selected = self._selected()
        self.overruling.follow(self._plan, selected)
        for command, button in self.buttons.items():
            button.setEnabled(command.isEnabled())
            button.setVisible(command.isVisible())
        hints = {0: "Select an order to see why, or to overrule it.", 1: ""}
        self._hint.setText(hints.get(len(selected), f"{figure(len(selected))} orders are selected."))
        if selected and self.panel.isHidden():  # the table is about to shrink
            QTimer.singleShot(0, self, self._keep_in_view)
        self.panel.setVisible(bool(selected))
        if selected:
            self.panel.show_order(self._plan, selected[0])

    def _keep_in_view(self) -> None:
        self.view.table.scrollTo(self.view.table.currentIndex())


def _with_one_number(plan: Plan) -> ResultTable:
    """Rank and benefit order the whole plan in another way, so beside the priority they only confuse."""
    table = priorities_table(plan)
    table = table.only(
        [each.name for each in table.columns if each.name not in ("Rank", "Benefit", "So far")]
    )
    columns = tuple(replace(each, name="Priority") if each.name == "No." else each for each in table.columns)
    return replace(table, columns=columns, note=table.note.partition(" Benefit is")[0])


class PrioritiesPage(OrdersPage):
    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace, title, _with_one_number)
