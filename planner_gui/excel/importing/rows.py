"""From a source's cells to a table's rows, by way of the workbook reader."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from planner_gui.excel.importing.matching import Matching
from planner_gui.excel.importing.source import SourceSheet
from planner_gui.excel.reading.table import read_table
from planner_gui.insight.wording import figure
from planner_gui.scenario.doubts import without_guesses
from planner_gui.scenario.findings import Finding, Severity
from planner_gui.scenario.notes import placed_note
from planner_gui.scenario.questions import QUESTIONS, Question
from planner_gui.scenario.tables import Row
from planner_gui.scenario.values import Invalid, parse_all

UNANSWERED = "Say how it is to be read."


class Reading:
    """`known` has the `name_key` of each part and place, so that none is taken for a total."""

    def __init__(
        self, source: SourceSheet, matching: Matching, answers: Mapping[str, str], known: Collection[str]
    ) -> None:
        self._source, self._matching = source, matching
        self.asked: dict[str, str] = {}  # each question that arose → its answer, or ""
        self.learnt = dict(answers)  # what the file itself proves replaces an older answer
        self.notes: list[Finding] = []  # an error among them means that rows may be misread
        # In this copy the reader can find only the header row, with the planner's matches written in.
        theirs, ours = source.cells.grid[matching.row], matching.headings_to_read()
        self._body = [list(ours if row == theirs else row) for row in source.cells.grid[matching.row + 1 :]]
        for name in QUESTIONS:
            self._settle(name, answers.get(name, ""))
        blank: list[object] = [""] * len(ours)
        grid = [*[blank] * matching.row, ours, *self._body]
        table, notes = read_table(matching.sheet, "", replace(source.cells, grid=grid), known)
        self.rows = table.rows
        self.lines = [row.origin for row in table.rows if isinstance(row, Row)]
        self.notes += self._ragged_lines()
        if matching.matched:
            self.notes += [self._placed(found) for note in notes if (found := placed_note(note, table))]

    def _placed(self, note: Finding) -> Finding:
        header = self._matching.matched.get(note.column or "")
        return replace(note, cell=self._source.translated(note.cell), column=header)

    def _settle(self, name: str, answer: str) -> None:
        """Where no cell of a column answers a question, another column may, and then the planner."""
        question, matching = QUESTIONS[name], self._matching
        columns = {
            column.name: [row[matching.position(column.name)] for row in self._body]
            for column in matching.sheet.columns
            if column.name in matching.matched and column.kind in question.kinds
        }
        proofs = {at: question.proven(matching.sheet.column(at), cells) for at, cells in columns.items()}
        proven = {proof for found in proofs.values() for proof in found}
        if proven:
            answer = self.learnt[name] = min(proven) if len(proven) == 1 else ""
        answer = answer if answer in question.answers else ""
        for column, cells in columns.items():
            if not proofs[column] and self._apply(question, answer, column, cells) and not proven:
                self.asked[name] = answer

    def _apply(self, question: Question, answer: str, name: str, cells: list[object]) -> bool:
        """Put the answer's value in each cell that is in doubt, and say whether there is any."""
        column, position = self._matching.sheet.column(name), self._matching.position(name)
        doubts = question.readings(column, cells)
        if answer:
            for at, values in doubts.items():
                self._body[at][position] = values[answer]
            return bool(doubts)
        unaided = without_guesses(column, cells, parse_all(column, cells)) if doubts else []
        if refused := [at for at in doubts if isinstance(unaided[at], Invalid)]:
            message = f'"{cells[refused[0]]}" {question.doubt}, and no other row settles it.'
            remedy = f"Choose {' or '.join(question.answers.values())}."
            where = self._source.address(self._matching.row + 2 + refused[0], position)
            header = self._matching.matched[name]
            self.notes.append(Finding(Severity.ERROR, message, remedy, column=header, cell=where))
            for at in refused:
                self._body[at][position] = Invalid(cells[at], f'"{cells[at]}" {question.doubt}.', UNANSWERED)
        return bool(doubts)

    def _ragged_lines(self) -> Iterator[Finding]:
        """A separator too many or too few moves figures into the wrong column."""
        source, widths = self._source, self._source.widths
        if not widths or not self.lines:
            return
        headed = widths[self._matching.row + 1]
        usual = Counter(widths[line] for line in self.lines).most_common(1)[0][0]
        for line in self.lines:
            spills = any(cell.strip() for cell in source.cells.grid[line - 1][headed:])
            if spills or widths[line] > max(usual, headed):
                message = f"The line has {widths[line]} fields, and the header has {headed}."
                remedy = "Put quotation marks around a value that holds the separator, or add a header."
                severity = Severity.ERROR if spills else Severity.WARNING
                yield Finding(severity, message, remedy, cell=source.address(line))
        if short := [line for line in self.lines if widths[line] < headed]:
            others = f" So have {figure(len(short) - 1)} more." if len(short) > 1 else ""
            message = (
                f"The line has fewer fields than the header, so its last columns count as empty.{others}"
            )
            remedy = "Check that the file is not cut off."
            yield Finding(Severity.WARNING, message, remedy, cell=source.address(short[0]))
