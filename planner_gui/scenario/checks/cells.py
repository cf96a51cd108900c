"""The first stage of checking: each cell on its own. What passes is handed on column by column."""

from collections.abc import Iterator
from typing import Any

from planner_gui.scenario.columns import Column
from planner_gui.scenario.findings import Finding, Severity
from planner_gui.scenario.parsing.values import Cell, Invalid, cell_text, parse, parse_all
from planner_gui.scenario.schema import (
    FORMAT_VERSION,
    LAST_PLAN,
    SETTING_COLUMNS,
    SETTING_HEADINGS,
    SETTINGS,
    setting_named,
)
from planner_gui.scenario.tables import Table, Tables


class _Faulty:
    """Stands for a cell whose error has been reported, so that no later check reports it again."""


FAULTY: Any = _Faulty()


def usable(*values: object) -> bool:
    """Whether every value is there, and free of reported errors."""
    return all(value is not None and value is not FAULTY for value in values)


class Records:
    """A table's filled rows by column, with defaults put in and FAULTY for each cell in error."""

    def __init__(self, table: Table, findings: list[Finding]) -> None:
        self.table = table
        self._findings = findings
        width = len(table.sheet.columns)
        self._rows = [index for index, row in enumerate(table.rows) if row.count(None) < width]
        self._columns = {column.name: self._read(at, column) for at, column in enumerate(table.sheet.columns)}
        if table.sheet.required and not self._rows and not _reported_unreadable(table, findings):
            self._report_no_rows()

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, column: str) -> list[Any]:
        return self._columns[column]

    def each(self, *columns: str) -> Iterator[tuple[Any, ...]]:
        """Each record's number, followed by its values in these columns."""
        return zip(range(len(self)), *(self[column] for column in columns), strict=True)

    def row(self, record: int) -> list[Cell]:
        """The table's own row, to be edited in place."""
        return self.table.rows[self._rows[record]]

    def address(self, record: int, column: str) -> str:
        return self.table.address(self._rows[record], column)

    def error(self, record: int, column: str, message: str, remedy: str) -> None:
        self._findings.append(self.table.finding(Severity.ERROR, self._rows[record], column, message, remedy))

    def warn(self, record: int, column: str, message: str, remedy: str) -> None:
        row = self._rows[record]
        self._findings.append(self.table.finding(Severity.WARNING, row, column, message, remedy))

    def _read(self, at: int, column: Column) -> list[Any]:
        rows = self.table.rows
        values: list[Any] = parse_all(column, [rows[row][at] for row in self._rows])
        if column.required and values and values.count(None) == len(values) and self._report_absent(column):
            return [FAULTY] * len(values)
        for record, value in enumerate(values):
            if value is None and not column.required:
                values[record] = column.default
            elif value is None or type(value) is Invalid:
                self.error(record, column.name, *_fault(column, value))
                values[record] = FAULTY
        return values

    def _report_absent(self, column: Column) -> bool:
        """One error for a column that the file lacks, in place of one for every row."""
        layout = self.table.layout
        if layout is None or column.name in layout.positions:
            return False
        message = f'The required column "{column.name}" is missing.'
        remedy = "Add it to the header row and fill it in, or correct its header's spelling."
        sheet, cell = self.table.sheet.name, f"row {layout.header_line}"
        self._findings.append(Finding(Severity.ERROR, message, remedy, sheet, None, column.name, cell))
        return True

    def _report_no_rows(self) -> None:
        sheet = self.table.sheet
        message = "The sheet has no rows." if self.table.layout else "The sheet is missing or has no rows."
        needed = ", ".join(column.name for column in sheet.columns if column.required)
        remedy = f"Add at least one row, under the headers {needed}."
        self._findings.append(Finding(Severity.ERROR, message, remedy, sheet.name))


