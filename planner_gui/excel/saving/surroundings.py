"""Tells the planner's own columns of a table from the things that merely stand beside it.

A remark or a formula about a row must go wherever the row goes. A second table or a box of totals on the
same lines must stay whole. No file says which is which, so the columns in use are cut into blocks at each
empty column, as Excel does before it sorts. The block that holds the table moves with the rows, and
`_is_about_rows` judges each of the others. Wherever it stands, another Excel table or a pivot table stays,
and so does a column that holds nothing but totals.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from html import unescape
from itertools import groupby

from planner_gui.excel.formats.package import Package
from planner_gui.excel.formats.sheet_xml import SheetXml, XmlCell, XmlRow, attribute, element
from planner_gui.excel.saving.areas import Area, area_of
from planner_gui.excel.saving.arrays import arrays_on, spans_rows
from planner_gui.excel.saving.excel_tables import excel_tables
from planner_gui.excel.saving.package_edits import related
from planner_gui.excel.saving.references import mentions
from planner_gui.scenario.tables import Layout


class Surroundings:
    """`fixed` columns stay as they are, and `carried` ones go with the rows. The rest are empty."""

    def __init__(
        self, package: Package, part: str, sheet: SheetXml, layout: Layout, lines: list[int]
    ) -> None:
        """`lines` are those of the table's rows."""
        self._sheet, self._header = sheet, layout.header_line
        self._lines = lines or [self._header + 1]
        self._read = set(layout.positions.values())
        self._cells: dict[int, dict[int, XmlCell]] = defaultdict(dict)  # by column and line
        for line in range(self._header, self._lines[-1] + 1):
            for at, cell in sheet.rows[line].cells.items() if line in sheet.rows else ():
                if cell.content:
                    self._cells[at][line] = cell
        tables = excel_tables(package, part)
        self.excel_table = next((table for table in tables if self._holds_table(table.area)), None)
        self.others = [table.area for table in tables if table is not self.excel_table]
        self.others += _pivot_areas(package, part)
        self._spilled: set[int] = set()
        for area in arrays_on(sheet, self._lines[0], self._lines[-1]):
            if spans_rows(area, self._lines[0], self._lines[-1]):
                self._spilled.update(area.columns)
            else:
                self.others.append(area)
        self.carried = self._read | set(self.excel_table.area.columns if self.excel_table else ())
        self.fixed = {
            at for area in self.others if self._is_level(area) for at in area.columns
        } - self.carried
        self.maybe_about_rows: list[Area] = []  # fixed, though they have a line for each row
        self._sort_blocks()

    def _holds_table(self, area: Area) -> bool:
        return area.top <= self._header + 1 <= area.bottom and not self._read.isdisjoint(area.columns)

    def _is_level(self, area: Area) -> bool:
        return area.top <= self._lines[-1] and area.bottom >= self._lines[0]

    def _sort_blocks(self) -> None:
        loose = self._cells.keys() - self.fixed - self.carried
        for block in _blocks(loose | self.carried):
            if not self.carried.isdisjoint(block):
                headed = [at for at in block if at in self.carried or self._header in self._cells[at]]
                self.carried.update(range(headed[0], headed[-1] + 1))
        self.carried -= {at for at in loose if self._holds_only_totals(at)}
        for block in _blocks(loose - self.carried):
            (self.carried if self._is_about_rows(block) else self.fixed).update(block)

    def _is_about_rows(self, block: list[int]) -> bool:
        """Whether a block of columns beside the table should move with its rows.

        Formulas settle it: those that use their own row move, and totals stay. Failing those, a lone column
        is remarks, unless a pick list draws on it, and a block that touches the table belongs to it. Any
        other block moves only if it has headings and gaps, as remarks are written beside some rows, while a
        second table is filled from the top.
        """
        if any(at in self._spilled or self._calculates_rows(at) for at in block):
            return True
        if any(self._is_total(line, cell) for at in block for line, cell in self._cells[at].items()):
            return False
        if len(block) == 1:
            return not self._is_pick_list(block[0])
        if block[0] - 1 in self.carried or block[-1] + 1 in self.carried:
            return True
        if not all(self._header in self._cells[at] for at in block):
            return False
        used = [line for line in self._lines if any(line in self._cells[at] for at in block)]
        below = self._sheet.rows.get(self._lines[-1] + 1, XmlRow()).cells
        if used == self._lines and all(
            below[at].has_formula for at in block if at in below and below[at].content
        ):
            self.maybe_about_rows.append(Area(self._header, block[0], used[-1], block[-1]))
        return used != self._lines[: len(used)]

    def _calculates_rows(self, at: int) -> bool:
        """More than half of the rows must, so that a few values typed over the formula do not count."""
        cells = self._cells[at]
        own = sum(self._uses_own_row(line, cells[line]) for line in self._lines if line in cells)
        return 2 * own > len(self._lines)

    def _uses_own_row(self, line: int, cell: XmlCell) -> bool:
        return any(
            not self.carried.isdisjoint(found.columns)
            and str(line) in found.ends
            and not found.is_plain_column
            for found in mentions(cell.child("f") or "")
            if not found.sheet
        )

    def _is_total(self, line: int, cell: XmlCell) -> bool:
        """A formula that draws on a range, but not on the row that it stands beside."""
        formula = cell.child("f") or ""
        draws = any(sign in formula for sign in ":[") or "ANCHORARRAY" in formula
        return draws and "#This Row" not in formula and not self._uses_own_row(line, cell)

    def _holds_only_totals(self, at: int) -> bool:
        cells = {line: cell for line, cell in self._cells[at].items() if line != self._header}
        return (
            at not in self._spilled
            and 0 < len(cells) < len(self._lines)
            and all(self._is_total(line, cell) for line, cell in cells.items())
        )

    def _is_pick_list(self, at: int) -> bool:
        sources = (unescape(text) for _, text in element("formula1").findall(self._sheet.after))
        return any(not found.sheet and at in found.columns for text in sources for found in mentions(text))


def _blocks(columns: Iterable[int]) -> Iterator[list[int]]:
    """Runs of neighbouring columns."""
    for _, run in groupby(enumerate(sorted(columns)), lambda pair: pair[1] - pair[0]):
        yield [at for _, at in run]


def _pivot_areas(package: Package, sheet: str) -> list[Area]:
    pivots = (package[part] for part in related(package, sheet, "pivotTable"))
    areas = (area_of(attribute(own, "ref")) for xml in pivots for own, _ in element("location").findall(xml))
    return [area for area in areas if area]
