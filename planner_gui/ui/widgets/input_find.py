"""The bar that finds text in an input table."""

from bisect import bisect_left, bisect_right

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPushButton

from planner_gui.insight.wording import count_words, figure
from planner_gui.scenario.values import shown_text
from planner_gui.ui.crash_guard import called_by_qt
from planner_gui.ui.edits import Position
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.input_view import InputView
from planner_gui.ui.widgets.panels import Card


@called_by_qt
class FindBar(Card):
    def __init__(self, view: InputView) -> None:
        super().__init__()
        self._view = view
        self.entry = QLineEdit(placeholderText="Find in this sheet", clearButtonEnabled=True)
        self.entry.setAccessibleName("Find")
        self.entry.setFixedWidth(260)
        self.outcome = text.label()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(8, 6, 8, 6)
        layout.addWidget(self.entry)
        for name, run in (("Next", self.find_next), ("Previous", self.find_previous), ("Close", self.leave)):
            button = QPushButton(name)
            button.clicked.connect(run)
            layout.addWidget(button)
        layout.insertWidget(3, self.outcome, 1)
        self.entry.textChanged.connect(self.outcome.clear)
        self.hide()

    def start(self) -> None:
        self._view.finish_typing()
        self.show()
        self.entry.selectAll()
        self.entry.setFocus()

    def leave(self) -> None:
        self._view.setFocus()
        self.hide()

    def find_next(self) -> None:
        self._find(forward=True)

    def find_previous(self) -> None:
        self._find(forward=False)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            event.setAccepted(event.key() == Qt.Key.Key_Escape)  # or it would stop a search for a plan
            return event.isAccepted()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.leave()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._find(forward=not event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        else:
            super().keyPressEvent(event)

    def _find(self, forward: bool) -> None:
        if not self.entry.text():
            self.start()
            return
        self._view.finish_typing()
        self.show()
        found, hidden = self._matches(self.entry.text().casefold())
        words = "Not found."
        if found:
            here = self._view.cursor_at
            number = (bisect_right(found, here) if forward else bisect_left(found, here) - 1) % len(found)
            self._view.go_to(*found[number])
            words = f"{figure(number + 1)} of {figure(len(found))}."
        more = f" The filter hides {count_words(hidden, 'match', 'matches')}." if hidden else ""
        self.outcome.setText(words + more)

    def _matches(self, sought: str) -> tuple[list[Position], int]:
        """The cells shown that contain the text, row by row, and how many hidden ones do."""
        cells = self._view.cells
        shown = {at: row for row, at in enumerate(cells.shown)}
        every = [
            (at, column)
            for at, row in enumerate(cells.table.rows)
            for column, value in enumerate(row)
            if value is not None and sought in shown_text(value).casefold()
        ]
        found = sorted((shown[at], column) for at, column in every if at in shown)
        return found, len(every) - len(found)
