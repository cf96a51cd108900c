"""From one sheet's cells to a table, with a warning for whatever was skipped or could be read two ways."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from planner_gui.excel.formats.sheet_cells import SheetCells
from planner_gui.excel.reading.condition_columns import is_per_serial, own_codes, with_conditions
from planner_gui.excel.reading.header_findings import header_findings
from planner_gui.excel.reading.headers import find_header
from planner_gui.excel.reading.non_data_rows import NonDataRows
from planner_gui.scenario.columns import Column, ColumnKind, Sheet, name_key
from planner_gui.scenario.findings import Finding, Severity, some_of
from planner_gui.scenario.parsing.cell_warnings import (
    CellWarning,
    cell_warnings,
    without_guesses,
    without_swapped_dates,
    without_unsure_shares,
)
from planner_gui.scenario.parsing.column_notation import column_notation
from planner_gui.scenario.parsing.dates import dates
from planner_gui.scenario.parsing.file_warnings import CellNote, RowNote
from planner_gui.scenario.parsing.headings import heading_key
from planner_gui.scenario.parsing.units import is_other_unit
from planner_gui.scenario.parsing.values import Cell, Invalid, cell_text, complement, parse, parse_all
from planner_gui.scenario.schema import PIPELINE, SETTINGS, STOCK, setting_named
from planner_gui.scenario.stored_stock import CONDITION, STOCK_BY_CONDITION, stock_row
from planner_gui.scenario.tables import Row, Table, column_letters


def read_table(
    sheet: Sheet, title: str, cells: SheetCells, known: Collection[str] = ()
) -> tuple[Table, list[Finding]]:
    """`known` has the `name_key` of each listed part and place, so that none is taken for a total."""
    reader = _TableReader(sheet, title, cells)
    if reader.layout.positions:
        reader.read(known)
    reader.note_headers(known)
    return Table(sheet, list(reader.rows), reader.layout), reader.findings


class _TableReader:
    def __init__(self, sheet: Sheet, title: str, cells: SheetCells) -> None:
        header = find_header(sheet, cells.grid)
        self._cells, self._body = cells, cells.grid[header.line :]
        self._sheet, self._header = with_conditions(sheet, header, self._body)
        self._first_line = self._header.line + 1
        self.layout = self._header.layout(title)
        self.layout.by_condition = self._sheet is STOCK_BY_CONDITION
        self.layout.per_serial = self.layout.by_condition and is_per_serial(header)
        self.findings = [replace(note, sheet=sheet.name) for note in cells.notes]
        self.rows: list[Row] = []

    def note_headers(self, known: Collection[str]) -> None:
        body = [self._body[row.line - self._first_line] for row in self.rows]
        self.findings[:0] = header_findings(self._sheet, self._header, self._cells.grid, body, known)

    def read(self, known: Collection[str]) -> None:
        banners = self._spread_merged()
        if self._sheet is not SETTINGS:
            self._skip(NonDataRows(self._sheet, self._header, self._body, known).find(banners))
        columns = [self._values(column) for column in self._sheet.columns]
        if self._sheet is SETTINGS and "Value" in self.layout.positions:
            columns[1] = [self._setting(index, name) for index, name in enumerate(columns[0])]
        lines = enumerate(zip(*columns, strict=True), start=self._first_line)
        self.rows = [Row(cells, line) for line, cells in lines if cells.count(None) < len(cells)]
        self._note_hidden()
        self._note_empty_complements()
        if (at := self.layout.positions.get(CONDITION.name)) is not None:
            self.layout.codes = own_codes([row[at] for row in self._body])
        if self.layout.by_condition:
            self._note_no_condition()
            self._count_by_condition()

    def _note_no_condition(self) -> None:
        at, units = self.layout.positions.get(CONDITION.name), self._sheet.index("Quantity")
        unsaid = [
            row for row in self.rows if row[-1] is None and stock_row(row, self.layout.per_serial)[units]
        ]
        if at is not None and unsaid:
            message = f"Units with no condition count as serviceable: {_rows(row.line for row in unsaid)}."
            self._warn(message, "Fill in their condition.", f"{column_letters(at)}{unsaid[0].line}")

    def _count_by_condition(self) -> None:
        """Turn the rows, and the notes on their cells, into those of Stock."""
        self.rows = [Row(stock_row(row, self.layout.per_serial), row.line) for row in self.rows]
        own = {None, *(column.name for column in STOCK.columns)}
        for index, note in enumerate(self.findings):
            if note.column in own:
                continue
            cell, message = note.cell, note.message
            if isinstance(note, CellNote):
                line = min(note.cells)
                cell = self._address(self.layout.positions[note.column or ""], line - self._first_line)
                message = note.cells[line][1]
            self.findings[index] = Finding(note.severity, message, note.remedy, note.sheet, cell=cell)

    def _warn(self, message: str, remedy: str, cell: str, column: str | None = None) -> None:
        self.findings.append(Finding(Severity.WARNING, message, remedy, self._sheet.name, None, column, cell))

    def _note(self, column: str, warning: CellWarning, values: list[Cell] | dict[int, Cell]) -> None:
        cells = {self._first_line + index: (values[index], words) for index, words in warning.said.items()}
        note = CellNote(Severity.WARNING, "", warning.remedy, self._sheet.name, column=column, cells=cells)
        self.findings.append(note)

    def _address(self, position: int, index: int) -> str:
        return f"{column_letters(position)}{self._first_line + index}"

    def _spread_merged(self) -> set[int]:
        """Give a merged cell's value to each row that it spans. Return the rows merged across columns."""
        read = {at: self._sheet.column(name) for name, at in self.layout.positions.items()}
        banners = set()
        for merged in self._cells.merged:
            top, bottom = merged.first_row - self._header.line, merged.last_row - self._header.line
            spanned = [at for at in read if merged.first_column <= at <= merged.last_column]
            if top < 0 or not spanned or (value := self._body[top][merged.first_column]) == "":
                continue
            if len(spanned) > 1 and isinstance(value, str):
                banners.add(top)
                continue
            for index in range(top, bottom + 1):
                row = self._body[index]
                if index > top and all(self._cells.grid[self._header.line + index][at] == "" for at in read):
                    continue  # the row above, made taller
                self._body[index] = row = list(row)
                for at in spanned:
                    first = (index, at) == (top, spanned[0])
                    row[at] = value if first else self._shared(read[at], value)
        return banners

    def _shared(self, column: Column, value: object) -> object:
        if not (column.numeric and self._sheet in (STOCK, STOCK_BY_CONDITION, PIPELINE)):
            return value
        message = f'"{cell_text(value)}" is merged over several cells, and could count once or for each.'
        return Invalid(value, message, "In Excel, unmerge the cells and give each its own units.")

    def _skip(self, non_data: dict[int, str]) -> None:
        by_kind: dict[str, list[int]] = {}
        for index, kind in non_data.items():
            by_kind.setdefault(kind, []).append(self._first_line + index)
            self._body[index] = [""] * len(self._body[index])
        self.layout.skipped_lines = frozenset(self._first_line + index for index in non_data)
        for kind, lines in by_kind.items():
            first = next(cell for cell in self._cells.grid[lines[0] - 1] if cell != "")
            others = f" So {'are' if lines[2:] else 'is'} {_rows(lines[1:])}." if lines[1:] else ""
            message = f'The row that starts "{cell_text(first)[:40]}" is left out as {kind}.{others}'
            remedy = "If it should count, fill it in like the other rows, under a name of its own."
            self._warn(message, remedy, f"row {lines[0]}")

    def _values(self, column: Column) -> list[Cell]:
        at = self.layout.positions.get(column.name)
        if at is None:
            return [None] * len(self._body)
        cells = [row[at] for row in self._body]
        percent = self._header.says_percent(at)
        proofs = self._proofs_beside(cells) if column.kind == ColumnKind.DATE else []
        read = without_guesses(column, cells, parse_all(column, cells + proofs, percent)[: len(cells)])
        read = without_unsure_shares(column, cells, read, percent)
        if column.kind == ColumnKind.DATE:
            read = without_swapped_dates(cells, read)
        values = read
        if column.name in self.layout.complements:
            values = [complement(value) if isinstance(value, float) else value for value in read]
        for warning in cell_warnings(column, cells, read, percent) if self._sheet is not SETTINGS else ():
            self._note(column.name, warning, values)
        if column.kind == ColumnKind.SHARE:
            notation = column_notation(column, set(cells), percent)
            if len(notation.percentages) > len(notation.fractions) or (percent and not column.below_maximum):
                self.layout.percents |= {column.name}
        return values

    def _proofs_beside(self, cells: list[object]) -> list[object]:
        """For dates that do not prove their order, the sheet's other dates that do, as To date may."""
        if any(map(_proves_order, set(cells))):
            return []
        dated = [
            at
            for name, at in self.layout.positions.items()
            if self._sheet.column(name).kind == ColumnKind.DATE
        ]
        return list(filter(_proves_order, {row[at] for at in dated for row in self._body}))

    def _setting(self, index: int, name: Cell) -> Cell:
        at, row = self.layout.positions["Value"], self._body[index]
        setting = setting_named(name)
        if setting is None:
            return parse(SETTINGS.column("Value"), row[at])
        (value,) = without_guesses(setting, [row[at]], [parse(setting, row[at])])
        for warning in cell_warnings(setting, [row[at]], [value]):
            said = {index: f"{setting.name}: {warning.said[0]}"}
            self._note("Value", warning._replace(said=said), {index: value})
        for heading, cell in zip(self._header.cells, row, strict=True):
            unit = name_key(cell_text(cell))
            if heading_key(cell_text(heading)) == "unit" and value and is_other_unit(setting, unit):
                message = f'Its unit is given as "{unit}", and nothing is converted.'
                return Invalid(row[at], message, f"In Excel, give value and unit in {setting.unit}.")
        return value

    def _note_hidden(self) -> None:
        hidden = self._cells.hidden_rows
        if lines := [row.line for row in self.rows if row.line - 1 in hidden] if hidden else []:
            message = f"Hidden and filtered rows count like any others: {_rows(lines)}."
            remedy = "To leave a row out of the plan, delete it."
            self.findings.append(
                RowNote(Severity.WARNING, message, remedy, self._sheet.name, lines=frozenset(lines))
            )
        for name, at in self.layout.positions.items():
            if at in self._cells.hidden_columns and any(row[at] != "" for row in self._body):
                remedy = "To leave it out of the plan, empty it."
                self._warn("The column is hidden, and counts.", remedy, self._address(at, 0), name)

    def _note_empty_complements(self) -> None:
        for name in self.layout.complements:
            column, at = self._sheet.column(name), self.layout.positions[name]
            lines = [row.line for row in self.rows if row[self._sheet.index(name)] is None]
            if lines and column.default == 0:
                header = cell_text(self._header.cells[at])
                message = f"An empty {header} counts as 100%, which is a {name} of 0."
                remedy = f"If the base repairs them all, enter {header} 0, which is a share of 100%."
                indices = [line - self._first_line for line in lines]
                warning = CellWarning(dict.fromkeys(indices, message), remedy)
                self._note(name, warning, dict.fromkeys(indices))


def _proves_order(cell: object) -> bool:
    return isinstance(cell, str) and (read := dates(cell)) is not None and read.proves is not None


def _rows(lines: Iterable[int]) -> str:
    numbers = list(map(str, lines))
    return f"row{'s' if numbers[1:] else ''} {some_of(numbers)}"
