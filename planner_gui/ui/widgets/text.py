"""Labels and tooltips. Qt reads text that looks like HTML as HTML; these keep a planner's text as text."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel


def label(text: str = "", *, scale: float = 1, bold: bool = False, wrap: bool = False) -> QLabel:
    widget = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    widget.setText(text)
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setBold(bold)
    widget.setFont(font)
    return widget


def title(text: str = "") -> QLabel:
    return label(text, scale=1.5, bold=True)


def heading(text: str = "") -> QLabel:
    return label(text, scale=1.1, bold=True)


def note(text: str = "", *, wrap: bool = True) -> QLabel:
    """Secondary text."""
    widget = label(text, wrap=wrap)
    widget.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return widget


def tooltip(*lines: str) -> str:
    shown = [escape(line) for line in lines if line]
    wrapping = "pre" if all(len(line) < 70 for line in shown) else "pre-wrap"
    return f"<p style='white-space:{wrapping}'>{'<br>'.join(shown)}</p>" if shown else ""


def without_mnemonic(text: str) -> str:
    """For menus and buttons, where a single & would vanish and underline the next letter."""
    return text.replace("&", "&&")
