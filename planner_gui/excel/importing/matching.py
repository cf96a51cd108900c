"""A source's header row, and which of its columns fills which of ours."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.excel.importing.memory import Remembered, header_set
from planner_gui.excel.reading.headers import Header, find_header, headings
from planner_gui.scenario.columns import Kind, Sheet, name_key
from planner_gui.scenario.findings import Severity, nearest, some_of
from planner_gui.scenario.headings import Match
from planner_gui.scenario.tables import column_letters
from planner_gui.scenario.values import cell_text

_ROWS_SEARCHED = 49
_UNUSED = "·"  # a header that names nothing


@dataclass
class Matching:
    sheet: Sheet
    row: int  # the header's index in the grid
    cells: list[object]  # its cells, with a second row joined in
    headers: dict[str, int]  # every column that holds anything → its position
    chosen: dict[str, str]  # the planner's word, now or earlier: header → our column or its complement, or ""
    earlier: Remembered | None

    def __post_init__(self) -> None:
        self._headings = headings(self.sheet)
        self._claims = self._best_claims()
        self.matched = {name: headers[0] for name, headers in self._claims.items() if len(headers) == 1}
        self.complemented = {name for name, header in self.matched.items() if self._is_complement(header)}
        self.unused = [header for header in self.headers if header not in self.matched.values()]

    def position(self, name: str) -> int:
        return self.headers[self.matched[name]]

    def headings_to_read(self) -> list[object]:
        """The header row that makes the workbook reader read each column as it is matched."""
        cells = list(self.cells)
        for header, at in self.headers.items():
            match = self._match(header)
            if match and header in self.chosen and self.matched.get(match.column.name) == header:
                name = match.column.complements[0] if self._is_complement(header) else match.column.name
                in_percent = match.column.kind == Kind.SHARE and Header(0, [header]).says_percent(0)
                cells[at] = f"{name} (%)" if in_percent else name
            elif header in self.unused and self._is_dealt_with(header, cells[at]):
                cells[at] = _UNUSED
        return cells

    def _is_dealt_with(self, header: str, cell: object) -> bool:
        """Whether the planner or `doubts` has spoken of an unused column, so that the reader need not."""
        match = self._headings.match(cell)
        if header in self.chosen or match is None:
            return header in self.chosen or self._meant(header) is not None
        claims = self._claims.get(match.column.name, [])
        return len(claims) > 1 or any(claim in self.chosen for claim in claims)

    def _meant(self, header: str) -> str | None:
        absent = [column.name for column in self.sheet.columns if column.name not in self._claims]
        return None if self._match(header) else self._headings.nearest(header, absent)

    def doubts(self) -> Iterator[tuple[Severity, str, str]]:
        for column in self.sheet.columns:
            if len(rivals := self._claims.get(column.name, [])) > 1:
                message = f"{quoted(rivals)} could each be {column.name}."
                yield Severity.ERROR, message, "Match one of them to it."
            elif column.required and not rivals:
                yield Severity.ERROR, f"No column is matched to {column.name}.", "Match one: it is required."
        for header in self.unused:
            if header not in self.chosen and (meant := self._meant(header)):
                yield Severity.WARNING, f'"{header}" is not imported.', f"If it is {meant}, match it to that."
        for name, header in self.matched.items():
            if (own := self._headings.match(header)) and own.wrong_unit:
                message = f'"{header}" is in {own.wrong_unit}, and nothing is converted.'
                yield Severity.WARNING, message, f"Check that its figures are right for {name}."

    def _match(self, header: str) -> Match | None:
        match = self._headings.match(self.chosen.get(header, self.cells[self.headers[header]]))
        return None if match is None or match.wrong_unit else match

    def _is_complement(self, header: str) -> bool:
        """NRTS stays the complement when the planner matches it by hand."""
        match, own = self._match(header), self._headings.match(header)
        return bool(match and (match.complement or (own and own.column == match.column and own.complement)))

    def _best_claims(self) -> dict[str, list[str]]:
        """The planner's word goes before a name, and a name before its other spellings."""
        ranked: dict[str, dict[int, list[str]]] = {}
        for header in self.headers:
            if match := self._match(header):
                rank = -1 if header in self.chosen else match.rank
                ranked.setdefault(match.column.name, {}).setdefault(rank, []).append(header)
        return {name: by_rank[min(by_rank)] for name, by_rank in ranked.items()}


