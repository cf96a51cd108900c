"""The work sheets on one sheet, which prints a page for each shop and dock."""

from planner_gui.excel.export.page import TextPage
from planner_gui.excel.export.style import GREY, NAVY, Style
from planner_gui.insight.table import ResultTable

_WIDTHS = (76, 104, 140, 200, 82, 170, 126, 110)  # pixels
_ROW = 30  # points: room for two lines, and for a signature
_ON_A_PAGE = 26


def add_work_sheets(style: Style, sheets: list[ResultTable]) -> None:
    if not sheets:
        return
    page, breaks = TextPage(style, "Work sheets", _WIDTHS), []
    box = style.format({"border": 1, "border_color": GREY})
    for table in sheets:
        for first in range(0, len(table.rows), _ON_A_PAGE):
            breaks.append(page.row)
            page.paragraph(
                table.title + ", continued" * bool(first), {"bold": True, "font_size": 16, "font_color": NAVY}
            )
            page.paragraph(table.note, {"font_color": GREY})
            top = page.row + 1
            page.table(ResultTable(table.title, table.columns, table.rows[first : first + _ON_A_PAGE], ""))
            for row in range(top, page.row):
                page.sheet.set_row(row, _ROW)
                page.sheet.write_blank(row, len(_WIDTHS) - 1, None, box)
            page.row += 1
    page.sheet.set_h_pagebreaks(breaks[1:])
    page.sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
