"""A part's name as a link to its page, in any table of the main window."""

from PySide6.QtCore import QModelIndex, QPoint, Qt
from PySide6.QtWidgets import QTableView

from planner_gui.ui.workspace import Workspace

PART = "Part"
_WANTING = ("Base", "To", "Location")  # the columns that may name the base that wants the part


def workspace_of(table: QTableView) -> Workspace | None:
    """None in a dialog, which must be answered first."""
    return table.window().findChild(Workspace, options=Qt.FindChildOption.FindDirectChildrenOnly)


def is_link(table: QTableView, at: QPoint) -> bool:
    """Only the name itself is one, so that the rest of its cell still selects the row."""
    index = table.indexAt(at)
    if not index.isValid() or _header(table, index.column()) != PART or not index.data():
        return False
    end = table.visualRect(index).left() + table.fontMetrics().horizontalAdvance(f"  {index.data()}")
    return at.x() <= end and workspace_of(table) is not None


def open_part(table: QTableView, index: QModelIndex) -> bool:
    """That of the index's row. Says whether it has one."""
    columns = range(table.model().columnCount()) if index.isValid() else ()
    cells = {_header(table, at): str(index.siblingAtColumn(at).data() or "") for at in columns}
    if not cells.get(PART) or not (workspace := workspace_of(table)):
        return False
    workspace.show_part(cells[PART], next((cells[name] for name in _WANTING if cells.get(name)), ""))
    return True


def _header(table: QTableView, column: int) -> str:
    words = str(table.model().headerData(column, Qt.Orientation.Horizontal) or "")
    return " ".join(words.split()).rstrip(" *")
