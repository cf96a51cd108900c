"""The cells and rows in which two sets of tables differ, wherever their rows stand."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache
from typing import TypeVar

from planner_gui.insight.what_if.pair import Change, InputChange, Renames
from planner_gui.scenario.columns import Names, Sheet, name_key
from planner_gui.scenario.parsing.values import Cell, cell_text, shown_text
from planner_gui.scenario.schema import (
    BASES,
    CARRIED_TO,
    LAST_NUMBER,
    PARTS,
    RECORD_SHEETS,
    SETTING_COLUMNS,
    SETTINGS,
    setting_named,
)
from planner_gui.scenario.tables import Row, Table, Tables

Cells = Sequence[Cell]
T = TypeVar("T")


def differences(before: Tables, after: Tables, renames: Renames, one_file: bool) -> list[InputChange]:
    """A new name is one difference, however many cells hold it. `one_file` says that origins match."""
    found = list(_setting_changes(before[SETTINGS.name], after[SETTINGS.name]))
    for name, table in after.items():
        if table.sheet not in (SETTINGS, *RECORD_SHEETS):
            found += _table_changes(before[name], table, renames, one_file)
    return found


def paired(
    was: Sequence[T], now: Sequence[T], likenesses: Sequence[Callable[[T], Hashable]]
) -> dict[int, int]:
    """New position → old position. Each likeness in turn pairs what is left; one of None pairs nothing."""
    pairs: dict[int, int] = {}
    for likeness in likenesses:
        taken, waiting = set(pairs.values()), defaultdict[Hashable, deque[int]](deque)
        for old, row in enumerate(was):
            if old not in taken and (key := likeness(row)) is not None:
                waiting[key].append(old)
        for new, row in enumerate(now):
            if new not in pairs and (alike := waiting.get(likeness(row))):
                pairs[new] = alike.popleft()
    return pairs


def origin(row: Cells) -> int | None:
    return row.origin if isinstance(row, Row) else None


def _line(row: Cells) -> int | None:
    return row.line if isinstance(row, Row) else None


def _setting_changes(before: Table, after: Table) -> Iterator[InputChange]:
    was, now = (
        {setting_named(row[0]): row[1] for row in table.rows if row[1] is not None}
        for table in (before, after)
    )
    positions = {setting_named(row[0]): position for position, row in enumerate(after.rows)}
    for setting in SETTING_COLUMNS:
        if was.get(setting) != now.get(setting) and setting.name not in (LAST_NUMBER, CARRIED_TO):
            texts = shown_text(was.get(setting)), shown_text(now.get(setting))
            position = positions.get(setting)
            line = None if position is None else _line(after.rows[position])
            yield InputChange(Change.CHANGED, SETTINGS.name, line, setting.name, "Value", *texts, position)


class _Entry:
    """A row that is not blank, with its names in the form in which they are compared."""

    __slots__ = ("alike", "cells", "position")

    def __init__(self, position: int, cells: Cells, spellings: dict[int, Callable[[str], str]]) -> None:
        alike = list(cells)
        for at, spelling in spellings.items():
            if isinstance(name := alike[at], str):
                alike[at] = spelling(name)
        self.position, self.cells, self.alike = position, cells, tuple(alike)


def _table_changes(before: Table, after: Table, renames: Renames, one_file: bool) -> Iterator[InputChange]:
    sheet = after.sheet
    if before.rows == after.rows:
        return
    was, now, naming = _entries(before, renames), _entries(after, Renames()), sheet.naming
    likenesses: list[Callable[[_Entry], Hashable]] = [
        lambda entry: entry.alike,
        lambda entry: tuple(entry.alike[at] for at in naming),
        *([lambda entry: origin(entry.cells)] if one_file else []),
    ]
    pairs = paired(was, now, likenesses)
    for new, entry in enumerate(now):
        if new in pairs:
            yield from _cell_changes(sheet, was[pairs[new]], entry)
        else:
            yield _change(Change.ADDED, sheet, entry, "", "", _values(sheet, entry))
    for old in sorted(set(range(len(was))) - set(pairs.values())):
        yield _change(Change.REMOVED, sheet, was[old], "", _values(sheet, was[old]), "")
    order = [pairs[new] for new in sorted(pairs)]
    if sheet.ordered and order != sorted(order):
        yield InputChange(Change.REORDERED, sheet.name, None, "The order of the rows", "", "", "")


def _entries(table: Table, renames: Renames) -> list[_Entry]:
    sheet = table.sheet
    places = {name_key(old): new for old, new in renames.places.items()}

    @cache
    def place(name: str) -> str:
        return name_key(places.get(name_key(name), name))

    spellings: dict[int, Callable[[str], str]] = {
        at: renames.part if column.refers_to == Names.PART or sheet is PARTS else place
        for at, column in enumerate(sheet.columns)
        if column.is_name
    }
    filled = ((position, row) for position, row in enumerate(table.rows) if row.count(None) < len(row))
    return [_Entry(position, row, spellings) for position, row in filled]


def _cell_changes(sheet: Sheet, old: _Entry, new: _Entry) -> Iterator[InputChange]:
    if sheet in (PARTS, BASES) and old.cells[0] != new.cells[0]:
        names = cell_text(old.cells[0]), cell_text(new.cells[0])
        yield _change(Change.RENAMED, sheet, new, sheet.columns[0].name, *names)
    if old.alike != new.alike:
        for at, column in enumerate(sheet.columns):
            if old.alike[at] != new.alike[at]:
                texts = shown_text(old.cells[at]), shown_text(new.cells[at])
                yield _change(Change.CHANGED, sheet, new, column.name, *texts)


def _change(change: Change, sheet: Sheet, entry: _Entry, column: str, before: str, after: str) -> InputChange:
    subject = ", ".join(filter(None, (shown_text(entry.cells[at]) for at in sheet.naming)))
    position = None if change is Change.REMOVED else entry.position
    return InputChange(change, sheet.name, _line(entry.cells), subject, column, before, after, position)


def _values(sheet: Sheet, entry: _Entry) -> str:
    cells = zip(sheet.columns, entry.cells, strict=True)
    return "; ".join(
        f"{column.name} {shown_text(cell)}"
        for column, cell in cells
        if cell is not None and not column.is_naming
    )
