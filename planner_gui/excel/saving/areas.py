"""Rectangles of cells, as a workbook's XML spells them."""

import re
from typing import NamedTuple

from planner_gui.excel.formats.sheet_xml import column_position
from planner_gui.scenario.tables import column_letters

_AREA = re.compile(r"([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?")


class Area(NamedTuple):
    """Columns count from 0, and lines from 1. Both ends are included."""

    left: int
    top: int
    right: int
    bottom: int

    @property
    def columns(self) -> range:
        return range(self.left, self.right + 1)

    @property
    def lines(self) -> range:
        return range(self.top, self.bottom + 1)

    def __str__(self) -> str:
        return f"{column_letters(self.left)}{self.top}:{column_letters(self.right)}{self.bottom}"


def area_of(text: str | None) -> Area | None:
    """Of "B2:C9", or of "B2"."""
    if found := _AREA.fullmatch((text or "").replace("$", "")):
        left, top, right, bottom = found[1], found[2], found[3] or found[1], found[4] or found[2]
        return Area(column_position(left), int(top), column_position(right), int(bottom))
    return None
