"""Formulas whose result fills several lines: array formulas, and those that spill.

The first cell holds the formula and names the area. The other cells hold bare results, which look like typed
values. Moved with their rows, they would become constants around a formula that starts in mid-table.
"""

from planner_gui.excel.formats.sheet_xml import SheetXml, XmlCell, XmlRow, attribute, element, without
from planner_gui.excel.saving.areas import Area, area_of


def arrays_on(sheet: SheetXml, first: int, last: int) -> list[Area]:
    """Those that reach into these lines."""
    cells = (cell for row in sheet.rows.values() for cell in row.cells.values() if "ref=" in cell.content)
    formulas = (own for cell in cells for own, _ in element("f").findall(cell.content))
    areas = (area_of(attribute(own, "ref")) for own in formulas if attribute(own, "t") == "array")
    return [
        area
        for area in areas
        if area and area.top < area.bottom and area.top <= last and area.bottom >= first
    ]


def spans_rows(area: Area, first: int, last: int) -> bool:
    """Whether it gives a result for each row of a table, perhaps with its header."""
    return area.top in (first - 1, first) and area.bottom == last


def lift(sheet: SheetXml, area: Area) -> XmlCell:
    """Empty an array's cells, and return the first one without its result."""
    first = sheet.rows[area.top].cells[area.left]
    for line in area.lines:
        cells = sheet.rows.get(line, XmlRow()).cells
        cells.update({at: emptied(cells[at]) for at in area.columns if at in cells})
    return uncalculated(first)


def freeze(sheet: SheetXml, area: Area) -> None:
    """Leave an array's results as plain values."""
    for line in area.lines:
        cells = sheet.rows.get(line, XmlRow()).cells
        for at in cells.keys() & area.columns:
            cells[at] = XmlCell(without(cells[at].attributes, "cm"), element("f").sub("", cells[at].content))


def uncalculated(cell: XmlCell) -> XmlCell:
    """A formula without the result that it had elsewhere."""
    if not cell.has_formula:
        return cell
    return XmlCell(without(cell.attributes, "t", "vm"), element("v").sub("", cell.content))


def emptied(cell: XmlCell) -> XmlCell:
    return XmlCell(f' s="{cell.style}"', "")
