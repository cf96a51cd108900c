"""Finding the column that gives each row's condition, and Stock that has one row a serial number."""

import re
from collections import Counter
from dataclasses import replace

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.excel.reading.headers import Header
from planner_gui.scenario.columns import Sheet
from planner_gui.scenario.parsing.conditions import condition_of, is_condition_code
from planner_gui.scenario.parsing.headings import Headings, Match, heading_key
from planner_gui.scenario.parsing.values import cell_text
from planner_gui.scenario.schema import ANY_CONDITION, PIPELINE, STOCK
from planner_gui.scenario.stored_stock import CONDITION, QUANTITY, STOCK_BY_CONDITION

_CONDITION = Headings([CONDITION])
_ANY_CONDITION = Headings([replace(QUANTITY, spellings=ANY_CONDITION)])
_STATUS = re.compile(r"statu|state$|condition|serviceability")  # as heading keys
_SERIAL = re.compile(r"(?:part|item|unit)?(?:serial(?:no|num|number)?|serno|sn)")


def with_conditions(sheet: Sheet, header: Header, body: Grid) -> tuple[Sheet, Header]:
    """The sheet as it is stored, and the header with its column of conditions matched."""
    read = header.positions
    if sheet not in (STOCK, PIPELINE) or not read or CONDITION.name in read:
        return sheet, header
    at = _condition_column(sheet, header, body)
    matches = header.matches | ({} if at is None else {at: Match(CONDITION, 0)})
    if sheet is PIPELINE:
        return sheet, replace(header, matches=matches)
    units = read.get("Serviceable")
    counted = units is not None and is_of_any_condition(header.cells[units])
    if not (counted and at is not None) and not is_per_serial(header):
        return sheet, header
    for position, match in matches.items():
        if match.column.name == "Serviceable":
            matches[position] = match._replace(column=QUANTITY)
    return STOCK_BY_CONDITION, replace(header, matches=matches)


def is_of_any_condition(heading: object) -> bool:
    """Whether a header such as "Qty" counts units without saying that they are serviceable."""
    return _ANY_CONDITION.match(heading) is not None


def is_per_serial(header: Header) -> bool:
    """Whether a row of Stock is one unit, unless a plain Quantity says otherwise."""
    if not any(is_serial_heading(cell) for cell in header.cells):
        return False
    read = header.positions
    units = read.get("Serviceable", read.get(QUANTITY.name))
    return units is None or heading_key(cell_text(header.cells[units])) == heading_key(QUANTITY.name)


def is_serial_heading(heading: object) -> bool:
    return _SERIAL.fullmatch(heading_key(cell_text(heading))) is not None


def own_codes(cells: list[object]) -> dict[str, str]:
    """For each condition, the code that the column uses most, so that a save writes the same."""
    used = Counter(cell for cell in cells if isinstance(cell, str)).most_common()
    return {condition: code for code, _ in reversed(used) if (condition := condition_of(code))}


def _condition_column(sheet: Sheet, header: Header, body: Grid) -> int | None:
    """A header such as Condition settles it. One such as Status needs codes under it."""
    free = [at for at in range(len(header.cells)) if at not in header.matches]
    named = [at for at in free if _CONDITION.match(header.cells[at])]
    likely = (
        at
        for at in free
        if _STATUS.search(heading_key(cell_text(header.cells[at])))
        and _holds_codes(sheet, [row[at] for row in body if row[at] not in ("", header.cells[at])])
    )
    return named[0] if named else next(likely, None)


def _holds_codes(sheet: Sheet, cells: list[object]) -> bool:
    codes = {cell_text(cell).strip() for cell in set(cells)}
    if sheet is PIPELINE:  # an order's status may be "New", or C for confirmed
        words = {heading_key(code) for code in codes if len(code) > 1} - {"new", "repaired"}
        return bool(words) and all(map(condition_of, codes))
    if any(len(code) == 1 and not is_condition_code(code) for code in codes):  # such as A and I, for active
        return False
    known = {cell for cell in set(cells) if condition_of(cell)}
    return bool(known) and 2 * sum(cell in known or is_condition_code(cell) for cell in cells) >= len(cells)
