"""Writing an edited table into its sheet's XML. Only the cells that changed are touched."""

import re
from datetime import date
from xml.sax.saxutils import escape

from openpyxl.formula.translate import Translator

from planner_gui.excel.files import SaveError
from planner_gui.excel.package_edits import Styles
from planner_gui.excel.placement import Placed, place_rows, rows_by_origin
from planner_gui.excel.sheet_xml import SheetXml, XmlCell, XmlRow, attribute, element
from planner_gui.scenario.schema import SETTINGS
from planner_gui.scenario.tables import Layout, Table, column_letters
from planner_gui.scenario.values import Cell, Invalid, cell_text

# Characters that XML cannot hold are spelled _x0001_, so text that already looks so is escaped too.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_TIED_TO_ADDRESSES = re.compile(r"<(?:\w+:)?(?:mergeCell|hyperlink|legacyDrawing|tablePart)\b")


class SheetEdit:
    """One sheet, from the table as it was opened to the table as it is now."""

    def __init__(self, xml: str, opened: Table, styles: Styles, day_zero: date) -> None:
        self.sheet = SheetXml(xml)
        self._opened = opened
        self._old_rows = rows_by_origin(opened)
        self._styles = styles
        self._day_zero = day_zero
        self._column_styles: dict[int, int] = {}
        old = opened.layout
        if old and old.positions:
            self.layout = Layout(old.title, old.header_line, dict(old.positions))
        else:
            self.layout = Layout(old.title if old else opened.sheet.name, self._last_line() + 1, {})

    def write(self, table: Table, pinned: bool) -> list[Placed]:
        self._unshare_formulas()
        self._add_headers(table)
        self._column_styles = {at: self._usual_style(at) for at in self.layout.positions.values()}
        pinned = pinned or table.sheet is SETTINGS or bool(_TIED_TO_ADDRESSES.search(self.sheet.after))
        placed = place_rows(table, self._opened, self._last_line() + 1, pinned)
        lifted = {line: self.sheet.rows.pop(line) for line in self._old_rows}
        for cells, origin, line in placed:
            row = lifted[origin] if origin else XmlRow()
            self._write_cells(row, cells, self._old_rows[origin] if origin else table.blank_row())
            if origin and line != origin:
                self._refuse_moved_formula(row, origin)
            self.sheet.rows[line] = row
        return placed

    def _last_line(self) -> int:
        rows = self.sheet.rows.items()
        return max(
            (line for line, row in rows if any(cell.content for cell in row.cells.values())), default=0
        )

    def _add_headers(self, table: Table) -> None:
        """Give a column that the file lacks a place to the right of everything, once it has a value."""
        positions = self.layout.positions
        is_new = not positions
        header = self.sheet.rows.setdefault(self.layout.header_line, XmlRow())
        style = _style(header.cells[max(positions.values())]) if positions else 0
        rows = self.sheet.rows.values()
        last = max((at for row in rows for at, cell in row.cells.items() if cell.content), default=-1)
        for at, column in enumerate(table.sheet.columns):
            if column.name not in positions and (is_new or any(row[at] is not None for row in table.rows)):
                last += 1
                positions[column.name] = last
                header.cells[last] = self._cell(column.name, style)

    def _usual_style(self, position: int) -> int:
        """A new cell looks like the one in the table's last row, or else like its column."""
        last = self.sheet.rows[max(self._old_rows)].cells.get(position) if self._old_rows else None
        return _style(last) if last else int(self.sheet.column_style(position) or 0)

    def _write_cells(self, row: XmlRow, cells: list[Cell], before: list[Cell]) -> None:
        for column, value, old in zip(self._opened.sheet.columns, cells, before, strict=True):
            if value != old:
                at = self.layout.positions[column.name]
                style = _style(row.cells[at]) if at in row.cells else self._column_styles[at]
                row.cells[at] = self._cell(value.written if isinstance(value, Invalid) else value, style)

    def _cell(self, value: object, style: int) -> XmlCell:
        x = self.sheet.prefix
        if value is None:
            return XmlCell(f' s="{style}"', "")
        if type(value) is date and value > self._day_zero:
            serial = (value - self._day_zero).days
            return XmlCell(f' s="{self._styles.for_date(style)}"', f"<{x}v>{serial}</{x}v>")
        if isinstance(value, int | float) and not isinstance(value, bool):
            return XmlCell(f' s="{self._styles.for_number(style)}"', f"<{x}v>{cell_text(value)}</{x}v>")
        text = escape(_NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", cell_text(value)))
        content = f'<{x}is><{x}t xml:space="preserve">{text}</{x}t></{x}is>'
        return XmlCell(f' s="{style}" t="inlineStr"', content)

    def _unshare_formulas(self) -> None:
        """A filled-down formula is stored once, in its first cell. Copy it out, as that cell may go."""
        x = self.sheet.prefix
        first: dict[str | None, Translator] = {}
        for line, row in self.sheet.rows.items():
            for at, cell in row.cells.items():
                match = element("f").search(cell.content)
                if match and attribute(match[1], "t") == "shared":
                    address, group = f"{column_letters(at)}{line}", attribute(match[1], "si")
                    if match[2]:
                        first[group] = Translator(f"={cell.child('f')}", address)
                    formula = f"<{x}f>{escape(first[group].translate_formula(address)[1:])}</{x}f>"
                    row.cells[at] = XmlCell(cell.attributes, cell.content.replace(match[0], formula))

    def _refuse_moved_formula(self, row: XmlRow, origin: int) -> None:
        if any(cell.child("f") is not None for cell in row.cells.values()):
            raise SaveError(
                f"Nothing was saved: row {origin} of {self.layout.title} holds a formula, which would break "
                "if the row moved. Put new rows below it, or reorder the rows in Excel."
            )


def _style(cell: XmlCell) -> int:
    return int(attribute(cell.attributes, "s") or 0)
