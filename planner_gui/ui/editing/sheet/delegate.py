"""How an input cell is drawn, and which editor it gets."""

from datetime import date

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import QStyle, QStyleOptionViewItem, QTableView, QWidget

from planner_gui.scenario.columns import ColumnKind
from planner_gui.scenario.schema import SETTINGS
from planner_gui.ui.editing.renaming import choices_for
from planner_gui.ui.editing.sheet.editors import CellEditor, DateEditor, ListEditor
from planner_gui.ui.editing.sheet.model import InputModel
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.icons import icon
from planner_gui.ui.theme import ink
from planner_gui.ui.widgets.finding_marks import worst_tone
from planner_gui.ui.widgets.table_view import Index, PaddedCell

_CORNER = 8
_BUTTON = 20


@called_by_qt
class InputDelegate(PaddedCell):
    left_by = Signal(QKeyEvent)
    picked = Signal()

    def __init__(self, view: QTableView, cells: InputModel) -> None:
        super().__init__(view)
        self._view, self._cells = view, cells
        self._icons = {name: icon(name) for name in ("list", "calendar")}

    def button_rect(self, index: Index) -> QRect:
        """The current cell's button for its list or calendar. Empty for any other cell."""
        if index != self._view.currentIndex() or not self._button_icon(index):
            return QRect()
        cell = self._view.visualRect(index)
        return cell.adjusted(cell.width() - _BUTTON - 2, 2, -2, -2)

    def _button_icon(self, index: Index) -> str:
        column = self._cells.declared_at(index)
        if not index.isValid() or not self._cells.can_write(index.row(), index.column()):
            return ""
        return (
            "calendar"
            if column.kind == ColumnKind.DATE
            else "list"
            if column.refers_to or column.choices
            else ""
        )

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if index == self._view.currentIndex():
            self._paint_cursor(painter, option, index)
        else:
            super().paint(painter, option, index)
        if found := self._cells.findings_at(index):
            corner = option.rect.topLeft()
            painter.save()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(ink(option.palette, worst_tone(found)))
            painter.drawPolygon([corner, corner + QPoint(_CORNER, 0), corner + QPoint(0, _CORNER)])
            painter.restore()
        if not (button := self.button_rect(index)).isEmpty():
            painter.fillRect(button, option.palette.button())
            square = QRect(0, 0, 16, 16)
            square.moveCenter(button.center())
            self._icons[self._button_icon(index)].paint(painter, square)

    def _paint_cursor(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        """Framed and not filled, as in Excel, so that it stands out in a selection and keeps its tint."""
        plain = QStyleOptionViewItem(option)
        plain.state &= ~(QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus)
        painter.save()
        painter.fillRect(option.rect, option.palette.base())
        super().paint(painter, plain, index)
        painter.setPen(QPen(option.palette.highlight(), 2, j=Qt.PenJoinStyle.MiterJoin))
        painter.drawRect(option.rect.adjusted(1, 1, -1, -1))
        painter.restore()

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        column, tables = self._cells.declared_at(index), self._cells.document.tables
        editor: CellEditor
        if column.kind == ColumnKind.DATE:
            starts = (value for _, value in tables[SETTINGS.name].rows if isinstance(value, date))
            editor = DateEditor(parent, column, near=next(starts, date.today()))
        elif column.refers_to or column.choices:
            editor = ListEditor(parent, choices_for(tables, column))
        else:
            editor = CellEditor(parent)
        editor.left_by.connect(self.left_by)
        editor.picked.connect(self.picked)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Findings may arrive while the planner types, and Qt would then put the old text back.
        if isinstance(editor, CellEditor) and not editor.is_filled:
            editor.is_filled = True
            super().setEditorData(editor, index)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Leaves Enter and Tab to the table, and keeps an editor open while its list or calendar is."""
        if isinstance(editor, CellEditor):
            if isinstance(event, QKeyEvent) and editor.ends_typing(event):
                return False
            if isinstance(event, QFocusEvent) and event.reason() == Qt.FocusReason.PopupFocusReason:
                return False
        return super().eventFilter(editor, event)
