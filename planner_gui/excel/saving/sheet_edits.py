"""Writing an edited table into its sheet's XML. Only the cells that changed are touched.

The order matters. Formulas that belong to a whole column are lifted out. Then all other references are
rewritten, while the cells still stand on their old lines. Then the cells move, the lifted formulas are
written down the new lines, and the edited values go in last.
"""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import partial

from planner_gui.excel.formats.package import Package
from planner_gui.excel.formats.sheet_xml import SheetXml, XmlCell, XmlRow
from planner_gui.excel.reading.non_data_rows import MARK
from planner_gui.excel.saving.added_columns import add_columns
from planner_gui.excel.saving.areas import Area
from planner_gui.excel.saving.arrays import arrays_on, emptied, freeze, lift, spans_rows
from planner_gui.excel.saving.filled_columns import Filling, fillings
from planner_gui.excel.saving.losses import CannotEditError, Losses
from planner_gui.excel.saving.placement import Columns, Placed, Placement, rows_by_origin
from planner_gui.excel.saving.references import References
from planner_gui.excel.saving.sheet_merges import split_merges
from planner_gui.excel.saving.sheet_ranges import follow_in_sheet, recount, rewritten_cell, unshare_formulas
from planner_gui.excel.saving.sheet_values import CellMaker
from planner_gui.excel.saving.surroundings import Surroundings
from planner_gui.scenario.columns import Sheet
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.tables import Layout, Row, Table, column_letters


@dataclass
class Corrections:
    """What must be written although it was not edited, so that the sheet reads as before. By new line."""

    restated: set[tuple[int, int]] = field(default_factory=set)  # line and declared column
    marked: dict[int, str] = field(default_factory=dict)  # lines that are no rows, and their labels
    moving_dates: set[int] = field(default_factory=set)  # by old line: Date is to be a value


def label_column(sheet: Sheet, layout: Layout) -> str:
    """The file's first column of names, or failing that its first."""
    return min(layout.positions, key=lambda name: (not sheet.column(name).is_name, layout.positions[name]))


