"""Writing an edited table into its sheet's XML. Only the cells that changed are touched."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace

from planner_gui.excel.formats.sheet_xml import SheetXml, XmlCell, XmlRow, element, without
from planner_gui.excel.reading.asides import MARK
from planner_gui.excel.saving.losses import Losses
from planner_gui.excel.saving.placement import Placed, Placement, rows_by_origin
from planner_gui.excel.saving.references import References
from planner_gui.excel.saving.sheet_merges import split_merges
from planner_gui.excel.saving.sheet_ranges import follow_in_sheet, followed_cell, recount, unshare_formulas
from planner_gui.excel.saving.sheet_values import CellMaker
from planner_gui.scenario.columns import Sheet
from planner_gui.scenario.tables import Layout, Table, column_letters
from planner_gui.scenario.values import Cell


@dataclass
class Mends:
    """What must be written although it was not edited, so that the sheet reads as before. By new line."""

    restated: set[tuple[int, int]] = field(default_factory=set)  # line and declared column
    marked: dict[int, str] = field(default_factory=dict)  # lines that are no rows, and their labels


def label_column(sheet: Sheet, layout: Layout) -> str:
    """The file's first column of names, or failing that its first."""
    return min(layout.positions, key=lambda name: (not sheet.column(name).is_name, layout.positions[name]))


class SheetEdit:
    """One sheet, from the table as it was opened to the table as it is now."""

    def __init__(self, xml: str, table: Table, opened: Table, maker: CellMaker, losses: Losses) -> None:
        self._sheet = SheetXml(xml)
        self._table, self._maker, self._losses = table, maker, losses
        self._old_rows = rows_by_origin(opened)
        old = opened.layout
        if old and old.positions:
            self.layout = replace(old, positions=dict(old.positions))
        else:
            self.layout = Layout(old.title if old else table.sheet.name, self._sheet.last_line() + 1, {})
        self.placement = Placement(table, opened, self.layout.header_line)

    def written(self, references: References, mends: Mends) -> str:
        """The sheet's XML."""
        sheet, placement = self._sheet, self.placement
        unshare_formulas(sheet)
        self._add_headers()
        self._note_removed()
        last = sheet.rows.get(placement.last, XmlRow()) if self._old_rows else XmlRow()
        styles = {at: cell.style for at, cell in last.cells.items()}
        filled = self._filled_down()
        split = split_merges(sheet, self.layout, placement, self._old_rows, self._losses)
        follow_in_sheet(sheet, self.layout.title, references)
        sheet.rows = {new: row for line, row in sheet.rows.items() if (new := placement.line(line))}
        for placed in placement.rows:
            row = sheet.rows.setdefault(placed.line, XmlRow())
            if placed.origin is None:
                self._start_row(row, placed, styles, filled, references)
            self._write_cells(row, placed, styles, mends.restated, split)
        for line, label in mends.marked.items():
            self._mark(line, label)
        sheet.after = recount(sheet.after)
        return str(sheet)

    def _mark(self, line: int, label: str) -> None:
        at, cells = (
            self.layout.positions[label_column(self._table.sheet, self.layout)],
            self._sheet.rows[line].cells,
        )
        style = cells[at].style if at in cells else 0
        cells[at] = self._maker.cell(f"{label or 'Total'} {MARK}", style, self._sheet.prefix)
        self._losses.marked.append(self._place(at, line))

    def _add_headers(self) -> None:
        """Give a column that the file lacks a place to the right of everything, once it has a value."""
        table, positions = self._table, self.layout.positions
        lacking = [
            column.name
            for at, column in enumerate(table.sheet.columns)
            if column.name not in positions and (not positions or any(r[at] is not None for r in table.rows))
        ]
        if not lacking:
            return
        header = self._sheet.rows.setdefault(self.layout.header_line, XmlRow())
        style = header.cells.get(max(positions.values(), default=-1), XmlCell("", "")).style
        rows = self._sheet.rows.values()
        last = max((at for row in rows for at, cell in row.cells.items() if cell.content), default=-1)
        for at, name in enumerate(lacking, start=last + 1):
            positions[name] = at
            header.cells[at] = self._maker.cell(name, style, self._sheet.prefix)

    def _note_removed(self) -> None:
        read = set(self.layout.positions.values())
        for line in self.placement.removed:
            for at, cell in self._sheet.rows.get(line, XmlRow()).cells.items():
                if cell.has_formula or (cell.content and at not in read):
                    self._losses.removed_own.append(self._place(at, line))

    def _filled_down(self) -> dict[int, XmlCell]:
        """The last row's formulas in the planner's own columns, where the first row has the same."""
        first, last = self.placement.first, self.placement.last
        if not self._old_rows:
            return {}

        def pattern(line: int, at: int) -> str | None:
            cell = self._sheet.rows[line].cells.get(at)
            return References({}).formula(cell.child("f") or "", "", "", (line, 1)) if cell else None

        return {
            at: XmlCell(without(cell.attributes, "t", "vm"), element("v").sub("", cell.content))
            for at, cell in self._sheet.rows[last].cells.items()
            if at not in self.layout.positions.values()
            and cell.has_formula
            and pattern(first, at) == pattern(last, at)
        }

    def _start_row(
        self, row: XmlRow, new: Placed, styles: dict[int, int], filled: dict[int, XmlCell], moves: References
    ) -> None:
        """A new row looks like the table's last, and takes the formulas that were filled down."""
        row.cells = {at: XmlCell(f' s="{style}"', "") for at, style in styles.items() if style}
        for at, cell in filled.items():
            own = self.placement.last, new.line
            row.cells[at] = followed_cell(cell, self.layout.title, self._place(at, new.line), own, moves)

    def _write_cells(
        self,
        row: XmlRow,
        placed: Placed,
        styles: dict[int, int],
        restated: Collection[tuple[int, int]],
        split: Collection[tuple[int | None, int]],
    ) -> None:
        before = self._old_rows[placed.origin] if placed.origin else self._table.blank_row()
        for index, (column, value) in enumerate(zip(self._table.sheet.columns, placed.cells, strict=True)):
            at = self.layout.positions.get(column.name)
            is_restated = (placed.line, index) in restated
            if at is None or not (value != before[index] or is_restated or (placed.origin, at) in split):
                continue
            old = row.cells.get(at)
            if old and old.has_formula:
                self._losses.overwritten.append(self._place(at, placed.origin or placed.line))
            elif is_restated and value == before[index]:
                self._losses.respelled.append(self._place(at, placed.line))
            style = old.style if old else styles.get(at) or int(self._sheet.column_style(at) or 0)
            row.cells[at] = self._cell(column.name, value, style)

    def _cell(self, column: str, value: Cell, style: int) -> XmlCell:
        layout = self.layout
        if column in layout.percents and self._maker.shows_percent(style):  # it shows 0.85 as 85% itself
            layout = replace(layout, percents=frozenset())
        return self._maker.cell(layout.stored(column, value), style, self._sheet.prefix)

    def _place(self, at: int, line: int) -> str:
        return f"{self.layout.title} {column_letters(at)}{line}"
