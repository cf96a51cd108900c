"""All that an import into a table of the workbook would do, worked out before anything changes."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from planner_gui.excel.importing.answers import UNANSWERED
from planner_gui.excel.importing.changes import RowChange, addition, filled, repeated, replacement
from planner_gui.excel.importing.choices import Choices
from planner_gui.excel.importing.matching import Matching, quoted
from planner_gui.excel.importing.memory import Remembered
from planner_gui.excel.importing.read import read_source
from planner_gui.excel.importing.rows import RowReader
from planner_gui.excel.importing.sifting import Code, Sifted
from planner_gui.excel.importing.source import Source, SourceSheet
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.columns import Sheet
from planner_gui.scenario.findings import Finding, Severity, some_of
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.tables import Table, Tables
from planner_gui.wording import count_words, figure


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
    changes: list[RowChange]
    sifted: Sifted
    codes: list[Code]  # those that the planner may map
    leave_out: bool  # whether rows for parts and places that the workbook lacks are left out
    to_remember: Remembered

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.is_error]

    @property
    def unused_words(self) -> str:
        return f"Not imported: {quoted(self.matching.unused)}." if self.matching.unused else ""

    @property
    def summary(self) -> str:
        dropped = len(self.sifted.dropped)
        return self.change + (f" Left out: {count_words(dropped, 'row')} of the file." if dropped else "")

    def apply(self, tables: Tables) -> None:
        tables[self.sheet.name].rows[self.at :] = self.incoming


def preview_import(tables: Tables, source: Source, choices: Choices) -> Preview:
    """What `choices` leaves open is as remembered. Raises WorkbookError where the source holds no table."""
    table = tables[choices.table]
    read = read_source(table.sheet, tables, source, choices)
    reading, findings = read.reading, list(read.findings)
    outcome = (addition if choices.append else replacement)(table, reading.rows)
    is_readable = not any(finding.is_error for finding in findings)
    if read.is_matched:
        after = _SourcedTable(table.sheet, table.rows[: outcome.at] + outcome.incoming, table.layout, reading)
        after.imported = {place: index for index, place in enumerate(outcome.places)}
        findings += _surprises(table, reading, choices.append)
        findings += _checked(tables, after, source, is_whole=not outcome.at)
    return Preview(
        sheet=table.sheet,
        matching=reading.matching,
        how_read=read.how_read,
        source=reading.source,
        answers=reading.answers.asked,
        rows=reading.rows,
        lines=reading.lines,
        findings=sorted(findings, key=lambda finding: not finding.is_error),
        is_matched=read.is_matched,
        is_readable=is_readable,
        at=outcome.at,
        incoming=outcome.incoming,
        change=outcome.words,
        changes=outcome.changes,
        sifted=reading.sifted,
        codes=read.codes,
        leave_out=reading.leave_out,
        to_remember=read.to_remember,
    )


def _surprises(table: Table, reading: RowReader, append: bool) -> Iterator[Finding]:
    """What is no error, and is seldom meant."""
    name, old, matching = table.sheet.name, filled(table), reading.matching
    if not reading.rows and not reading.sifted.dropped:
        yield Finding(Severity.WARNING, "The file has no rows.", "Check that the export is complete.")
    elif append and (twice := repeated(table, reading.rows)):
        message = f"{name} already has {figure(twice)} of these rows, so they will count twice."
        yield Finding(Severity.WARNING, message, "If the file is the whole table, replace the rows instead.")
    elif not append:
        emptied = [
            column.name
            for at, column in enumerate(table.sheet.columns)
            if column.name not in matching.matched
            and not matching.origin(column.name)
            and any(row[at] not in (None, column.default) for row in old)
        ]
        if emptied:
            message = f"{name} has values under {some_of(emptied, 20)}, and the import leaves them empty."
            yield Finding(Severity.WARNING, message, "Match a column to each that you need.")


@dataclass
class _SourcedTable(Table):
    """The table after the import, whose imported cells have their addresses in the source."""

    reading: RowReader | None = None
    imported: dict[int, int] = field(default_factory=dict)  # a row of the table → the import's

    def address(self, row: int, column: str) -> str:
        if self.reading and row in self.imported:
            return self.reading.address(self.imported[row], column)
        return f"{self.sheet.name} {super().address(row, column)}"


def _checked(tables: Tables, after: _SourcedTable, source: Source, is_whole: bool) -> Iterator[Finding]:
    """The findings in the imported rows, and a word on the errors that they would cause in other tables."""
    name, elsewhere = after.sheet.name, []
    notes = tuple(note for note in tables.notes if note.sheet != name)
    for finding in check(replace(tables, by_name={**tables, name: after}, notes=notes)):
        if finding.sheet == name and finding.row is not None and finding.row in after.imported:
            if finding.remedy != UNANSWERED:
                yield replace(finding, sheet=source.name, row=after.imported[finding.row])
        elif finding.sheet == name and finding.row is None and is_whole and finding.is_error:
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
