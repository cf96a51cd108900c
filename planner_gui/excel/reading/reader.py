"""From a workbook file to tables."""

from pathlib import Path

from planner_gui.excel.reading.grids import STALE_FORMULAS, Grids
from planner_gui.excel.reading.report_layouts import report_layouts
from planner_gui.excel.reading.table import read_table
from planner_gui.excel.reading.unread_sheets import unread_sheets
from planner_gui.scenario.checks.cells import newer_format
from planner_gui.scenario.columns import name_key
from planner_gui.scenario.findings import Finding, Severity, WorkbookError, unusable_file
from planner_gui.scenario.schema import (
    ALL_BASES,
    ALL_SHEETS,
    BASES,
    LAST_PLAN,
    PARTS,
    PIPELINE,
    REPAIR_PARTS,
    SETTINGS,
    SHEETS,
    SHOPS,
    STOCK,
    setting_named,
    sheet_named,
)
from planner_gui.scenario.tables import Table, Tables


def read_tables(path: Path | str) -> Tables:
    """Read a workbook, errors and all, so that they can be mended. WorkbookError if it is of no use."""
    path = Path(path)
    return tables_from(read_file(path, "workbook"), path.name)


def read_file(path: Path, what: str, most_bytes: int = -1) -> bytes:
    """WorkbookError, whose remedy calls the file `what`, if it cannot be read."""
    try:
        with path.open("rb") as file:
            return file.read(most_bytes)
    except FileNotFoundError as error:
        raise unusable_file(f"There is no file {path}.", "Check its name and folder.") from error
    except OSError as error:
        remedy = f"Choose a {what} that you may read, and close it in other programs."
        raise unusable_file(f"{path} cannot be opened: {error.strerror}.", remedy) from error


def tables_from(content: bytes, file_name: str) -> Tables:
    return tables_in(Grids(content, file_name), file_name, content)


def tables_in(grids: Grids, file_name: str, content: bytes | None) -> Tables:
    titles = _titles_by_sheet(grids.titles)
    if not titles:
        lacking = ", ".join(sheet.name for sheet in SHEETS if sheet.required)
        message = f"{file_name} is not a planning workbook: it lacks the sheets {lacking}."
        raise unusable_file(message, "Start from the template or a sample, which have them.")
    tables = Tables({sheet.name: Table(sheet) for sheet in ALL_SHEETS}, source=content)
    notes: list[Finding] = []
    known: set[str] = set()
    for sheet in ALL_SHEETS:  # those that list the names come first
        if title := titles.get(sheet.name):
            if not sheet.required and not known:
                known = listed_names(tables)
            cells = grids.sheet(title)
            table, findings = read_table(sheet, title, cells, known)
            if sheet in (SHOPS, REPAIR_PARTS) and (lacking_headers := _lacking_headers(table)):
                notes.append(_left_alone(title, lacking_headers))
                continue
            tables.by_name[sheet.name] = table
            notes.extend(findings if sheet is not LAST_PLAN else ())
            if sheet in (STOCK, PIPELINE):
                notes.extend(report_layouts(tables[sheet.name], cells.grid, known))
            if grids.may_be_stale(title):
                remedy = "If they depend on edited cells, open the workbook in Excel, press F9 and save it."
                notes.append(Finding(Severity.WARNING, STALE_FORMULAS, remedy, sheet.name))
    if refusal := newer_format(tables[SETTINGS.name]):
        raise WorkbookError([refusal])
    tables.notes = (*notes, *unread_sheets(grids, tables, known or listed_names(tables)))
    tables.list_every_setting()
    return tables


def _lacking_headers(table: Table) -> list[str]:
    found = table.layout.positions if table.layout else {}
    return [column.name for column in table.sheet.columns if column.required and column.name not in found]


def _left_alone(title: str, lacking: list[str]) -> Finding:
    """A workbook of the first format may have a sheet of the planner's own by that name."""
    message = f'The sheet "{title}" is not read, as it has no header {" or ".join(lacking)}.'
    return Finding(
        Severity.WARNING, message, "If it should limit repairs, add that header. If not, rename it."
    )


def listed_names(tables: Tables) -> set[str]:
    """The `name_key` of each part and place."""
    names = [row[0] for sheet in (BASES, PARTS) for row in tables[sheet.name].rows]
    depot = setting_named("Depot name")
    named = [value for name, value in tables[SETTINGS.name].rows if value and setting_named(name) is depot]
    return {name_key(name) for name in (*names, *(named or ["Depot"]), ALL_BASES) if isinstance(name, str)}


def _titles_by_sheet(titles: list[str]) -> dict[str, str]:
    """Where "Stock" and "Stocks" are both there, the declared name counts."""
    found: dict[str, str] = {}
    for title in titles:
        if (sheet := sheet_named(title, ALL_SHEETS)) and (
            sheet.name not in found or name_key(title) == name_key(sheet.name)
        ):
            found[sheet.name] = title
    return found
