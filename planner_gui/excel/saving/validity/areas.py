"""Rectangles of cells, as a file's attributes give them."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from planner_gui.excel.formats.sheet_xml import column_position
from planner_gui.scenario.tables import column_letters

LINES, COLUMNS = 1_048_576, 16_384
_CORNER = re.compile(r"\$?([A-Z]{1,3})?\$?([0-9]{1,7})?")


class Area(NamedTuple):
    """Lines count from 1 and columns from 0. Both ends belong to it."""

    top: int
    left: int
    bottom: int
    right: int

    def meets(self, other: "Area") -> bool:
        across = self.left <= other.right and other.left <= self.right
        return across and self.top <= other.bottom and other.top <= self.bottom

    def holds(self, other: "Area") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom

    @property
    def is_one_cell(self) -> bool:
        return (self.top, self.left) == (self.bottom, self.right)

    def __str__(self) -> str:
        first = address(self.top, self.left)
        return first if self.is_one_cell else f"{first}:{address(self.bottom, self.right)}"


def address(line: int, column: int) -> str:
    return f"{column_letters(column)}{line}"


def area_of(text: str | None) -> Area | None:
    """Of "B2", "B2:C9", "B:C" or "2:9". None for anything else, a range that runs backwards included."""
    corners = [_CORNER.fullmatch(corner) for corner in (text or "").split(":")]
    first, last = corners[0], corners[-1]
    if len(corners) > 2 or not first or not last:
        return None
    given = [bool(group) for group in first.groups()]
    if given != [bool(group) for group in last.groups()] or sum(given) * len(corners) < 2:
        return None
    left, right = column_position(first[1] or "A"), column_position(last[1] or "XFD")
    top, bottom = int(first[2] or 1), int(last[2] or LINES)
    return Area(top, left, bottom, right) if 0 < top <= bottom <= LINES and left <= right < COLUMNS else None


def overlapping(areas: Iterable[Area]) -> Iterator[Area]:
    """Each area that meets an earlier one. They are taken from the top down, so that few are compared."""
    reaching: list[Area] = []
    for area in sorted(areas):
        reaching = [other for other in reaching if other.bottom >= area.top]
        if any(map(area.meets, reaching)):
            yield area
        else:
            reaching.append(area)
