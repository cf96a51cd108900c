"""The way in for any table, in the workbook or not: a source is read as last time, but for `Choices`."""

from contextlib import suppress
from dataclasses import dataclass, replace

from planner_gui.excel.importing.choices import Choices
from planner_gui.excel.importing.codes import ANY_COLUMN, Found, Vocabulary, merged, vocabularies
from planner_gui.excel.importing.matching import Matching, find_matching, header_key, unknown_headers
from planner_gui.excel.importing.memory import Remembered, remembered
from planner_gui.excel.importing.rows import RowReader
from planner_gui.excel.importing.sifting import Code
from planner_gui.excel.importing.source import Source, SourceSheet
from planner_gui.excel.importing.stock_forms import LOCATION, as_listed, place_columns
from planner_gui.excel.reading.reader import listed_names
from planner_gui.scenario.columns import Sheet, name_key
from planner_gui.scenario.findings import Finding, Severity, WorkbookError, unusable_file
from planner_gui.scenario.parsing.ambiguities import QUESTIONS
from planner_gui.scenario.parsing.numerals import numeral
from planner_gui.scenario.parsing.values import cell_text
from planner_gui.scenario.schema import STOCK
from planner_gui.scenario.tables import Tables
from planner_gui.wording import count_words

_ENCODING = "encoding"  # remembered among the answers
_SAMPLED = 200


@dataclass
class SourceRows:
    """A source's rows in a table's columns. A cell that cannot be used is `Invalid`, and has no finding."""

    reading: RowReader
    findings: list[Finding]  # of the file as a whole; with an error among them, rows may be misread
    is_matched: bool  # whether each required column has one of the source's
    codes: list[Code]  # those that the planner may map
    how_read: str
    to_remember: Remembered  # for `remember`, once the rows are used


def read_source(sheet: Sheet, tables: Tables, source: Source, choices: Choices) -> SourceRows:
    """`tables` gives the parts and places. Raises WorkbookError where the source holds no table."""
    cells, matching = _matched(sheet, source, choices)
    key, path = header_key(matching.cells), str(source.path.absolute())
    earlier = matching.earlier or Remembered(sheet.name, key, {}, {}, path)
    answers = {**earlier.answers, **choices.answers}
    if choices.code_page:
        answers[_ENCODING] = choices.code_page
    leave_out = earlier.leave_out if choices.leave_out is None else choices.leave_out
    mapped = merged(
        earlier.codes, choices.codes, _codes_in(cells, matching) if ANY_COLUMN in choices.codes else {}
    )
    known = vocabularies(matching.sheet, tables, mapped, own_names=leave_out)
    may_spread = sheet is STOCK and LOCATION not in matching.matched and "Part" in matching.matched
    header_codes = _spread(cells, matching, known[LOCATION]) if may_spread and "Part" in known else []
    reading = RowReader(sheet, cells, matching, known, answers, listed_names(tables), leave_out)
    complaints = [*unknown_headers(matching, choices.matches), *matching.complaints()]
    about_header = [Finding(*complaint, cell=cells.address(matching.row + 1)) for complaint in complaints]
    is_matched = not any(finding.is_error for finding in about_header)
    findings = [*about_header, *cells.notes, *reading.notes]
    if matching.by_place and not leave_out:
        findings += _unknown_places(header_codes, cells, matching)
    if is_matched and reading.sifted.dropped and not reading.rows and not any(f.is_error for f in findings):
        remedy = "Check the matching, and map the file's codes to your parts and places."
        findings.append(Finding(Severity.ERROR, "Every row is left out.", remedy))
    return SourceRows(
        reading,
        [replace(finding, sheet=source.name, row=None) for finding in findings],
        is_matched,
        [*reading.sifted.codes, *(() if matching.headed else header_codes)],
        _how_read(reading),
        Remembered(sheet.name, key, matching.chosen, reading.answers.learnt, path, mapped, leave_out),
    )


def coded_columns(sheet: Sheet, tables: Tables) -> dict[str, Vocabulary]:
    """The columns whose codes can be mapped, with what they can be mapped to."""
    return vocabularies(as_listed(sheet), tables, {}, own_names=True)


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


def _codes_in(source: SourceSheet, matching: Matching) -> dict[str, set[str]]:
    body, found = source.cells.grid[matching.row + 1 :], {}
    for column in matching.sheet.columns:
        if column.name in matching.matched and (column.is_name or column.choices):
            cells = {row[matching.position(column.name)] for row in body}
            found[column.name] = {name_key(cell_text(cell)) for cell in cells}
        elif column.required and column.refers_to:
            found[column.name] = set(map(name_key, matching.unused))
    return found


def _spread(source: SourceSheet, matching: Matching, places: Vocabulary) -> list[Code]:
    """Take headers that name places for columns of their stock. Return those that are or could be mapped."""
    body = source.cells.grid[matching.row + 1 :]
    free = [header for header in matching.unused if header not in matching.chosen]
    columns = place_columns(free, places)
    named = {column.header for column in columns if places.meaning(column.header).found is not Found.MAPPED}
    matching.spread_over([column for column in columns if column.place])
    codes = []
    for header in free:
        texts = [text for row in body if (text := cell_text(row[matching.headers[header]]))]
        has_figures = 2 * sum(numeral(text) is not None for text in texts[:_SAMPLED]) > len(texts[:_SAMPLED])
        if has_figures and header not in named and "total" not in name_key(header):
            codes.append(Code(places, header, places.meaning(header), len(texts), 0))
    return codes


def _unknown_places(codes: list[Code], source: SourceSheet, matching: Matching) -> list[Finding]:
    return [
        Finding(
            Severity.WARNING,
            f'"{code.text}" is no place of the workbook, so its figures are not counted.',
            "If they should be, map it to a place.",
            cell=source.address(matching.row + 1, matching.headers[code.text]),
        )
        for code in codes
        if not (code.meaning.name or code.meaning.is_left_out)
    ]


def _how_read(reading: RowReader) -> str:
    source, matching = reading.source, reading.matching
    words = [f"{source.words}, with its headers in {source.address(matching.row + 1)}."]
    for name, answer in reading.answers.asked.items():
        if answer:
            words.append(f"{name.capitalize()} are read with {QUESTIONS[name].answers[answer]}.")
    if respelt := reading.sifted.respelt:
        theirs, ours = next(iter(respelt.items()))
        numbers = count_words(len(respelt), "stock number")
        words.append(f"Dashes, padding and case are ignored in {numbers}, so {theirs} is {ours}.")
    if matching.earlier:
        words.append("These headers were imported before, and the choices made then are remembered.")
    return " ".join(words)
