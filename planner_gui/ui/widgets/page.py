"""What every page in the side list has in common."""

from typing import Any

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.widgets import text
from planner_gui.ui.workspace import Workspace


@called_by_qt
class Page(QWidget):
    """A title and a line of explanation, over whatever is added to `body`."""

    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__()
        self.workspace = workspace
        self.title = text.title(title)
        self.note = text.note()
        self.header = QHBoxLayout()
        self.header.addWidget(self.title)
        self.header.addSpacing(10)
        self.header.addWidget(self.note, 1)
        self.body = QVBoxLayout(self)
        self.body.setContentsMargins(20, 12, 20, 10)
        self.body.setSpacing(8)
        self.body.addLayout(self.header)

    def heightForWidth(self, width: int) -> int:
        """The least, where Qt would give the preferred: a page scrolls only when it must."""
        return self.minimumSizeHint().height()

    def reveal(self, target: Any) -> None:
        """Bring into view what another page led here for. Each page says what it takes."""
