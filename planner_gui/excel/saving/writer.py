"""From tables to a workbook file.

A save edits the file that was opened, so the planner's own sheets, columns, formulas and formats stay.
An .xlsx file is a zip archive of XML parts, and only the parts that must change are rewritten. A new workbook
starts from the template, and one in another format from a copy of its values (`converted`).

`prepare_save` does the work in memory:

1. It reads the opened file again, to learn which tables differ from it.
2. For each of those, `placement` gives every row its line, `surroundings` decides which neighbouring columns
   move with the rows, and `sheet_edits` moves the cells and writes the changed values.
3. `references` and `sheet_ranges` make formulas, filters, charts and the like follow the rows that moved.
4. `validity` refuses content that Excel would call damaged.
5. The content is read back and compared with the tables. Where a cell reads differently, the save starts
   again from step 2 with `Corrections` that spell it out.

What cannot be kept is collected in `losses`, so that the planner can be asked first. Only then does
`PreparedSave.write` replace the file, in one step. A failure at any point leaves the old file as it was.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from xml.etree.ElementTree import ParseError

from planner_gui.excel.atomic_write import SaveError, replacing
from planner_gui.excel.formats.file_format import FileFormat, file_format
from planner_gui.excel.formats.package import Package
from planner_gui.excel.formats.sheet_xml import SheetXml, has_formula
from planner_gui.excel.reading.reader import tables_from
from planner_gui.excel.saving.converted import NOT_CONVERTED, converted
from planner_gui.excel.saving.losses import CannotEditError as CannotEditError
from planner_gui.excel.saving.losses import Losses
from planner_gui.excel.saving.moving_dates import moving_due_dates
from planner_gui.excel.saving.package_edits import add_sheet, ask_for_recalculation, make_workbook
from planner_gui.excel.saving.placement import Placed, Placement, rows_by_origin
from planner_gui.excel.saving.references import References
from planner_gui.excel.saving.sheet_edits import Corrections, SheetEdit, label_column
from planner_gui.excel.saving.sheet_ranges import (
    follow_in_package,
    follow_in_sheet,
    removed_notes,
    unshare_formulas,
)
from planner_gui.excel.saving.sheet_values import CellMaker, plain
from planner_gui.excel.saving.validity.check import new_faults
from planner_gui.excel.template import PICK_LISTS, template_content
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.format_version import with_format_version
from planner_gui.scenario.parsing.values import Invalid, cell_text, parse
from planner_gui.scenario.schema import PIPELINE
from planner_gui.scenario.stored_stock import as_stored
from planner_gui.scenario.tables import Row, Table, Tables

Placings = dict[str, list[Placed]]
# One correction can call for another: marking a total, and then spelling out a cell, takes three attempts.
# The rest are a margin, and the limit ends a save that would never read back.
_ATTEMPTS = 5


@dataclass
class PreparedSave:
    """A file's new content, checked but not yet written, so that its losses can be told first."""

    path: Path
    content: bytes
    losses: Losses
    _saved: Tables
    _placed: Placings
    _stored: Tables  # the tables, row for row, in the form that the file holds

    def write(self) -> None:
        """In one step, or raise SaveError and leave any old file as it was."""
        with replacing(self.path) as temporary:
            temporary.write_bytes(self.content)

    def take_addresses(self, tables: Tables) -> None:
        """Give the tables that were saved the cell addresses of the new file."""
        tables.notes = self._saved.notes
        for name, table in tables.items():
            table.layout = self._saved[name].layout
            for cells, _, line in self._placed[name]:
                if isinstance(cells, Row):
                    cells.line = line
            for row, twin in zip(table.rows, self._stored[name].rows, strict=False):
                if isinstance(row, Row) and isinstance(twin, Row):
                    row.line = twin.line


def save_tables(tables: Tables, path: Path | str) -> list[str]:
    """Save in one step, or raise SaveError and leave any old file as it was.

    Returns what could not be kept, in sentences. The tables' cell addresses become those of the saved file.
    """
    prepared = prepare_save(tables, Path(path))
    prepared.write()
    prepared.take_addresses(tables)
    return prepared.losses.sentences()


