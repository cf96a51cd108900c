"""Lets a page scroll on a screen that is too small for it, so that the window never outgrows the screen."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QScrollArea, QWidget

_NARROW = 1200


def is_narrow_screen(widget: QWidget) -> bool:
    return widget.screen().availableSize().width() < _NARROW


def scrolling(page: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setBackgroundRole(QPalette.ColorRole.Base)
    area.setWidget(page)
    return area
