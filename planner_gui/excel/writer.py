"""From tables to a workbook file.

A save edits the file that was opened, so the planner's own sheets, columns, formulas and formats stay.
"""

from datetime import date
from pathlib import Path
from xml.etree.ElementTree import ParseError

from planner_gui.excel.files import SaveError, replacing
from planner_gui.excel.package import Package
from planner_gui.excel.package_edits import Styles, add_sheet, ask_for_recalculation
from planner_gui.excel.placement import Placed, place_rows, rows_by_origin
from planner_gui.excel.reader import tables_from
from planner_gui.excel.sheet_edits import SheetEdit
from planner_gui.excel.sheet_xml import has_formula
from planner_gui.excel.template import template_content
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.tables import Row, Table, Tables
from planner_gui.scenario.values import Cell, cell_text, parse


def save_tables(tables: Tables, path: Path | str) -> None:
    """Save in one step, or raise SaveError and leave any old file as it was.

    Afterwards the tables' cell addresses are those of the saved file.
    """
    path = Path(path)
    source = tables.source or template_content()
    try:
        package = Package(source)
        _check_suffix(package, path)
        placed = _write_changes(package, tables, tables_from(source, path.name))
        content = package.to_bytes()
        saved = tables_from(content, path.name)
    except WorkbookError as error:
        raise SaveError(f"Nothing was saved, as the file could not be opened again. {error}") from error
    except (LookupError, ValueError, ParseError) as error:
        raise SaveError(
            "Nothing was saved: the workbook is built in a way that cannot be edited safely. "
            "Save it once in Excel, and open it again."
        ) from error
    for name, rows in placed.items():
        _check_reads_back(saved[name], rows)
    with replacing(path) as temporary:
        temporary.write_bytes(content)
    _take_addresses(tables, saved, placed)


def _check_suffix(package: Package, path: Path) -> None:
    """Excel refuses a file whose name does not say whether it may hold macros."""
    suffix = ".xlsm" if "macroEnabled.main" in package["[Content_Types].xml"] else ".xlsx"
    if path.suffix.lower() != suffix:
        raise SaveError(f"This workbook cannot be saved as {path.name}. Choose a name that ends in {suffix}.")


def _write_changes(package: Package, tables: Tables, opened: Tables) -> dict[str, list[Placed]]:
    """Write each table that differs from the file's, and say where the rows of all of them stand."""
    calculates = any(has_formula(package[part]) for part in package.sheet_parts().values())
    pinned = calculates or "xl/drawings/drawing1.xml" in package
    day_zero = date(1904, 1, 1) if package.flag("date1904") else date(1899, 12, 30)
    styles = Styles(package)
    placed = {}
    for name, table in tables.items():
        old = opened[name]
        placed[name] = place_rows(table, old, first_free=0, pinned=False)
        if placed[name] == [(row, line, line) for line, row in rows_by_origin(old).items()]:
            continue
        if old.layout is None:
            add_sheet(package, name, len(table.sheet.columns))
        part = package.sheet_parts()[old.layout.title if old.layout else name]
        edit = SheetEdit(package[part], old, styles, day_zero)
        placed[name] = edit.write(table, pinned)
        package[part] = str(edit.sheet)
        if calculates:
            ask_for_recalculation(package)
    return placed


def _check_reads_back(saved: Table, placed: list[Placed]) -> None:
    """The old file is only replaced by one that gives the same tables."""
    found: dict[int, list[Cell]] = dict(rows_by_origin(saved))
    meant = {row.line: row.cells for row in placed}
    for line in sorted(found.keys() | meant.keys()):
        one, other = found.get(line, saved.blank_row()), meant.get(line, saved.blank_row())
        if one != other and _shown(saved, one) != _shown(saved, other):
            raise SaveError(
                f"Nothing was saved: row {line} of {saved.sheet.name} would not read back as it is now. "
                "Enter its values again, or make the change in Excel."
            )


def _shown(table: Table, row: list[Cell]) -> list[str]:
    alone = Table(table.sheet, [row])
    return [cell_text(parse(alone.column_at(0, at), cell)) for at, cell in enumerate(row)]


def _take_addresses(tables: Tables, saved: Tables, placed: dict[str, list[Placed]]) -> None:
    for name, table in tables.items():
        table.layout = saved[name].layout
        for cells, _, line in placed[name]:
            if isinstance(cells, Row):
                cells.line = line