class SheetEdit:
    """One sheet, from the table as it was opened to the table as it is now."""

    def __init__(
        self, package: Package, part: str, table: Table, opened: Table, maker: CellMaker, losses: Losses
    ) -> None:
        self._sheet = sheet = SheetXml(package[part])
        self._table, self._maker, self._losses = table, maker, losses
        old = opened.layout
        if old and old.positions:
            self.layout = replace(old, positions=dict(old.positions))
        else:
            self.layout = Layout(old.title if old else table.sheet.name, sheet.last_line() + 1, {})
        unshare_formulas(sheet)
        self._around = Surroundings(package, part, sheet, self.layout, list(rows_by_origin(opened)))
        for at in add_columns(sheet, table, self.layout, self._around, maker):
            losses.outside.append(self._place(at, self.layout.header_line))
        spare = None if rows_by_origin(opened) else self._spare_line()
        self.placement = Placement(table, opened, self.layout.header_line, spare)
        self._old_rows = self.placement.old_rows
        self._read, self._fixed = set(self.layout.positions.values()), self._around.fixed
        self._fillings = self._column_formulas()
        running = {at for at, filling in self._fillings.items() if filling.opening and at not in self._read}
        self.placement.sheet_columns = Columns(self._fixed, self._around.carried, running)

    @property
    def has_column_formulas(self) -> bool:
        return bool(self._fillings)

    def written(self, references: References, corrections: Corrections) -> str:
        """The sheet's XML."""
        sheet, placement = self._sheet, self.placement
        self._check_neighbours()
        last = sheet.rows.get(placement.last, XmlRow()) if self._old_rows else XmlRow()
        styles = {at: cell.style for at, cell in last.cells.items() if at not in self._fixed}
        arrays = self._lift_column_formulas()
        self._note_removed()
        split = split_merges(sheet, self.layout, placement, self._old_rows, self._losses)
        follow_in_sheet(sheet, self.layout.title, references)
        self._move_cells()
        for placed in placement.rows:
            row = sheet.rows.setdefault(placed.line, XmlRow())
            if placed.origin is None:  # a new row looks like the table's last
                row.cells.update({at: XmlCell(f' s="{style}"', "") for at, style in styles.items() if style})
            self._fill(row, placed, references)
            self._write_cells(row, placed, styles, corrections, split)
        for area, cell in arrays.items():
            follow = partial(
                references.formula, home=self.layout.title, place=self._place(area.left, area.top)
            )
            sheet.rows[area.top].cells[area.left] = rewritten_cell(cell, follow)
        for line, label in corrections.marked.items():
            self._mark(line, label)
        sheet.after = recount(sheet.after)
        return str(sheet)

    def _spare_line(self) -> Row | None:
        """The blank line of an empty table, unless it only sets a note apart."""
        line, carried = self.layout.header_line + 1, self._around.carried
        blank, below = (
            {
                at: cell
                for at, cell in self._sheet.rows.get(n, XmlRow()).cells.items()
                if cell.content and at in carried
            }
            for n in (line, line + 1)
        )
        if any(at in self.layout.positions.values() or not cell.has_formula for at, cell in blank.items()):
            return None
        if below and not (blank or self._around.excel_table or any(c.has_formula for c in below.values())):
            return None
        self._sheet.rows.setdefault(line, XmlRow())
        return Row(self._table.blank_row(), line)

    def _column_formulas(self) -> dict[int, Filling]:
        found = fillings(self._sheet, list(self._old_rows), self._around.excel_table)
        return {at: filling for at, filling in found.items() if at not in self._fixed}

    def _check_neighbours(self) -> None:
        """Warn of a block that the rows leave behind, and refuse to move only a part of another table."""
        placement = self.placement
        for area in self._around.maybe_about_rows:
            if any(placement.line(line) != line for line in area.lines):
                self._losses.left_behind.append(f"{self.layout.title} {area}")
        for area in self._around.others:
            is_torn = not self._fixed.isdisjoint(area.columns) and not self._fixed.issuperset(area.columns)
            if is_torn and placement.line(area.bottom) != area.bottom:
                raise CannotEditError(
                    f"Nothing was saved: moving the rows of {self.layout.title} would tear apart the "
                    f"table or formula in {area}. In Excel, move that to a sheet of its own."
                )

    def _lift_column_formulas(self) -> dict[Area, XmlCell]:
        """Empty the running columns, and the arrays that span the rows. Returns the arrays' formulas."""
        sheet, placement, lifted = self._sheet, self.placement, {}
        for area in arrays_on(sheet, placement.first, placement.last):
            if not self._disturbs(area):
                continue
            if self._read.isdisjoint(area.columns) and spans_rows(area, placement.first, placement.last):
                lifted[area] = lift(sheet, area)
            else:
                freeze(sheet, area)
                self._losses.frozen.append(f"{self.layout.title} {area}")
        for at in placement.sheet_columns.running if placement.moves_lines else ():
            for cells in (sheet.rows[line].cells for line in self._old_rows):
                cells[at] = emptied(cells.get(at, XmlCell("", "")))
        return lifted

    def _disturbs(self, array: Area) -> bool:
        if self.placement.moves_lines:
            return not self._fixed.issuperset(array.columns)
        positions = self.layout.positions
        read = [self._table.sheet.index(name) for name, at in positions.items() if at in array.columns]
        return any(
            cells[index] != self._old_rows[origin][index]
            for cells, origin, _ in self.placement.rows
            if origin and origin in array.lines
            for index in read
        )

    def _move_cells(self) -> None:
        old = self._sheet.rows
        beside = {
            line: {at: row.cells.pop(at) for at in self._fixed & row.cells.keys()}
            for line, row in old.items()
        }
        self._sheet.rows = {new: row for line, row in old.items() if (new := self.placement.line(line))}
        for line, cells in beside.items():
            if cells:
                self._sheet.rows.setdefault(line, XmlRow()).cells.update(cells)

    def _fill(self, row: XmlRow, placed: Placed, references: References) -> None:
        """Write the columns' formulas into a new row, and the running ones into every row."""
        title, placement = self.layout.title, self.placement
        is_new = placed.origin is None or not any(cell is not None for cell in self._old_rows[placed.origin])
        for at, filling in self._fillings.items():
            if at in self._read or not (is_new or (filling.opening and placement.moves_lines)):
                continue
            cell, line, place = filling.cell, filling.line, self._place(at, placed.line)
            if filling.opening and placed is placement.rows[0]:
                cell, line = filling.opening, placement.first
            if filling.slides:
                follow = partial(references.rule, home=title, place=place, shift=placed.line - line)
            else:
                follow = partial(references.formula, home=title, place=place, own=(line, placed.line))
            row.cells[at] = rewritten_cell(cell, follow)

    def _mark(self, line: int, label: str) -> None:
        at, cells = (
            self.layout.positions[label_column(self._table.sheet, self.layout)],
            self._sheet.rows[line].cells,
        )
        style = cells[at].style if at in cells else 0
        cells[at] = self._maker.cell(f"{label or 'Total'} {MARK}", style, self._sheet.prefix)
        self._losses.marked.append(self._place(at, line))

    def _note_removed(self) -> None:
        for line in self.placement.removed:
            for at, cell in self._sheet.rows.get(line, XmlRow()).cells.items():
                is_own = cell.has_formula or (cell.content and at not in self._read)
                stays = at in self._fixed or (at in self._fillings and self._fillings[at].is_in(cell, line))
                if is_own and not stays:
                    self._losses.removed_own.append(self._place(at, line))

    def _write_cells(
        self,
        row: XmlRow,
        placed: Placed,
        styles: dict[int, int],
        corrections: Corrections,
        split: Collection[tuple[int | None, int]],
    ) -> None:
        before = self._old_rows[placed.origin] if placed.origin else self._table.blank_row()
        for index, (column, value) in enumerate(zip(self._table.sheet.columns, placed.cells, strict=True)):
            at = self.layout.positions.get(column.name)
            is_moving = column.name == "Date" and placed.origin in corrections.moving_dates
            is_restated = is_moving or (placed.line, index) in corrections.restated
            if at is None or not (value != before[index] or is_restated or (placed.origin, at) in split):
                continue
            old = row.cells.get(at)
            if old and old.has_formula:
                lost = self._losses.fixed_dates if is_moving else self._losses.overwritten
                lost.append(self._place(at, placed.origin or placed.line))
            elif is_restated and value == before[index]:
                self._losses.respelled.append(self._place(at, placed.line))
            style = old.style if old else styles.get(at) or int(self._sheet.column_style(at) or 0)
            if isinstance(value, int | float):
                style = self._maker.suited(
                    style, Table(self._table.sheet, [placed.cells]).column_at(0, index)
                )
            row.cells[at] = self._cell(column.name, value, style)

    def _cell(self, column: str, value: Cell, style: int) -> XmlCell:
        layout = self.layout
        if column in layout.percents and self._maker.shows_percent(style):  # it shows 0.85 as 85% itself
            layout = replace(layout, percents=frozenset())
        return self._maker.cell(layout.stored(column, value), style, self._sheet.prefix)

    def _place(self, at: int, line: int) -> str:
        return f"{self.layout.title} {column_letters(at)}{line}"
