"""The names that cells may refer to, and how a new name follows through the sheets."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from planner_gui.scenario.columns import Column, Names, name_key
from planner_gui.scenario.parsing.values import Cell
from planner_gui.scenario.schema import ALL_BASES, BASES, PARTS, SETTINGS, setting_named
from planner_gui.scenario.tables import Tables
from planner_gui.ui.editing.edits import Edit, Position, SetCells

_DEPOT_NAME = "Depot name"
Listed = dict[tuple[str, Position], str]  # each name, by the sheet and cell that declare it


@dataclass
class Renaming:
    names: dict[str, str] = field(default_factory=dict)  # old → new, for the names that other cells use
    edits: list[SetCells] = field(default_factory=list)
    clash: tuple[str, str] | None = None  # a name in use, and the name of another that it would take

    @property
    def cell_count(self) -> int:
        return sum(len(edit.cells) for edit in self.edits)


def choices_for(tables: Tables, column: Column) -> list[str]:
    """What a pick list offers."""
    if column.refers_to is None:
        return list(column.choices)
    names = list(_listed(tables, PARTS.name if column.refers_to == Names.PART else BASES.name).values())
    if column.or_piece_part:
        names += tables.piece_parts()
    if column.refers_to in (Names.PLACE, Names.PLACES):
        names += _depot(tables).values()
    return list(dict.fromkeys([*names, ALL_BASES] if column.refers_to == Names.PLACES else names))


def renaming(tables: Tables, change: Edit) -> Renaming:
    """What must follow a change that has not been made yet.

    A cell is renamed if its old name leaves the list and its new name is new to it. So a column that is
    pasted back in another order renames nothing, and two names are never merged.
    """
    if not isinstance(change, SetCells) or change.sheet not in (PARTS.name, BASES.name, SETTINGS.name):
        return Renaming()
    of_parts = change.sheet == PARTS.name
    key: Callable[[str], str] = str if of_parts else name_key
    before = _listed(tables, PARTS.name) if of_parts else _places(tables)
    written = _written_names(change, before)
    had = set(map(key, before.values()))
    has = Counter(key(name) for name in {**before, **written}.values())
    moves, taken = {}, {}
    for cell, new in written.items():
        old = before[cell]
        if not new or (has[key(old)] > 0 and key(old) != key(new)) or old == new:
            continue
        if has[key(new)] > 1:
            taken[key(old)] = old, new
        elif key(new) not in had or key(old) == key(new):
            moves[key(old)] = old, new
    clashes = _following(tables, of_parts, key, taken).names
    found = _following(tables, of_parts, key, moves)
    found.clash = next(iter(clashes.items()), None)
    return found


def _written_names(change: SetCells, listed: Listed) -> Listed:
    """Emptying the depot's name gives it its default name."""
    depot = setting_named(_DEPOT_NAME)
    empty = str(depot.default) if depot and change.sheet == SETTINGS.name else ""
    return {
        (change.sheet, at): value if isinstance(value, str) else empty
        for at, value in change.cells.items()
        if (change.sheet, at) in listed
    }


def _following(
    tables: Tables, of_parts: bool, key: Callable[[str], str], moves: Mapping[str, tuple[str, str]]
) -> Renaming:
    found = Renaming()
    for sheet, table in tables.items() if moves else ():
        cells: dict[Position, Cell] = {}
        for at, column in enumerate(table.sheet.columns):
            if column.refers_to and (column.refers_to == Names.PART) == of_parts:
                for number, row in enumerate(table.rows):
                    if isinstance(name := row[at], str) and (move := moves.get(key(name))):
                        cells[number, at] = found.names[move[0]] = move[1]
        if cells:
            found.edits.append(SetCells(sheet, cells))
    return found


def _listed(tables: Tables, sheet: str) -> Listed:
    names = (row[0] for row in tables[sheet].rows)
    return {(sheet, (row, 0)): name for row, name in enumerate(names) if isinstance(name, str)}


def _depot(tables: Tables) -> Listed:
    depot = setting_named(_DEPOT_NAME)
    assert depot
    rows = [
        (row, cells[1])
        for row, cells in enumerate(tables[SETTINGS.name].rows)
        if setting_named(cells[0]) is depot
    ]
    row, name = next((entry for entry in rows if entry[1] is not None), rows[0] if rows else (-1, None))
    return {(SETTINGS.name, (row, 1)): name if isinstance(name, str) else str(depot.default)}


def _places(tables: Tables) -> Listed:
    return {**_listed(tables, BASES.name), **_depot(tables), ("", (0, 0)): ALL_BASES}
