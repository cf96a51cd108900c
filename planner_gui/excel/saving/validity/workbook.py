"""The rules that span a workbook's sheets: their titles, the names, the styles and the calculation chain."""

import re
from collections import defaultdict
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from planner_gui.excel.formats.package import relationships_part
from planner_gui.excel.saving.validity.cells import Lookups, text_of
from planner_gui.excel.saving.validity.fault import Fault
from planner_gui.excel.saving.validity.formulas import formula_flaw
from planner_gui.excel.saving.validity.parts import Parts, below, link_of, number, repeated
from planner_gui.excel.saving.validity.sheet import sheet_faults

_TITLE = re.compile(r"(?!')[^\\/?*\[\]:]{1,31}(?<!')")


def workbook_faults(parts: Parts, other: Parts | None) -> Iterator[Fault]:
    book = parts.root(parts.workbook)
    if not book.tag:
        return
    sheets, styles = below(book, "sheets/sheet"), _related_root(parts, "styles")
    flaws = (*_title_flaws(book, sheets), *_name_flaws(parts, book, len(sheets)), *_style_flaws(styles))
    yield from (Fault("The workbook", flaw) for flaw in flaws)
    lookups, chained = _lookups(parts, styles), _chained(parts)
    links = {link.id: link for link in parts.links(parts.workbook)}
    if other and not _looks_up_alike(parts, other, lookups):
        other = None
    for sheet in sheets:
        title, link = sheet.get("name", ""), links.get(link_of(sheet) or "")
        if link is None:
            yield Fault(f"The sheet {title}", "has no part")
        elif link.kind == "worksheet" and link.part and link.part in parts:
            cells = chained[sheet.get("sheetId", "")]
            if not _is_unchanged(parts, other, link.part):
                yield from sheet_faults(parts, title, link.part, lookups, cells)


def _related_root(parts: Parts, kind: str) -> Element:
    return parts.root(parts.first_related(parts.workbook, kind))


def _lookups(parts: Parts, styles: Element) -> Lookups:
    return Lookups(
        len(below(styles, "cellXfs/xf")),
        len(below(styles, "dxfs/dxf")),
        [text_of(item) for item in below(_related_root(parts, "sharedStrings"), "si")],
        len(below(_related_root(parts, "sheetMetadata"), "cellMetadata/bk")),
    )


def _looks_up_alike(parts: Parts, other: Parts, lookups: Lookups) -> bool:
    """Whether what was right in a sheet of `other` is right in the same sheet here."""
    styles = _related_root(other, "styles")
    kinds = ("sharedStrings", "sheetMetadata")
    shared = [side.first_related(side.workbook, kind) for side in (parts, other) for kind in kinds]
    shared.append(parts.first_related(parts.workbook, "calcChain"))
    return (
        all(parts.is_same_in(other, part) for part in shared)
        and lookups.styles >= len(below(styles, "cellXfs/xf"))
        and lookups.rule_styles >= len(below(styles, "dxfs/dxf"))
    )


def _is_unchanged(parts: Parts, other: Parts | None, sheet: str) -> bool:
    attached = [link.part for link in parts.links(sheet) if link.part]
    return all(parts.is_same_in(other, part) for part in (sheet, relationships_part(sheet), *attached))


def _chained(parts: Parts) -> dict[str, set[str]]:
    """The chain's cells by their sheet's id, which an entry leaves out when it is the last entry's."""
    cells, sheet = defaultdict(set), ""
    for entry in below(_related_root(parts, "calcChain"), "c"):
        sheet = entry.get("i", sheet)
        cells[sheet].add(entry.get("r", ""))
    return cells


def _title_flaws(book: Element, sheets: list[Element]) -> Iterator[str]:
    if not any(sheet.get("state", "visible") == "visible" for sheet in sheets):
        yield "has no visible sheet"
    for key in ("name", "sheetId"):
        for value in repeated(sheet.get(key, "") for sheet in sheets):
            yield f"has two sheets with the {key} {value!r}"
    for sheet in sheets:
        if not _TITLE.fullmatch(sheet.get("name", "")):
            yield f"has a sheet named {sheet.get('name')!r}, which Excel does not allow"
    if any(number(view.get("activeTab")) >= len(sheets) for view in below(book, "bookViews/workbookView")):
        yield "opens on a sheet that does not exist"


def _name_flaws(parts: Parts, book: Element, sheet_count: int) -> Iterator[str]:
    names = below(book, "definedNames/definedName")
    for name in names:
        if number(name.get("localSheetId")) >= sheet_count:
            yield f"has the name {name.get('name')} on a sheet that does not exist"
        if flaw := formula_flaw(name.text or "") if name.text else "stands for nothing":
            yield f"has the name {name.get('name')}, which {flaw}"
    sheets = parts.related(parts.workbook, "worksheet")
    tables = [root for s in sheets for part in parts.related(s, "table") if (root := parts.root(part)).tag]
    scoped = [f"{name.get('name')} {name.get('localSheetId', '')}".strip() for name in names]
    for twice in repeated([*scoped, *(table.get("displayName", "") for table in tables)]):
        yield f"has two names or tables called {twice.split(' ')[0]}"
    if repeated(table.get("id", "") for table in tables):
        yield "has two tables with one id"


def _style_flaws(styles: Element) -> Iterator[str]:
    lists = {"fontId": "fonts", "fillId": "fills", "borderId": "borders", "xfId": "cellStyleXfs"}
    for key, tag in lists.items():
        held = max(len(below(styles, f"{tag}/*")), 1)
        if any(not 0 <= number(style.get(key), 0) < held for style in below(styles, "cellXfs/xf")):
            yield f"has a style whose {key} does not exist"
    for group in below(styles, "cellXfs") + below(styles, "numFmts"):
        if number(group.get("count"), len(group)) != len(group):
            yield "miscounts its styles"
    if repeated(code.get("numFmtId", "") for code in below(styles, "numFmts/numFmt")):
        yield "has two number formats with one id"
