"""One of the document's tables as a Qt table, with a spare row at the bottom to type a new one into."""

from collections import defaultdict

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QGuiApplication

from planner_gui.scenario.columns import Column
from planner_gui.scenario.findings import Finding
from planner_gui.scenario.schema import SETTINGS, setting_named
from planner_gui.scenario.tables import Row, Table
from planner_gui.scenario.values import cell_text
from planner_gui.ui import edits
from planner_gui.ui.document import Document
from planner_gui.ui.theme import grey, wash
from planner_gui.ui.widgets.finding_marks import finding_words, worst_tone
from planner_gui.ui.widgets.table_view import LEFT, NO_PARENT, RIGHT, Index
from planner_gui.ui.widgets.text import tooltip

Role = Qt.ItemDataRole
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable


class InputModel(QAbstractTableModel):
    spare_rows = 1

    def __init__(self, document: Document, sheet: str) -> None:
        super().__init__()
        self._document, self._sheet = document, sheet
        self._row_count = len(self.table.rows) + self.spare_rows
        self._findings: dict[edits.Position, list[Finding]] = {}
        document.replaced.connect(self._reset)
        document.table_changed.connect(self._follow_edit)
        document.checked.connect(self._place_findings)
        self._place_findings()

    @property
    def table(self) -> Table:
        return self._document.tables[self._sheet]

    def findings_at(self, index: Index) -> list[Finding]:
        return self._findings.get((index.row(), index.column()), [])

    def declared_at(self, index: Index) -> Column:
        return self.table.sheet.columns[index.column()]

    def explanation(self, index: Index) -> list[str]:
        """What is wrong with a cell, or else what belongs in it."""
        return list(map(finding_words, self.findings_at(index))) or [self.declared_at(index).guidance]

    def can_write(self, row: int, column: int) -> bool:
        return column < len(self.table.sheet.columns)

    def write(self, label: str, texts: dict[edits.Position, str]) -> None:
        allowed = {position: text for position, text in texts.items() if self.can_write(*position)}
        self._document.edit(label, edits.writing(self.table, allowed))

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else self._row_count

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.table.sheet.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if self.can_write(index.row(), index.column()) else _READ_ONLY

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role in (Role.DisplayRole, Role.EditRole):
            rows = self.table.rows
            return cell_text(rows[index.row()][index.column()]) if index.row() < len(rows) else ""
        if role == Role.TextAlignmentRole:
            return RIGHT if self.table.sheet.columns[index.column()].numeric else LEFT
        if role == Role.BackgroundRole and (found := self.findings_at(index)):
            return wash(QGuiApplication.palette(), worst_tone(found), 0.24)
        if role == Role.ToolTipRole:
            return tooltip(*map(finding_words, self.findings_at(index)))
        return None

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        self.write(f"typing in {self.declared_at(index).name}", {(index.row(), index.column()): str(value)})
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical:
            return self._row_name(section) if role == Role.DisplayRole else None
        column = self.table.sheet.columns[section]
        if role == Role.DisplayRole:
            return _in_two_lines(column.name)
        if role == Role.ToolTipRole:
            return tooltip(column.guidance)
        if role == Role.FontRole:
            font = QGuiApplication.font()
            font.setBold(column.required)
            return font
        return None

    def _row_name(self, row: int) -> str:
        """The row's number in the file, which is the one that findings give."""
        if row >= len(self.table.rows):
            return "+"
        cells = self.table.rows[row]
        return str(cells.line) if isinstance(cells, Row) else "new"

    def _reset(self) -> None:
        self.beginResetModel()
        self._row_count, self._findings = len(self.table.rows) + self.spare_rows, {}
        self.endResetModel()

    def _follow_edit(self, sheet: str) -> None:
        """Qt is told that rows came or went at the end, so that the cursor stays where it is, as in Excel."""
        if sheet != self._sheet:
            return
        old, new = self._row_count, len(self.table.rows) + self.spare_rows
        if new > old:
            self.beginInsertRows(NO_PARENT, old, new - 1)
            self._row_count = new
            self.endInsertRows()
        elif new < old:
            self.beginRemoveRows(NO_PARENT, new, old - 1)
            self._row_count = new
            self.endRemoveRows()
        self._repaint()

    def _place_findings(self) -> None:
        self._findings, sheet = defaultdict(list), self.table.sheet
        for finding in self._document.findings:
            if finding.sheet == self._sheet and finding.row is not None:
                self._findings[finding.row, sheet.index(finding.column) if finding.column else 0].append(
                    finding
                )
        self._repaint()

    def _repaint(self) -> None:
        if last := self._row_count:
            self.dataChanged.emit(self.index(0, 0), self.index(last - 1, self.columnCount() - 1))
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, last - 1)


class SettingsModel(InputModel):
    """Every setting is listed already, so only values are typed. A third column says what each means."""

    spare_rows = 0
    _VALUE, _MEANING = 1, 2

    def declared_at(self, index: Index) -> Column:
        return self._setting(index.row()) or SETTINGS.columns[min(index.column(), self._VALUE)]

    def can_write(self, row: int, column: int) -> bool:
        in_table = row < len(self.table.rows)
        return in_table and (column == self._VALUE or (column == 0 and self._setting(row) is None))

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else self._MEANING + 1

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if index.column() != self._MEANING:
            return super().data(index, role)
        if role == Role.DisplayRole and (setting := self._setting(index.row())):
            return f"{setting.help} {'Required' if setting.required else f'If empty: {setting.when_empty}'}."
        return grey(QGuiApplication.palette(), 0.66) if role == Role.ForegroundRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical:
            return None
        if role == Role.DisplayRole:
            return (*(column.name for column in SETTINGS.columns), "Meaning")[section]
        return LEFT if role == Role.TextAlignmentRole else None

    def _setting(self, row: int) -> Column | None:
        return setting_named(self.table.rows[row][0]) if row < len(self.table.rows) else None


def _in_two_lines(name: str) -> str:
    """Broken at the space nearest its middle, so that more columns fit on the screen."""
    spaces = [at for at, letter in enumerate(name) if letter == " "]
    if not spaces or len(name) < 10:
        return name
    at = min(spaces, key=lambda at: abs(at - len(name) / 2))
    return f"{name[:at]}\n{name[at + 1 :]}"
