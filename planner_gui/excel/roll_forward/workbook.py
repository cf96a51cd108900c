"""Writes a rolled workbook: its tables, and a sheet that says what was done and what is left to do."""

import re
from collections.abc import Iterator
from datetime import timedelta
from itertools import count
from pathlib import Path
from textwrap import wrap
from xml.etree import ElementTree

from planner_gui.excel.formats.package import Package
from planner_gui.excel.formats.sheet_xml import XmlCell
from planner_gui.excel.reading.grids import Grids
from planner_gui.excel.saving.package_edits import add_sheet
from planner_gui.excel.saving.sheet_values import CellMaker
from planner_gui.excel.saving.writer import prepare_save
from planner_gui.insight.orders.columns import ACTIONS
from planner_gui.scenario.roll_forward.report import IMPORT_STOCK, cautions, changes
from planner_gui.scenario.roll_forward.tables import Rolled
from planner_gui.scenario.tables import column_letters

_TITLE = "Rolled forward"
_HEADLINE = "Rolled forward by Depot Planner: import the actual stock before you plan"
_HEADERS = ("Released order", "Part", "From", "To", "Starts", "Due", "Quantity")
_CLOSING = "This sheet is only a record. It is not read, and the next roll forward rewrites it."
_LINE_LENGTH = 110
_BOLD = '<rPr><rFont val="Calibri"/><b/><sz val="11"/></rPr>'


def write_rolled(rolled: Rolled, path: Path) -> list[str]:
    """Returns the cautions, with what the copy could not keep. Raises SaveError, and then writes nothing."""
    prepared, warnings = prepare_save(rolled.tables, path), cautions(rolled)
    package = Package(prepared.content)
    title = _own_title(Grids(prepared.content, path.name))
    if title not in package.sheet_parts():
        add_sheet(package, title, len(_HEADERS))
    part = package.sheet_parts()[title]
    namespace = ElementTree.fromstring(package[part]).tag[1:].partition("}")[0]
    _open_on(package, title)
    package[part] = _sheet_xml(namespace, list(_rows(rolled, warnings)), CellMaker(package))
    prepared.content = package.to_bytes()
    prepared.write()
    return warnings + prepared.losses.sentences()


def _own_title(grids: Grids) -> str:
    """That of an earlier roll's sheet, or else a free one. A planner's own sheet is never taken."""
    taken = {title.casefold(): title for title in grids.titles}
    for number in count(1):
        title = _TITLE if number == 1 else f"{_TITLE} {number}"
        if title.casefold() not in taken:
            break
        if _first_cell(grids, taken[title.casefold()]) == _HEADLINE:
            return taken[title.casefold()]
    return title


def _first_cell(grids: Grids, title: str) -> object:
    return next((cell for row in grids.sheet(title).grid[:1] for cell in row), None)


def _rows(rolled: Rolled, warnings: list[str]) -> Iterator[tuple[object, ...]]:
    yield (_HEADLINE,)
    for paragraph in ([IMPORT_STOCK], changes(rolled), warnings, [_CLOSING]):
        yield from [()] if paragraph else ()
        yield from ((line,) for sentence in paragraph for line in wrap(sentence, _LINE_LENGTH))
    yield from [(), _HEADERS] if rolled.released else ()
    for order, due in rolled.released:
        starts = rolled.old_start + timedelta(days=order.day)
        yield ACTIONS[order.kind], order.part, order.origin, order.destination, starts, due, order.quantity


def _sheet_xml(namespace: str, rows: list[tuple[object, ...]], maker: CellMaker) -> str:
    lines = []
    for line, values in enumerate(rows, 1):
        cells = ""
        for at, value in enumerate(values):
            cell = maker.cell(value, 0, "")
            if values in (_HEADERS, (_HEADLINE,)):
                cell = XmlCell(cell.attributes, f"<is><r>{_BOLD}<t>{value}</t></r></is>")
            cells += f'<c r="{column_letters(at)}{line}"{cell.attributes}>{cell.content}</c>'
        lines.append(f'<row r="{line}">{cells}</row>')
    return (
        f'<?xml version="1.0" encoding="UTF-8"?><worksheet xmlns="{namespace}">'
        '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
        '<sheetViews><sheetView tabSelected="1" workbookViewId="0"/></sheetViews>'
        '<cols><col min="1" max="4" width="21" customWidth="1"/>'
        '<col min="5" max="6" width="12" customWidth="1"/></cols>'
        f'<sheetData>{"".join(lines)}</sheetData><pageSetup fitToHeight="0"/></worksheet>'
    )


def _open_on(package: Package, title: str) -> None:
    """No other sheet may stay selected, or Excel would type into both at once."""
    parts = package.sheet_parts()
    for part in parts.values():
        if "tabSelected" in package[part]:
            package[part] = re.sub(
                r"""(<[\w:]*sheetView\b[^<>]*?)\stabSelected=["']\w+["']""", r"\1", package[part]
            )
    book = re.sub(
        r"""(<[\w:]*workbookView\b[^<>]*?)\sactiveTab=["']\d+["']""", r"\1", package[package.workbook]
    )
    package[package.workbook] = re.sub(
        r"<[\w:]*workbookView\b", rf'\g<0> activeTab="{list(parts).index(title)}"', book
    )