def saved_suffix(tables: Tables) -> str:
    """Excel refuses a file whose name does not say whether it may hold macros."""
    return ".xlsm" if tables.source and file_format(tables.source) is FileFormat.XLSM else ".xlsx"


def needs_converting(tables: Tables) -> bool:
    return bool(tables.source and (found := file_format(tables.source)) and not found.is_open_xml)


def clean_copy(tables: Tables) -> Tables:
    """The same values, cut loose from their file, so that a save puts them into the template."""
    return Tables({name: Table(table.sheet, [*map(list, table.rows)]) for name, table in tables.items()})


def prepare_save(tables: Tables, path: Path) -> PreparedSave:
    """Raises SaveError unless Excel would accept the new content, and it reads back as the same tables."""
    if path.suffix.lower() != (suffix := saved_suffix(tables)):
        raise SaveError(f"This workbook cannot be saved as {path.name}. Choose a name that ends in {suffix}.")
    try:
        return _prepare(tables, path)
    except WorkbookError as error:
        raise CannotEditError(f"Nothing was saved, as the file could not be opened again. {error}") from error
    except (LookupError, ValueError, ParseError) as error:
        raise CannotEditError(
            "Nothing was saved: the workbook is built in a way that cannot be edited safely. "
            "Save it once in Excel, and open it again."
        ) from error


def _prepare(tables: Tables, path: Path) -> PreparedSave:
    source, is_copy = tables.source or template_content(), needs_converting(tables)
    if is_copy:
        source = converted(source, path.name)
    first = tables_from(source, path.name)
    opened, tables = as_stored(first, first), as_stored(with_format_version(tables), first)
    corrections: dict[str, Corrections] = defaultdict(Corrections)
    start_moves = tables.setting("Plan start") != first.setting("Plan start")
    if start_moves and (moving := moving_due_dates(source, first)):
        corrections[PIPELINE.name].moving_dates = moving
    # An untouched cell can change its meaning: 03/04/2027 does, when the row that showed the day to come
    # first is removed, and so does a total that no longer adds up. The next attempt writes them out.
    for _ in range(_ATTEMPTS):
        package, losses = Package(source), Losses(other=[NOT_CONVERTED] if is_copy else [])
        make_workbook(package)
        placed = _write_changes(package, tables, opened, corrections, losses)
        content = package.to_bytes()
        _check_validity(content, source, path)
        saved = as_stored(tables_from(content, path.name), first)
        misread = {name: found for name in tables if (found := set(_misread(saved[name], placed[name])))}
        if not misread:
            losses.skipped_rows = [row for name in tables for row in _skipped_rows(saved[name], placed[name])]
            return PreparedSave(path, content, losses, saved, placed, tables)
        for name, cells in misread.items():
            _add_corrections(corrections[name], cells, saved[name], placed[name])
            _keep_dates_as_text(opened[name], cells, saved[name])
    name, cells = next(iter(misread.items()))
    line, at = min(cells)
    raise CannotEditError(
        f"Nothing was saved: {tables[name].sheet.columns[at].name} in row {line} of {name} would not read "
        "back as it is now."
    )


def _check_validity(content: bytes, source: bytes, path: Path) -> None:
    """A few faults are enough to name: one cause often gives many."""
    if faults := new_faults(content, source, path.suffix.lower()):
        raise CannotEditError(
            f"Nothing was saved, as Excel would call the file damaged. {' '.join(faults[:3])}"
        )


def _add_corrections(
    corrections: Corrections, misread: set[tuple[int, int]], saved: Table, placed: list[Placed]
) -> None:
    """Lines that have become rows go first, as they may be what unsettles the others."""
    found = rows_by_origin(saved)
    strays = found.keys() - {row.line for row in placed} - corrections.marked.keys()
    if strays and saved.layout:
        at = saved.sheet.index(label_column(saved.sheet, saved.layout))
        corrections.marked.update((line, cell_text(found[line][at])) for line in sorted(strays))
    else:
        corrections.restated |= misread


