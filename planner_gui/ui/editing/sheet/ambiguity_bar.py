"""Asks how a column's doubtful dates or numbers are meant, so that one answer settles them all."""

from collections.abc import Iterator
from datetime import date
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from planner_gui.scenario.columns import Column, ColumnKind
from planner_gui.scenario.parsing.ambiguities import QUESTIONS, Question
from planner_gui.scenario.parsing.dates import in_words
from planner_gui.scenario.parsing.values import Cell, Invalid, shown_text
from planner_gui.scenario.tables import Table
from planner_gui.ui.editing import edits
from planner_gui.ui.files.document import Document
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.panels import Card
from planner_gui.ui.widgets.text import label
from planner_gui.wording import figure


class _Open(NamedTuple):
    question: Question
    column: Column
    readings: dict[edits.Position, dict[str, Cell]]  # what each answer makes of each cell


class QuestionBar(Card):
    """Shows the sheet's first open question, and is hidden while there is none."""

    def __init__(self, parent: QWidget, document: Document, sheet: str) -> None:
        super().__init__()
        self.setParent(parent)
        self._document, self._sheet = document, sheet
        self.message = label(wrap=True)
        self.buttons = [QPushButton() for _ in range(max(len(each.answers) for each in QUESTIONS.values()))]
        layout = QHBoxLayout(self)
        layout.setContentsMargins(12, 6, 8, 6)
        layout.addWidget(self.message, 1)
        for choice, button in enumerate(self.buttons):
            layout.addWidget(button)
            button.clicked.connect(partial(self._answer, choice))
        self.set_tone(Tone.WARNING)
        document.checked.connect(self._ask)
        self._ask()

    def _first_open(self) -> _Open | None:
        return next(_open_questions(self._document.tables[self._sheet]), None)

    def _ask(self) -> None:
        asked = self._first_open() if self._document.errors else None
        if asked is None:
            self.hide()
            return
        (row, at), values = next(iter(asked.readings.items()))
        text, others = shown_text(self._document.tables[self._sheet].rows[row][at]), len(asked.readings) - 1
        more = f" Your answer also settles {figure(others)} more in the column." if others else ""
        self.message.setText(f'What does "{text}" under {asked.column.name} mean?{more}')
        for button in self.buttons:
            button.hide()
        for button, (answer, words) in zip(self.buttons, asked.question.answers.items(), strict=False):
            button.setText(f"{_in_words(values[answer])} ({words.partition(' ')[2]})")
            button.setVisible(
                asked.question.kinds != (ColumnKind.DATE,) or not isinstance(values[answer], Invalid)
            )
        self.show()

    def _answer(self, choice: int) -> None:
        self._document.finish_typing()
        if asked := self._first_open():
            answer, words = list(asked.question.answers.items())[choice]
            values = {position: read[answer] for position, read in asked.readings.items()}
            table = self._document.tables[self._sheet]
            self._document.edit(f"reading {asked.column.name} with {words}", edits.setting(table, values))
        self._ask()


def _open_questions(table: Table) -> Iterator[_Open]:
    refused: dict[Column, dict[edits.Position, object]] = {}
    for row, cells in enumerate(table.rows):
        for at, cell in enumerate(cells) if Invalid in map(type, cells) else ():
            if isinstance(cell, Invalid):
                refused.setdefault(table.column_at(row, at), {})[row, at] = cell.written
    for column, written in refused.items():
        positions = list(written)
        for question in QUESTIONS.values():
            if column.kind in question.kinds and (read := question.readings(column, list(written.values()))):
                yield _Open(question, column, {positions[at]: values for at, values in read.items()})


def _in_words(value: Cell) -> str:
    if isinstance(value, Invalid):
        return "An error"
    return in_words(value) if isinstance(value, date) else shown_text(value)
