"""An .xlsx file as the zip of XML parts that it is, for what no reader library shows or keeps."""

import posixpath
import re
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZIP_DEFLATED, ZipFile

NOT_RECALCULATED = 'calcId="2"'
"""Marks a file edited here. No Excel is that old, so each calculates on opening, and then replaces it."""


class Package:
    """Parts are read when asked for. Those that are not replaced are written back byte for byte."""

    def __init__(self, content: bytes) -> None:
        self._zip = ZipFile(BytesIO(content))
        self._names = {name.lower(): name for name in self._zip.namelist()}
        self._replaced: dict[str, str] = {}
        self.workbook = self.related("", "officeDocument")[0]

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._names

    def __getitem__(self, part: str) -> str:
        name = self._names[part.lower()]
        return self._replaced[name] if name in self._replaced else self._zip.read(name).decode("utf-8-sig")

    def __setitem__(self, part: str, xml: str) -> None:
        self._replaced[self._names.setdefault(part.lower(), part)] = xml

    def __delitem__(self, part: str) -> None:
        del self._names[part.lower()]

    def binary(self, part: str) -> bytes:
        """A part as the file holds it."""
        return self._zip.read(self._names[part.lower()])

    def targets(self, part: str) -> dict[str, str]:
        """The parts that a part points to, by the ids of its links."""
        return {link: target for link, (_, target) in self._relationships(part).items()}

    def related(self, part: str, kind: str) -> list[str]:
        """The parts of one kind, such as "styles", that a part points to."""
        return [target for found, target in self._relationships(part).values() if found.endswith(f"/{kind}")]

    def sheet_parts(self) -> dict[str, str]:
        """Each sheet's part, by the sheet's title."""
        targets = self.targets(self.workbook)
        return {
            sheet.attrib["name"]: targets[value]
            for sheet in ElementTree.fromstring(self[self.workbook]).iterfind("{*}sheets/{*}sheet")
            for key, value in sheet.attrib.items()
            if key.endswith("}id") and value in targets
        }

    def flag(self, attribute: str) -> bool:
        """Whether a switch of the workbook, such as date1904, is on."""
        return re.search(rf"""\b{attribute}=["'](1|true)["']""", self[self.workbook]) is not None

    def to_bytes(self) -> bytes:
        content = BytesIO()
        with ZipFile(content, "w", ZIP_DEFLATED) as written:
            for name in self._names.values():
                written.writestr(
                    name, self._replaced[name] if name in self._replaced else self._zip.read(name)
                )
        return content.getvalue()

    def _relationships(self, part: str) -> dict[str, tuple[str, str]]:
        folder = posixpath.dirname(part)
        return {
            link.attrib["Id"]: (
                link.attrib["Type"],
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in ElementTree.fromstring(self[relationships_part(part)])
        }


def relationships_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")
