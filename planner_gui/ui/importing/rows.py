"""The rows of an import as they will be read, each beside its line in the source."""

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QApplication

from planner_gui.excel.importing.preview import Preview
from planner_gui.scenario.findings import Finding
from planner_gui.scenario.parsing.values import shown_text
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.theme import grey, wash
from planner_gui.ui.widgets.finding_marks import SIGNS, finding_words, worst_tone
from planner_gui.ui.widgets.table_view import LEFT, NO_PARENT, RIGHT, Index
from planner_gui.ui.widgets.text import tooltip

Role = Qt.ItemDataRole
_SAMPLED_ROWS, _SAMPLED_COLUMNS = 50, 200


def source_rows(preview: Preview) -> QStandardItemModel:
    """The source's first rows under its own headers, to match columns by."""
    model, first = QStandardItemModel(), preview.matching.row + 1
    headers = dict(list(preview.matching.headers.items())[:_SAMPLED_COLUMNS])
    rows = preview.source.cells.grid[first : first + _SAMPLED_ROWS]
    for row in rows:
        items = [QStandardItem(shown_text(row[at])) for at in headers.values()]
        for item in items:
            item.setEditable(False)
        model.appendRow(items)
    model.setHorizontalHeaderLabels(list(headers))
    model.setVerticalHeaderLabels([f" {first + 1 + at} " for at in range(len(rows))])
    return model


@called_by_qt
class ImportRows(QAbstractTableModel):
    def __init__(self, preview: Preview) -> None:
        super().__init__()
        self._preview, self._columns = preview, preview.sheet.columns
        self._findings: dict[tuple[int | None, str | None], list[Finding]] = {}
        for finding in preview.findings:
            self._findings.setdefault((finding.row, finding.column), []).append(finding)

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self._preview.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self._columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical:
            return f" {self._preview.lines[section]} " if role == Role.DisplayRole else None
        column = self._columns[section]
        if role == Role.TextAlignmentRole:
            return RIGHT if column.numeric else LEFT
        if role == Role.ToolTipRole:
            return tooltip(column.guidance)
        return f" {column.name} " if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        column, value = self._columns[index.column()], self._preview.rows[index.row()][index.column()]
        findings = self._findings.get((index.row(), column.name), [])
        if role == Role.DisplayRole:
            text = shown_text(column.default if value is None else value)
            return f"{SIGNS[worst_tone(findings)]} {text}" if findings else text
        if role == Role.TextAlignmentRole:
            return RIGHT if column.numeric else LEFT
        if role == Role.ForegroundRole and value is None:
            return grey(QApplication.palette(), 0.55)
        if role == Role.BackgroundRole and findings:
            return wash(QApplication.palette(), worst_tone(findings), 0.2)
        return tooltip(*map(finding_words, findings)) if role == Role.ToolTipRole else None
