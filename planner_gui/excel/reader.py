"""From a workbook file to tables."""

from collections.abc import Iterator
from pathlib import Path

from planner_gui.excel.grids import Grid, Grids
from planner_gui.excel.headers import find_layout, header_findings
from planner_gui.scenario.columns import Sheet, name_key
from planner_gui.scenario.findings import Finding, Severity, WorkbookError, nearest, unusable_file
from planner_gui.scenario.records import newer_format
from planner_gui.scenario.schema import SETTINGS, SHEETS, setting_named
from planner_gui.scenario.tables import Layout, Row, Table, Tables
from planner_gui.scenario.values import Cell, parse, parse_all


def read_tables(path: Path | str) -> Tables:
    """Read a workbook, errors and all, so that they can be mended. WorkbookError if it is of no use."""
    path = Path(path)
    try:
        content = path.read_bytes()
    except FileNotFoundError as error:
        raise unusable_file(f"There is no file {path}.", "Check its name and folder.") from error
    except OSError as error:
        remedy = "Choose a workbook that you may read, and close it in other programs."
        raise unusable_file(f"{path} cannot be opened: {error.strerror}.", remedy) from error
    return tables_from(content, path.name)


def tables_from(content: bytes, file_name: str) -> Tables:
    grids = Grids(content, file_name)
    titles = {name_key(title): title for title in reversed(grids.titles)}
    if not any(name_key(sheet.name) in titles for sheet in SHEETS):
        lacking = ", ".join(sheet.name for sheet in SHEETS if sheet.required)
        message = f"{file_name} is not a planning workbook: it lacks the sheets {lacking}."
        raise unusable_file(message, "Start from the template or a sample, which have them.")
    tables = Tables({sheet.name: Table(sheet) for sheet in SHEETS}, source=content)
    notes: list[Finding] = []
    for table in tables.values():
        if title := titles.get(name_key(table.sheet.name)):
            grid = grids[title]
            table.layout = find_layout(table.sheet, title, grid)
            table.rows = _rows(table.sheet, table.layout, grid)
            notes.extend(header_findings(table.sheet, table.layout, grid))
            if grids.may_be_stale(title):
                message = (
                    "Its formulas were not calculated after the last edits, so their results may be old."
                )
                remedy = "If they depend on edited cells, open the workbook in Excel and save it."
                notes.append(Finding(Severity.WARNING, message, remedy, table.sheet.name))
    if refusal := newer_format(tables[SETTINGS.name]):
        raise WorkbookError([refusal])
    tables.notes = (*notes, *_unread_sheets(grids, tables))
    tables.list_every_setting()
    return tables


def _rows(sheet: Sheet, layout: Layout, grid: Grid) -> list[list[Cell]]:
    body = grid[layout.header_line :]
    columns: list[list[Cell]] = []
    for column in sheet.columns:
        at = layout.positions.get(column.name)
        columns.append([None] * len(body) if at is None else parse_all(column, [row[at] for row in body]))
    if sheet is SETTINGS and "Value" in layout.positions:
        columns[1] = [
            parse(setting_named(name) or sheet.column("Value"), row[layout.positions["Value"]])
            for name, row in zip(columns[0], body, strict=True)
        ]
    lines = enumerate(zip(*columns, strict=True), start=layout.header_line + 1)
    return [Row(cells, line) for line, cells in lines if cells.count(None) < len(cells)]


def _unread_sheets(grids: Grids, tables: Tables) -> Iterator[Finding]:
    """Sheets that the planner may believe to count. Any others are the planner's own."""
    read = [table.layout.title for table in tables.values() if table.layout]
    absent = [name for name, table in tables.items() if table.layout is None]
    for title in grids.titles:
        if title not in read and (meant := nearest(title, absent)):
            remedy = f'If it is meant to be "{meant}", rename it in Excel.'
            yield Finding(
                Severity.WARNING, "The sheet's name is not known, so it is not read.", remedy, title
            )
