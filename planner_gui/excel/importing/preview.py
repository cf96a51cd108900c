"""All that an import would do, worked out before anything changes."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

from planner_gui.excel.importing.changes import addition, filled, repeated, replacement
from planner_gui.excel.importing.choices import Choices
from planner_gui.excel.importing.matching import Matching, find_matching, header_key, quoted, unknown_headers
from planner_gui.excel.importing.memory import Remembered, remembered
from planner_gui.excel.importing.rows import UNANSWERED, Reading
from planner_gui.excel.importing.source import Source, SourceSheet
from planner_gui.excel.reader import listed_names
from planner_gui.insight.wording import count_words, figure
from planner_gui.scenario.checks import check
from planner_gui.scenario.columns import Sheet
from planner_gui.scenario.findings import Finding, Severity, WorkbookError, some_of, unusable_file
from planner_gui.scenario.questions import QUESTIONS
from planner_gui.scenario.tables import Table, Tables
from planner_gui.scenario.values import Cell

_ENCODING = "encoding"  # remembered among the answers


@dataclass
class Preview:
    sheet: Sheet
    matching: Matching
    how_read: str
    source: SourceSheet
    answers: dict[str, str]  # each question that arose → its answer, or ""
    rows: list[list[Cell]]
    lines: list[int]  # where each row stands in the source
    findings: list[Finding]  # placed in the source; `row` is an index into `rows`
    is_matched: bool  # whether each required column has one of the source's
    is_readable: bool  # whether any errors are in single cells, where they can be mended
    at: int  # the table's rows from here on give way to `incoming`
    incoming: list[list[Cell]]
    change: str
    to_remember: Remembered

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.is_error]

    @property
    def unused_words(self) -> str:
        return f"Not imported: {quoted(self.matching.unused)}." if self.matching.unused else ""


def preview_import(tables: Tables, source: Source, choices: Choices) -> Preview:
    """Raises WorkbookError where the source holds no table."""
    table = tables[choices.table]
    sheet, matching = _matched(table.sheet, source, choices)
    answers = {**(matching.earlier.answers if matching.earlier else {}), **choices.answers}
    if choices.code_page:
        answers[_ENCODING] = choices.code_page
    reading = Reading(sheet, matching, answers, listed_names(tables))
    outcome = (addition if choices.append else replacement)(table, reading.rows)
    at, incoming, change = outcome.at, outcome.incoming, outcome.words
    doubts = [*unknown_headers(matching, choices.matches), *matching.doubts()]
    about_file = [Finding(*doubt, cell=sheet.address(matching.row + 1)) for doubt in doubts]
    is_matched = not any(finding.is_error for finding in about_file)
    findings = [*about_file, *sheet.notes, *reading.notes]
    findings = [replace(finding, sheet=source.name, row=None) for finding in findings]
    is_readable = not any(finding.is_error for finding in findings)
    if is_matched:
        after = _SourcedTable(table.sheet, table.rows[:at] + incoming, table.layout, at, sheet, matching)
        after.lines = reading.lines
        after.imported = {place: index for index, place in enumerate(outcome.places)}
        findings += [*_surprises(table, reading, matching, choices.append), *_checked(tables, after, source)]
    key, path = header_key(matching.cells), str(source.path.absolute())
    return Preview(
        sheet=table.sheet,
        matching=matching,
        how_read=_how_read(sheet, matching, reading),
        source=sheet,
        answers=reading.asked,
        rows=reading.rows,
        lines=reading.lines,
        findings=sorted(findings, key=lambda finding: not finding.is_error),
        is_matched=is_matched,
        is_readable=is_readable,
        at=at,
        incoming=incoming,
        change=change,
        to_remember=Remembered(choices.table, key, matching.chosen, reading.learnt, path),
    )


def _matched(ours: Sheet, source: Source, choices: Choices) -> tuple[SourceSheet, Matching]:
    """A remembered encoding takes the place of a guess, if it gives the headers that it gave then."""
    memory, sheet = remembered(), source.sheet(choices.title, choices.code_page)
    pages = dict.fromkeys(entry.answers.get(_ENCODING) for entry in memory) if sheet.guessed else {}
    for page in filter(None, pages):
        with suppress(WorkbookError, LookupError):
            recoded = source.sheet(choices.title, page)
            matching = find_matching(ours, recoded.cells.grid, choices.matches, memory)
            if matching and matching.earlier and matching.earlier.answers.get(_ENCODING) == page:
                return recoded, matching
    if matching := find_matching(ours, sheet.cells.grid, choices.matches, memory):
        return sheet, matching
    names = ", ".join(column.name for column in ours.columns if column.required)
    where = f'The sheet "{choices.title}"' if choices.title else source.name
    raise unusable_file(f"{where} has no header row.", f"Put headers above its rows, such as {names}.")


def _how_read(sheet: SourceSheet, matching: Matching, reading: Reading) -> str:
    words = [f"{sheet.words}, with its headers in {sheet.address(matching.row + 1)}."]
    for name, answer in reading.asked.items():
        if answer:
            words.append(f"{name.capitalize()} are read with {QUESTIONS[name].answers[answer]}.")
    if matching.earlier:
        words.append("These headers were imported before, and the choices made then are remembered.")
    return " ".join(words)


def _surprises(table: Table, reading: Reading, matching: Matching, append: bool) -> Iterator[Finding]:
    """What is no error, and is seldom meant."""
    name, old = table.sheet.name, filled(table)
    if not reading.rows:
        yield Finding(Severity.WARNING, "The file has no rows.", "Check that the export is complete.")
    elif append and (twice := repeated(table, reading.rows)):
        message = f"{name} already has {figure(twice)} of these rows, so they will count twice."
        yield Finding(Severity.WARNING, message, "If the file is the whole table, replace the rows instead.")
    elif not append:
        emptied = [
            column.name
            for at, column in enumerate(table.sheet.columns)
            if column.name not in matching.matched
            and any(row[at] not in (None, column.default) for row in old)
        ]
        if emptied:
            message = f"{name} has values under {some_of(emptied, 20)}, and the import leaves them empty."
            yield Finding(Severity.WARNING, message, "Match a column to each that you need.")


@dataclass
class _SourcedTable(Table):
    """The table after the import, whose imported cells have their addresses in the source."""

    at: int = 0
    source: SourceSheet | None = None
    matching: Matching | None = None
    lines: list[int] = field(default_factory=list)
    imported: dict[int, int] = field(default_factory=dict)  # a row of the table → the import's

    def is_imported(self, row: int | None) -> bool:
        return row in self.imported

    def address(self, row: int, column: str) -> str:
        if not (self.source and self.matching and self.is_imported(row)):
            return f"{self.sheet.name} {super().address(row, column)}"
        position = self.matching.headers.get(self.matching.matched.get(column, ""))
        return self.source.address(self.lines[self.imported[row]], position)


def _checked(tables: Tables, after: _SourcedTable, source: Source) -> Iterator[Finding]:
    """The findings in the imported rows, and a word on the errors that they would cause in other tables."""
    name, elsewhere = after.sheet.name, []
    notes = tuple(note for note in tables.notes if note.sheet != name)
    for finding in check(replace(tables, by_name={**tables, name: after}, notes=notes)):
        if finding.sheet == name and finding.row is not None and after.is_imported(finding.row):
            if finding.remedy != UNANSWERED:
                yield replace(finding, sheet=source.name, row=after.imported[finding.row])
        elif finding.sheet == name and finding.row is None and not after.at and finding.is_error:
            yield finding
        elif finding.is_error:
            elsewhere.append(finding)
    if elsewhere:
        first = elsewhere[0]
        message = (
            f"Afterwards the workbook has {count_words(len(elsewhere), 'error')} outside these rows, "
            f"first in {first.place or 'the file'}: {first.message}"
        )
        yield Finding(Severity.WARNING, message, "It cannot be planned until they are mended.")
