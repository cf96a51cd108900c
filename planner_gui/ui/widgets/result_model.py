"""Any ResultTable as a Qt table. It sorts and filters plain lists, far faster than Qt's proxy model."""

from collections.abc import Mapping

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QGuiApplication

from planner_gui.insight.table import Format, ResultTable, Value
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.theme import Tone, ink, wash
from planner_gui.ui.widgets.table_view import LEFT, NO_PARENT, RIGHT, Index
from planner_gui.ui.widgets.text import tooltip

Role = Qt.ItemDataRole


@called_by_qt
class ResultModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.result_table = ResultTable("", (), [], "")
        self.shown: list[int] = []  # positions in `result_table.rows`, from top to bottom
        self.has_links = False  # from each part's name to its page
        self._words: list[str] = []
        self._picked: Mapping[int, Value] = {}
        self._sorted_by, self._descending = -1, False
        self._row_texts: list[str] = []

    def set_table(self, result_table: ResultTable) -> None:
        self.beginResetModel()
        self.result_table, self._row_texts, self._picked = result_table, [], {}
        self.shown = self._arranged()
        self.endResetModel()

    def filter(self, text: str, picked: Mapping[int, Value]) -> None:
        """Keep the rows that hold every word of the text, and the picked value in each of those columns."""
        self._words, self._picked = text.casefold().split(), picked
        self._rearrange()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorted_by, self._descending = column, order == Qt.SortOrder.DescendingOrder
        self._rearrange()

    def _rearrange(self) -> None:
        self.beginResetModel()
        self.shown = self._arranged()
        self.endResetModel()

    def _arranged(self) -> list[int]:
        rows, column = self.result_table.rows, self._sorted_by
        kept = [at for at, row in enumerate(rows) if all(row[c] == v for c, v in self._picked.items())]
        if self._words:
            texts = self._searchable()
            kept = [at for at in kept if all(word in texts[at] for word in self._words)]
        if not 0 <= column < len(self.result_table.columns):
            return kept
        keys: dict = {at: _sort_key(rows[at][column]) for at in kept if rows[at][column] is not None}
        # Empty cells go last in either direction, as in Excel.
        ordered = sorted(keys, key=keys.__getitem__, reverse=self._descending)
        return ordered + [at for at in kept if at not in keys]

    def _searchable(self) -> list[str]:
        if not self._row_texts:
            columns = self.result_table.columns
            self._row_texts = [
                "\t".join(column.text(value) for column, value in zip(columns, row, strict=True)).casefold()
                for row in self.result_table.rows
            ]
        return self._row_texts

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.shown)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.result_table.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        at, column = self.shown[index.row()], self.result_table.columns[index.column()]
        if role == Role.DisplayRole:
            return column.text(self.result_table.rows[at][index.column()])
        if role == Role.TextAlignmentRole:
            return RIGHT if column.is_number else LEFT
        if role == Role.ForegroundRole and self.has_links and column.name == "Part":
            return ink(QGuiApplication.palette(), Tone.NOTE)
        if role == Role.BackgroundRole and at in self.result_table.flagged:
            return wash(QGuiApplication.palette(), Tone.BAD)
        if role == Role.BackgroundRole and at in self.result_table.favoured:
            return wash(QGuiApplication.palette(), Tone.GOOD)
        if role == Role.ToolTipRole and column.format is Format.TEXT:
            text = column.text(self.result_table.rows[at][index.column()])
            return tooltip(text) if len(text) > 24 else None
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical or section >= len(self.result_table.columns):
            return None
        column = self.result_table.columns[section]
        if role == Role.DisplayRole:
            return f" {column.name} "  # in line with the padded cells
        if role == Role.ToolTipRole:
            return tooltip(column.help)
        if role == Role.TextAlignmentRole:
            return RIGHT if column.is_number else LEFT
        return None


def _sort_key(value: Value) -> Value:
    return value.casefold() if isinstance(value, str) else value
