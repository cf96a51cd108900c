"""The package's own rules: its parts, their content types and the links between them.

The parts are read here and not through `Package`, which takes for granted much of what is to be checked.
"""

import posixpath
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import IO, NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError, fromstring
from xml.parsers import expat
from zipfile import BadZipFile, ZipFile

from planner_gui.excel.formats.package import relationships_part
from planner_gui.excel.saving.validity.fault import Fault

UNREADABLE = (ParseError, expat.ExpatError, BadZipFile, zlib.error, LookupError, ValueError)
MALFORMED = "is not well-formed XML"
_TYPES = "[Content_Types].xml"
_WORKBOOK_TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
}
_TYPED_KINDS = ("worksheet", "table", "styles", "sharedStrings", "comments", "calcChain", "drawing", "chart")


class Link(NamedTuple):
    id: str
    kind: str  # such as "table"
    part: str | None  # None for what is outside the file


class Parts:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._entries = {_key(entry.filename): entry for entry in archive.infolist()}
        self.names = [entry.filename for entry in archive.infolist() if not entry.is_dir()]
        types = self.root(_TYPES)
        self.overrides = [(e.get("PartName", ""), e.get("ContentType", "")) for e in below(types, "Override")]
        self._types = {_key(part): kind for part, kind in self.overrides}
        self._defaults = {
            e.get("Extension", "").lower(): e.get("ContentType", "") for e in below(types, "Default")
        }
        self.workbook = self.first_related("", "officeDocument")

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._entries

    def open(self, part: str) -> IO[bytes]:
        return self._archive.open(self._entries[_key(part)])

    def root(self, part: str) -> Element:
        """An empty element for a part that is missing or malformed, which `package_faults` reports."""
        try:
            return fromstring(self.open(part).read())
        except UNREADABLE:
            return Element("")

    def content_type(self, part: str) -> str:
        return self._types.get(_key(part)) or self._defaults.get(part.rpartition(".")[2].lower(), "")

    def links(self, part: str) -> list[Link]:
        def target(link: Element) -> str | None:
            path = posixpath.join(posixpath.dirname(part), link.get("Target", ""))
            is_outside = link.get("TargetMode") == "External" or link.get("Target", "").startswith("#")
            return None if is_outside else posixpath.normpath(path).lstrip("/")

        links = self.root(relationships_part(part))
        return [Link(e.get("Id", ""), e.get("Type", "").rpartition("/")[2], target(e)) for e in links]

    def related(self, part: str, kind: str) -> list[str]:
        return [link.part for link in self.links(part) if link.kind == kind and link.part]

    def first_related(self, part: str, kind: str) -> str:
        return next(iter(self.related(part, kind)), "")

    def is_same_in(self, other: "Parts | None", part: str) -> bool:
        return other is not None and self._checksum(part) == other._checksum(part)

    def _checksum(self, part: str) -> tuple[int, int] | None:
        entry = self._entries.get(_key(part))
        return (entry.CRC, entry.file_size) if entry else None


def _key(part: str) -> str:
    return unquote(part).lstrip("/").lower()


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def below(element: Element, path: str) -> list[Element]:
    """The elements at a path such as "sheets/sheet", in any namespace."""
    return element.findall("/".join(f"{{*}}{step}" for step in path.split("/")))


def link_of(element: Element) -> str | None:
    return next((value for key, value in element.items() if key.endswith("relationships}id")), None)


def number(text: str | None, default: int = -1) -> int:
    """A count or an index; -1 for text that is neither."""
    return default if text is None else int(text) if text.strip().isdecimal() else -1


def repeated(texts: Iterable[str]) -> list[str]:
    """Excel takes names that differ only in case for the same."""
    return [text for text, count in Counter(text.lower() for text in texts).items() if count > 1]


def content_type_faults(parts: Parts, suffix: str) -> Iterator[Fault]:
    if (
        parts.workbook
        and parts.content_type(parts.workbook).lower() != _WORKBOOK_TYPES[suffix.lower()].lower()
    ):
        yield Fault("The workbook", f"has a content type that does not suit a name ending in {suffix}")


def package_faults(parts: Parts, other: Parts | None) -> Iterator[Fault]:
    if not parts.workbook:
        yield Fault("The file", "names no workbook part")
    for name in repeated(parts.names):
        yield Fault(f"The part {name}", "is in the file twice")
    for name in repeated(part for part, _ in parts.overrides):
        yield Fault(f"The part {name}", "has two content types")
    sheets = parts.related(parts.workbook, "worksheet")  # these are parsed when their cells are checked
    for name in parts.names:
        if name != _TYPES and not parts.content_type(name):
            yield Fault(f"The part {name}", "has no content type")
        is_xml = name.endswith((".xml", ".rels", ".vml"))
        if is_xml and name not in sheets and not parts.is_same_in(other, name):
            yield from _syntax_faults(parts, name)
        if name.endswith(".rels"):
            folder, file = posixpath.split(name.removesuffix(".rels"))
            yield from _link_faults(parts, posixpath.join(posixpath.dirname(folder), file))


def _syntax_faults(parts: Parts, name: str) -> Iterator[Fault]:
    try:
        expat.ParserCreate(namespace_separator="}").ParseFile(parts.open(name))
    except UNREADABLE:
        yield Fault(f"The part {name}", MALFORMED)


def _link_faults(parts: Parts, source: str) -> Iterator[Fault]:
    owner, links = f"The part {source}" if source else "The file", parts.links(source)
    for name in repeated(link.id for link in links):
        yield Fault(owner, f"has two links named {name}")
    for _, kind, part in links:
        if part is not None and part not in parts:
            yield Fault(owner, f"points to {part}, which is missing")
        elif part and kind in _TYPED_KINDS and not parts.content_type(part).endswith(f".{kind}+xml"):
            yield Fault(f"The part {part}", f"lacks the content type of a {kind}")
