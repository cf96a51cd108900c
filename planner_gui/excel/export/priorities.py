"""The priority lists as a sheet that prints a page for each shop and dock."""

from planner_gui.excel.export.style import GREEN, RULED, Style, column_look, write_value
from planner_gui.excel.export.table import add_table
from planner_gui.insight.table import ResultTable


def add_priorities(style: Style, result_table: ResultTable) -> None:
    sheet, lists = add_table(style, result_table), result_table.values("List")
    sheet.set_h_pagebreaks([row + 1 for row in range(1, len(lists)) if lists[row] != lists[row - 1]])
    at = [column.name for column in result_table.columns].index("If only half")
    look = (
        column_look(result_table.columns[at])
        | RULED
        | {"font_color": GREEN, "bg_color": "#E8F4EC", "bold": True}
    )
    for row in result_table.favoured:
        write_value(sheet, row + 1, at, result_table.rows[row][at], style.format(look))
