"""From a source's cells to a table's rows, by way of the workbook reader."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from planner_gui.excel.importing.answers import Answers
from planner_gui.excel.importing.body import Body
from planner_gui.excel.importing.codes import Found, Vocabulary
from planner_gui.excel.importing.groups import Groups
from planner_gui.excel.importing.matching import Matching
from planner_gui.excel.importing.sifting import Code, Sifted, sift
from planner_gui.excel.importing.source import SourceSheet
from planner_gui.excel.importing.stock_forms import CONDITION, FIGURES, SERIAL, added_up
from planner_gui.scenario.columns import Sheet
from planner_gui.scenario.findings import Finding, Severity, nearest, some_of
from planner_gui.scenario.parsing.conditions import unsettled_meaning
from planner_gui.scenario.parsing.file_warnings import placed_note
from planner_gui.scenario.parsing.values import Cell, Invalid, cell_text
from planner_gui.scenario.schema import STOCK
from planner_gui.scenario.tables import Row
from planner_gui.wording import count_words, figure

MOST_CHARACTERS = 32_767  # in one of Excel's cells, counted in UTF-16
_NEAR_MISSES_SOUGHT = _ROWS_TRIED = 200


class RowReader:
    """`known` has the `name_key` of each part and place, so that none is taken for a total.

    Rows get the names of their groups. Then totals and titles are set aside, while the sums that prove them
    are still whole, and only then other people's rows. What remains is asked about and read.
    """

    def __init__(
        self,
        sheet: Sheet,
        source: SourceSheet,
        matching: Matching,
        vocabularies: Mapping[str, Vocabulary],
        answers: Mapping[str, str],
        known: Collection[str],
        leave_out: bool,
    ) -> None:
        self.source, self.matching, self.leave_out = source, matching, leave_out
        self.notes: list[Finding] = []  # an error among them means that rows may be misread
        self.rows: list[list[Cell]] = []
        self.lines: list[int] = []  # where each row stands in the source
        self._positions: list[Mapping[str, int]] = []
        self._body = body = Body(sheet, source, matching, vocabularies)
        body.spread_merged()
        groups = body.ungroup()
        matching.headed = {body.columns[at].name for at in groups.named}
        self.notes += self._group_notes(groups)
        self.sifted = self._sift(known)
        left_out = [body.rows[index] for index in self.sifted.dropped]
        body.blank(self.sifted.dropped)
        self._ask_about_codes()
        body.translate()
        self.answers = Answers(body.rows, left_out, body.columns, answers)
        for message, remedy, index, at in self.answers.open:
            self._note(Severity.ERROR, message, remedy, index, at)
        self._read(known)
        self.notes += [*self._ragged_lines(), *self._long_texts()]
        if sheet is STOCK and (matching.by_condition or matching.by_place or SERIAL in matching.matched):
            self._keep(added_up(self.rows))

    def address(self, row: int, column: str) -> str:
        """Where a cell of `rows` stands in the source."""
        at = self._positions[row].get(column)
        return self.source.address(self.lines[row], at if at in self.matching.headers.values() else None)

    def _note(self, severity: Severity, message: str, remedy: str, index: int, at: int | None = None) -> None:
        header = next((header for header, position in self.matching.headers.items() if position == at), None)
        where = self.source.address(self._body.first_line + index, at if header else None)
        self.notes.append(Finding(severity, message, remedy, column=header, cell=where))

    def _group_notes(self, groups: Groups) -> Iterator[Finding]:
        first = self._body.first_line
        if groups.headings:
            message = f"It is read as the heading of the rows under it.{_others(groups.headings)}"
            remedy = "If it should count as a row, fill it in like the others."
            yield Finding(
                Severity.WARNING, message, remedy, cell=self.source.address(first + groups.headings[0])
            )
        for at, rows in groups.handed_down.items():
            name = self._body.columns[at].name
            message = f"It is empty, and is read as the {name} above it.{_others(rows)}"
            where = self.source.address(first + rows[0], at)
            yield Finding(Severity.WARNING, message, "If that is wrong, fill it in.", column=name, cell=where)

    def _sift(self, known: Collection[str]) -> Sifted:
        body, by_condition = self._body, self.matching.by_condition
        if (
            self.matching.lacking
        ):  # nothing can be imported yet, and a large file would keep the planner waiting
            body.blank(range(_ROWS_TRIED, len(body.rows)))
            return Sifted()
        if not (by_condition or body.has_codes()):
            return Sifted()
        table, notes, _ = next(body.read({*known, *body.known_codes()}))
        skipped = table.layout.skipped_lines if table.layout else frozenset()
        places = {f"row {line}" for line in skipped}
        self.notes += [self._placed(note, {}) for note in notes if note.cell in places]
        body.blank(line - body.first_line for line in skipped)
        if by_condition:
            body.mark_empty_conditions()
        return sift(body.rows, body.filled(), body.coded, self.leave_out, body.first_line)

    def _ask_about_codes(self) -> None:
        """One question for each code, whose rows wait for the answer."""
        body = self._body
        for number, code in enumerate(self.sifted.codes):
            at, found = body.positions[code.column], code.meaning.found
            if found is Found.UNCLEAR and (code.meaning.rivals or code.column == CONDITION):
                remedy = f"Map it to {' or '.join(code.options[:10])}, or leave its rows out."
                self._note(Severity.ERROR, _unclear(code), remedy, code.first, at)
                waiting = [i for i, row in enumerate(body.rows) if cell_text(row[at]).strip() == code.text]
                body.blank(waiting)
            elif found is Found.LACKING and self.leave_out and number < _NEAR_MISSES_SOUGHT:
                self._warn_of_near_miss(code, at)

    def _warn_of_near_miss(self, code: Code, at: int) -> None:
        """Other people's stock numbers are often near one's own, but their places are not."""
        if not code.vocabulary.is_parts and (meant := nearest(code.text, code.options, 0.85)):
            message = f'"{code.text}" is left out with its {count_words(code.rows, "row")}.'
            self._note(Severity.WARNING, message, f'If it is "{meant}", map it to that.', code.first, at)

    def _read(self, known: Collection[str]) -> None:
        notes = []
        for table, found, positions in self._body.read(known):
            rows = [row for row in table.rows if isinstance(row, Row)]
            if self.matching.by_place:
                rows = [row for row in rows if any(row[at] for at in FIGURES)]
            self.rows += rows
            self.lines += [row.origin for row in rows]
            self._positions += [positions] * len(rows)
            notes += [self._placed(at, positions) for note in found if (at := placed_note(note, table))]
        if self.matching.matched:
            notes = [self._for_import(note) for note in notes]
            self.notes += [note for note in dict.fromkeys(notes) if note not in self.notes]
        if self.matching.by_place:
            self._keep(dict(sorted(enumerate(self.rows), key=lambda pair: self.lines[pair[0]])))

    def _for_import(self, note: Finding) -> Finding:
        """The reader's remedy for an unread column is to change the file, which an import has no need of."""
        line, headers = self.matching.row + 1, self.matching.headers
        unread = {self.source.address(line, headers[header]) for header in self.matching.unused}
        if note.is_error or note.cell not in unread:
            return note
        return replace(note, remedy="If it should count, match it to a column.")

    def _keep(self, rows: Mapping[int, list[Cell]]) -> None:
        """`rows` are by their present index."""
        self.rows = list(rows.values())
        self.lines = [self.lines[index] for index in rows]
        self._positions = [self._positions[index] for index in rows]

    def _placed(self, note: Finding, positions: Mapping[str, int]) -> Finding:
        at = positions.get(note.column or "")
        header = next((header for header, position in self.matching.headers.items() if position == at), None)
        return Finding(
            note.severity, note.message, note.remedy, column=header, cell=self.source.translated(note.cell)
        )

    def _long_texts(self) -> Iterator[Finding]:
        most = figure(MOST_CHARACTERS)
        for index, row in enumerate(self.rows):
            for column, cell in zip(self.matching.sheet.columns, row, strict=False):
                text = cell.written if isinstance(cell, Invalid) else cell
                if isinstance(text, str) and len(text) > MOST_CHARACTERS // 2:
                    length = len(text.encode("utf-16-le", "replace")) // 2
                    if length > MOST_CHARACTERS:
                        message = f"It has {figure(length)} characters, and a cell holds {most}."
                        remedy, where = (
                            "Shorten it, or leave its column out.",
                            self.address(index, column.name),
                        )
                        yield Finding(Severity.ERROR, message, remedy, column=column.name, cell=where)

    def _ragged_lines(self) -> Iterator[Finding]:
        """A separator too many or too few moves figures into the wrong column."""
        source, widths, lines = self.source, self.source.widths, list(dict.fromkeys(self.lines))
        if not widths or not lines:
            return
        headed = widths[self.matching.row + 1]
        usual = Counter(widths[line] for line in lines).most_common(1)[0][0]
        for line in lines:
            spills = any(cell.strip() for cell in source.cells.grid[line - 1][headed:])
            if spills or widths[line] > max(usual, headed):
                message = f"The line has {widths[line]} fields, and the header has {headed}."
                remedy = "Put quotation marks around a value that holds the separator, or add a header."
                severity = Severity.ERROR if spills else Severity.WARNING
                yield Finding(severity, message, remedy, cell=source.address(line))
        if short := [line for line in lines if widths[line] < headed]:
            others = f" So have {figure(len(short) - 1)} more." if len(short) > 1 else ""
            message = (
                f"The line has fewer fields than the header, so its last columns count as empty.{others}"
            )
            remedy = "Check that the file is not cut off."
            yield Finding(Severity.WARNING, message, remedy, cell=source.address(short[0]))


def _others(rows: list[int]) -> str:
    return f" The file has {figure(len(rows) - 1)} more like it." if rows[1:] else ""


def _unclear(code: Code) -> str:
    rows = count_words(code.rows, "row")
    if code.meaning.rivals:
        return f'"{code.text}", in {rows}, fits several parts: {some_of(code.meaning.rivals)}.'
    meaning = unsettled_meaning(code.text)
    return f'The condition "{code.text}", in {rows}, {f"means {meaning}" if meaning else "is not known"}.'
