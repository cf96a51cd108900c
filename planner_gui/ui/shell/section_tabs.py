"""The tabs over the pages that share a line of the side list."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QHBoxLayout, QTabBar, QWidget


class SectionTabs(QWidget):
    chosen = Signal(str)  # a page's title

    def __init__(self) -> None:
        super().__init__()
        self._names: dict[str, str] = {}  # by title
        self._signs: dict[str, str] = {}
        self.bar = QTabBar(expanding=False)
        self.bar.setAccessibleName("Views")
        self.bar.currentChanged.connect(lambda at: self.chosen.emit(list(self._names)[at]))
        font = self.bar.font()
        font.setPointSizeF(font.pointSizeF() * 1.1)
        self.bar.setFont(font)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(20, 8, 20, 0)
        layout.addWidget(self.bar)
        self.hide()

    def show_pages(self, names: dict[str, str], current: str) -> None:
        """With none it hides."""
        with QSignalBlocker(self.bar):
            if names != self._names:
                self._names = names
                while self.bar.count():
                    self.bar.removeTab(0)
                for name in names.values():
                    self.bar.addTab(name)
                self.flag(self._signs)
            if names:
                self.bar.setCurrentIndex(list(names).index(current))
        self.setVisible(bool(names))

    def flag(self, signs: dict[str, str]) -> None:
        """Signs of errors and warnings, by title."""
        self._signs = signs
        for at, (title, name) in enumerate(self._names.items()):
            self.bar.setTabText(at, f"{name} {signs.get(title, '')}".strip())
