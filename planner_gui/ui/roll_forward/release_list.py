"""The orders that start before the new date, each with a tick for "released"."""

from collections.abc import Iterable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication

from planner_gui.insight.orders.columns import ACTIONS
from planner_gui.insight.table import Format, ResultColumn, ResultTable
from planner_gui.model.orders import OrderKind
from planner_gui.scenario.roll_forward.releasing import Releasing
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.theme import Tone, wash
from planner_gui.ui.widgets.result_model import ResultModel, Role
from planner_gui.ui.widgets.table_view import Index
from planner_gui.ui.widgets.text import tooltip

_COLUMNS = (
    ResultColumn(
        "Released order", help="Tick the orders that were released. The space bar ticks the selected rows."
    ),
    ResultColumn("Part"),
    ResultColumn("Description"),
    ResultColumn("From", help="The shop that repairs, or the place that sends."),
    ResultColumn("To", help="Empty for a repair."),
    ResultColumn("Quantity", Format.WHOLE),
    ResultColumn("Starts", Format.DATE),
    ResultColumn("Due", Format.DATE, "When the units are repaired, or arrive."),
    ResultColumn("Held back because"),
)
_REASON = len(_COLUMNS) - 1


@called_by_qt
class ReleaseList(ResultModel):
    """An order that lacks its units loses its tick, and gets it back with the order that brings them."""

    ticks_changed = Signal()

    def __init__(self, releasing: Releasing, empty: str) -> None:
        super().__init__()
        self._releasing, self._empty = releasing, empty
        self._descriptions = dict(zip(releasing.problem.parts, releasing.problem.descriptions, strict=True))
        self._listed: list[int] = []  # the position among the plan's orders of each row of the table
        self._unticked: set[int] = set()
        self.held_back: dict[int, str] = {}

    @property
    def released(self) -> list[int]:
        return [at for at in self._listed if self._is_released(at)]

    def list_within(self, days: int) -> None:
        self._listed = self._releasing.starting_within(days)
        self.set_table(ResultTable("Orders", _COLUMNS, [self._row(at) for at in self._listed], self._empty))
        self._settle()

    def tick(self, rows: Iterable[int], ticked: bool) -> None:
        """Rows count as they are shown."""
        orders = {self._order_in(row) for row in rows}
        self._unticked = self._unticked - orders if ticked else self._unticked | orders
        self._settle()

    def is_ticked(self, row: int) -> bool:
        return self._is_released(self._order_in(row))

    def next_held_back(self, after: int) -> int | None:
        """The first such row below this one, or else from the top."""
        rows = [row for row in range(len(self.shown)) if self._order_in(row) in self.held_back]
        return min(rows, key=lambda row: (row <= after, row), default=None)

    def _is_released(self, at: int) -> bool:
        return at not in self._unticked and at not in self.held_back

    def _order_in(self, row: int) -> int:
        return self._listed[self.shown[row]]

    def _settle(self) -> None:
        self.held_back = self._releasing.held_back(set(self._listed) - self._unticked)
        if self.shown:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.shown) - 1, _REASON))
        self.ticks_changed.emit()

    def _row(self, at: int) -> tuple:
        releasing = self._releasing
        kind, part, origin, destination, day, quantity = releasing.orders[at]
        to = None if kind == OrderKind.REPAIR else destination
        dates = releasing.problem.date_of(day), releasing.due(at)
        return ACTIONS[kind], part, self._descriptions.get(part), origin, to, quantity, *dates, None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsUserCheckable if index.column() == 0 else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.CheckStateRole and index.column() == 0:
            return Qt.CheckState.Checked if self.is_ticked(index.row()) else Qt.CheckState.Unchecked
        if reason := self.held_back.get(self._order_in(index.row())):
            if role == Role.BackgroundRole:
                return wash(QGuiApplication.palette(), Tone.BAD)
            if role == Role.ToolTipRole:
                return tooltip(reason)
            if role == Role.DisplayRole and index.column() == _REASON:
                return reason
        return super().data(index, role)

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        if role == Role.CheckStateRole:
            self.tick([index.row()], Qt.CheckState(value) == Qt.CheckState.Checked)
        return role == Role.CheckStateRole
