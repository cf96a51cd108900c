"""A column that the file lacks gets a place in it once it has a value."""

from planner_gui.excel.formats.sheet_xml import SheetXml, XmlCell, XmlRow
from planner_gui.excel.saving.excel_tables import widened
from planner_gui.excel.saving.sheet_values import CellMaker
from planner_gui.excel.saving.surroundings import Surroundings
from planner_gui.scenario.tables import Layout, Table


def add_columns(
    sheet: SheetXml, table: Table, layout: Layout, around: Surroundings, maker: CellMaker
) -> list[int]:
    """Write their headers, and enter them in `layout`. Returns those that could not join the Excel table."""
    positions, line, excel_table = layout.positions, layout.header_line, around.excel_table
    lacking = [
        column.name
        for at, column in enumerate(table.sheet.columns)
        if column.name not in positions and (not positions or any(r[at] is not None for r in table.rows))
    ]
    outside = []
    for name in lacking:
        header = sheet.rows.setdefault(line, XmlRow())
        style = header.cells.get(max(positions.values(), default=-1), XmlCell("", "")).style
        positions[name] = at = _free_column(sheet, layout, around)
        header.cells[at] = maker.cell(name, style, sheet.prefix)
        around.carried.add(at)
        sheet.after = widened(sheet.after, line, at - 1)
        if excel_table and excel_table.can_take(line, at):
            excel_table.add_column(name)
        elif excel_table:
            outside.append(at)
    return outside


def _free_column(sheet: SheetXml, layout: Layout, around: Surroundings) -> int:
    """The one next to the table if there is room, or else the one to the right of everything."""
    rows = (row for line, row in sheet.rows.items() if line >= layout.header_line)
    used = {at for row in rows for at, cell in row.cells.items() if cell.content}
    used |= around.fixed | around.carried
    at = min(layout.positions.values(), default=0)
    while at in around.carried:
        at += 1
    if around.excel_table and around.excel_table.area.right + 1 not in used:
        at = around.excel_table.area.right + 1
    # Only an empty column tells a plain list from the table that it stands beside.
    plain = around.fixed - {column for area in around.others for column in area.columns}
    if at not in used and at + 1 not in plain:
        return at
    return max(used) + (2 if max(used) in around.fixed else 1)
