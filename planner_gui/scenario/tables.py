"""The planner's input as editable tables that remember where in the file each cell came from."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import Any

from planner_gui.scenario.columns import Column, Sheet
from planner_gui.scenario.findings import Finding, Severity
from planner_gui.scenario.parsing.values import Cell, Invalid, cell_text, complement, parse
from planner_gui.scenario.schema import ALL_SHEETS, REPAIR_PARTS, SETTING_COLUMNS, SETTINGS, setting_named


class Row(list[Cell]):
    """A row that came from a file. Edit it in place: it ties the planner's own columns to their row."""

    __slots__ = ("line", "origin")

    def __init__(self, cells: Iterable[Cell], origin: int) -> None:
        super().__init__(cells)
        self.origin = origin  # its row number in the file as opened, from 1
        self.line = origin  # its row number in the file as last saved

    def copy(self) -> "Row":
        twin = Row(self, self.origin)
        twin.line = self.line
        return twin


@dataclass
class Layout:
    """Where a table stands in its file."""

    title: str  # the sheet's name as the file spells it
    header_line: int  # the line above the rows: a header's last, and 0 for settings from line 1 on
    positions: dict[str, int]  # declared column name → the file's column, from 0
    complements: frozenset[str] = frozenset()  # columns whose cells hold 1 − the value, as under NRTS
    percents: frozenset[str] = frozenset()  # share columns whose cells hold 85 for 85%
    text_dates: frozenset[str] = frozenset()  # columns where a real date would seem swapped by Excel
    skipped_lines: frozenset[int] = frozenset()  # totals, notes and repeated headers below the header
    by_condition: bool = False  # Stock whose positions are those of `stored_stock.STOCK_BY_CONDITION`
    per_serial: bool = False  # such Stock, where an empty Quantity is 1
    codes: Mapping[str, str] = field(default_factory=dict)  # condition → the file's usual code for it

    def stored(self, column: str, value: Cell) -> Cell:
        """What the file's cell must hold to be read as this value."""
        if column == "Condition" and isinstance(value, str):
            return self.codes.get(value, value)
        if column in self.text_dates and isinstance(value, date):
            return value.isoformat()
        if not isinstance(value, int | float):
            return value
        if column in self.complements:
            value = complement(value)
        if column not in self.percents:
            return value
        percent = float(Decimal(str(value)) * 100)
        # A bare 0.5 or 1 would leave in doubt whether it is a share or a percentage.
        return f"{cell_text(percent)}%" if 0 < percent < 2 else percent


@dataclass
class Table:
    """Rows of cell values in the sheet's declared column order. A new row is a plain list."""

    sheet: Sheet
    rows: list[list[Cell]] = field(default_factory=list)
    layout: Layout | None = None  # None where the file has no such sheet

    def copy(self) -> "Table":
        return replace(self, rows=[row.copy() for row in self.rows])

    def blank_row(self) -> list[Cell]:
        return [None] * len(self.sheet.columns)

    def add(self, cells: Mapping[str, Cell]) -> None:
        """A new row, from values by column name."""
        self.rows.append([cells.get(column.name) for column in self.sheet.columns])

    def remove(self, rows: Iterable[list[Cell]]) -> None:
        """These very rows, and not others that equal them."""
        gone = set(map(id, rows))
        self.rows[:] = [row for row in self.rows if id(row) not in gone]

    def column_at(self, row: int, column: int) -> Column:
        """The declaration that a cell is parsed by. In Settings, a value follows its row's setting."""
        setting = setting_named(self.rows[row][0]) if self.sheet is SETTINGS and column == 1 else None
        return setting or self.sheet.columns[column]

    def address(self, row: int, column: str) -> str:
        """Such as "C7"; "row 7" where the file lacks the column, and "new row 3" where it lacks the row."""
        cells = self.rows[row]
        if self.layout is None or not isinstance(cells, Row):
            return f"new row {row + 1}"
        position = self.layout.positions.get(column)
        if position is None and self.layout.by_condition and column in ("Serviceable", "Carcasses"):
            position = self.layout.positions.get("Quantity")
        return f"row {cells.line}" if position is None else f"{column_letters(position)}{cells.line}"

    def finding(self, severity: Severity, row: int, column: str, message: str, remedy: str) -> Finding:
        return Finding(severity, message, remedy, self.sheet.name, row, column, self.address(row, column))


@dataclass(eq=False)
class Tables(Mapping[str, Table]):
    """Every declared sheet's table, by sheet name, whether or not the file had it."""

    by_name: dict[str, Table]
    notes: tuple[Finding, ...] = ()  # from reading the file; `standing_notes` allows for later edits
    source: bytes | None = field(default=None, repr=False)  # the file as opened; a save starts from it

    @classmethod
    def blank(cls) -> "Tables":
        """No rows, but for the names of the settings."""
        tables = cls({sheet.name: Table(sheet) for sheet in ALL_SHEETS})
        tables.list_every_setting()
        return tables

    def list_every_setting(self) -> None:
        """Add an empty row for each setting that has none, so that all can be seen and edited."""
        rows = self[SETTINGS.name].rows
        listed = {setting_named(row[0]) for row in rows}
        rows.extend([setting.name, None] for setting in SETTING_COLUMNS if setting not in listed)

    def setting(self, name: str) -> Any:
        """Its parsed value, or None if it is empty or in error."""
        row, declared = self._setting_row(name), setting_named(name)
        value = parse(declared, row[1]) if row and declared else None
        return None if isinstance(value, Invalid) else value

    def set_setting(self, name: str, value: Cell) -> None:
        if row := self._setting_row(name):
            row[1] = value
        else:
            self[SETTINGS.name].rows.append([name, value])

    def piece_parts(self) -> list[str]:
        """The names under Needs."""
        names = (row[REPAIR_PARTS.index("Needs")] for row in self[REPAIR_PARTS.name].rows)
        return list(dict.fromkeys(name for name in names if isinstance(name, str)))

    def _setting_row(self, name: str) -> list[Cell] | None:
        """Of several, the one that has a value."""
        rows = [row for row in self[SETTINGS.name].rows if setting_named(row[0]) is setting_named(name)]
        return min(rows, key=lambda row: row[1] is None, default=None)

    def copy(self) -> "Tables":
        return replace(self, by_name={name: table.copy() for name, table in self.items()})

    def __getitem__(self, sheet: str) -> Table:
        return self.by_name[sheet]

    def __iter__(self) -> Iterator[str]:
        return iter(self.by_name)

    def __len__(self) -> int:
        return len(self.by_name)


def column_letters(position: int) -> str:
    """0 is A, and 26 is AA."""
    ahead, last = divmod(position, 26)
    return (column_letters(ahead - 1) if ahead else "") + chr(ord("A") + last)