class Settings:
    """The settings by name, with defaults put in and FAULTY for each one in error."""

    def __init__(self, table: Table, findings: list[Finding]) -> None:
        self._table = table
        self._findings = findings
        self._rows: dict[str, int] = {}
        for row in range(len(table.rows)):
            self._list(row)
        self._values = {setting.name: self._read(setting) for setting in SETTING_COLUMNS}

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def report(self, severity: Severity, name: str, message: str, remedy: str) -> None:
        if name in self._rows:
            self._add(severity, self._rows[name], "Value", message, remedy)
        else:
            self._findings.append(Finding(severity, message, remedy, self._table.sheet.name))

    def _add(self, severity: Severity, row: int, column: str, message: str, remedy: str) -> None:
        self._findings.append(self._table.finding(severity, row, column, message, remedy))

    def _list(self, row: int) -> None:
        name, value = self._table.rows[row]
        setting = setting_named(name)
        if setting is None:
            self._report_unknown(row)
        elif setting.name not in self._rows or self._table.rows[self._rows[setting.name]][1] is None:
            self._rows[setting.name] = row
        elif value is not None:
            first = self._table.address(self._rows[setting.name], "Setting")
            message = f"{setting.name} is already set in {first}."
            self._add(Severity.ERROR, row, "Setting", message, "Remove one of the two rows.")

    def _report_unknown(self, row: int) -> None:
        name, value = self._table.rows[row]
        if isinstance(name, Invalid):
            self._add(Severity.ERROR, row, "Setting", name.message, name.remedy)
        elif value is not None and (match := SETTING_HEADINGS.match(name)):
            message = f'"{name}" is in {match.wrong_unit}, and nothing is converted.'
            remedy = f'Write "{match.column.name}", and give its value in {match.column.unit}.'
            self._add(Severity.ERROR, row, "Setting", message, remedy)
        elif value is not None:
            meant = SETTING_HEADINGS.nearest(cell_text(name), (setting.name for setting in SETTING_COLUMNS))
            remedy = f'If you mean "{meant}", write that.' if meant else "Correct the name or remove the row."
            message = f'"{cell_text(name)}" is not a setting, so its value is not used.'
            self._add(Severity.WARNING, row, "Setting", message, remedy)

    def _read(self, setting: Column) -> Any:
        row = self._rows.get(setting.name)
        value = None if row is None else parse(setting, self._table.rows[row][1])
        if value is None and not setting.required:
            return setting.default
        if value is None and _reported_unreadable(self._table, self._findings):
            return FAULTY
        if value is None:
            remedy = f"Beside {setting.name}, enter {setting.accepts}."
            self.report(Severity.ERROR, setting.name, f"{setting.name} is not set.", remedy)
        elif isinstance(value, Invalid):
            self.report(Severity.ERROR, setting.name, f"{setting.name}: {value.message}", value.remedy)
        else:
            return value
        return FAULTY


def read_records(tables: Tables, findings: list[Finding]) -> tuple[Settings, dict[str, Records]]:
    """The settings and the other sheets. What is wrong in their cells is added to `findings`."""
    settings = Settings(tables[SETTINGS.name], findings)
    unchecked = SETTINGS.name, LAST_PLAN.name  # a stale row of the last plan must never block planning
    sheets = {name: Records(table, findings) for name, table in tables.items() if name not in unchecked}
    return settings, sheets


def newer_format(settings: Table) -> Finding | None:
    """The refusal of a workbook laid out for a later program, whose other cells may mean something else."""
    for row, (name, value) in enumerate(settings.rows):
        setting = setting_named(name)
        version = parse(setting, value) if setting and setting.name == "Format version" else None
        if isinstance(version, int) and version > FORMAT_VERSION:
            message = f"The workbook has format {version}, and this program reads format {FORMAT_VERSION}."
            return settings.finding(Severity.ERROR, row, "Value", message, "Install a newer Depot Planner.")
    return None


def _reported_unreadable(table: Table, findings: list[Finding]) -> bool:
    """Whether the reader found no header on the sheet and said so, which explains all that it lacks."""
    headless = table.layout is not None and not table.layout.positions
    return headless and any(found.sheet == table.sheet.name and found.cell == "A1" for found in findings)


def _fault(column: Column, value: Invalid | None) -> tuple[str, str]:
    if value is not None:
        return value.message, value.remedy
    wanted = "a name" if column.accepts == "text" else column.accepts
    return "This required cell is empty.", f"Enter {wanted}, or remove the row."
