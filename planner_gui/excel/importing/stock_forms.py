"""Stock as supply systems list it: one row a condition, one row a serial number, or one column a place."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

from planner_gui.excel.importing.codes import Found, Vocabulary
from planner_gui.excel.reading.condition_columns import is_of_any_condition
from planner_gui.excel.reading.headers import headings
from planner_gui.scenario.columns import Column, ColumnKind, Sheet
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.schema import PIPELINE, SERVICEABLE, STOCK

CONDITION, QUANTITY, SERIAL = "Condition", "Quantity", "Serial number"
CARCASSES, LOCATION = "Carcasses", "Location"
FIGURES = [at for at, column in enumerate(STOCK.columns) if column.numeric]

# fmt: off
_STOCK_AS_LISTED = replace(STOCK, columns=(
    *STOCK.columns,
    replace(PIPELINE.column(CONDITION), help="For a file with one row a condition.",
            default=None, empty="not used"),
    Column(SERIAL, ColumnKind.TEXT, "For a file with one row a unit.", empty="not used",
           spellings=("Serial", "Serial no", "Serial num", "Ser no", "S/N")),
))
# fmt: on


class PlaceColumn(NamedTuple):
    header: str
    place: str
    column: str  # which of Stock's figures it holds


def as_listed(sheet: Sheet) -> Sheet:
    """The table with every column that a source's may be matched to."""
    return _STOCK_AS_LISTED if sheet is STOCK else sheet


def idle_columns(claims: Mapping[str, list[str]]) -> set[str]:
    """What a Stock file has no use for, as its own headers say how many units are serviceable."""
    units = claims.get(SERVICEABLE, [])
    if any(map(is_of_any_condition, units)):
        return {SERIAL}
    if CARCASSES in claims or any(map(headings(STOCK).match, units)):
        return {CONDITION, SERIAL}
    return {SERIAL} if units else set()


def place_columns(headers: Collection[str], places: Vocabulary) -> list[PlaceColumn]:
    """The headers that name a place, as "Alder" and "Alder carcasses" do. One to leave out has no place."""
    return [column for header in headers if (column := _place_column(header, places))]


def _place_column(header: str, places: Vocabulary) -> PlaceColumn | None:
    if (meaning := places.meaning(header)).found is not Found.LACKING:
        return PlaceColumn(header, meaning.name, SERVICEABLE)
    words = header.replace("_", " ").split()
    for cut in range(1, len(words)):
        ends = [" ".join(end).strip("-:,() ") for end in (words[:cut], words[cut:])]
        for place, rest in (ends, ends[::-1]):
            match, meaning = headings(STOCK).match(rest), places.meaning(place)
            if meaning.found is not Found.LACKING and match and match.column.numeric:
                return PlaceColumn(header, meaning.name, match.column.name)
    return None


def added_up(rows: list[list[Cell]]) -> dict[int, list[Cell]]:
    """One row for each part and place, by the index of its first. A row with an error stays by itself."""
    sums: dict[int, list[Cell]] = {}
    first: dict[tuple[Cell, Cell], int] = {}
    for index, row in enumerate(rows):
        is_sound = all(isinstance(name, str) for name in row[:2])
        is_sound = is_sound and all(isinstance(row[at], int | None) for at in FIGURES)
        into = first.setdefault((row[0], row[1]), index) if is_sound else index
        total = sums.setdefault(into, list(row))
        for at in FIGURES if into != index else ():
            if isinstance(units := row[at], int):
                total[at] = units + (so_far if isinstance(so_far := total[at], int) else 0)
    return sums
