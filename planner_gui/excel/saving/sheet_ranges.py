"""Keeps what is tied to cells with them when rows move: formulas, filters, tables, rules, notes, charts."""

import re
from collections.abc import Callable
from functools import partial
from html import unescape
from xml.sax.saxutils import escape

from openpyxl.formula.translate import Translator

from planner_gui.excel.formats.package import Package
from planner_gui.excel.formats.sheet_xml import SheetXml, XmlCell, attribute, element, without
from planner_gui.excel.saving.areas import area_of
from planner_gui.excel.saving.package_edits import related
from planner_gui.excel.saving.placement import Placement
from planner_gui.excel.saving.references import References, moved_ranges
from planner_gui.scenario.tables import column_letters

_RULES = ("conditionalFormatting", "dataValidation")
_RULE_FORMULA = re.compile(r"(<(?:\w+:)?(?:formula[12]?|f)>)([^<]+)")
_RULE_RANGES = re.compile(r"""(\ssqref=["']|<(?:\w+:)?sqref>)([^"'<]*)""")
_RANGES = re.compile(r"""(\s(?:sq)?ref=["'])([^"']*)""")
# Each list and what it holds, innermost first.
_LISTS = {
    "mergeCells": "mergeCell",
    "hyperlinks": "hyperlink",
    "dataValidations": "dataValidation",
    "conditionalFormattings": "conditionalFormatting",
    "ignoredErrors": "ignoredError",
    "protectedRanges": "protectedRange",
    "sparklines": "sparkline",
    "sparklineGroup": "sparklines",
    "sparklineGroups": "sparklineGroup",
}
# Innermost first. Each is dropped when its rows are gone.
_TIED = (
    "sortCondition", "sortState", "autoFilter", "table", "hyperlink", "ignoredError",
    "protectedRange", "comment", "threadedComment", "location",
)  # fmt: skip


def unshare_formulas(sheet: SheetXml) -> None:
    """A filled-down formula is stored once, in its first cell. Copy it out, as that cell may go."""
    x = sheet.prefix
    first: dict[str | None, Translator] = {}
    for line, row in sheet.rows.items():
        for at, cell in row.cells.items():
            match = element("f").search(cell.content) if "shared" in cell.content else None
            if match and attribute(match[1], "t") == "shared":
                address, group = f"{column_letters(at)}{line}", attribute(match[1], "si")
                if match[2]:
                    first[group] = Translator(f"={cell.child('f')}", address)
                formula = f"<{x}f>{escape(first[group].translate_formula(address)[1:])}</{x}f>"
                row.cells[at] = XmlCell(cell.attributes, cell.content.replace(match[0], formula))


def follow_in_sheet(sheet: SheetXml, title: str, references: References) -> None:
    """Rewrite a sheet's formulas and ranges. Call this while its rows are still on their old lines."""
    placement = references.placements.get(title.casefold())
    fixed = placement.sheet_columns.fixed if placement else ()
    for line, row in sheet.rows.items():
        new = placement.line(line) if placement else line
        for at, cell in row.cells.items():
            if cell.has_formula and (now := line if at in fixed else new):
                own = (0, 0) if at in fixed else (line, now)
                place = f"{title} {column_letters(at)}{now}"
                row.cells[at] = rewritten_cell(
                    cell, partial(references.formula, home=title, place=place, own=own)
                )
    for tag in _RULES:
        sheet.after = element(tag).sub(lambda rule: _rule(rule[0], title, references), sheet.after)
    if placement:
        sheet.after = _moved(sheet.after, placement)
    sheet.after = _rewritten(sheet.after, "sparkline", lambda xml: _rule(xml, title, references, False))


def rewritten_cell(cell: XmlCell, follow: Callable[[str], str]) -> XmlCell:
    """With `follow` applied to its formula, and to the area of an array."""
    content = _texts(cell.content, "f", follow)
    return XmlCell(cell.attributes, _RANGES.sub(lambda area: area[1] + follow(area[2]), content))


def follow_in_package(package: Package, references: References) -> None:
    """Rewrite the parts beside the sheets."""
    for title, part in package.sheet_parts().items():
        for table in related(package, part, "table"):
            _follow_table(package, table, title, references)
        if placement := references.placements.get(title.casefold()):
            _follow_attached(package, part, placement)
        for drawing in related(package, part, "drawing"):
            for chart in related(package, drawing, "chart") + related(package, drawing, "chartEx"):
                _follow_chart(package, chart, f"a chart on {title}", references)
    for cache in related(package, package.workbook, "pivotCacheDefinition"):
        package[cache] = _rewritten(package[cache], "worksheetSource", lambda xml: _source(xml, references))
    package[package.workbook] = _rewritten(
        package[package.workbook], "definedName", lambda xml: _defined_name(xml, references)
    )


def removed_notes(package: Package, title: str, placement: Placement) -> list[str]:
    parts = related(package, package.sheet_parts()[title], "comments")
    cells = (
        attribute(note[0], "ref") or "" for p in parts for note in element("comment").findall(package[p])
    )
    return [f"{title} {cell}" for cell in cells if not moved_ranges(cell, placement)]


