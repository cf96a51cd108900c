"""Today's orders, each with a tick for Release."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QPushButton

from planner_gui.insight.plan_tables import todays_orders
from planner_gui.model.plan import Plan
from planner_gui.ui.actions import action
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.icons import icon
from planner_gui.ui.mode import Mode
from planner_gui.ui.orders.page import OrdersPage
from planner_gui.ui.planning import Planning
from planner_gui.ui.theme import Tone, wash
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.result_model import ResultModel, Role
from planner_gui.ui.widgets.table_view import Index
from planner_gui.ui.workspace import Workspace
from planner_gui.wording import count_words, figure


@called_by_qt
class TickedOrders(ResultModel):
    def __init__(self, planning: Planning) -> None:
        super().__init__()
        self._planning = planning

    def order_in(self, row: int) -> int:
        return self.result_table.orders[self.shown[row]]

    def _has_box(self, index: Index) -> bool:
        ticks = self._planning.ticks
        return index.column() == 0 and ticks is not None and self.order_in(index.row()) in ticks.offered

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsUserCheckable if self._has_box(index) else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        ticks, order = self._planning.ticks, self.order_in(index.row())
        if ticks and role == Role.CheckStateRole and self._has_box(index):
            return Qt.CheckState.Checked if ticks.is_ticked(order) else Qt.CheckState.Unchecked
        if ticks and order in ticks.held_back:
            if role == Role.BackgroundRole:
                return wash(QGuiApplication.palette(), Tone.BAD)
            if role == Role.ToolTipRole:
                return text.tooltip(f"Held back: {ticks.held_back[order]}")
        return super().data(index, role)

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        if role == Role.CheckStateRole:
            self._planning.tick([self.order_in(index.row())], Qt.CheckState(value) == Qt.CheckState.Checked)
        return role == Role.CheckStateRole


class TodaysOrdersPage(OrdersPage):
    def __init__(self, workspace: Workspace, title: str) -> None:
        self._planning = workspace.plannings[Mode.DAILY]
        self.rows = TickedOrders(self._planning)
        super().__init__(workspace, title, todays_orders, self.rows)
        self.release_button = QPushButton(icon("release"), "")
        self.release_button.clicked.connect(workspace.release_requested)
        self.all_button = QPushButton()
        self.all_button.setToolTip("All that the filters show. The space bar ticks the selected orders.")
        self.all_button.clicked.connect(lambda: self._toggle(list(range(self.rows.rowCount()))))
        self.held_back = text.label(wrap=True)
        self.commands.addWidget(self.all_button)
        self.commands.addWidget(self.release_button)
        self.view.footer.insertWidget(1, self.held_back, 1)
        table = self.view.table
        toggle = action(self, "&Tick or untick", lambda: self._toggle(table.selected_rows()), "Space")
        toggle.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        table.insertAction(table.actions()[0], toggle)
        self.rows.modelReset.connect(self._show_ticks)

    def follow_plan(self, plan: Plan) -> None:
        super().follow_plan(plan)
        self._show_ticks()

    def _any_ticked(self, rows: list[int]) -> bool:
        ticks = self._planning.ticks
        return ticks is not None and any(ticks.is_ticked(self.rows.order_in(row)) for row in rows)

    def _toggle(self, rows: list[int]) -> None:
        self._planning.tick([self.rows.order_in(row) for row in rows], not self._any_ticked(rows))

    def _show_ticks(self) -> None:
        if (ticks := self._planning.ticks) is None:
            return
        count, held = len(ticks.ticked), len(ticks.held_back)
        idle = "Release" if ticks.offered else "Nothing left to release"
        self.release_button.setText(f"Release {count_words(count, 'order')}" if count else idle)
        self.release_button.setEnabled(count > 0 and not self._planning.job.running)
        self.all_button.setText(
            "Untick all" if self._any_ticked(list(range(self.rows.rowCount()))) else "Tick all"
        )
        self.all_button.setVisible(bool(ticks.offered))
        self.held_back.setText(f"▼ {figure(held)} held back, in red: an unticked order brings the units.")
        self.held_back.setVisible(held > 0)
        self.view.table.viewport().update()
