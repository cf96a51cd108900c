"""Keeps the widths that the planner drags a table's columns to."""

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtWidgets import QTableView

from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.preferences import Preferences


@called_by_qt
class ColumnMemory(QObject):
    """A column is known by its header and its table's accessible name. The others fit their text."""

    def __init__(self, table: QTableView) -> None:
        super().__init__(table)
        self._before: dict[str, int] = {}

    @property
    def _table(self) -> QTableView:
        table = self.parent()
        assert isinstance(table, QTableView)
        return table

    def restore(self) -> None:
        """Call this after fitting the columns."""
        self._table.horizontalHeader().viewport().installEventFilter(self)
        if self._preferences():
            self._apply()
        else:  # its page is still being built
            QTimer.singleShot(0, self, self._apply)

    def _apply(self) -> None:
        table = self._table
        if preferences := self._preferences():
            widths = preferences.column_widths(table.accessibleName())
            for at, name in enumerate(self._names()):
                if name in widths:
                    table.setColumnWidth(at, widths[name])

    def eventFilter(self, header: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonPress:
            self._before = self._widths()
        elif event.type() == QEvent.Type.MouseButtonRelease:
            dragged = dict(self._widths().items() - self._before.items())
            if dragged and (preferences := self._preferences()):
                preferences.remember_widths(self._table.accessibleName(), dragged)
        return False

    def _names(self) -> list[str]:
        model, across = self._table.model(), Qt.Orientation.Horizontal
        return [" ".join(str(model.headerData(at, across)).split()) for at in range(model.columnCount())]

    def _widths(self) -> dict[str, int]:
        return {name: self._table.columnWidth(at) for at, name in enumerate(self._names())}

    def _preferences(self) -> Preferences | None:
        """The window's, once the table is in one."""
        return getattr(self._table.window(), "preferences", None) if self._table.accessibleName() else None
