"""The rows that an import changes, and those that it leaves out."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QAbstractTableModel, Qt

from planner_gui.excel.importing.preview import Preview
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.widgets.table_view import LEFT, NO_PARENT, RIGHT, Index
from planner_gui.wording import figure

Role = Qt.ItemDataRole


def changed_rows(preview: Preview) -> QAbstractTableModel:
    changes = preview.changes

    def texts(row: int) -> tuple[str, ...]:
        return changes[row].kind.capitalize(), changes[row].subject, changes[row].figures

    return _Texts({"Change": LEFT, "Row": LEFT, "Values": LEFT}, len(changes), texts)


def left_out_rows(preview: Preview) -> QAbstractTableModel:
    def texts(row: int) -> tuple[str, ...]:
        entry = preview.sifted.left_out[row]
        first = preview.source.address(entry.first_line)
        return entry.column, entry.text, figure(entry.rows), first, entry.reason.capitalize()

    columns = {"Column": LEFT, "In the file": LEFT, "Rows": RIGHT, "First at": LEFT, "Why": LEFT}
    return _Texts(columns, len(preview.sifted.left_out), texts)


@called_by_qt
class _Texts(QAbstractTableModel):
    """Words are only made for the rows in view, as there may be a million."""

    def __init__(
        self, columns: Mapping[str, Qt.AlignmentFlag], count: int, texts: Callable[[int], tuple[str, ...]]
    ) -> None:
        super().__init__()
        self._titles, self._alignments = list(columns), list(columns.values())
        self._count, self._texts = count, texts

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self._titles)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical:
            return None
        if role == Role.TextAlignmentRole:
            return self._alignments[section]
        return f" {self._titles[section]} " if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.TextAlignmentRole:
            return self._alignments[index.column()]
        return self._texts(index.row())[index.column()] if role == Role.DisplayRole else None
