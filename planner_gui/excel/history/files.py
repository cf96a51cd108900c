"""A list of removals or of hours flown, as a preview like any import's and then as a DataFrame."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import islice

import pandas as pd

from planner_gui.excel.importing.answers import UNANSWERED
from planner_gui.excel.importing.choices import Choices
from planner_gui.excel.importing.preview import Preview
from planner_gui.excel.importing.read import read_source
from planner_gui.excel.importing.rows import RowReader
from planner_gui.excel.importing.source import Source
from planner_gui.scenario.columns import ColumnKind, Sheet
from planner_gui.scenario.findings import Finding, Severity
from planner_gui.scenario.history.sheets import FINISHED, HOURS, REMOVALS, STARTED
from planner_gui.scenario.parsing.values import Invalid
from planner_gui.scenario.tables import Tables
from planner_gui.wording import count_words

HISTORY_SHEETS = {sheet.name: sheet for sheet in (REMOVALS, HOURS)}
_MOST_ERRORS = 200


def preview_history(tables: Tables, source: Source, choices: Choices) -> Preview:
    """It changes no table. Raises WorkbookError where the source holds none."""
    sheet = HISTORY_SHEETS[choices.table]
    read = read_source(sheet, tables, source, choices)
    reading = read.reading
    errors = islice(_cell_errors(sheet, reading), _MOST_ERRORS) if read.is_matched else ()
    return Preview(
        sheet=sheet,
        matching=reading.matching,
        how_read=read.how_read,
        source=reading.source,
        answers=reading.answers.asked,
        rows=reading.rows,
        lines=reading.lines,
        findings=[*read.findings, *(replace(error, sheet=source.name) for error in errors)],
        is_matched=read.is_matched,
        is_readable=not any(finding.is_error for finding in read.findings),
        at=0,
        incoming=[],
        change=f"The file has {count_words(len(reading.rows), 'row')}.",
        changes=[],
        sifted=reading.sifted,
        codes=read.codes,
        leave_out=reading.leave_out,
        to_remember=read.to_remember,
    )


def history_frame(preview: Preview) -> pd.DataFrame:
    """Of a preview with no errors. Empty cells take their defaults."""
    columns = {}
    for at, column in enumerate(preview.sheet.columns):
        values = [column.default if row[at] is None else row[at] for row in preview.rows]
        if column.kind == ColumnKind.DATE:
            codes, dates = pd.factorize(pd.Series(values, dtype=object))
            columns[column.name] = pd.Series(pd.DatetimeIndex([*dates, None], dtype="datetime64[s]")[codes])
        else:
            columns[column.name] = pd.Series(values, dtype=float if column.numeric else object)
    return pd.DataFrame(columns)


def _cell_errors(sheet: Sheet, reading: RowReader) -> Iterator[Finding]:
    def error(row: int, column: str, message: str, remedy: str) -> Finding:
        return Finding(
            Severity.ERROR, message, remedy, row=row, column=column, cell=reading.address(row, column)
        )

    for at, column in enumerate(sheet.columns):
        for number, row in enumerate(reading.rows):
            if type(cell := row[at]) is Invalid and cell.remedy != UNANSWERED:
                yield error(
                    number, column.name, cell.message, cell.remedy + " Or map it." * bool(column.choices)
                )
            elif cell is None and column.required:
                yield error(
                    number, column.name, "This required cell is empty.", "Fill it in, or remove the row."
                )
    if sheet is REMOVALS:
        removed, started, finished = map(sheet.index, ("Date", STARTED, FINISHED))
        for number, row in enumerate(reading.rows):
            begin, end = row[started] or row[removed], row[finished]
            if isinstance(end, date) and isinstance(begin, date) and end < begin:
                yield error(
                    number, FINISHED, f"The repair ends before it begins, on {begin}.", "Correct a date."
                )
