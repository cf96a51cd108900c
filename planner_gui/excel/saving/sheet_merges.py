"""Merged cells move with their rows, and are split where edits pull them apart."""

import re
from collections.abc import Mapping

from planner_gui.excel.formats.sheet_xml import SheetXml, attribute, column_position, element
from planner_gui.excel.saving.losses import Losses
from planner_gui.excel.saving.placement import Placement
from planner_gui.scenario.tables import Layout, Row

_AREA = re.compile(r"([A-Z]+)(\d+):([A-Z]+)(\d+)")


def split_merges(
    sheet: SheetXml, layout: Layout, placement: Placement, old_rows: Mapping[int, Row], losses: Losses
) -> set[tuple[int, int]]:
    """Returns the cells, by old line and position, that now need a value of their own."""
    now = {row.origin: row.cells for row in placement.rows}
    indices = {layout.positions.get(name): index for index, name in enumerate(placement.columns)}
    freed: set[tuple[int, int]] = set()

    def split(merge: re.Match[str]) -> str:
        area = _AREA.fullmatch(attribute(merge[1], "ref") or "")
        if area is None:
            return merge[0]
        top, left = int(area[2]), column_position(area[1])
        lines, positions = range(top, int(area[4]) + 1), range(left, column_position(area[3]) + 1)
        if placement.sheet_columns.stay(positions):
            return merge[0]
        kept = [line for line in lines if line in now]
        start = placement.line(top) or 0
        together = all(placement.line(line) == start + line - top for line in lines)
        if placement.sheet_columns.reach_beside(positions) and start != top:
            losses.unmerged.append(f"{layout.title} {area[0]}")
            return ""
        read = [indices[at] for at in positions if at in indices]
        if together and all(now[line][i] == old_rows[line][i] for line in kept for i in read):
            return merge[0].replace(area[0], f"{area[1]}{start}:{area[3]}{start + len(lines) - 1}")
        if not kept:
            return ""
        losses.unmerged.append(f"{layout.title} {area[0]}")
        first = sheet.rows[top].cells.get(left) if top in sheet.rows else None
        for line in kept:
            freed.update((line, at) for at in positions if (line, at) != (top, left))
            if first and left not in indices:
                sheet.rows[line].cells[left] = first
        return ""

    sheet.after = element("mergeCell").sub(split, sheet.after)
    return freed
