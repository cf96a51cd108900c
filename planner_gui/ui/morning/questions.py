"""The units that the data cannot place, each ready-answered with the likeliest."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import astuple
from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from planner_gui.insight.table import Format, ResultColumn, ResultTable
from planner_gui.scenario.morning.questions import Fate, Question
from planner_gui.ui.theme import Tone
from planner_gui.ui.widgets.panels import Banner
from planner_gui.ui.widgets.result_view import ResultGrid
from planner_gui.ui.widgets.text import heading, label, note
from planner_gui.wording import count_words, figure

_COLUMNS = (
    ResultColumn("Order", help="Empty for a Pipeline row that is no released order."),
    ResultColumn("Part"),
    ResultColumn("Place"),
    ResultColumn("Units", Format.WHOLE),
    ResultColumn(
        "Date", Format.DATE, "When the units are due; or when they leave, where that is the question."
    ),
    ResultColumn("Answer", help="Select rows, and press one of the buttons below."),
    ResultColumn("Why it is asked"),
)
_ANSWER, _REASON = 5, 6
_MOST_WARNINGS = 4
DIALOG_SIZE = QSize(1300, 660)


class QuestionList(QWidget):
    """A button answers the selected rows, or else all that pass the filter. Hidden while it has none."""

    def __init__(self) -> None:
        super().__init__()
        self.answers: dict[Question, Fate] = {}  # only those that the planner gave
        self._questions: Sequence[Question] = ()
        self.table, self._heading, self._scope = ResultGrid(), heading(), label()
        self.table.setSelectionBehavior(self.table.SelectionBehavior.SelectRows)
        self.table.horizontalHeader().setStretchLastSection(True)
        self.search = QLineEdit(placeholderText="Filter by any words", clearButtonEnabled=True)
        self.search.setAccessibleName("Filter")
        self.reasons = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.reasons.setAccessibleName("Filter by why it is asked")
        self.buttons = {fate: QPushButton(fate.value, autoDefault=False) for fate in Fate}
        self._lay_out()
        for fate, button in self.buttons.items():
            button.clicked.connect(partial(self._answer, fate))
        self.search.textChanged.connect(self._filter)
        self.reasons.activated.connect(self._filter)
        self.table.rows.modelReset.connect(self._show_scope)
        self.table.selectionModel().selectionChanged.connect(self._show_scope)
        self.hide()

    def ask(self, questions: Sequence[Question]) -> None:
        """A question that was asked before keeps its answer."""
        given = {astuple(question): fate for question, fate in self.answers.items()}
        self._questions = questions
        self.answers = {question: given[key] for question in questions if (key := astuple(question)) in given}
        for fate, button in self.buttons.items():
            button.setVisible(any(fate in question.options for question in questions))
        self.table.show_table(ResultTable("Questions", _COLUMNS, list(map(self._row, questions)), ""))
        widest = max(self.fontMetrics().horizontalAdvance(fate.value) for fate in Fate)
        self.table.setColumnWidth(_ANSWER, widest + 24)
        self._offer_reasons()
        self._heading.setText(f"{count_words(len(questions), 'question')} about units on their way")
        self.setVisible(bool(questions))

    def _offer_reasons(self) -> None:
        """Questions of one reason mostly have one answer, so they can be picked together."""
        counts = Counter(question.reason.value for question in self._questions)
        self.reasons.clear()
        self.reasons.addItem("Every reason")
        for reason, count in counts.items():
            self.reasons.addItem(f"{reason.rstrip('.')} ({figure(count)})", reason)
        self.reasons.setVisible(len(counts) > 1)

    def _filter(self) -> None:
        reason = self.reasons.currentData()
        self.table.rows.filter(self.search.text(), {_REASON: reason} if reason else {})

    def _lay_out(self) -> None:
        top, bottom, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self._heading)
        top.addWidget(note("Each has the likeliest answer already.", wrap=False), 1)
        top.addWidget(self.reasons)
        top.addWidget(self.search)
        for widget in (self._scope, *self.buttons.values()):
            bottom.addWidget(widget)
        bottom.addStretch()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(top)
        layout.addWidget(self.table, 1)
        layout.addLayout(bottom)

    def _row(self, question: Question) -> tuple:
        order = None if question.order is None else str(question.order)
        part = f"{question.part} (carcasses)" if question.carcasses else question.part
        answer = self.answers.get(question, question.likeliest).value
        return order, part, question.place, question.quantity, question.due, answer, question.reason.value

    def _in_scope(self) -> list[int]:
        shown = self.table.rows.shown
        return [shown[row] for row in self.table.selected_rows()] or shown

    def _show_scope(self) -> None:
        scope = self._in_scope()
        which = "selected" if self.table.selected_rows() else "shown"
        self._scope.setText(f"Answer the {figure(len(scope))} {which}:")
        offered = {fate for at in scope for fate in self._questions[at].options}
        for fate, button in self.buttons.items():
            button.setEnabled(fate in offered)

    def _answer(self, fate: Fate) -> None:
        for at in self._in_scope():
            if fate in (question := self._questions[at]).options:
                self.answers[question] = fate
                self.table.rows.result_table.rows[at] = self._row(question)
        self.table.viewport().update()


class QuestionsDialog(QDialog):
    """The questions alone, for File > Import."""

    def __init__(self, parent: QWidget, questions: Sequence[Question], warnings: Sequence[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Before the import")
        self.questions, banner = QuestionList(), Banner()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = buttons.addButton("&Import", QDialogButtonBox.ButtonRole.AcceptRole)
        self.import_button.setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (banner, self.questions, buttons):
            layout.addWidget(widget)
        if warnings:
            banner.say(Tone.WARNING, first_few(warnings))
        self.questions.ask(questions)
        self.resize(DIALOG_SIZE.boundedTo(self.screen().availableSize() - QSize(40, 80)))


def first_few(lines: Sequence[str]) -> str:
    more = len(lines) - _MOST_WARNINGS
    return "\n".join([*lines[:_MOST_WARNINGS], f"And {figure(more)} more."] if more > 1 else lines)
