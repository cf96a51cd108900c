"""A source's header row, and which of its columns fills which of ours."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.excel.importing.memory import Remembered, header_set
from planner_gui.excel.importing.stock_forms import (
    CONDITION,
    QUANTITY,
    SERIAL,
    PlaceColumn,
    as_listed,
    idle_columns,
)
from planner_gui.excel.reading.condition_columns import is_serial_heading, with_conditions
from planner_gui.excel.reading.headers import Header, find_header, headings, match_headers
from planner_gui.scenario.columns import ColumnKind, Sheet, name_key
from planner_gui.scenario.findings import Severity, nearest, some_of
from planner_gui.scenario.parsing.headings import Match
from planner_gui.scenario.parsing.values import cell_text
from planner_gui.scenario.schema import SERVICEABLE, STOCK
from planner_gui.scenario.tables import column_letters

_ROWS_SEARCHED = 49
UNUSED = "·"  # a header that names nothing


@dataclass
class Matching:
    sheet: Sheet  # with every column that may be matched; see `as_listed`
    row: int  # the header's index in the grid
    cells: list[object]  # its cells, with a second row joined in
    headers: dict[str, int]  # every column that holds anything → its position
    chosen: dict[str, str]  # the planner's word, now or earlier: header → our column or its complement, or ""
    earlier: Remembered | None
    detected: dict[str, str] = field(default_factory=dict)  # header → our column, going by its cells
    by_place: list[PlaceColumn] = field(default_factory=list)  # for Stock with one column a place
    headed: set[str] = field(default_factory=set)  # our columns that the headings of groups fill

    def __post_init__(self) -> None:
        self._headings, self._is_stock = headings(self.sheet), self.sheet is as_listed(STOCK)
        self._claims = self._best_claims()
        self._idle = idle_columns(self._claims) if self._is_stock else set()
        self._idle -= set(self.chosen.values())
        if self.by_place:  # any other figures are for all places together
            self._idle = {SERIAL, *(column.name for column in STOCK.columns if column.numeric)}
        self._claims = {name: headers for name, headers in self._claims.items() if name not in self._idle}
        self.matched = {name: headers[0] for name, headers in self._claims.items() if len(headers) == 1}
        self.complemented = {name for name, header in self.matched.items() if self._is_complement(header)}
        self.by_condition = self._is_stock and CONDITION in self.matched
        used = {*self.matched.values(), *(column.header for column in self.by_place)}
        self.unused = [header for header in self.headers if header not in used]

    def spread_over(self, by_place: list[PlaceColumn]) -> None:
        self.by_place = by_place
        self.__post_init__()

    def origin(self, name: str) -> str:
        """In words, where a column comes from that none of the source's is matched to; else nothing."""
        if name in self.headed:
            return "the headings of the groups"
        if self.by_place and name == "Location":
            return "the headers"
        if headers := [column.header for column in self.by_place if column.column == name]:
            return quoted(headers)
        if name == "Carcasses" and self.by_condition:
            return "the rows in that condition"
        return "a count of the rows" if name == SERVICEABLE and SERIAL in self.matched else ""

    def label(self, name: str) -> str:
        """Beside a Condition, what is matched to Serviceable counts units of any condition."""
        return QUANTITY if name == SERVICEABLE and self.by_condition else name

    @property
    def lacking(self) -> list[str]:
        """The required columns that nothing fills."""
        required = (column.name for column in self.sheet.columns if column.required)
        return [name for name in required if name not in self.matched and not self.origin(name)]

    @property
    def may_have_conditions(self) -> bool:
        return CONDITION not in self._claims and CONDITION not in self._idle

    def position(self, name: str) -> int:
        return self.headers[self.matched[name]]

    def headings_to_read(self) -> list[object]:
        """The header row that makes the workbook reader read each column as it is matched."""
        cells = list(self.cells)
        for header, at in self.headers.items():
            match = self._match(header)
            if match and header in self.chosen and self.matched.get(match.column.name) == header:
                name = match.column.complements[0] if self._is_complement(header) else match.column.name
                in_percent = match.column.kind == ColumnKind.SHARE and Header(0, [header]).says_percent(0)
                cells[at] = f"{name} (%)" if in_percent else name
            elif header in self.unused and self._is_dealt_with(header, cells[at]):
                cells[at] = UNUSED
        for name in {CONDITION, SERIAL} & self.matched.keys():
            cells[self.position(name)] = name
        if self.by_condition and SERVICEABLE in self.matched:
            cells[self.position(SERVICEABLE)] = QUANTITY
        return cells

    def _is_dealt_with(self, header: str, cell: object) -> bool:
        """Whether the planner or `complaints` has spoken of an unused column, so that the reader need not."""
        match = self._headings.match(cell)
        if header in self.chosen or match is None:
            return header in self.chosen or self._meant(header) is not None
        claims = self._claims.get(match.column.name, [])
        return len(claims) > 1 or any(claim in self.chosen for claim in claims)

    def _meant(self, header: str) -> str | None:
        absent = [column.name for column in self.sheet.columns if column.name not in self._claims]
        absent = [name for name in absent if name not in self._idle and name not in (SERIAL, CONDITION)]
        return None if self._match(header) or self.by_place else self._headings.nearest(header, absent)

    def complaints(self) -> Iterator[tuple[Severity, str, str]]:
        for column in self.sheet.columns:
            if len(rivals := self._claims.get(column.name, [])) > 1:
                message = f"{quoted(rivals)} could each be {column.name}."
                yield Severity.ERROR, message, "Match one of them to it."
            elif column.name in self.lacking:
                yield Severity.ERROR, f"No column is matched to {column.name}.", "Match one: it is required."
        if self.by_condition and not (self.by_place or {SERVICEABLE, SERIAL} & self._claims.keys()):
            message = "No column says how many units are in each condition."
            yield Severity.ERROR, message, "Match one to Quantity, or to Serial number if a row is one unit."
        for header in self.unused:
            if header not in self.chosen and (meant := self._meant(header)):
                message = f'"{header}" is not imported, so {meant} counts as empty.'
                yield Severity.WARNING, message, f"If it is {meant}, match it to that."
        for name, header in self.matched.items():
            if (own := self._headings.match(header)) and own.wrong_unit:
                message = f'"{header}" is in {own.wrong_unit}, and nothing is converted.'
                yield Severity.WARNING, message, f"Check that its figures are right for {name}."

    def _match(self, header: str) -> Match | None:
        heading = self.chosen.get(header, self.detected.get(header, self.cells[self.headers[header]]))
        match = self._headings.match(SERIAL if is_serial_heading(heading) else heading)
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
    table, sheet = sheet, as_listed(sheet)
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
    return _with_conditions(table, Matching(sheet, row, cells, headers, chosen, earlier), grid[row + 1 :])


def _with_conditions(table: Sheet, matching: Matching, body: Grid) -> Matching:
    """A header such as Status is the Condition if condition codes stand under it."""
    if not matching.may_have_conditions:
        return matching
    cells = matching.headings_to_read()
    if table is STOCK and SERVICEABLE in matching.matched:
        cells[matching.position(SERVICEABLE)] = QUANTITY
    at = with_conditions(table, match_headers(table, cells), body)[1].positions.get(CONDITION)
    return replace(
        matching, detected={header: CONDITION for header in matching.unused if matching.headers[header] == at}
    )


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
