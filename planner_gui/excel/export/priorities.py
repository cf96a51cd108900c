"""The priority lists as a sheet that prints a page for each shop and dock."""

from planner_gui.excel.export.style import GREEN, RULED, Style, column_look, write_value
from planner_gui.excel.export.table import add_table
from planner_gui.insight.table import ResultTable


def add_priorities(style: Style, listing: ResultTable) -> None:
    sheet, lists = add_table(style, listing), listing.values("List")
    sheet.set_h_pagebreaks([row + 1 for row in range(1, len(lists)) if lists[row] != lists[row - 1]])
    at = [column.name for column in listing.columns].index("If only half")
    look = (
        column_look(listing.columns[at]) | RULED | {"font_color": GREEN, "bg_color": "#E8F4EC", "bold": True}
    )
    for row in listing.favoured:
        write_value(sheet, row + 1, at, listing.rows[row][at], style.format(look))
