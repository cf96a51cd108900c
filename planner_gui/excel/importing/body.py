"""A copy of the lines under a source's header, made into rows that the workbook reader can read."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from planner_gui.excel.importing.codes import EMPTY, Found, Vocabulary
from planner_gui.excel.importing.groups import Groups
from planner_gui.excel.importing.matching import UNUSED, Matching
from planner_gui.excel.importing.source import SourceSheet
from planner_gui.excel.importing.stock_forms import CONDITION, LOCATION, QUANTITY, PlaceColumn
from planner_gui.excel.reading.table import read_table
from planner_gui.scenario.columns import Column, ColumnKind, Sheet, name_key
from planner_gui.scenario.findings import Finding
from planner_gui.scenario.parsing.numerals import numeral
from planner_gui.scenario.parsing.values import cell_text
from planner_gui.scenario.schema import SERVICEABLE
from planner_gui.scenario.tables import Table


class Body:
    """Lines keep their numbers, and columns their positions.

    Each required name that the source has no column for gets an empty one on the right, for a group's
    heading or a column's header to fill.
    """

    def __init__(
        self, sheet: Sheet, source: SourceSheet, matching: Matching, vocabularies: Mapping[str, Vocabulary]
    ) -> None:
        self._sheet, self._source, self._matching = sheet, source, matching
        self.first_line = matching.row + 2
        required = [column.name for column in sheet.columns if column.required and column.refers_to]
        lacking = [name for name in required if name not in matching.matched and name in vocabularies]
        theirs, ours = source.cells.grid[matching.row], matching.headings_to_read()
        self.positions = {name: matching.position(name) for name in matching.matched}
        self.positions |= {name: at for at, name in enumerate(lacking, len(ours))}
        self._header: list[object] = [*ours, *[UNUSED] * len(lacking)]
        padding = [""] * len(lacking)
        lines = source.cells.grid[matching.row + 1 :]
        self.rows = [self._header.copy() if row == theirs else [*row, *padding] for row in lines]
        self.coded = {
            self.positions[column.name]: vocabularies[column.name]
            for column in sorted(matching.sheet.columns, key=lambda column: not column.refers_to)
            if column.name in self.positions and column.name in vocabularies
        }
        self.columns: dict[int, Column] = {at: matching.sheet.column(n) for n, at in self.positions.items()}
        self.columns |= {matching.headers[of.header]: sheet.column(of.column) for of in matching.by_place}

    def spread_merged(self) -> None:
        """So that each row can be left out by itself."""
        for merged in self._source.cells.merged:
            at, top = merged.first_column, merged.first_row + 1 - self.first_line
            if top >= 0 and at == merged.last_column and at in self.columns and self.columns[at].is_naming:
                for row in self.rows[top + 1 : merged.last_row + 2 - self.first_line]:
                    if any(row[position] != "" for position in self.columns):
                        row[at] = self.rows[top][at]

    def ungroup(self) -> Groups:
        """Give each row the names of its group."""
        columns = self.columns.items()
        names = {
            at: known for at, known in self.coded.items() if known.column.required and known.column.refers_to
        }
        if self._matching.by_place:
            del names[self.positions[LOCATION]]
        details = [
            at
            for at, column in columns
            if column.kind in (ColumnKind.DATE, ColumnKind.CHOICE)
            or column.name not in map(_name, self._sheet.columns)
        ]
        above = (*self._source.cells.grid[: self.first_line - 1], self._header)
        furniture = {cell for row in above for cell in row if isinstance(cell, str)}
        groups = Groups(
            self.rows, names, details, [at for at, column in columns if column.numeric], furniture
        )
        for at in groups.named:
            self._header[at] = self.columns[at].name if self._header[at] == UNUSED else self._header[at]
        return groups

    def filled(self) -> list[int]:
        return [index for index, row in enumerate(self.rows) if row.count("") < len(row)]

    def blank(self, indices: Iterable[int]) -> None:
        for index in indices:
            self.rows[index] = [""] * len(self._header)

    def mark_empty_conditions(self) -> None:
        """Stock's units in no condition could be in either."""
        at, units = self.positions[CONDITION], self._units()
        for row in self.rows:
            if row[at] == "" and any(
                _is_some(row[position]) for position in units or [self.positions["Part"]]
            ):
                row[at] = EMPTY

    def has_codes(self) -> bool:
        """Whether any name or choice is not spelt as the workbook does."""
        cells = ((known, row[at]) for at, known in self.coded.items() for row in self.rows)
        return any(cell != "" and known.meaning(cell).found is not Found.SAME for known, cell in cells)

    def known_codes(self) -> set[str]:
        """The `name_key` of each code that stands for a part or place."""
        return {
            name_key(cell_text(cell))
            for at, known in self.coded.items()
            for cell in {row[at] for row in self.rows}
            if known.column.refers_to and known.meaning(cell).name
        }

    def translate(self) -> None:
        """Write the workbook's own names in place of the source's codes."""
        for at, known in self.coded.items():
            for row in self.rows:
                if row[at] != "" and (meaning := known.meaning(row[at])).found is not Found.SAME:
                    row[at] = meaning.name or row[at]

    def read(self, known: Collection[str]) -> Iterator[tuple[Table, list[Finding], dict[str, int]]]:
        """The table, its notes and its columns' positions: once, or once for each column of a place."""
        if not self._matching.by_place:
            yield *self._read(self._header, self.rows, known), self.positions
        for column in self._matching.by_place:
            yield self._read_place(column, known)

    def _read_place(
        self, column: PlaceColumn, known: Collection[str]
    ) -> tuple[Table, list[Finding], dict[str, int]]:
        at, location, part = (
            self._matching.headers[column.header],
            self.positions[LOCATION],
            self.positions["Part"],
        )
        header = [
            cell if place in self.positions.values() else UNUSED for place, cell in enumerate(self._header)
        ]
        by_condition = self._matching.by_condition and column.column == SERVICEABLE
        header[at], header[location] = QUANTITY if by_condition else column.column, LOCATION
        rows, figures = [list(row) for row in self.rows], self._units()
        for row in rows:
            if row == self._header:
                row[:] = header
            elif row[part] != "" and any(row[position] != "" for position in figures):
                row[location] = column.place
        positions = {**self.positions, LOCATION: at, column.column: at}
        return *self._read(header, rows, known), positions

    def _read(
        self, header: list[object], rows: list[list[object]], known: Collection[str]
    ) -> tuple[Table, list[Finding]]:
        """In this grid the reader can find only the header row, with the planner's matches written in."""
        blank: list[object] = [""] * len(header)
        grid = [*[blank] * self._matching.row, header, *rows]
        return read_table(self._sheet, "", replace(self._source.cells, grid=grid), known)

    def _units(self) -> list[int]:
        if self._matching.by_place:
            return [self._matching.headers[column.header] for column in self._matching.by_place]
        return [self.positions[SERVICEABLE]] if SERVICEABLE in self.positions else []


def _name(column: Column) -> str:
    return column.name


def _is_some(cell: object) -> bool:
    text = cell_text(cell).strip()
    return bool(text.strip("-")) and not (numeral(text) and not text.strip("0.,"))
