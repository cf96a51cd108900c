"""Sheets that are not read, and that the planner may believe to count. Any others are the planner's own."""

from collections.abc import Collection, Iterator
from datetime import date

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.excel.reading.condition_columns import with_conditions
from planner_gui.excel.reading.grids import Grids
from planner_gui.excel.reading.headers import find_header
from planner_gui.excel.reading.report_layouts import place_headers
from planner_gui.scenario.columns import Sheet
from planner_gui.scenario.findings import Finding, Severity, WorkbookError, nearest
from planner_gui.scenario.parsing.headings import heading_key
from planner_gui.scenario.parsing.values import parse_all
from planner_gui.scenario.schema import PIPELINE, SETTINGS, SHEETS, STOCK, setting_named, sheet_named
from planner_gui.scenario.tables import Tables


def unread_sheets(grids: Grids, tables: Tables, known: Collection[str]) -> Iterator[Finding]:
    read = {name: table.layout.title for name, table in tables.items() if table.layout}
    absent = [sheet.name for sheet in SHEETS if sheet.name not in read]
    for title in grids.titles:
        sheet = sheet_named(title)
        if title in read.values() or (sheet and sheet.name in absent):  # the reader has said why it left that
            continue
        within = (name for name in absent if heading_key(name) in heading_key(title))
        if sheet:
            message = f'The sheet is not read, as "{read[sheet.name]}" is.'
            remedy = "In Excel, join the two, or rename one."
        elif sheet := _looks_like(_grid(grids, title), _plan_start(tables), known):
            message = f"The sheet looks like {sheet.name}, but is not read, so its units do not count."
            remedy = f'If they should, import it into {sheet.name}, or name it "{sheet.name}" in Excel.'
            if sheet.name in read:
                remedy = f"If they should, import it into {sheet.name}. If not, keep it in another workbook."
        elif meant := nearest(title, absent) or next(within, None):
            message = "The sheet's name is not known, so it is not read."
            remedy = f'If it is meant to be "{meant}", rename it in Excel.'
        else:
            continue
        yield Finding(Severity.WARNING, message, remedy, title)


def _grid(grids: Grids, title: str) -> Grid:
    try:
        return grids[title]
    except WorkbookError:  # the planner's own sheets may be of any size and kind
        return []


def _plan_start(tables: Tables) -> date:
    setting = setting_named("Plan start")
    values = (value for name, value in tables[SETTINGS.name].rows if setting_named(name) is setting)
    return next((value for value in values if isinstance(value, date)), date.min)


def _looks_like(grid: Grid, start: date, known: Collection[str]) -> Sheet | None:
    due = find_header(PIPELINE, grid)
    if {"Part", "Location", "Date", "Quantity"} <= due.positions.keys():
        cells = [row[due.positions["Date"]] for row in grid[due.line :]]
        days = [day for day in parse_all(PIPELINE.column("Date"), cells) if day is not None]
        if any(not isinstance(day, date) or day >= start for day in days):
            return PIPELINE
        if len(set(days)) != 1:  # a history, such as of removals
            return None
    header = find_header(STOCK, grid)
    body = grid[header.line :]
    if "Part" not in header.positions or not any(row[header.positions["Part"]] != "" for row in body):
        return None
    if "Location" not in header.positions:
        return STOCK if len(place_headers(header.cells, known)) > 1 else None
    columns = with_conditions(STOCK, header, body)[1].positions
    return STOCK if len(columns) > 2 else None
