"""The look and habits that every table in the window shares."""

from itertools import product

from PySide6.QtCore import QEvent, QItemSelectionRange, QLocale, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QStyledItemDelegate, QTableView

from planner_gui.ui.editing.clipboard import Copied, CopiedNumber, put_block
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.widgets.column_memory import ColumnMemory

Index = QModelIndex | QPersistentModelIndex
NO_PARENT = QModelIndex()
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter

_TICK = Qt.ItemDataRole.CheckStateRole
_MEASURED_ROWS = 200  # asking a Python model for every row would take seconds


@called_by_qt
class PaddedCell(QStyledItemDelegate):
    """Keeps a figure apart from the text in the next column. A style sheet would cut off the palette."""

    def displayText(self, value: object, locale: QLocale | QLocale.Language) -> str:
        return f" {value} "


@called_by_qt
class TableView(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(False)
        self.setItemDelegate(PaddedCell(self))
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.verticalHeader().setSectionResizeMode(self.verticalHeader().ResizeMode.Fixed)
        self.horizontalHeader().setHighlightSections(False)
        self.column_memory = ColumnMemory(self)

    def fit_columns(self, padding: int = 24) -> None:
        model, metrics = self.model(), self.fontMetrics()
        rows = range(0, model.rowCount(), model.rowCount() // _MEASURED_ROWS + 1)
        padding = max(
            padding, metrics.horizontalAdvance("  ") + 10
        )  # the cell's spaces and the style's margins
        for column in range(model.columnCount()):
            texts = {model.index(row, column).data() or "" for row in rows}
            cells = min(max(map(metrics.horizontalAdvance, texts), default=0), 24 * metrics.height())
            if column == 0 and any(model.index(row, 0).data(_TICK) is not None for row in rows):
                cells += 2 * metrics.height()
            header = self.horizontalHeader().sectionSizeHint(column)
            self.setColumnWidth(column, max(cells + padding, header + padding // 3))
        self.column_memory.restore()

    def selected_spans(self) -> list[QItemSelectionRange]:
        selection = self.selectionModel().selection()
        return [QItemSelectionRange(selection.at(number)) for number in range(selection.count())]

    def selected_cells(self) -> list[tuple[int, int]]:
        """Rows and columns, from the selection's ranges: Qt's own list asks the model about each cell."""
        return [
            cell
            for span in self.selected_spans()
            for cell in product(range(span.top(), span.bottom() + 1), range(span.left(), span.right() + 1))
        ]

    def selected_rows(self) -> list[int]:
        return sorted({row for span in self.selected_spans() for row in range(span.top(), span.bottom() + 1)})

    def copy(self) -> None:
        if cells := set(self.selected_cells()):
            rows, columns = (sorted(set(numbers)) for numbers in zip(*cells, strict=True))
            put_block([[self.copied(r, c) if (r, c) in cells else "" for c in columns] for r in rows])

    def copied(self, row: int, column: int) -> Copied:
        """A cell for the clipboard. What is set to the right is a figure, and all else stays text."""
        model = self.model()
        index = model.createIndex(row, column)
        text = model.data(index) or ""
        if model.data(index, Qt.ItemDataRole.TextAlignmentRole) != RIGHT:
            return text
        return CopiedNumber(
            text.replace("\u00a0", "")
        )  # spreadsheets differ in which space may part thousands

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.viewport().update()  # the models' tints come from the palette
        super().changeEvent(event)
