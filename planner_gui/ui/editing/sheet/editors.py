"""The editors of a cell. All hold text, for the one parser to read; a list or a calendar may fill it in."""

from datetime import date

from PySide6.QtCore import QDate, QEvent, QPoint, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QCalendarWidget,
    QCompleter,
    QLineEdit,
    QListView,
    QStyleOptionViewItem,
    QWidget,
)

from planner_gui.scenario.columns import Column
from planner_gui.scenario.parsing.values import shown_text
from planner_gui.ui.editing.local_notation import read
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.icons import icon
from planner_gui.ui.widgets.table_view import Index, PaddedCell

Key = Qt.Key
_LEAVING = (Key.Key_Return, Key.Key_Enter, Key.Key_Tab, Key.Key_Backtab, Key.Key_Up, Key.Key_Down)


def asks_for_list(event: QKeyEvent) -> bool:
    return event.key() == Key.Key_Down and bool(event.modifiers() & Qt.KeyboardModifier.AltModifier)


@called_by_qt
class CellEditor(QLineEdit):
    left_by = Signal(QKeyEvent)  # a key that ends the typing, for the table to act on
    picked = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setFrame(False)
        self.is_filled = False
        self.arrows_leave = False  # Excel's Enter mode, as against its Edit mode after F2

    def drop_down(self) -> None:
        """Show the list or calendar, if there is one."""

    def ends_typing(self, event: QKeyEvent) -> bool:
        sideways = event.key() in (Key.Key_Left, Key.Key_Right) and self.arrows_leave
        return sideways or (event.key() in _LEAVING and not asks_for_list(event))

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress:
            return super().event(event)
        if asks_for_list(event):
            self.drop_down()
        elif self.ends_typing(event):
            self.left_by.emit(event)
        elif event.key() == Key.Key_F2:
            self.arrows_leave = not self.arrows_leave
        else:
            return super().event(event)
        event.accept()
        return True

    def _pick(self, text: str) -> None:
        self.setText(text)
        self.picked.emit()


@called_by_qt
class ListEditor(CellEditor):
    """Lists the choices that contain what is typed, and completes it where only one begins so."""

    def __init__(self, parent: QWidget, choices: list[str]) -> None:
        super().__init__(parent)
        self._choices, self._deleting = choices, False
        self.popup = QListView(uniformItemSizes=True, layoutMode=QListView.LayoutMode.Batched)
        self.list = QCompleter(choices, self)
        self.list.setPopup(self.popup)
        self.popup.setItemDelegate(_Choice(self.popup))
        self.list.setWidget(self)
        self.list.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.list.setFilterMode(Qt.MatchFlag.MatchContains)
        self.list.setMaxVisibleItems(12)
        self.list.highlighted.connect(self.setText)
        self.list.activated.connect(self._pick)
        self.textEdited.connect(self._complete)
        self.left_by.connect(self.popup.hide)
        self.addAction(icon("list"), self.ActionPosition.TrailingPosition).triggered.connect(self.drop_down)

    def drop_down(self) -> None:
        self._offer("")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Key.Key_Escape and self.popup.isVisible():  # one Esc drops the typing too
            self.popup.hide()
            QApplication.sendEvent(self, event)
            return
        self._deleting = not event.text().isprintable() or not event.text()
        super().keyPressEvent(event)

    def _offer(self, typed: str) -> None:
        self.list.setCompletionPrefix(typed)
        widest = self.fontMetrics().horizontalAdvance(max(self._choices, key=len, default="")) + 36
        self.list.complete(self.rect().adjusted(0, 0, max(0, min(widest, 480) - self.width()), 0))

    def _complete(self, typed: str) -> None:
        self._offer(typed)
        if self._deleting or self.cursorPosition() < len(typed):
            return
        start = typed.lower()
        begun = [choice for choice in self._choices if choice.lower().startswith(start)]
        if len(begun) == 1:
            self.setText(begun[0])
            self.setSelection(len(typed), len(begun[0]))


@called_by_qt
class _Choice(PaddedCell):
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return super().sizeHint(option, index) + QSize(0, 8)


class DateEditor(CellEditor):
    def __init__(self, parent: QWidget, column: Column, near: date) -> None:
        """The calendar of an empty cell opens at the day `near`."""
        super().__init__(parent)
        self._column, self._near = column, near
        self.calendar: QCalendarWidget | None = None
        button = self.addAction(icon("calendar"), self.ActionPosition.TrailingPosition)
        button.triggered.connect(self.drop_down)

    def drop_down(self) -> None:
        self.calendar = calendar = self.calendar or self._new_calendar()
        day = typed if isinstance(typed := read(self._column, self.text()), date) else self._near
        calendar.setSelectedDate(QDate(day.year, day.month, day.day))
        calendar.adjustSize()
        corner, screen = self.mapToGlobal(QPoint(0, self.height())), self.screen().availableGeometry()
        if corner.y() + calendar.height() > screen.bottom():
            corner.setY(corner.y() - self.height() - calendar.height())
        calendar.move(min(corner.x(), screen.right() - calendar.width()), corner.y())
        calendar.show()
        calendar.setFocus()

    def _new_calendar(self) -> QCalendarWidget:
        calendar = QCalendarWidget(self, gridVisible=True)
        calendar.setWindowFlags(Qt.WindowType.Popup)
        calendar.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
        calendar.clicked.connect(self._pick_day)
        calendar.activated.connect(self._pick_day)
        return calendar

    def _pick_day(self, day: QDate) -> None:
        if self.calendar:
            self.calendar.hide()
        self._pick(shown_text(day.toPython()))
