"""Headers that would otherwise leave figures unread in silence. Any others are the planner's own."""

from collections.abc import Collection, Iterator

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.excel.reading.condition_columns import is_of_any_condition
from planner_gui.excel.reading.headers import Header, headings
from planner_gui.excel.reading.unread_columns import UnreadColumns, repeats_units
from planner_gui.scenario.columns import ColumnKind, Names, Sheet
from planner_gui.scenario.findings import Finding, Severity
from planner_gui.scenario.parsing.headings import heading_key
from planner_gui.scenario.parsing.values import Invalid, cell_text
from planner_gui.scenario.schema import CALENDAR, PART_AT_BASE, SETTINGS, STOCK
from planner_gui.scenario.tables import column_letters

_Complaint = tuple[Severity, str, str] | None
_ONLY_FIGURES = (STOCK, CALENDAR, PART_AT_BASE)  # their rows say nothing without an optional column


def header_findings(
    sheet: Sheet, header: Header, grid: Grid, body: Grid, known: Collection[str]
) -> Iterator[Finding]:
    """`body` has the table's rows, without totals and the like."""
    if not header.matches:
        if any(cell != "" for row in grid for cell in row):
            headers = ", ".join(column.name for column in sheet.columns if column.required)
            message = "The sheet has no header row that can be recognised, so it cannot be read."
            remedy = f"In Excel, put the headers above its rows, starting with {headers}."
            yield Finding(Severity.ERROR, message, remedy, sheet.name, cell="A1")
        return
    for position, unit in header.unknown_units.items():
        if match := header.matches.get(position):
            own, cell = match.column.unit or "plain numbers", f"{column_letters(position)}{header.line}"
            message = f'The unit "{unit}" is not known, so {match.column.name} is read in {own}.'
            yield Finding(
                Severity.WARNING, message, "If that is wrong, convert the figures.", sheet.name, cell=cell
            )
    read = header.positions
    absent = [column.name for column in sheet.columns if column.name not in read]
    unread = UnreadColumns(sheet, header, body, known)
    yield from _assumed_serviceable(sheet, header, body)
    for position in sorted(set(range(len(header.cells))) - set(read.values())):
        if position in header.matches:
            complaint = _known_but_unread(header, position, body)
        elif words := unread.warning(position, _text(header, position)):
            meant = headings(sheet).nearest(_text(header, position), absent)
            remedy = f'If you mean "{meant}", change the header to that.' if meant else words[1]
            complaint = Severity.WARNING, words[0], remedy
        else:
            complaint = _unknown(sheet, header, position, absent, body)
        if complaint:
            yield Finding(*complaint, sheet.name, cell=f"{column_letters(position)}{header.line}")


def _assumed_serviceable(sheet: Sheet, header: Header, body: Grid) -> Iterator[Finding]:
    """Units in Stock whose condition nothing gives."""
    read, remedy = header.positions, 'If some need repair, add a column "Condition".'
    if sheet.name != STOCK.name or "Condition" in read or not body:
        return
    if sheet is not STOCK:
        message = "Each serial number counts as a serviceable unit, as no column gives its condition."
        yield Finding(Severity.WARNING, message, remedy, sheet.name, cell=f"row {header.line}")
    elif (at := read.get("Serviceable")) is not None and heading_key(_text(header, at)) == "quantity":
        message = (
            f'The column "{_text(header, at)}" does not say in what condition, and is read as Serviceable.'
        )
        remedy = 'If that is right, head it "Serviceable". If it includes carcasses, take them out of it.'
        yield Finding(
            Severity.WARNING, message, remedy, sheet.name, cell=f"{column_letters(at)}{header.line}"
        )


def _text(header: Header, position: int) -> str:
    return " ".join(cell_text(header.cells[position]).split())


def _known_but_unread(header: Header, position: int, body: Grid) -> _Complaint:
    match, text = header.matches[position], _text(header, position)
    column = match.column
    taken = header.positions.get(column.name)
    if taken is None:
        message = f'The column "{text}" is in {match.wrong_unit}, and nothing is converted.'
        remedy = f'In Excel, give its figures in {column.unit or "plain numbers"} under "{column.name}".'
        return Severity.ERROR, message, remedy
    other, remedy = _text(header, taken), "In Excel, rename or remove one of them."
    if match.wrong_unit or (body and all(row[position] in ("", row[taken]) for row in body)):
        return None
    if match.rank == header.matches[taken].rank and column is not SETTINGS.columns[0]:
        return Severity.ERROR, f'Two columns are headed "{text}".', remedy
    declared = header.matches[taken].rank == 0
    is_place = column.refers_to not in (None, Names.PART)
    if declared and column.kind == ColumnKind.TEXT and not is_place:  # such as an NSN beside the Part
        return None
    is_count = column.name in ("Serviceable", "Quantity") and is_of_any_condition(text)
    if is_count and repeats_units(header, body, position):
        return None
    message = f'"{other}" and "{text}" both stand for {column.name}'
    if declared or is_count or column.kind == ColumnKind.TEXT:
        return Severity.WARNING, f'{message}. Only "{other}" is read.', remedy
    return Severity.ERROR, f"{message}.", remedy


def _unknown(sheet: Sheet, header: Header, position: int, absent: list[str], body: Grid) -> _Complaint:
    cell, text = header.cells[position], _text(header, position)
    if isinstance(cell, Invalid):
        return Severity.WARNING, f"{cell.message} Its column is not read.", cell.remedy
    message = f'The column "{text}" is not known, so it is not read.'
    if meant := headings(sheet).nearest(text, absent):
        return Severity.WARNING, message, f'If you mean "{meant}", change the header to that.'
    if not absent or not any(isinstance(row[position], float) for row in body):
        return None
    if not text and position > min(header.matches):
        message = "The column has figures but no header, so it is not read."
        return Severity.WARNING, message, "If they are meant for the plan, give it its header."
    optional = [column.name for column in sheet.columns if column.numeric]
    if text and sheet in _ONLY_FIGURES and set(optional) <= set(absent):
        return Severity.WARNING, message, f"Figures are read under {', '.join(optional)}."
    return None
