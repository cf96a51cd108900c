"""The rules for what stands around a sheet's cells: merges, filters, validation, formats and notes."""

from collections.abc import Iterator
from itertools import pairwise
from xml.etree.ElementTree import Element

from planner_gui.excel.saving.areas import COLUMNS, Area, overlapping, valid_area
from planner_gui.excel.saving.validity.cells import CellScan, Lookups
from planner_gui.excel.saving.validity.fault import Fault
from planner_gui.excel.saving.validity.formulas import formula_flaw
from planner_gui.excel.saving.validity.parts import (
    MALFORMED,
    UNREADABLE,
    Parts,
    below,
    link_of,
    name_of,
    number,
    repeated,
)
from planner_gui.excel.saving.validity.tables import filter_faults, table_faults

_ORDER = (
    "sheetPr", "dimension", "sheetViews", "sheetFormatPr", "cols", "sheetData", "sheetCalcPr",
    "sheetProtection", "protectedRanges", "scenarios", "autoFilter", "sortState", "dataConsolidate",
    "customSheetViews", "mergeCells", "phoneticPr", "conditionalFormatting", "dataValidations", "hyperlinks",
    "printOptions", "pageMargins", "pageSetup", "headerFooter", "rowBreaks", "colBreaks", "customProperties",
    "cellWatches", "ignoredErrors", "smartTags", "drawing", "legacyDrawing", "legacyDrawingHF", "drawingHF",
    "picture", "oleObjects", "controls", "webPublishItems", "tableParts", "extLst",
)  # fmt: skip
_REPEATING = ("cols", "conditionalFormatting")
_NEVER_EMPTY = {
    "cols": "col",
    "sheetViews": "sheetView",
    "mergeCells": "mergeCell",
    "hyperlinks": "hyperlink",
    "dataValidations": "dataValidation",
    "conditionalFormattings": "conditionalFormatting",
    "conditionalFormatting": "cfRule",
    "ignoredErrors": "ignoredError",
    "protectedRanges": "protectedRange",
    "sparklineGroups": "sparklineGroup",
    "sparklineGroup": "sparklines",
    "sparklines": "sparkline",
}
_ON_RANGES = ("conditionalFormatting", "dataValidation", "ignoredError", "protectedRange", "sparkline")
_ON_ONE_RANGE = ("dimension", "mergeCell", "hyperlink", "sortState", "sortCondition")
_FORMULAS = ("formula", "formula1", "formula2", "f")


def sheet_faults(parts: Parts, title: str, part: str, lookups: Lookups, chained: set[str]) -> Iterator[Fault]:
    tables = [root for table in parts.related(part, "table") if (root := parts.root(table)).tag]
    areas = [area for table in tables if (area := valid_area(table.get("ref")))]
    scan = CellScan(title, lookups, {line for area in areas for line in (area.top, area.bottom)}, chained)
    try:
        yield from scan.faults(parts.open(part))
    except UNREADABLE:
        yield Fault(f"The sheet {title}", MALFORMED)
        return
    root, links = scan.root, {link.id for link in parts.links(part)}
    flaws = [*_order_flaws(root), *_column_flaws(root, lookups), *_note_flaws(parts, part)]
    for child in root:
        if name_of(child) != "sheetData":
            flaws += (flaw for element in child.iter() for flaw in _element_flaws(element, lookups, links))
    if len(below(root, "tableParts/tablePart")) < len(tables):
        flaws.append("has a table that it does not list")
    yield from (Fault(f"The sheet {title}", flaw) for flaw in flaws)
    yield from _overlap_faults(title, root, areas, scan.arrays)
    for found in below(root, "autoFilter"):
        yield from filter_faults(f"The sheet {title}", found)
    for table in tables:
        yield from table_faults(title, table, scan, lookups)


def _order_flaws(root: Element) -> Iterator[str]:
    names = [name for child in root if (name := name_of(child)) in _ORDER]
    if "sheetData" not in names:
        yield "has no sheetData"
    for before, name in pairwise(names):
        if _ORDER.index(name) < _ORDER.index(before) or (name == before and name not in _REPEATING):
            yield f"has its {name} out of order or twice"


def _column_flaws(root: Element, lookups: Lookups) -> Iterator[str]:
    spans, last = below(root, "cols/col"), 0
    for first, final in sorted((number(span.get("min")), number(span.get("max"))) for span in spans):
        if not last < first <= final <= COLUMNS:
            yield "has column widths that overlap or are off the sheet"
        last = final
    if any(not 0 <= number(span.get("style"), 0) < max(lookups.styles, 1) for span in spans):
        yield "has a column whose style does not exist"


def _element_flaws(element: Element, lookups: Lookups, links: set[str]) -> Iterator[str]:
    name = name_of(element)
    if name in _NEVER_EMPTY and not below(element, _NEVER_EMPTY[name]):
        yield f"has a {name} with no {_NEVER_EMPTY[name]} in it"
    if name in ("mergeCells", "dataValidations", "tableParts"):
        if number(element.get("count"), len(element)) != len(element):
            yield f"miscounts its {name}"
    elif name in _ON_RANGES:
        ranges = (element.get("sqref") or element.findtext("{*}sqref") or "").split()
        if not ranges or not all(map(valid_area, ranges)):
            yield f"has a {name} with no usable range"
    elif name in _ON_ONE_RANGE and not valid_area(element.get("ref")):
        yield f"has a {name} with no usable range"
    elif name in _FORMULAS and (flaw := formula_flaw(element.text or "")):
        yield f"has a rule that {flaw}"
    if number(element.get("dxfId")) >= lookups.rule_styles:
        yield f"has a {name} whose style does not exist"
    if (link := link_of(element)) and link not in links:
        yield f"has a {name} whose link is missing"


def _note_flaws(parts: Parts, part: str) -> Iterator[str]:
    for notes in parts.related(part, "comments"):
        cells = [note.get("ref", "") for note in below(parts.root(notes), "commentList/comment")]
        if not all(map(valid_area, cells)):
            yield "has a note on no cell"
        if repeated(cells):
            yield "has two notes on one cell"


def _overlap_faults(title: str, root: Element, tables: list[Area], arrays: list[Area]) -> Iterator[Fault]:
    def areas(path: str) -> list[Area]:
        return [area for element in below(root, path) if (area := valid_area(element.get("ref")))]

    merges = areas("mergeCells/mergeCell")
    for what, group in (("merged range", merges), ("table", tables), ("array formula", arrays)):
        for area in overlapping(group):
            yield Fault(title, f"is a {what} that overlaps another", area.shortest)
    for what, group in (
        ("merged range", merges),
        ("filter", areas("autoFilter")),
        ("spill or array", arrays),
    ):
        for area in group:
            if any(map(area.meets, tables)):
                yield Fault(title, f"is a {what} that reaches into an Excel table", area.shortest)
