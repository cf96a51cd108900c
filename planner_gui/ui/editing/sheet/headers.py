"""An input table's headers: row numbers, and column names with a button that sorts and filters."""

from PySide6.QtCore import QRect, QSize, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QFont, QMouseEvent, QPainter, QPalette
from PySide6.QtWidgets import QHeaderView, QStyle, QStyleOptionHeader, QWidget

from planner_gui.ui.editing.sheet.model import InputModel, Role
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.icons import icon
from planner_gui.ui.theme import mix

_BUTTON = 16


class _Header(QHeaderView):
    """Paints itself. Qt's painting asks the model about every selected cell, which takes seconds."""

    def __init__(self, orientation: Qt.Orientation, parent: QWidget, cells: InputModel) -> None:
        super().__init__(orientation, parent)
        self.cells = cells
        self.setSectionsClickable(True)

    def paint_name(self, painter: QPainter, rect: QRect, section: int, marked: bool, spare: int = 0) -> None:
        option, palette = QStyleOptionHeader(), self.palette()
        self.initStyleOption(option)
        option.rect, option.section = rect, section
        painter.save()
        self.style().drawControl(QStyle.ControlElement.CE_HeaderSection, option, painter, self)
        if marked:
            tint = mix(palette.button().color(), palette.highlight().color(), 0.3)
            painter.fillRect(rect.adjusted(0, 0, -1, -1), tint)
        name, font, alignment = (
            self.cells.headerData(section, self.orientation(), role)
            for role in (Role.DisplayRole, Role.FontRole, Role.TextAlignmentRole)
        )
        painter.setFont(font if isinstance(font, QFont) else self.font())
        painter.setPen(palette.color(QPalette.ColorRole.ButtonText))
        alignment = alignment if isinstance(alignment, Qt.AlignmentFlag) else Qt.AlignmentFlag.AlignCenter
        painter.drawText(rect.adjusted(3, 0, -3 - spare, 0), alignment, str(name or ""))
        painter.restore()


@called_by_qt
class RowHeader(_Header):
    """Tinted while a filter hides rows."""

    def __init__(self, parent: QWidget, cells: InputModel) -> None:
        super().__init__(Qt.Orientation.Vertical, parent, cells)
        self.setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.setSectionResizeMode(self.ResizeMode.Fixed)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("00000") + 8)

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        self.paint_name(painter, rect, section, marked=bool(self.cells.arrangement.filters))


@called_by_qt
class ColumnHeader(_Header):
    """A click on the name selects the column, as in Excel."""

    menu_requested = Signal(int)

    def __init__(self, parent: QWidget, cells: InputModel) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent, cells)
        self._button = _BUTTON if cells.spare_rows else 0  # the settings are neither sorted nor filtered
        self._icons = {name: icon(name) for name in ("list", "filter", "ascending", "descending")}
        cells.rearranged.connect(self.viewport().update)

    def button_rect(self, section: int) -> QRect:
        right = self.sectionViewportPosition(section) + self.sectionSize(section) - 4
        return QRect(right - self._button, 0, self._button, self.height())

    def sectionSizeFromContents(self, section: int) -> QSize:
        return super().sectionSizeFromContents(section) + QSize(self._button - 4, 0)

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        sorting, filtered = self.cells.arrangement.sorting, section in self.cells.arrangement.filters
        name = "filter" if filtered else "list"
        if sorting and sorting.column == section and not filtered:
            name = "descending" if sorting.descending else "ascending"
        self.paint_name(painter, rect, section, marked=name != "list", spare=self._button)
        if self._button:
            square = QRect(0, 0, _BUTTON - 2, _BUTTON - 2)
            square.moveCenter(self.button_rect(section).center())
            self._icons[name].paint(painter, square)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        spot = event.position().toPoint()
        section = self.logicalIndexAt(spot)
        if event.button() == Qt.MouseButton.LeftButton and self.button_rect(section).contains(spot):
            self.menu_requested.emit(section)
        else:
            super().mousePressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self._button and (section := self.logicalIndexAt(event.pos())) >= 0:
            self.menu_requested.emit(section)