def quoted(headers: list[str]) -> str:
    return some_of((f'"{header}"' for header in headers), 20)


def find_matching(
    sheet: Sheet, grid: Grid, matches: Mapping[str, str], memory: list[Remembered]
) -> Matching | None:
    """None where no row looks like a header. `matches` overrule what is remembered."""
    memory = [entry for entry in memory if entry.table == sheet.name]
    row = _header_row(sheet, grid, {name_key(header) for header in matches}, memory)
    if row is None:
        return None
    cells, found = grid[row], find_header(sheet, grid)
    if len(found.positions) > 1 and found.line - 1 in (row, row + 1) and any(found.cells):
        row, cells = found.line - 1, found.cells  # it may have two rows
    headers, key = _headers(cells, grid[row + 1 :]), header_key(cells)
    earlier = next((entry for entry in memory if entry.headers == key), None)
    spelt = {name_key(header): header for header in headers}

    def column_of(target: str) -> str:
        return match.column.name if (match := headings(sheet).match(target)) else ""

    taken = set(map(column_of, matches.values())) - {""}
    kept = {old: to for old, to in earlier.matches.items() if column_of(to) not in taken} if earlier else {}
    said = {name_key(header): target for header, target in [*kept.items(), *matches.items()]}
    chosen = {spelt[key]: target for key, target in said.items() if key in spelt}
    return Matching(sheet, row, cells, headers, chosen, earlier)


def unknown_headers(matching: Matching, matches: Mapping[str, str]) -> Iterator[tuple[Severity, str, str]]:
    known = set(map(name_key, matching.headers))
    for header in matches:
        if name_key(header) not in known:
            meant = nearest(header, matching.headers)
            remedy = (
                f'If you mean "{meant}", write that.' if meant else f"It has {quoted([*matching.headers])}."
            )
            yield Severity.ERROR, f'The file has no column "{header}".', remedy


def header_key(row: list[object]) -> list[str]:
    return header_set(_labels(row))


def _labels(row: list[object]) -> list[str]:
    """Headers that are alike are told apart by their column's letter."""
    texts = [" ".join(cell_text(cell).split()) for cell in row]
    times = Counter(map(name_key, texts))
    return [
        f"{text} (column {column_letters(at)})" if text and times[name_key(text)] > 1 else text
        for at, text in enumerate(texts)
    ]


def _headers(header: list[object], body: Grid) -> dict[str, int]:
    return {
        text or f"(column {column_letters(at)})": at
        for at, text in enumerate(_labels(header))
        if text or any(cells[at] != "" for cells in body)
    }


def _header_row(sheet: Sheet, grid: Grid, named: set[str], memory: list[Remembered]) -> int | None:
    """The first row near the top that was a header before, names most columns, or else has most words."""
    match = headings(sheet).match

    def likeness(row: list[object]) -> tuple[bool, int, int]:
        texts, key = {text for cell in row if (text := name_key(cell_text(cell)))}, header_key(row)
        matches = (text if text in named else (found := match(text)) and found.column.name for text in texts)
        known = len(set(filter(None, matches)))
        wordy = all(any(map(str.isalpha, text)) or text in "#%" for text in texts)
        words = len(texts) if (wordy or known) and len(texts) > 1 else 0
        return any(entry.headers == key for entry in memory), known if known > 1 else 0, words

    scores = [likeness(row) for row in grid[:_ROWS_SEARCHED]]
    return scores.index(max(scores)) if any(map(any, scores)) else None
