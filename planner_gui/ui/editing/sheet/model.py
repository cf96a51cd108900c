"""One of the document's tables as a Qt table, with a spare row at the bottom to type a new one into."""

from collections import defaultdict

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QGuiApplication, QUndoCommand

from planner_gui.insight.daily_style import worth_words
from planner_gui.model.problem import Problem
from planner_gui.scenario.columns import Column
from planner_gui.scenario.findings import Finding
from planner_gui.scenario.parsing.values import Cell, shown_text
from planner_gui.scenario.schema import SETTINGS, WORTH, setting_named
from planner_gui.scenario.tables import Row, Table
from planner_gui.ui.editing import edits
from planner_gui.ui.editing.row_order import Arrangement
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.files.document import Document
from planner_gui.ui.theme import grey, wash
from planner_gui.ui.widgets.finding_marks import finding_words, worst_tone
from planner_gui.ui.widgets.table_view import LEFT, NO_PARENT, RIGHT, Index
from planner_gui.ui.widgets.text import tooltip

Role = Qt.ItemDataRole
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable


@called_by_qt
class InputModel(QAbstractTableModel):
    """Its rows are the ones shown, in the order shown. `table_row` leads from there to the table's."""

    typed = Signal(int, int, str)  # row, column and text, for the page to write
    rearranged = Signal()  # the rows shown, or their order, may have changed
    spare_rows = 1

    def __init__(self, document: Document, sheet: str) -> None:
        super().__init__()
        self.document, self._sheet = document, sheet
        self.arrangement = Arrangement()
        self.shown = self.arrangement.shown(self.table)
        self._row_count = len(self.shown) + self.spare_rows
        self._findings: dict[edits.Position, list[Finding]] = {}
        document.replaced.connect(self._reset)
        document.table_changed.connect(self._follow_edit)
        document.checked.connect(self._place_findings)
        self._place_findings()

    @property
    def table(self) -> Table:
        return self.document.tables[self._sheet]

    def table_row(self, row: int) -> int:
        """Rows past the last one shown are new rows at the table's end."""
        return self.shown[row] if row < len(self.shown) else len(self.table.rows) + row - len(self.shown)

    def row_showing(self, table_row: int) -> int:
        """For a hidden row, the nearest one after it in the table."""
        later = ((at, row) for row, at in enumerate(self.shown) if at >= table_row)
        return min(later, default=(0, len(self.shown)))[1]

    def value(self, row: int, column: int) -> Cell:
        return self.table.rows[self.shown[row]][column] if row < len(self.shown) else None

    def arrange(self, label: str, arrangement: Arrangement, column: int) -> None:
        """Sort or filter, as one undo step."""
        self.document.undo_stack.push(_Arranging(self, label, arrangement, column))

    def uncover(self, table_row: int) -> None:
        """Show this row in spite of the filter."""
        if table_row < len(self.table.rows) and self.arrangement.uncover(self.table.rows[table_row]):
            self.follow_rows()

    def findings_at(self, index: Index) -> list[Finding]:
        return self._findings.get((self.table_row(index.row()), index.column()), [])

    def declared_at(self, index: Index) -> Column:
        return self.table.sheet.columns[index.column()]

    def explanation(self, index: Index) -> list[str]:
        """What is wrong with a cell, or else what belongs in it."""
        return list(map(finding_words, self.findings_at(index))) or [self.declared_at(index).guidance]

    def can_write(self, row: int, column: int) -> bool:
        return column < len(self.table.sheet.columns)

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else self._row_count

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.table.sheet.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if self.can_write(index.row(), index.column()) else _READ_ONLY

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role in (Role.DisplayRole, Role.EditRole):
            return shown_text(self.value(index.row(), index.column()))
        if role == Role.TextAlignmentRole:
            return RIGHT if self.table.sheet.columns[index.column()].numeric else LEFT
        if role == Role.BackgroundRole and (found := self.findings_at(index)):
            return wash(QGuiApplication.palette(), worst_tone(found), 0.24)
        if role == Role.ToolTipRole:
            return tooltip(*map(finding_words, self.findings_at(index)))
        return None

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        self.typed.emit(index.row(), index.column(), str(value))
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical:
            return self._row_name(section) if role == Role.DisplayRole else None
        column = self.table.sheet.columns[section]
        if role == Role.DisplayRole:
            return _in_two_lines(column.name)
        if role == Role.ToolTipRole:
            return tooltip(column.name, column.guidance)
        if role == Role.FontRole:
            font = QGuiApplication.font()
            font.setBold(column.required)
            return font
        return None

    def _row_name(self, row: int) -> str:
        """The row's number in the file, which is the one that findings give."""
        if row >= len(self.shown):
            return "+"
        cells = self.table.rows[self.shown[row]]
        return str(cells.line) if isinstance(cells, Row) else "new"

    def _reset(self) -> None:
        self.beginResetModel()
        self.arrangement = Arrangement()
        self.shown = self.arrangement.shown(self.table)
        self._row_count, self._findings = len(self.shown) + self.spare_rows, {}
        self.endResetModel()
        self.rearranged.emit()

    def _follow_edit(self, sheet: str) -> None:
        if sheet == self._sheet:
            self.follow_rows()

    def follow_rows(self) -> None:
        """Qt is told that rows came or went at the end, so that the cursor stays where it is, as in Excel."""
        self.shown = self.arrangement.shown(self.table)
        old, new = self._row_count, len(self.shown) + self.spare_rows
        if new > old:
            self.beginInsertRows(NO_PARENT, old, new - 1)
            self._row_count = new
            self.endInsertRows()
        elif new < old:
            self.beginRemoveRows(NO_PARENT, new, old - 1)
            self._row_count = new
            self.endRemoveRows()
        self._repaint()
        self.rearranged.emit()

    def _place_findings(self) -> None:
        self._findings, sheet = defaultdict(list), self.table.sheet
        for finding in self.document.findings:
            if finding.sheet == self._sheet and finding.row is not None:
                self._findings[finding.row, sheet.index(finding.column) if finding.column else 0].append(
                    finding
                )
        self._repaint()

    def _repaint(self) -> None:
        if last := self._row_count:
            self.dataChanged.emit(self.index(0, 0), self.index(last - 1, self.columnCount() - 1))
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, last - 1)


