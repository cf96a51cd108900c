"""Columns that one formula fills from top to bottom. It belongs to the column, not to any one row.

So a new row gets it, and a removed row takes nothing with it. A formula that looks at the line above or
below, as a running total does, is written afresh down the column whenever rows move: if its references
followed their rows, a sort would scramble the chain and a deletion would break it. Such a column's first
cell may differ, as `=C2` does above `=E2+C3`, and then stays the first.
"""

from dataclasses import dataclass
from xml.sax.saxutils import escape

from planner_gui.excel.formats.sheet_xml import SheetXml, XmlCell, XmlRow
from planner_gui.excel.saving.arrays import uncalculated
from planner_gui.excel.saving.excel_tables import ExcelTable
from planner_gui.excel.saving.references import References, mentions

_NO_MOVES = References({})


@dataclass(frozen=True)
class Filling:
    cell: XmlCell
    line: int  # where that cell stood
    slides: bool  # whether every line without $ counts from the formula's, as after Excel's Fill Down
    opening: XmlCell | None = None  # the first cell of a running column

    def is_in(self, cell: XmlCell, line: int) -> bool:
        return _pattern(cell, line, self.slides) == _pattern(self.cell, self.line, self.slides)


def fillings(sheet: SheetXml, lines: list[int], excel_table: ExcelTable | None) -> dict[int, Filling]:
    """By column. `lines` are those of the table's rows."""
    found = {}
    last = sheet.rows.get(lines[-1], XmlRow()).cells if lines else {}
    if excel_table:
        x = sheet.prefix
        for at, formula in excel_table.calculated_columns().items():
            style = last[at].style if at in last else 0
            cell = XmlCell(f' s="{style}"', f"<{x}f>{escape(formula)}</{x}f>")
            found[at] = Filling(cell, excel_table.area.top + 1, True)
    for at, cell in last.items():
        if cell.has_formula and (filling := _filling(sheet, lines, at)):
            found[at] = filling
    return found


def _filling(sheet: SheetXml, lines: list[int], at: int) -> Filling | None:
    cells = {line: sheet.rows[line].cells.get(at, XmlCell("", "")) for line in lines}
    first, last = lines[0], lines[-1]
    model = uncalculated(cells[last])
    same, sliding = Filling(model, last, False), Filling(model, last, True)
    if same.is_in(cells[first], first):
        return same
    if _looks_at_neighbour(model, last) and all(sliding.is_in(cells[line], line) for line in lines[1:]):
        return Filling(model, last, True, uncalculated(cells[first]))
    return sliding if sliding.is_in(cells[first], first) else None


def _looks_at_neighbour(cell: XmlCell, line: int) -> bool:
    ends = {end for found in mentions(cell.child("f") or "") if not found.sheet for end in found.ends}
    return not ends.isdisjoint({str(line - 1), str(line + 1)})


def _pattern(cell: XmlCell, line: int, slides: bool) -> str:
    """The formula as it would stand on one line that is the same for all."""
    formula = cell.child("f") or ""
    return _NO_MOVES.rule(formula, "", "", -line) if slides else _NO_MOVES.formula(formula, "", "", (line, 1))
