"""An input table that answers to Excel's keys."""

from datetime import date

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QStyledItemDelegate

from planner_gui.scenario.parsing.values import shown_text
from planner_gui.ui.editing.clipboard import Copied
from planner_gui.ui.editing.edits import Position
from planner_gui.ui.editing.sheet.delegate import InputDelegate
from planner_gui.ui.editing.sheet.editors import CellEditor, asks_for_list
from planner_gui.ui.editing.sheet.headers import ColumnHeader, RowHeader
from planner_gui.ui.editing.sheet.model import InputModel
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.widgets.table_view import TableView

Key, Modifier, Select = Qt.Key, Qt.KeyboardModifier, QItemSelectionModel.SelectionFlag
_ENTER = (Key.Key_Return, Key.Key_Enter)
_ARROWS: dict[int, Position] = {
    Key.Key_Up: (-1, 0),
    Key.Key_Down: (1, 0),
    Key.Key_Left: (0, -1),
    Key.Key_Right: (0, 1),
}


@called_by_qt
class InputView(TableView):
    typed_into_selection = Signal(str)

    def __init__(self, cells: InputModel) -> None:
        super().__init__()
        self.cells = cells
        self.columns = ColumnHeader(self, cells)
        self.setHorizontalHeader(self.columns)
        self.setVerticalHeader(RowHeader(self, cells))
        self.setModel(cells)
        self.delegate = InputDelegate(self, cells)
        self.delegate.left_by.connect(self._leave_editor)
        self.delegate.picked.connect(self.finish_typing)
        self.setItemDelegate(self.delegate)
        self.setAccessibleName(cells.table.sheet.name)
        self._tabbed: tuple[Position, int] | None = None  # where Tab has led, and from which column

    @property
    def cursor_at(self) -> Position:
        return self.currentIndex().row(), self.currentIndex().column()

    @property
    def editor(self) -> CellEditor | None:
        editor = self.indexWidget(self.currentIndex())
        return editor if isinstance(editor, CellEditor) else None

    def go_to(self, row: int, column: int) -> None:
        self._tabbed = None
        row, column = min(row, self.cells.rowCount() - 1), min(column, self.cells.columnCount() - 1)
        index = self.cells.index(max(row, 0), max(column, 0))
        self.selectionModel().setCurrentIndex(index, Select.ClearAndSelect)
        self.scrollTo(index)

    def select(self, corner: Position, opposite: Position) -> None:
        block = QItemSelection(self.cells.index(*corner), self.cells.index(*opposite))
        self.selectionModel().select(block, Select.ClearAndSelect | Select.Current)

    def finish_typing(self) -> None:
        if editor := self.editor:
            self.commitData(editor)
            self.closeEditor(editor, QStyledItemDelegate.EndEditHint.NoHint)

    def drop_down(self) -> None:
        if not self.delegate.button_rect(self.currentIndex()).isEmpty() and (editor := self._open_editor()):
            editor.drop_down()

    def copied(self, row: int, column: int) -> Copied:
        value = self.cells.value(row, column)
        return value if isinstance(value, int | float | date) else shown_text(value)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        on_button = self.delegate.button_rect(self.currentIndex()).contains(event.position().toPoint())
        if on_button and event.button() == Qt.MouseButton.LeftButton:
            self.drop_down()
        else:
            super().mousePressEvent(event)

    def event(self, event: QEvent) -> bool:
        tab = isinstance(event, QKeyEvent) and event.key() in (Key.Key_Tab, Key.Key_Backtab)
        if tab and event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            return self._move(event)  # before Qt makes a change of focus of it
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.editor:  # a key that the editor had no use for
            return
        if not (self._move(event) or self._select_line(event) or self._start_typing(event)):
            super().keyPressEvent(event)
            if editor := self.editor:
                editor.arrows_leave = True

    def _open_editor(self) -> CellEditor | None:
        if not self.editor and self.cells.can_write(*self.cursor_at):
            self.edit(self.currentIndex())
        return self.editor

    def _start_typing(self, event: QKeyEvent) -> bool:
        if asks_for_list(event):
            self.drop_down()
        elif event.key() not in (Key.Key_F2, Key.Key_Backspace):
            return False
        elif editor := self._open_editor():
            editor.end(False)
            if event.key() == Key.Key_Backspace:
                editor.clear()
        return True

    def _leave_editor(self, event: QKeyEvent) -> None:
        if event.key() in _ENTER and event.modifiers() & Modifier.ControlModifier and (editor := self.editor):
            text = editor.text()
            self.closeEditor(editor, QStyledItemDelegate.EndEditHint.NoHint)
            self.typed_into_selection.emit(text)
            return
        self.finish_typing()
        if not self._move(event):
            (row, column), (down, right) = self.cursor_at, _ARROWS[event.key()]
            self.go_to(row + down, column + right)

    def _move(self, event: QKeyEvent) -> bool:
        """The moves in which Excel differs from Qt."""
        (row, column), key = self.cursor_at, event.key()
        shift = bool(event.modifiers() & Modifier.ShiftModifier)
        start = self._tabbed[1] if self._tabbed and self._tabbed[0] == self.cursor_at else column
        if key in _ENTER:
            self.go_to(*((row - 1, column) if shift else (row + 1, start)))
        elif key in (Key.Key_Tab, Key.Key_Backtab):
            self.go_to(row, column + (-1 if shift or key == Key.Key_Backtab else 1))
            self._tabbed = self.cursor_at, start
        elif event.modifiers() & Modifier.ControlModifier and (target := self._far_target(key)):
            if shift:
                self._extend_to(target)
            else:
                self.go_to(*target)
        else:
            return False
        return True

    def _far_target(self, key: int) -> Position | None:
        last = max(len(self.cells.shown) - 1, 0), self.cells.columnCount() - 1
        if key in _ARROWS:
            return self._edge(_ARROWS[key], last)
        return (0, 0) if key == Key.Key_Home else last if key == Key.Key_End else None

    def _edge(self, step: Position, last: Position) -> Position:
        """The end of this run of filled cells, or else the start of the next, or else the table's edge."""
        here, in_run = self.cursor_at, None
        while True:
            ahead = here[0] + step[0], here[1] + step[1]
            if not (0 <= ahead[0] <= max(last[0], self.cursor_at[0]) and 0 <= ahead[1] <= last[1]):
                return here
            filled = self.cells.value(*ahead) is not None
            if in_run is None:
                in_run = filled and self.cells.value(*here) is not None
            if filled != in_run:
                return here if in_run else ahead
            here = ahead

    def _extend_to(self, target: Position) -> None:
        """The selection's corner opposite the cursor stays."""
        anchor = row, column = self.cursor_at
        for span in self.selected_spans()[-1:]:
            anchor = (
                span.bottom() if row == span.top() else span.top(),
                span.right() if column == span.left() else span.left(),
            )
        self.selectionModel().setCurrentIndex(self.cells.index(*target), Select.NoUpdate)
        self.select(anchor, target)

    def _select_line(self, event: QKeyEvent) -> bool:
        spans = self.selected_spans()
        if event.key() != Key.Key_Space or not spans:
            return False
        if event.modifiers() == Modifier.ShiftModifier:
            self.select((spans[-1].top(), 0), (spans[-1].bottom(), self.cells.columnCount() - 1))
        elif event.modifiers() == Modifier.ControlModifier:
            self.select((0, spans[-1].left()), (self.cells.rowCount() - 1, spans[-1].right()))
        else:
            return False
        return True