@called_by_qt
class _Arranging(QUndoCommand):
    """A step in the document's history that leaves the document as it is."""

    def __init__(self, model: InputModel, label: str, arrangement: Arrangement, column: int) -> None:
        super().__init__(label)
        self._model, self._other, self._column = model, arrangement, column

    def redo(self) -> None:
        model = self._model
        model.arrangement, self._other = self._other, model.arrangement
        model.follow_rows()
        model.document.retraced.emit(model.table.sheet.name, (model.table_row(0), self._column))

    def undo(self) -> None:
        self.redo()


@called_by_qt
class SettingsModel(InputModel):
    """Every setting is listed already, so only values are typed. A third column says what each means."""

    spare_rows = 0
    _VALUE, _MEANING = 1, 2
    _worth_in_use = ""

    def show_worth(self, problem: Problem | None) -> None:
        """Of the plan that is up to date, if there is one."""
        self._worth_in_use = worth_words(problem) if problem else ""
        self._repaint()

    def declared_at(self, index: Index) -> Column:
        return self._setting(index.row()) or SETTINGS.columns[min(index.column(), self._VALUE)]

    def value(self, row: int, column: int) -> Cell:
        if column != self._MEANING:
            return super().value(row, column)
        if setting := self._setting(row):
            if setting.name == WORTH and self._worth_in_use:
                return f"{self._worth_in_use} {setting.help}"
            return f"{setting.help} {'Required' if setting.required else f'If empty: {setting.when_empty}'}."
        return None

    def can_write(self, row: int, column: int) -> bool:
        in_table = row < len(self.table.rows)
        return in_table and (column == self._VALUE or (column == 0 and self._setting(row) is None))

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else self._MEANING + 1

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if index.column() != self._MEANING or role == Role.DisplayRole:
            return super().data(index, role)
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
