"""Tinted panels: cards, and a banner with a button."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QListWidget, QPushButton, QVBoxLayout, QWidget

from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.theme import Tone, grey, wash
from planner_gui.ui.widgets.text import label


@called_by_qt
class Card(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._tone: Tone | None = None

    def set_tone(self, tone: Tone | None) -> None:
        self._tone = tone
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(wash(self.palette(), self._tone) if self._tone else grey(self.palette(), 0.045))
            painter.drawRoundedRect(QRectF(self.rect()), 6, 6)


class WordsCard(Card):
    """Lines of text, one under the other, that can be selected and copied."""

    def __init__(self, *lines: QLabel) -> None:
        super().__init__()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(14, 9, 14, 10)
        layout.setSpacing(3)
        for line in lines:
            line.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            layout.addWidget(line)


class Banner(Card):
    """A message that stays in view, with the one thing to do about it. Hidden at first."""

    def __init__(self) -> None:
        super().__init__()
        self.message = label(wrap=True)
        self.button = QPushButton()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(12, 6, 8, 6)
        layout.addWidget(self.message, 1)
        layout.addWidget(self.button)
        self.hide()

    def say(self, tone: Tone, message: str, button: str = "") -> None:
        self.set_tone(tone)
        self.message.setText(message)
        self.button.setText(button)
        self.button.setVisible(bool(button))
        self.show()


def base_list(name: str) -> QListWidget:
    """Long names lose their middle, because bases often differ only at the end."""
    bases = QListWidget()
    bases.setAccessibleName(name)
    bases.setTextElideMode(Qt.TextElideMode.ElideMiddle)
    bases.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    bases.setSpacing(2)
    return bases