def _keep_dates_as_text(opened: Table, misread: set[tuple[int, int]], saved: Table) -> None:
    """Among text dates, a real one may read as swapped by Excel. The next attempt writes 2027-03-04."""
    found = rows_by_origin(saved)
    for line, at in misread:
        cell = found[line][at] if line in found else None
        if opened.layout and isinstance(cell, Invalid) and isinstance(cell.written, date):
            opened.layout.text_dates |= {saved.sheet.columns[at].name}


def _write_changes(
    package: Package, tables: Tables, opened: Tables, corrections: dict[str, Corrections], losses: Losses
) -> Placings:
    """Write each table that differs from the file's, and say where the rows of all of them stand."""
    placed: Placings = {}
    edits: dict[str, SheetEdit] = {}
    maker = CellMaker(package)
    for name, table in tables.items():
        old = opened[name]
        placed[name] = Placement(table, old, 0).rows
        if name in corrections or placed[name] != [(row, at, at) for at, row in rows_by_origin(old).items()]:
            if old.layout is None:
                add_sheet(package, name, len(table.sheet.columns))
            part = package.sheet_parts()[old.layout.title if old.layout else name]
            edits[name] = SheetEdit(package, part, table, old, maker, losses)
            placed[name] = edits[name].placement.rows
    if edits:
        _apply(package, edits, corrections, losses)
    return placed


def _apply(
    package: Package, edits: dict[str, SheetEdit], corrections: dict[str, Corrections], losses: Losses
) -> None:
    """Write the edited sheets, and then make the rest of the workbook follow their rows."""
    parts = package.sheet_parts()
    calculating = {title for title, part in parts.items() if has_formula(package[part])}
    if calculating := calculating | {e.layout.title for e in edits.values() if e.has_column_formulas}:
        ask_for_recalculation(package)
        losses.uncalculated = calculating != {PICK_LISTS}
    if "_xmlsignatures/origin.sigs" in package:
        losses.other.append("The workbook's digital signature will no longer be valid.")
    references = References(
        {e.layout.title.casefold(): e.placement for e in edits.values() if e.placement.moves_lines}
    )
    for name, edit in edits.items():
        losses.removed_notes += removed_notes(package, edit.layout.title, edit.placement)
        package[parts.pop(edit.layout.title)] = edit.written(references, corrections.get(name, Corrections()))
    if not references.placements:
        return
    for title, part in parts.items():
        if "sheetData" in package[part] and references.may_concern(package[part]):
            sheet = SheetXml(package[part])
            unshare_formulas(sheet)
            follow_in_sheet(sheet, title, references)
            package[part] = str(sheet)
    follow_in_package(package, references)
    losses.broken, losses.regrouped = list(references.broken), list(references.regrouped)


def _skipped_rows(saved: Table, placed: list[Placed]) -> list[str]:
    """Rows that edits have left looking like a total or a note."""
    skipped = saved.layout.skipped_lines if saved.layout else ()
    return [f"{saved.sheet.name} row {row.line}" for row in placed if row.line in skipped]


def _misread(saved: Table, placed: list[Placed]) -> Iterator[tuple[int, int]]:
    """The line and column of each cell that reads back as something other than what was meant."""
    found, meant = rows_by_origin(saved), {row.line: row.cells for row in placed}
    blank = saved.blank_row()
    skipped = saved.layout.skipped_lines if saved.layout else ()
    for line in (found.keys() | meant.keys()).difference(skipped):
        one, other = found.get(line, blank), meant.get(line, blank)
        if one == other:
            continue
        alone = Table(saved.sheet, [other])
        for at, (read, cell) in enumerate(zip(one, other, strict=True)):
            if isinstance(cell, Invalid) and read is not None:
                continue  # it is stored as written; its column may since have settled what it means
            value = parse(alone.column_at(0, at), cell)
            if cell_text(plain(read)) != cell_text(plain(value)) or isinstance(read, Invalid) > isinstance(
                value, Invalid
            ):
                yield line, at
