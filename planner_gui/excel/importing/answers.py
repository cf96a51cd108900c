"""Settling the cells that could be read two ways, by what the file proves or the planner says."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.scenario.columns import Column
from planner_gui.scenario.parsing.ambiguities import QUESTIONS, Question
from planner_gui.scenario.parsing.cell_warnings import without_guesses
from planner_gui.scenario.parsing.values import Invalid, parse_all

UNANSWERED = "Say how it is to be read."


class OpenQuestion(NamedTuple):
    message: str
    remedy: str
    row: int  # an index into the body
    position: int


class Answers:
    """Writes each answer's values into `body`. `columns` is by position.

    The rows that are `left_out` raise no question, but may settle one.
    """

    def __init__(
        self, body: Grid, left_out: Grid, columns: Mapping[int, Column], given: Mapping[str, str]
    ) -> None:
        self._body, self._left_out, self._columns = body, left_out, columns
        self.asked: dict[str, str] = {}  # each question that arose → its answer, or ""
        self.learnt = dict(given)  # what the file itself proves replaces an older answer
        self.open: list[OpenQuestion] = []
        for name in QUESTIONS:
            self._settle(name, given.get(name, ""))

    def _settle(self, name: str, answer: str) -> None:
        """Where no cell of a column answers a question, another column may, and then the planner."""
        question = QUESTIONS[name]
        proofs = dict(self._proofs(question, self._body))
        proven = {proof for found in proofs.values() for proof in found}
        if not proven and self._left_out:
            beside = {proof for _, found in self._proofs(question, self._left_out) for proof in found}
            proven = beside if len(beside) == 1 else proven
        if proven:
            answer = self.learnt[name] = min(proven) if len(proven) == 1 else ""
        answer = answer if answer in question.answers else ""
        for position, found in proofs.items():
            if not found and self._apply(question, answer, position) and not proven:
                self.asked[name] = answer

    def _proofs(self, question: Question, rows: Grid) -> Iterator[tuple[int, list[str]]]:
        for at, column in self._columns.items():
            if column.kind in question.kinds:
                yield at, question.proven(column, [row[at] for row in rows])

    def _apply(self, question: Question, answer: str, position: int) -> bool:
        """Put the answer's value in each cell that is in doubt, and say whether there is any."""
        column, cells = self._columns[position], [row[position] for row in self._body]
        ambiguous = question.readings(column, cells)
        if answer:
            for at, values in ambiguous.items():
                self._body[at][position] = values[answer]
            return bool(ambiguous)
        unaided = without_guesses(column, cells, parse_all(column, cells)) if ambiguous else []
        if refused := [at for at in ambiguous if isinstance(unaided[at], Invalid)]:
            message = f'"{cells[refused[0]]}" {question.complaint}, and no other row settles it.'
            remedy = f"Choose {' or '.join(question.answers.values())}."
            self.open.append(OpenQuestion(message, remedy, refused[0], position))
            for at in refused:
                self._body[at][position] = Invalid(
                    cells[at], f'"{cells[at]}" {question.complaint}.', UNANSWERED
                )
        return bool(ambiguous)
