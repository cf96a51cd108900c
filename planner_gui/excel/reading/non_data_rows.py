"""Lines under a header that are no rows of the table: totals, notes, titles, and the header again.

A line is only set aside on evidence. One that merely lacks a value stays a row, and gets its error.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from math import isclose

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.excel.reading.headers import Header, headings
from planner_gui.excel.reading.lines import Lines
from planner_gui.excel.reading.report_lines import descriptions, page_titles, trailers
from planner_gui.excel.reading.subtotals import subtotals
from planner_gui.scenario.columns import Column, Sheet, name_key
from planner_gui.scenario.parsing.values import cell_text, parse
from planner_gui.scenario.schema import PIPELINE, STOCK

TOTAL, NOTE, HEADER, RULE = "a total", "a note", "the header again", "a line of dashes"
DESCRIPTION, TITLE, TRAILER = "a description of the columns", "a page title", "the end of a report"
MARK = "(left out)"
"""Ends the name of a line that is no row. A save adds it where edits have removed the other evidence."""

_WORD = r"(?:(?:grand|sub|overall|fleet)[- ]?)?totals?|sum|average"
_ONLY_TOTAL = re.compile(rf"\W*(?:{_WORD})(?: (?:all|parts|bases|units|stock))*(?:\W*\d+ \w+)?\W*")
_WITH_TOTAL = re.compile(rf"^(?:{_WORD})\b|\b(?:{_WORD})\W*$")
_DASHES = re.compile(r"^(?:[-–—=_ ]+|[-–—=_ +|:.*~─━═┼]{3,})$")
_MAY_BE_LABEL = re.compile(rf"total|sum|average|: *$|{re.escape(MARK)}|{_DASHES.pattern}")
_NOTE = re.compile(
    r"^(?:\* ?\D|# |//|\(\d\) |(?:notes?|source|nb|remarks?)\b|page \d|end of |\d+ (?:rows|records)\b)|:( |$)"
    r"|^(?:prepared|printed|exported|generated|updated|as of|unclassified)\b"
)
_DRIFT = 0.25  # how far edits may have left a total behind
_SENTENCE, _FOOTNOTE = 6, 4  # the words that make a note of a lone text: anywhere, and below a gap


class _Tally:
    """The figures of the rows so far, by position."""

    def __init__(self) -> None:
        self.sums: defaultdict[int, float] = defaultdict(float)
        self.largest: defaultdict[int, float] = defaultdict(float)
        self.terms: Counter[int] = Counter()

    def add(self, position: int, figure: float) -> None:
        self.sums[position] += figure
        self.largest[position] = max(self.largest[position], figure)
        self.terms[position] += 1

    def comes_to(self, position: int, figure: float) -> bool:
        """Whether the figure is their sum, or was before some were edited: near it, and above each."""
        terms, total = self.terms[position], self.sums[position]
        if terms > 1 and isclose(total, figure, rel_tol=1e-6):
            return True
        return terms > 2 and figure > self.largest[position] and isclose(total, figure, rel_tol=_DRIFT)


class NonDataRows:
    def __init__(self, sheet: Sheet, header: Header, body: Grid, known: Collection[str]) -> None:
        """`known` has the `name_key` of each listed part and place, and nothing while those are read."""
        self._sheet, self._header, self._body, self._known = sheet, header, body, known
        self._columns = {at: header.matches[at].column for at in sorted(header.positions.values())}
        self._names = [at for at, column in self._columns.items() if column.is_name]
        self._required = [at for at, column in self._columns.items() if column.required]
        self._found: dict[int, str] = {}
        self._all, self._group, self._added = _Tally(), _Tally(), 0

    def find(self, banners: Collection[int]) -> dict[int, str]:
        """What each such line is, by index into the body. Banners are lines merged across the table."""
        for index in sorted(set(self._suspects())):
            row = self._body[index]
            filled = [at for at in self._columns if cell_text(row[at]).strip()]
            if filled and (kind := self._kind(index, filled, index in banners)):
                self._found[index] = kind
        self._find_by_structure()
        return dict(sorted(self._found.items()))

    def _find_by_structure(self) -> None:
        lines, found = Lines(self._header, self._body, self._known), self._found
        headers = [index for index, kind in found.items() if kind == HEADER]
        found |= dict.fromkeys(descriptions(lines, found), DESCRIPTION)
        found |= dict.fromkeys(page_titles(lines, found, headers), TITLE)
        if self._known and self._sheet.name in (STOCK.name, PIPELINE.name):
            found |= dict.fromkeys(subtotals(lines, found), TOTAL)
        found |= dict.fromkeys(trailers(lines, found), TRAILER)

    def _suspects(self) -> Iterator[int]:
        """A quick first sieve, which nearly every sound row passes through."""
        for at, column in self._columns.items():
            if column.required or column.is_name:
                cells = [row[at] for row in self._body]
                texts = {cell for cell in set(cells) if isinstance(cell, str)}
                odd = {text for text in texts if _MAY_BE_LABEL.search(text.lower())}
                if column.required:
                    blank_or_header = ("", cell_text(self._header.cells[at]).strip().lower())
                    odd |= {text for text in texts if text.strip().lower() in blank_or_header}
                yield from (index for index, cell in enumerate(cells) if cell in odd) if odd else ()

    def _kind(self, index: int, filled: list[int], banner: bool) -> str | None:
        row = self._body[index]
        if len(filled) > 1 and self._repeats_header(row, filled):
            return HEADER
        if all(_DASHES.match(cell_text(row[at])) for at in filled):
            return RULE
        for text in (name_key(cell_text(row[at])) for at in self._names):
            if text.endswith(MARK) and text not in self._known:
                return TOTAL if _WITH_TOTAL.search(text.removesuffix(MARK)) else NOTE
        if self._is_total(index, filled):
            return TOTAL
        return NOTE if self._is_note(index, filled, banner) else None

    def _repeats_header(self, row: list[object], positions: list[int]) -> bool:
        for at in positions:
            if row[at] == self._header.cells[at]:
                continue
            match = isinstance(row[at], str) and headings(self._sheet).match(row[at])
            if not match or match.column is not self._columns[at]:
                return False
        return bool(positions)

    def _is_total(self, index: int, filled: list[int]) -> bool:
        row = self._body[index]
        named = [at for at in self._names if at in filled]
        texts = [name_key(cell) for at in named or range(len(row)) if isinstance(cell := row[at], str)]
        labels = [text for text in texts if text not in self._known and _WITH_TOTAL.search(text)]
        plain = any(_ONLY_TOTAL.fullmatch(text) for text in texts if text not in self._known)
        figures = [at for at in filled if self._columns[at].numeric]
        if not named:
            return bool(labels) or (len(figures) == len(filled) and self._sums_up(index, figures))
        if self._known:  # "Radar total" is one, and a mistyped "Total pressure probe" is not
            rests = (_WITH_TOTAL.sub("", label).strip(" :-").removeprefix("for ") for label in labels)
            return plain or any(rest in self._known for rest in rests)
        unusable = any(not _is_usable(self._columns[at], row[at]) for at in self._required)
        if plain:
            return unusable or self._sums_up(index, figures)
        if labels:
            return self._sums_up(index, figures, least=max(2, len(figures) // 2))
        return unusable and len(figures) > 1 and self._sums_up(index, figures, least=len(figures))

    def _sums_up(self, index: int, figures: list[int], least: int = 2) -> bool:
        """Whether enough figures are the sum of the rows above: of all, or of those since the last total."""
        self._add_up_to(index)
        here = {at: _figure(self._columns[at], self._body[index][at]) for at in figures}
        return bool(figures) and any(
            sum(tally.comes_to(at, here[at]) for at in figures) >= min(least, len(figures))
            for tally in (self._all, self._group)
        )

    def _add_up_to(self, index: int) -> None:
        for line in range(self._added, index):
            if self._found.get(line) == TOTAL:
                self._group = _Tally()
            for at, column in self._columns.items() if line not in self._found else ():
                if column.numeric and (figure := _figure(column, self._body[line][at])):
                    self._all.add(at, figure)
                    self._group.add(at, figure)
        self._added = index

    def _is_note(self, index: int, filled: list[int], banner: bool) -> bool:
        row = self._body[index]
        if not isinstance(first := row[filled[0]], str) or (text := name_key(first)) in self._known:
            return False
        if len(filled) > 1:  # such as "Prepared by:" and a name
            return len(filled) == 2 and text.endswith(":") and not isinstance(row[filled[1]], float)
        apart = index > 0 and (index - 1 in self._found or not any(self._body[index - 1]))
        return banner or bool(_NOTE.search(text)) or len(text.split()) >= (_FOOTNOTE if apart else _SENTENCE)


def _is_usable(column: Column, cell: object) -> bool:
    return isinstance(parse(column, cell), str | int | float)


def _figure(column: Column, cell: object) -> float:
    value = cell if isinstance(cell, float) else parse(column, cell)
    return value if isinstance(value, int | float) else 0
