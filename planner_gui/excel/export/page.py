"""A sheet of paragraphs and small tables, written from top to bottom."""

import math

from xlsxwriter.utility import xl_pixel_width

from planner_gui.excel.export.style import NAVY, Look, Style, column_look, write_value
from planner_gui.excel.export.table import write_table
from planner_gui.insight.table import ResultTable

BODY_SIZE = 11


class TextPage:
    def __init__(self, style: Style, name: str, widths: tuple[int, ...]) -> None:
        self.style, self._widths = style, widths
        self.sheet, self.row = style.add_sheet(name), 0
        for at, width in enumerate(widths):
            self.sheet.set_column_pixels(at, at, width)

    def paragraph(self, text: str, look: Look, first_column: int = 0, least_lines: int = 1) -> None:
        """Text up to the right edge. Excel fits no row to merged cells, so the height is set here."""
        cell_format = self.style.format({"text_wrap": True, "valign": "vcenter"} | look)
        self.sheet.merge_range(self.row, first_column, self.row, len(self._widths) - 1, "", cell_format)
        write_value(self.sheet, self.row, first_column, text, cell_format)
        size = look.get("font_size", BODY_SIZE)
        lines = max(lines_of(text, sum(self._widths[first_column:]), size), least_lines)
        self.sheet.set_row(self.row, lines * size * 1.35 + 4)
        self.row += 1

    def heading(self, text: str) -> None:
        self.row += 1
        self.paragraph(
            text, {"bold": True, "font_size": 13, "font_color": NAVY, "bottom": 2, "bottom_color": NAVY}
        )

    def table(self, result_table: ResultTable) -> None:
        write_table(self.style, self.sheet, self.row, result_table)
        self.row += 1 + max(len(result_table.rows), 1)

    def table_with_totals(self, result_table: ResultTable) -> None:
        self.table(result_table)
        if result_table.rows:
            for at, (column, total) in enumerate(
                zip(result_table.columns, result_table.totals(), strict=True)
            ):
                look = column_look(column) | {"bold": True, "top": 1}
                write_value(self.sheet, self.row, at, total if at else "Total", self.style.format(look))
            self.row += 1


def lines_of(text: str, width: int, size: int = BODY_SIZE) -> int:
    """Lines that wrapped text takes, with a margin for bold type and ragged ends."""
    return max(math.ceil(1.08 * xl_pixel_width(text) * size / BODY_SIZE / width), 1)
