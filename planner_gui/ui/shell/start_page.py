"""What shows before a workbook is open."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction, QIcon, QPainter, QPaintEvent, QPalette, QPen
from PySide6.QtWidgets import QAbstractButton, QGridLayout, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from planner_gui.locations import samples_folder
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.icons import icon, program_icon
from planner_gui.ui.theme import Tone, grey, ink, wash
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.table_view import LEFT

_RECENT_SHOWN = 6
_SAMPLE_NOTES = {
    "tutorial": "A made-up fleet small enough to check by eye",
    "wing": "A made-up fleet of the usual size",
}


def samples() -> list[Path]:
    return sorted(samples_folder().glob("[!~]*.xlsx"))  # ~$ files are Excel's locks


class StartPage(QWidget):
    file_chosen = Signal(object)

    def __init__(self, open_action: QAction, new_action: QAction) -> None:
        super().__init__()
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        left = QVBoxLayout()
        left.addWidget(text.heading("Start"))
        left.addWidget(Choice("open", "Open a workbook…", "Or drop one on this window", open_action.trigger))
        left.addWidget(Choice("new", "New workbook", "Empty tables to fill in", new_action.trigger))
        left.addSpacing(16)
        left.addWidget(text.heading("Samples"))
        for path in samples():
            left.addWidget(self._file(path, path.stem.capitalize(), _SAMPLE_NOTES.get(path.stem, "")))
        left.addStretch()
        self.recent: list[Choice] = []
        self._recent = QVBoxLayout()
        self._none_yet = text.note("The workbooks that you open will be listed here.")
        right = QVBoxLayout()
        right.addWidget(text.heading("Recent"))
        right.addWidget(self._none_yet)
        right.addLayout(self._recent)
        right.addStretch()
        layout = QGridLayout(self)
        layout.setHorizontalSpacing(32)
        left.setSpacing(6)
        right.setSpacing(6)
        layout.addLayout(_masthead(), 1, 1, 1, 2)
        layout.setRowMinimumHeight(2, 24)
        layout.addLayout(left, 3, 1)
        layout.addLayout(right, 3, 2)
        for column, stretch in enumerate((2, 3, 3, 2)):
            layout.setColumnStretch(column, stretch)
        layout.setColumnMinimumWidth(2, 25 * self.fontMetrics().height())
        layout.setRowStretch(0, 2)
        layout.setRowStretch(4, 3)

    def show_recent(self, paths: list[Path]) -> None:
        while item := self._recent.takeAt(0):
            if old := item.widget():
                old.hide()
                old.deleteLater()
        self.recent = [self._file(path, path.name, str(path.parent)) for path in paths[:_RECENT_SHOWN]]
        for choice in self.recent:
            self._recent.addWidget(choice)
        self._none_yet.setVisible(not paths)
        if paths and not self.window().isVisible():  # at the start, Enter opens the last workbook
            self.recent[0].setFocus()

    def _file(self, path: Path, name: str, note: str) -> "Choice":
        return Choice("workbook", name, note, partial(self.file_chosen.emit, path))


def _masthead() -> QHBoxLayout:
    mark = QLabel()
    mark.setPixmap(program_icon().pixmap(64))
    words = QVBoxLayout()
    words.setSpacing(0)
    words.addWidget(text.label("Depot Planner", scale=2.2, bold=True))
    words.addWidget(
        text.note("What to repair, ship and move so that each base meets its availability target.")
    )
    layout = QHBoxLayout()
    layout.addWidget(mark)
    layout.addSpacing(10)
    layout.addLayout(words, 1)
    return layout


@called_by_qt
class Choice(QAbstractButton):
    """A large button with a second line."""

    def __init__(self, icon_name: str, name: str, note: str, chosen: Callable[[], object]) -> None:
        super().__init__()
        self._note = note
        self.setIcon(icon(icon_name))
        self.setAccessibleName(name)
        self.setAccessibleDescription(note)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setMinimumSize(self.sizeHint())
        self.clicked.connect(lambda: chosen())
        enter = QAction(self, shortcutContext=Qt.ShortcutContext.WidgetShortcut)
        enter.setShortcuts(["Return", "Enter"])  # type: ignore[list-item]
        enter.triggered.connect(self.click)
        self.addAction(enter)

    def sizeHint(self) -> QSize:
        line = self.fontMetrics().height()
        return QSize(25 * line, 2 * line + 22)

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, line = self.palette(), self.fontMetrics().height()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(ink(palette, Tone.NOTE), 1.5) if self.hasFocus() else Qt.PenStyle.NoPen)
            painter.setBrush(wash(palette, Tone.NOTE) if self.underMouse() else grey(palette, 0.045))
            painter.drawRoundedRect(self.rect().adjusted(1, 1, -1, -1), 6, 6)
            self.icon().paint(painter, 14, self.height() // 2 - 12, 24, 24, mode=QIcon.Mode.Normal)
            for row, (words, strength) in enumerate(((self.accessibleName(), 1), (self._note, 0.66))):
                font = self.font()
                font.setBold(row == 0)
                painter.setFont(font)
                painter.setPen(grey(palette, strength))
                fitted = painter.fontMetrics().elidedText(
                    words, Qt.TextElideMode.ElideMiddle, self.width() - 62
                )
                painter.drawText(52, 10 + row * (line + 2), self.width() - 60, line, LEFT, fitted)