def recount(xml: str) -> str:
    """Excel calls a file damaged if one of these lists is empty or miscounted."""
    for parent, child in _LISTS.items():
        for match in reversed(list(element(parent).finditer(xml))):
            held, mended = len(element(child).findall(match[2] or "")), ""
            if held:
                counted = without(match[1], "count") + f' count="{held}"'
                mended = match[0].replace(match[1], counted, 1) if attribute(match[1], "count") else match[0]
            xml = xml[: match.start()] + mended + xml[match.end() :]
    for tag in ("ext", "extLst"):
        xml = element(tag).sub(lambda match: match[0] if (match[2] or "").strip() else "", xml)
    return xml


def _follow_attached(package: Package, sheet: str, placement: Placement) -> None:
    for kind in ("table", "comments", "threadedComment", "pivotTable"):
        for part in related(package, sheet, kind):
            package[part] = _moved(package[part], placement)
    for part in related(package, sheet, "vmlDrawing"):
        package[part] = _rewritten(package[part], "shape", lambda xml: _note_box(xml, placement))
    for part in related(package, sheet, "drawing"):
        for tag in ("twoCellAnchor", "oneCellAnchor"):
            package[part] = _rewritten(package[part], tag, lambda xml: _picture(xml, placement))


def _follow_table(package: Package, table: str, title: str, references: References) -> None:
    """An Excel table keeps copies of its formulas, which Excel writes into new rows and the row of totals."""
    place = f"an Excel table on {title}"
    xml = _texts(package[table], "totalsRowFormula", lambda text: references.formula(text, title, place))
    area = area_of(attribute(xml, "ref"))
    placement = references.placements.get(title.casefold())
    shift = 0
    if area and placement and not placement.sheet_columns.stay(area.columns):
        shift = (placement.line(area.top) or area.top) - area.top
    package[table] = _texts(
        xml, "calculatedColumnFormula", lambda text: references.rule(text, title, place, shift)
    )


def _follow_chart(package: Package, chart: str, place: str, references: References) -> None:
    package[chart] = _texts(package[chart], "f", lambda text: references.formula(text, "", place))


def _moved(xml: str, placement: Placement) -> str:
    def move(tied: str) -> str:
        area = _RANGES.search(tied, 0, tied.index(">"))
        if area is None:
            return tied
        ranges = moved_ranges(area[2], placement)
        return ranges and tied[: area.start(2)] + ranges + tied[area.end(2) :]

    for tag in _TIED:
        xml = _rewritten(xml, tag, move)
    return xml


def _rule(xml: str, title: str, references: References, relative: bool = True) -> str:
    """A conditional format, a validation or a sparkline: ranges, and formulas about them."""
    area, shift = _RULE_RANGES.search(xml), 0
    if area and (placement := references.placements.get(title.casefold())):
        ranges = moved_ranges(area[2], placement, grows=relative)
        if not ranges:
            return ""
        shift = _top(ranges) - _top(area[2])
        xml = xml[: area.start(2)] + ranges + xml[area.end(2) :]

    def follow(text: str) -> str:
        place = f"a rule on {title}"
        if relative:
            return references.rule(text, title, place, shift)
        return references.formula(text, title, place)

    return _RULE_FORMULA.sub(lambda formula: formula[1] + escape(follow(unescape(formula[2]))), xml)


def _top(ranges: str) -> int:
    return min(map(int, re.findall(r"\d+", ranges)), default=1)


def _defined_name(xml: str, references: References) -> str:
    place = f"the name {attribute(xml, 'name')}"
    return _texts(xml, "definedName", lambda text: references.rule(text, "", place, 0))


def _source(xml: str, references: References) -> str:
    """A pivot table's."""
    placement = references.placements.get(unescape(attribute(xml, "sheet") or "").casefold())
    if placement is None:
        return xml
    return _RANGES.sub(lambda area: area[1] + (moved_ranges(area[2], placement) or area[2]), xml)


def _note_box(xml: str, placement: Placement) -> str:
    row = element("Row").search(xml)
    if row is None or _is_beside(xml, "Column", placement):
        return xml
    line = placement.line(int(row[2]) + 1)
    return _texts(xml, "Row", lambda _: str(line - 1)) if line else ""


def _picture(xml: str, placement: Placement) -> str:
    """One below the table moves with its line. One beside the table stays."""
    row = element("row").search(xml)
    top = int(row[2]) + 1 if row else 0
    shift = (
        (placement.line(top) or top) - top
        if top > placement.last and not _is_beside(xml, "col", placement)
        else 0
    )
    return _texts(xml, "row", lambda text: str(int(text) + shift))


def _is_beside(xml: str, tag: str, placement: Placement) -> bool:
    column = element(tag).search(xml)
    return column is not None and int(column[2]) in placement.sheet_columns.fixed


def _rewritten(xml: str, tag: str, change: Callable[[str], str]) -> str:
    return element(tag).sub(lambda match: change(match[0]), xml)


def _texts(xml: str, tag: str, change: Callable[[str], str]) -> str:
    def rewrite(match: re.Match[str]) -> str:
        if not match[2]:
            return match[0]
        opening, closing = xml[match.start() : match.start(2)], xml[match.end(2) : match.end()]
        return opening + escape(change(unescape(match[2]))) + closing

    return element(tag).sub(rewrite, xml)
