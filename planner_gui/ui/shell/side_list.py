"""The list of pages, in groups, with a badge where one has something to count."""

from PySide6.QtCore import QRect, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPalette, QResizeEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.theme import Tone, grey, ink, mix, wash
from planner_gui.ui.widgets.table_view import LEFT, Index

Badge = tuple[str, Tone]
_BADGE = Qt.ItemDataRole.UserRole
_GROUP_GAP = 12


@called_by_qt
class SideList(QListWidget):
    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._items: dict[str, QListWidgetItem] = {}
        self.setItemDelegate(_Entry(self))
        self.setFrameShape(self.Shape.NoFrame)
        self.setFixedWidth(12 * self.fontMetrics().height() + 10)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setBackgroundRole(QPalette.ColorRole.Window)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setAccessibleName("Pages")
        self.currentTextChanged.connect(self.chosen)

    def set_entries(self, entries: list[tuple[str, str]]) -> None:
        """Each entry is a group and a title. Groups cannot be chosen."""
        with QSignalBlocker(self):
            self.clear()
            self._items = {}
            for group, title in entries:
                if group not in self._items:
                    self._items[group] = QListWidgetItem(group, self)
                    self._items[group].setFlags(Qt.ItemFlag.NoItemFlags)
                self._items[title] = QListWidgetItem(title, self)
        self._fit_rows()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_rows()
        super().resizeEvent(event)

    def _fit_rows(self) -> None:
        """Rows close up on a low screen, so that every page shows without scrolling."""
        items, line = self._items.values(), self.fontMetrics().height()
        gaps = [0 if item.flags() & Qt.ItemFlag.ItemIsEnabled else _GROUP_GAP for item in items]
        room = (self.height() - sum(gaps)) // max(len(gaps), 1)
        for item, gap in zip(items, gaps, strict=True):
            item.setSizeHint(QSize(0, min(max(room, line + 3), line + 12) + gap))

    def mark(self, title: str) -> None:
        """As the current one, without saying that it was chosen."""
        with QSignalBlocker(self):
            self.setCurrentItem(self._items[title])
        self.viewport().update()

    def badge(self, title: str) -> Badge | None:
        stored = self._items[title].data(_BADGE)
        return (stored[0], Tone(stored[1])) if stored else None

    def set_badge(self, title: str, badge: Badge | None) -> None:
        self._items[title].setData(_BADGE, badge and (badge[0], badge[1].value))
        self._items[title].setData(Qt.ItemDataRole.AccessibleDescriptionRole, badge and badge[0])


@called_by_qt
class _Entry(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        palette, font = QPalette(option.palette), option.font
        palette.setCurrentColorGroup(QPalette.ColorGroup.Active)
        rect = option.rect.adjusted(8, 1 if _is_page(index) else 1 + _GROUP_GAP, -8, -1)
        selected = bool(option.state & QStyle.StateFlag.State_Selected)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if selected or (_is_page(index) and option.state & QStyle.StateFlag.State_MouseOver):
            focused = option.state & QStyle.StateFlag.State_HasFocus
            painter.setPen(ink(palette, Tone.NOTE) if focused else Qt.PenStyle.NoPen)
            painter.setBrush(
                mix(palette.window().color(), ink(palette, Tone.NOTE), 0.2 if selected else 0.08)
            )
            painter.drawRoundedRect(rect, 5, 5)
        font.setBold(selected or not _is_page(index))
        painter.setFont(font)
        painter.setPen(grey(palette, 1 if _is_page(index) else 0.66))
        painter.drawText(rect.adjusted(14 if _is_page(index) else 6, 0, 0, 0), LEFT, index.data())
        if badge := index.data(_BADGE):
            font.setBold(False)
            painter.setFont(font)
            _draw_badge(painter, rect, palette, badge[0], Tone(badge[1]))
        painter.restore()


def _is_page(index: Index) -> bool:
    return bool(index.flags() & Qt.ItemFlag.ItemIsEnabled)


def _draw_badge(painter: QPainter, row: QRect, palette: QPalette, words: str, tone: Tone) -> None:
    metrics = painter.fontMetrics()
    pill = QRect(0, 0, metrics.horizontalAdvance(words) + 14, metrics.height() + 3)
    pill.moveCenter(row.center())
    pill.moveRight(row.right() - 5)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(wash(palette, tone, 0.32))
    painter.drawRoundedRect(pill, pill.height() / 2, pill.height() / 2)
    painter.setPen(grey(palette, 1))
    painter.drawText(pill, Qt.AlignmentFlag.AlignCenter, words)
