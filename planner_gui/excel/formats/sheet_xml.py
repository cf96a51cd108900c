"""A worksheet's XML cut into rows and cells. It stays text, so what is not understood is not altered."""

import re
from dataclasses import dataclass, field
from functools import cache
from html import unescape

from planner_gui.scenario.tables import column_letters


@cache
def element(tag: str) -> re.Pattern[str]:
    """Matches an element, under any namespace prefix. The groups are its attributes and its content."""
    return re.compile(rf"<(?:\w+:)?{tag}(?=[\s/>])([^>]*?)(?:/>|>(.*?)</(?:\w+:)?{tag}>)", re.DOTALL)


def attribute(attributes: str, name: str) -> str | None:
    match = re.search(rf"""\s{name}=(["'])(.*?)\1""", attributes)
    return match[2] if match else None


def without(attributes: str, *names: str) -> str:
    return re.sub(rf"""\s(?:{"|".join(names)})=(["']).*?\1""", "", attributes)


def prefix_of(xml: str) -> str:
    """The namespace prefix of a part's root element, with its colon; usually nothing."""
    match = re.search(r"<(\w+:)?\w", xml)
    return (match[1] or "") if match else ""


def has_formula(xml: str) -> bool:
    return re.search(f"<{prefix_of(xml)}f[\\s/>]", xml) is not None


@dataclass(frozen=True)
class XmlCell:
    attributes: str  # all but its address
    content: str

    @property
    def style(self) -> int:
        return int(attribute(self.attributes, "s") or 0)

    @property
    def has_formula(self) -> bool:
        return "f" in self.content and element("f").search(self.content) is not None

    def child(self, tag: str) -> str | None:
        """The text of the formula, "f", or of the stored value, "v"; None where there is no such element."""
        match = element(tag).search(self.content)
        return unescape(match[2] or "") if match else None


@dataclass
class XmlRow:
    attributes: str = ""  # all but its number
    cells: dict[int, XmlCell] = field(default_factory=dict)  # by column, from 0


class SheetXml:
    """`rows` holds the sheet's rows by their numbers, from 1."""

    def __init__(self, xml: str) -> None:
        data = element("sheetData").search(xml)
        if data is None:
            raise ValueError("The sheet holds no cells.")
        self.prefix = prefix_of(xml)
        self.before, self.after = xml[: data.start()], xml[data.end() :]
        self.rows: dict[int, XmlRow] = {}
        line = 0
        for attributes, content in element("row").findall(data[2] or ""):
            line = int(attribute(attributes, "r") or line + 1)
            self.rows[line] = XmlRow(without(attributes, "r", "spans"), _cells(content))

    def column_style(self, position: int) -> str | None:
        for attributes, _ in element("col").findall(self.before):
            if (
                int(attribute(attributes, "min") or 0)
                <= position + 1
                <= int(attribute(attributes, "max") or 0)
            ):
                return attribute(attributes, "style")
        return None

    def last_line(self) -> int:
        rows = self.rows.items()
        return max((line for line, row in rows if any(c.content for c in row.cells.values())), default=0)

    def __str__(self) -> str:
        x = self.prefix
        rows = "".join(self._row(line, row) for line, row in sorted(self.rows.items()))
        width = max((max(row.cells, default=0) for row in self.rows.values()), default=0)
        extent = f'<{x}dimension ref="A1:{column_letters(width)}{max(self.rows, default=1)}"/>'
        return (
            f"{element('dimension').sub(extent, self.before)}<{x}sheetData>{rows}</{x}sheetData>{self.after}"
        )

    def _row(self, line: int, row: XmlRow) -> str:
        x = self.prefix
        cells = "".join(
            f'<{x}c r="{column_letters(position)}{line}"{cell.attributes}>{cell.content}</{x}c>'
            for position, cell in sorted(row.cells.items())
        )
        return f'<{x}row r="{line}"{row.attributes}>{cells}</{x}row>'


_ADDRESS = re.compile(r"""\sr=["']([A-Z]+)\d+["']""")


def _cells(xml: str) -> dict[int, XmlCell]:
    cells = {}
    position = -1
    for attributes, content in element("c").findall(xml):
        address = _ADDRESS.search(attributes)
        position = column_position(address[1]) if address else position + 1
        cells[position] = XmlCell(attributes.replace(address[0], "") if address else attributes, content)
    return cells


@cache
def column_position(letters: str) -> int:
    return sum(26**place * (ord(letter) - ord("A") + 1) for place, letter in enumerate(reversed(letters))) - 1
