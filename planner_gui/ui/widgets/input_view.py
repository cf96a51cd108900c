"""An input table that is typed into as in Excel."""

import csv
import io

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import QApplication, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from planner_gui.ui.theme import ink
from planner_gui.ui.widgets.finding_marks import worst_tone
from planner_gui.ui.widgets.input_model import InputModel
from planner_gui.ui.widgets.table_view import Index, PaddedCell, TableView

_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_CORNER = 8


class InputView(TableView):
    def __init__(self, cells: InputModel) -> None:
        super().__init__()
        self.cells = cells
        self.setModel(cells)
        self.setItemDelegate(_Cell(self))
        self.setAccessibleName(cells.table.sheet.name)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.verticalHeader().setMinimumWidth(self.fontMetrics().horizontalAdvance("0000") + 6)

    def go_to(self, row: int, column: int) -> None:
        index = self.cells.index(min(max(row, 0), self.cells.rowCount() - 1), max(column, 0))
        self.selectionModel().setCurrentIndex(index, self.selectionModel().SelectionFlag.ClearAndSelect)
        self.scrollTo(index)

    def finish_typing(self) -> None:
        if self.state() == self.State.EditingState and (editor := self.indexWidget(self.currentIndex())):
            self.commitData(editor)
            self.closeEditor(editor, QStyledItemDelegate.EndEditHint.NoHint)

    def clear_cells(self) -> None:
        self.cells.write("clearing cells", dict.fromkeys(self.selected_cells(), ""))

    def cut(self) -> None:
        self.copy()
        self.clear_cells()

    def paste(self) -> None:
        """One value fills the selection; a block starts at its top left, and adds the rows it needs."""
        text, selected = QApplication.clipboard().text(), self.selected_cells()
        block = [line or [""] for line in csv.reader(io.StringIO(text, newline=""), delimiter="\t")]
        if not block or not selected:
            return
        if len(block) == len(block[0]) == 1:
            self.cells.write("pasting", dict.fromkeys(selected, block[0][0]))
            return
        top, left = min(selected)
        texts = {(top + r, left + c): text for r, line in enumerate(block) for c, text in enumerate(line)}
        self.cells.write("pasting", texts)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        editing = self.state() == self.State.EditingState
        if event.key() in _ENTER or (editing and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down)):
            self.finish_typing()
            up = event.key() == Qt.Key.Key_Up or event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            self.go_to(self.currentIndex().row() + (-1 if up else 1), self.currentIndex().column())
        else:
            super().keyPressEvent(event)


class _Cell(PaddedCell):
    """Edits every cell as text, for the one parser to read, and flags the corner of a cell with a finding."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        model = index.model()
        if isinstance(model, InputModel) and (found := model.findings_at(index)):
            corner = option.rect.topLeft()
            painter.save()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(ink(option.palette, worst_tone(found)))
            painter.drawPolygon([corner, corner + QPoint(_CORNER, 0), corner + QPoint(0, _CORNER)])
            painter.restore()

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Findings may arrive while the planner types, and Qt would then put the old text back.
        if not editor.property("filled"):
            editor.setProperty("filled", True)
            super().setEditorData(editor, index)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Leaves Enter to the view, which takes the text and moves down."""
        if isinstance(event, QKeyEvent) and event.key() in _ENTER:
            return False
        return super().eventFilter(editor, event)
