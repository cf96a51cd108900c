"""The one view for every table of results: sort by a header, filter by words or by a column's value."""

from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from planner_gui.insight.table import Format, ResultTable, Value
from planner_gui.ui.editing.clipboard import Copied
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.widgets.part_links import is_link, open_part
from planner_gui.ui.widgets.result_model import ResultModel
from planner_gui.ui.widgets.table_view import TableView
from planner_gui.ui.widgets.text import note
from planner_gui.wording import count_words, figure

_MOST_PICK_LISTS = 4
_MOST_NAMES_TO_PICK_FROM = 40


@called_by_qt
class ResultGrid(TableView):
    """The table alone. With no rows, it says why."""

    def __init__(self, rows: ResultModel | None = None) -> None:
        super().__init__()
        self.rows = rows or ResultModel()
        self.setModel(self.rows)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        header = self.horizontalHeader()
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.setMouseTracking(True)

    def show_table(self, result_table: ResultTable) -> None:
        self.rows.has_links = not isinstance(self.window(), QDialog)
        self.rows.set_table(result_table)
        self.setAccessibleName(result_table.title)
        header = self.horizontalHeader()
        header.setVisible(bool(result_table.rows))
        header.setSectionResizeMode(header.ResizeMode.Interactive)  # a stretched column cannot be fitted
        self.fit_columns(padding=14 if result_table.orders else 24)  # tables of orders have many columns

    def show_columns(self, result_table: ResultTable, names: tuple[str, ...], stretched: str = "") -> None:
        """Some of the table's columns, in this order. One may take up the room that is left."""
        self.show_table(result_table.only(names))
        if stretched:
            self.stretch_column(stretched)

    def stretch_column(self, name: str) -> None:
        """It takes the room that the others leave, until the next table is shown."""
        at = [column.name for column in self.rows.result_table.columns].index(name)
        header = self.horizontalHeader()
        header.setSectionResizeMode(at, header.ResizeMode.Stretch)

    def fit_rows(self, most: int, least: int = 2) -> None:
        """As tall as its rows need. More than `most` scroll."""
        rows = min(max(self.rows.rowCount(), least), most) * self.verticalHeader().defaultSectionSize()
        self.setFixedHeight(rows + self.horizontalHeader().sizeHint().height() + 2 * self.frameWidth() + 2)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        on_link = is_link(self, event.position().toPoint())
        self.viewport().setCursor(
            Qt.CursorShape.PointingHandCursor if on_link else Qt.CursorShape.ArrowCursor
        )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        at, is_plain = (
            event.position().toPoint(),
            event.button() == Qt.MouseButton.LeftButton and not event.modifiers(),
        )
        if is_plain and self.state() != self.State.DragSelectingState and is_link(self, at):
            open_part(self, self.indexAt(at))
        else:
            super().mouseReleaseEvent(event)

    def sort_by_current_column(self, order: Qt.SortOrder) -> None:
        column = max(self.currentIndex().column(), 0)
        self.sortByColumn(column, order)
        self.setCurrentIndex(self.rows.index(0, column))

    def copied(self, row: int, column: int) -> Copied:
        """A date goes without its weekday, with which a spreadsheet would take it for text."""
        value = self.rows.result_table.rows[self.rows.shown[row]][column]
        return value if isinstance(value, date) else super().copied(row, column)

    def empty_words(self) -> str:
        if self.rows.shown:
            return ""
        return "No row matches the filter." if self.rows.result_table.rows else self.rows.result_table.empty

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if words := self.empty_words():
            with QPainter(self.viewport()) as painter:
                painter.setPen(self.palette().color(QPalette.ColorRole.PlaceholderText))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect(), flags, words)


class ResultView(QWidget):
    """The table under its filters, with the count and totals of the rows that pass."""

    def __init__(self, rows: ResultModel | None = None) -> None:
        super().__init__()
        self.table = ResultGrid(rows)
        self.search = QLineEdit(placeholderText="Filter by any words", clearButtonEnabled=True)
        self.search.setAccessibleName("Filter")
        self.search.setMinimumWidth(160)
        self.search.setMaximumWidth(280)
        self.search.textChanged.connect(self._filter)
        self.pick_lists = [QComboBox() for _ in range(_MOST_PICK_LISTS)]
        self._choices: list[tuple[int, list[Value]]] = []  # a column and its values, for each pick list
        self.totals = note()
        filters = QHBoxLayout()
        filters.addWidget(self.search, 1)
        for pick_list in self.pick_lists:
            pick_list.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            pick_list.setMaximumWidth(190)
            pick_list.setMinimumWidth(90)
            pick_list.currentIndexChanged.connect(self._filter)
            pick_list.hide()  # until a table has a use for it
            filters.addWidget(pick_list)
        filters.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(filters)
        layout.addWidget(self.table, 1)
        self.footer = QHBoxLayout()
        self.footer.addWidget(self.totals, 1)
        layout.addLayout(self.footer)
        self.setFocusProxy(self.table)

    def show_table(self, result_table: ResultTable) -> None:
        """The sorting and the filters stay, where they still apply."""
        picked = self._picked()
        self.table.show_table(result_table)
        self._choices = _choices(result_table)
        for pick_list in self.pick_lists[len(self._choices) :]:
            pick_list.hide()
        for pick_list, (at, values) in zip(self.pick_lists, self._choices, strict=False):
            column = result_table.columns[at]
            pick_list.blockSignals(True)
            pick_list.clear()
            pick_list.addItems([f"{column.name}: all", *map(column.text, values)])
            pick_list.setCurrentIndex(values.index(picked[at]) + 1 if picked.get(at) in values else 0)
            pick_list.blockSignals(False)
            pick_list.setAccessibleName(f"Filter by {column.name}")
            pick_list.show()
        self._filter()

    def clear_filters(self) -> None:
        self.search.clear()
        for pick_list in self.pick_lists:
            pick_list.setCurrentIndex(0)

    def _picked(self) -> dict[int, Value]:
        return {
            at: values[pick_list.currentIndex() - 1]
            for pick_list, (at, values) in zip(self.pick_lists, self._choices, strict=False)
            if pick_list.currentIndex() > 0
        }

    def _filter(self) -> None:
        model = self.table.rows
        model.filter(self.search.text(), self._picked())
        self.totals.setText(_totals(model.result_table, model.shown))


def _choices(result_table: ResultTable) -> list[tuple[int, list[Value]]]:
    """The columns worth a pick list: dates, and names that are few and repeat."""
    choices: list[tuple[int, list[Value]]] = []
    for at, column in enumerate(result_table.columns):
        values: set = {row[at] for row in result_table.rows} - {None}
        few = column.format is Format.DATE or len(values) <= _MOST_NAMES_TO_PICK_FROM
        if not column.is_number and few and 1 < len(values) < len(result_table.rows):
            choices.append((at, sorted(values)))
    return choices[:_MOST_PICK_LISTS]


def _totals(result_table: ResultTable, shown: list[int]) -> str:
    if not result_table.rows:
        return ""
    count = count_words(len(result_table.rows), "row")
    parts = [count if len(shown) == len(result_table.rows) else f"{figure(len(shown))} of {count}"]
    for at, column in enumerate(result_table.columns):
        if column.adds_up:
            values = (result_table.rows[row][at] for row in shown)
            total = sum(value for value in values if isinstance(value, int | float))
            parts.append(f"{column.name}: {column.text(total)}")
    return "   ·   ".join(parts)
