"""Rectangles of cells, as a workbook's XML spells them."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from planner_gui.excel.formats.sheet_xml import column_position
from planner_gui.scenario.tables import column_letters

LAST_LINE, COLUMNS = 1_048_576, 16_384  # the size of a sheet in Excel
_CORNER = re.compile(r"\$?([A-Z]{1,3})?\$?([0-9]{1,7})?")
_AREA = re.compile(r"([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?")


class Area(NamedTuple):
    """Columns count from 0, and lines from 1. Both ends are included."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def columns(self) -> range:
        return range(self.left, self.right + 1)

    @property
    def lines(self) -> range:
        return range(self.top, self.bottom + 1)

    def meets(self, other: "Area") -> bool:
        across = self.left <= other.right and other.left <= self.right
        return across and self.top <= other.bottom and other.top <= self.bottom

    def holds(self, other: "Area") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom

    @property
    def is_one_cell(self) -> bool:
        return (self.top, self.left) == (self.bottom, self.right)

    @property
    def shortest(self) -> str:
        """One cell is "B2", where `str` gives "B2:B2"."""
        return address(self.top, self.left) if self.is_one_cell else str(self)

    def __str__(self) -> str:
        return f"{address(self.top, self.left)}:{address(self.bottom, self.right)}"


def area_of(text: str | None) -> Area | None:
    """Of "B2:C9", or of "B2". It takes what a file holds, whether or not Excel would."""
    if found := _AREA.fullmatch((text or "").replace("$", "")):
        left, top, right, bottom = found[1], found[2], found[3] or found[1], found[4] or found[2]
        return Area(int(top), column_position(left), int(bottom), column_position(right))
    return None


def address(line: int, column: int) -> str:
    return f"{column_letters(column)}{line}"


def valid_area(text: str | None) -> Area | None:
    """Of "B2", "B2:C9", "B:C" or "2:9". None for anything else, a range that runs backwards included."""
    corners = [_CORNER.fullmatch(corner) for corner in (text or "").split(":")]
    first, last = corners[0], corners[-1]
    if len(corners) > 2 or not first or not last:
        return None
    given = [bool(group) for group in first.groups()]
    if given != [bool(group) for group in last.groups()] or sum(given) * len(corners) < 2:
        return None
    left, right = column_position(first[1] or "A"), column_position(last[1] or "XFD")
    top, bottom = int(first[2] or 1), int(last[2] or LAST_LINE)
    return (
        Area(top, left, bottom, right) if 0 < top <= bottom <= LAST_LINE and left <= right < COLUMNS else None
    )


def overlapping(areas: Iterable[Area]) -> Iterator[Area]:
    """Each area that meets an earlier one. They are taken from the top down, so that few are compared."""
    reaching: list[Area] = []
    for area in sorted(areas):
        reaching = [other for other in reaching if other.bottom >= area.top]
        if any(map(area.meets, reaching)):
            yield area
        else:
            reaching.append(area)
