"""The bar that finds and replaces text in an input table."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit, QPushButton, QSizePolicy

from planner_gui.scenario.parsing.values import shown_text
from planner_gui.ui.editing.edits import Position
from planner_gui.ui.editing.sheet.commands import InputCommands
from planner_gui.ui.editing.sheet.view import InputView
from planner_gui.ui.faults.crash_guard import called_by_qt
from planner_gui.ui.widgets import text
from planner_gui.ui.widgets.panels import Card
from planner_gui.wording import count_words, figure


@called_by_qt
class FindBar(Card):
    def __init__(self, view: InputView, commands: InputCommands) -> None:
        super().__init__()
        self._view, self._commands = view, commands
        self.entry = _entry("Find", "Find in this sheet")
        self.replacement = _entry("Replace with", "Replace with")
        self.whole_cell = QCheckBox("Whole cell")
        self.outcome = text.label(wrap=True)
        self.outcome.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.replace_button = _button("Replace", self.replace)
        self.replace_all_button = _button("Replace all", self.replace_all)
        self._second_line = (self.replacement, self.replace_button, self.replace_all_button)
        self._lay_out()
        self.entry.textChanged.connect(self.outcome.clear)
        self.whole_cell.toggled.connect(self.outcome.clear)
        self._show_second_line(False)
        self.hide()

    def _lay_out(self) -> None:
        layout = QGridLayout(self)
        layout.setContentsMargins(8, 6, 8, 6)
        steps = _button("Next", self.find_next), _button("Previous", self.find_previous)
        for at, widget in enumerate((self.entry, *steps, self.whole_cell, self.outcome)):
            layout.addWidget(widget, 0, at)
        layout.addWidget(_button("Close", self.leave), 0, 5)
        layout.setColumnStretch(4, 1)
        for at, widget in enumerate(self._second_line):
            layout.addWidget(widget, 1, at)
        self.setTabOrder(self.entry, self.replacement)

    def _show_second_line(self, shown: bool) -> None:
        for widget in self._second_line:
            widget.setVisible(shown)

    def start(self) -> None:
        self._show_second_line(False)
        self._open(self.entry)

    def start_replacing(self) -> None:
        is_sought = self.isVisible() and self.entry.text()
        self._show_second_line(True)
        self._open(self.replacement if is_sought else self.entry)

    def _open(self, entry: QLineEdit) -> None:
        self._view.finish_typing()
        self.show()
        entry.selectAll()
        entry.setFocus()

    def leave(self) -> None:
        self._view.setFocus()
        self._show_second_line(False)
        self.hide()

    def find_next(self) -> None:
        self._find(forward=True)

    def find_previous(self) -> None:
        self._find(forward=False)

    def replace(self) -> None:
        """As in Excel, a match is shown before it is replaced."""
        if not self._is_ready():
            return
        here = self._view.cursor_at
        texts = self._replaced([here] if here in self._matches()[0] else [])
        if texts and not self._commands.replace(texts):
            return
        self.find_next()
        if texts:
            left = self.outcome.text().replace("Not found.", "No more matches.")
            self.outcome.setText(f"Replaced in 1 cell. {left}")

    def replace_all(self) -> None:
        if not self._is_ready():
            return
        (found, hidden), where = self._matches(), ""
        if len(selected := set(self._view.selected_cells())) > 1:
            found, hidden, where = [at for at in found if at in selected], 0, " of the selection"
        texts = self._replaced(found)
        if texts and self._commands.replace(texts):
            self._say(f"Replaced in {count_words(len(texts), 'cell')}{where}.", hidden)
        else:
            self._say("Nothing was replaced." if found else f"Not found in any cell{where}.", hidden)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            event.setAccepted(event.key() == Qt.Key.Key_Escape)  # or it would stop a search for a plan
            return event.isAccepted()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.leave()
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif isinstance(focused := self.focusWidget(), QPushButton):
            focused.click()
        elif focused is self.replacement:
            self.replace()
        else:
            self._find(forward=not event.modifiers() & Qt.KeyboardModifier.ShiftModifier)

    def _is_ready(self) -> bool:
        """With nothing to look for, the planner is led to the box for it."""
        if not self.entry.text():
            self._open(self.entry)
            return False
        self._view.finish_typing()
        self.show()
        return True

    def _find(self, forward: bool) -> None:
        if not self._is_ready():
            return
        found, hidden = self._matches()
        words = "Not found."
        if found:
            here = self._view.cursor_at
            number = (bisect_right(found, here) if forward else bisect_left(found, here) - 1) % len(found)
            self._view.go_to(*found[number])
            words = f"{figure(number + 1)} of {figure(len(found))}."
        self._say(words, hidden)

    def _say(self, words: str, hidden: int) -> None:
        more = f" The filter hides {count_words(hidden, 'match', 'matches')}." if hidden else ""
        self.outcome.setText(words + more)

    def _pattern(self) -> re.Pattern[str]:
        sought = re.escape(self.entry.text())
        return re.compile(rf"\A{sought}\Z" if self.whole_cell.isChecked() else sought, re.IGNORECASE)

    def _matches(self) -> tuple[list[Position], int]:
        """The cells shown that match, row by row, and how many hidden ones do."""
        cells, pattern = self._view.cells, self._pattern()
        shown = {at: row for row, at in enumerate(cells.shown)}
        every = [
            (at, column)
            for at, row in enumerate(cells.table.rows)
            for column, value in enumerate(row)
            if value is not None and pattern.search(shown_text(value))
        ]
        found = sorted((shown[at], column) for at, column in every if at in shown)
        return found, len(every) - len(found)

    def _replaced(self, found: list[Position]) -> dict[Position, str]:
        """The new texts of those cells that may change, and would."""
        cells, pattern, new = self._view.cells, self._pattern(), self.replacement.text()
        texts = {at: shown_text(cells.value(*at)) for at in found if cells.can_write(*at)}
        return {at: made for at, old in texts.items() if (made := pattern.sub(lambda _: new, old)) != old}


def _entry(name: str, placeholder: str) -> QLineEdit:
    entry = QLineEdit(placeholderText=placeholder, clearButtonEnabled=True)
    entry.setAccessibleName(name)
    entry.setFixedWidth(260)
    return entry


def _button(name: str, run: Callable[[], None]) -> QPushButton:
    button = QPushButton(name)
    button.clicked.connect(run)
    return button
