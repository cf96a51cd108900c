"""Changes to a package beyond one sheet's cells: new sheets, date styles, its type, and recalculation."""

import posixpath
import re
from itertools import count
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

from planner_gui.excel.formats.package import NOT_RECALCULATED, Package, relationships_part
from planner_gui.excel.formats.sheet_xml import attribute, element, prefix_of, without

_CONTENT_TYPES = "[Content_Types].xml"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_SHORT_DATE = 14  # the built-in format that follows the reader's regional settings


def related(package: Package, part: str, kind: str) -> list[str]:
    """Like `Package.related`, where the part may have no links, or links to nothing."""
    found = package.related(part, kind) if relationships_part(part) in package else []
    return [target for target in found if target in package]


def make_workbook(package: Package) -> None:
    """Excel refuses an .xlsx or .xlsm file that calls itself a template."""
    types = package[_CONTENT_TYPES]
    if (mended := re.sub(r"\.template(?=(\.macroEnabled)?\.main\+xml)", ".sheet", types)) != types:
        package[_CONTENT_TYPES] = mended


def add_sheet(package: Package, title: str, width: int) -> None:
    """Add an empty sheet after the others."""
    book = ElementTree.fromstring(package[package.workbook])
    sheets = book.findall("{*}sheets/{*}sheet")
    main, links = _namespaces(package)
    folder = posixpath.dirname(package.workbook)
    number = next(
        number
        for number in count(max(int(sheet.attrib["sheetId"]) for sheet in sheets) + 1)
        if posixpath.join(folder, f"worksheets/sheet{number}.xml") not in package
    )
    target, link = f"worksheets/sheet{number}.xml", f"rIdSheet{number}"
    part = posixpath.join(folder, target)
    package[part] = (
        f'<?xml version="1.0" encoding="UTF-8"?><worksheet xmlns="{main}">'
        f'<cols><col min="1" max="{width}" width="21" customWidth="1"/></cols><sheetData/></worksheet>'
    )
    entry = f'sheet xmlns:r="{links}" name={quoteattr(title)} sheetId="{number}" r:id="{link}"'
    append_child(package, package.workbook, "sheets", entry)
    _register(package, "worksheet", target, link)


def _add_styles(package: Package) -> str:
    """Some systems write workbooks with no styles at all."""
    part = posixpath.join(posixpath.dirname(package.workbook), "styles.xml")
    package[part] = (
        f'<styleSheet xmlns="{_namespaces(package)[0]}"><fonts count="1"><font/></fonts>'
        '<fills count="1"><fill><patternFill/></fill></fills><borders count="1"><border/></borders>'
        '<cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="1"><xf/></cellXfs></styleSheet>'
    )
    _register(package, "styles", "styles.xml", "rIdStyles")
    return part


def _register(package: Package, kind: str, target: str, link: str) -> None:
    part = posixpath.join(posixpath.dirname(package.workbook), target)
    entry = f'Relationship Id="{link}" Type="{_namespaces(package)[1]}/{kind}" Target="{target}"'
    append_child(package, relationships_part(package.workbook), "Relationships", entry)
    append_child(
        package, _CONTENT_TYPES, "Types", f'Override PartName="/{part}" ContentType="{_TYPE}.{kind}+xml"'
    )


def _namespaces(package: Package) -> tuple[str, str]:
    """Those of the workbook's elements and of its links, which differ in Strict files."""
    book = ElementTree.fromstring(package[package.workbook])
    link = next(key for key in book.findall("{*}sheets/{*}sheet")[0].attrib if key.endswith("}id"))
    return book.tag[1:].partition("}")[0], link[1:].partition("}")[0]


def ask_for_recalculation(package: Package) -> None:
    """Have Excel calculate on opening, as it does for a file from an older version of itself.

    The calculation chain goes too: Excel rebuilds it, but calls a file damaged if it lists a lost formula.
    """
    package[package.workbook] = re.sub(r'\bcalcId="\d+"', NOT_RECALCULATED, package[package.workbook])
    for chain in package.related(package.workbook, "calcChain"):
        if chain in package:
            del package[chain]
        for part in (_CONTENT_TYPES, relationships_part(package.workbook)):
            package[part] = re.sub(r"<[^<>]*calcChain[^<>]*/>", "", package[part])


class Styles:
    """A cell's style decides whether its number is read as a date, so it has to suit the value."""

    def __init__(self, package: Package) -> None:
        self._package = package
        self._part = next(iter(package.related(package.workbook, "styles")), "") or _add_styles(package)
        root = ElementTree.fromstring(package[self._part])
        own = {
            int(f.attrib["numFmtId"]): f.attrib["formatCode"] for f in root.iterfind("{*}numFmts/{*}numFmt")
        }
        formats = {**BUILTIN_FORMATS, **own}
        self._format_ids = [int(xf.get("numFmtId", 0)) for xf in root.iterfind("{*}cellXfs/{*}xf")]
        self.codes = codes = [formats.get(number, "") for number in self._format_ids]
        self._shows_date = [bool(is_date_format(code)) for code in codes]  # or a time
        self._fields = [_date_fields(code) for code in codes]
        self._dated: dict[int, int] = {}
        self._percent = {at for at, code in enumerate(codes) if "%" in re.sub(r'"[^"]*"|\\.', "", code)}

    def shows_percent(self, style: int) -> bool:
        return style in self._percent

    def for_number(self, style: int) -> int:
        return 0 if self._is_date(style) else style

    def for_date(self, style: int) -> int:
        """The style itself if it shows a day, or else its twin in the workbook's usual date format."""
        if self._is_date(style) and self._fields[style] & {"d", "y"}:
            return style
        if style not in self._dated:
            self._dated[style] = self._date_twin(style)
        return self._dated[style]

    def _is_date(self, style: int) -> bool:
        return style < len(self._shows_date) and self._shows_date[style]

    def _date_twin(self, style: int) -> int:
        plain = (n for n, fields in zip(self._format_ids, self._fields, strict=True) if fields == set("dmy"))
        styles = element("cellXfs").search(self._package[self._part])
        entries = element("xf").findall(styles[2] or "") if styles else []
        own, content = entries[style] if style < len(entries) else ("", "")
        own = without(own, "numFmtId", "applyNumberFormat").rstrip()
        twin = f' numFmtId="{next(plain, _SHORT_DATE)}"{own} applyNumberFormat="1"', content
        if twin in entries:
            return entries.index(twin)
        append_child(self._package, self._part, "cellXfs", f"xf{twin[0]}", content)
        return len(entries)


def _date_fields(code: str) -> set[str]:
    """The letters of a number format that stand for parts of a date or a time. Elapsed time has none."""
    if not is_date_format(code) or re.search(r"\[(h+|m+|s+)\]", code.lower()):
        return set()
    return set(re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", code.lower())) & set("dmyhs")


def append_child(package: Package, part: str, parent: str, entry: str, content: str = "") -> None:
    """Add an element as the last child of `parent`, and keep the parent's count right."""
    xml = package[part]
    match = element(parent).search(xml)
    if match is None:
        raise ValueError(f"{part} has no {parent}.")
    x, attributes = prefix_of(xml), match[1]
    if held := attribute(attributes, "count"):
        attributes = f'{without(attributes, "count")} count="{int(held) + 1}"'
    child = f"<{x}{entry}>{content}</{x}{entry.split()[0]}>" if content else f"<{x}{entry}/>"
    grown = f"<{x}{parent}{attributes}>{match[2] or ''}{child}</{x}{parent}>"
    package[part] = xml[: match.start()] + grown + xml[match.end() :]
