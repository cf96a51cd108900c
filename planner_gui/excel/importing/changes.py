"""What an import does to the rows that a table already has."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from planner_gui.scenario.columns import Column, Sheet, name_key
from planner_gui.scenario.parsing.values import Cell, cell_text, shown_text
from planner_gui.scenario.schema import SETTING_COLUMNS, SETTINGS, setting_named
from planner_gui.scenario.tables import Table
from planner_gui.wording import count_words, figure

Rows = list[list[Cell]]
CHANGED, NEW, REMOVED = "changed", "new", "removed"


class RowChange(NamedTuple):
    sheet: Sheet
    before: list[Cell] | None
    after: list[Cell] | None

    @property
    def kind(self) -> str:
        return NEW if self.before is None else REMOVED if self.after is None else CHANGED

    @property
    def subject(self) -> str:
        """Such as "Radar, Depot"."""
        row, columns = self.after or self.before or [], self.sheet.columns
        return ", ".join(filter(None, (_shown(columns[at], row[at]) for at in self.sheet.naming)))

    @property
    def figures(self) -> str:
        """Such as "Serviceable 5 to 3"; of a new or removed row, the values that it has."""
        blank: list[Cell] = [None] * len(self.sheet.columns)
        words = []
        for column, old, new in zip(
            self.sheet.columns, self.before or blank, self.after or blank, strict=True
        ):
            if not column.is_naming and _text(column, old) != _text(column, new):
                both = f"{_shown(column, old) or 'empty'} to {_shown(column, new) or 'empty'}"
                one = _shown(column, new if self.after else old)
                words.append(f"{column.name} {both if self.kind == CHANGED else one}")
        return "; ".join(words)


@dataclass
class TableChange:
    at: int  # the table's rows from here on give way to `incoming`
    incoming: Rows
    places: list[int]  # for each imported row, its index in the table afterwards
    changes: list[RowChange]
    words: str


def replacement(table: Table, rows: Rows) -> TableChange:
    """An import's order means nothing: a row about the same thing as an old one takes its place and origin,
    and new rows go to the end. Only a table whose order carries meaning follows the file.
    """
    sheet, old = table.sheet, filled(table)
    heirs = _heirs(sheet, old, rows)
    order = list(range(len(rows)))
    if not sheet.ordered:
        order.sort(key=lambda index: heirs.get(index, len(old)))
    incoming, places = [], [0] * len(rows)
    for place, index in enumerate(order):
        heir = old[heirs[index]].copy() if index in heirs else []
        heir[:], places[index] = rows[index], place
        incoming.append(heir)
    if sheet is SETTINGS:
        listed = {setting_named(row[0]) for row in rows}
        incoming.extend([setting.name, None] for setting in SETTING_COLUMNS if setting not in listed)
    changes = list(_changes(sheet, old, rows, heirs))
    tally = Counter(change.kind for change in changes)
    tally["unchanged"] = len(heirs) - tally[CHANGED]
    counts = [f"{figure(count)} {kind}" for kind, count in tally.items() if count]
    words = f"{sheet.name} gets {count_words(len(rows), 'row')} in place of {figure(len(old))}"
    return TableChange(0, incoming, places, changes, words + (f": {', '.join(counts)}." if counts else "."))


def addition(table: Table, rows: Rows) -> TableChange:
    sheet, at = table.sheet, len(table.rows)
    words = f"{sheet.name} gets {count_words(len(rows), 'row')} on top of its {figure(len(filled(table)))}."
    changes = [RowChange(sheet, None, row) for row in rows]
    return TableChange(at, [list(row) for row in rows], list(range(at, at + len(rows))), changes, words)


def repeated(table: Table, rows: Rows) -> int:
    """How many of the rows the table has already."""
    present = {_meaning(table.sheet, row) for row in table.rows}
    return sum(_meaning(table.sheet, row) in present for row in rows)


def filled(table: Table) -> Rows:
    skipped = int(table.sheet is SETTINGS)  # a setting is listed even when it has no value
    return [row for row in table.rows if any(cell is not None for cell in row[skipped:])]


def _heirs(sheet: Sheet, old: Rows, rows: Rows) -> dict[int, int]:
    """Imported row → the old row that it replaces. Among several about one thing, equal rows pair first."""
    heirs: dict[int, int] = {}
    keys: list[Callable[[list[Cell]], Hashable]]
    keys = [partial(_meaning, sheet), partial(_subject, sheet, sheet.naming)]
    for key in keys:
        taken = set(heirs.values())
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for index, row in enumerate(old):
            if index not in taken:
                waiting[key(row)].append(index)
        for index, row in enumerate(rows if waiting else ()):
            if index not in heirs and (alike := waiting.get(key(row))):
                heirs[index] = alike.popleft()
    return heirs


def _changes(sheet: Sheet, old: Rows, rows: Rows, heirs: dict[int, int]) -> Iterator[RowChange]:
    for index, earlier in sorted(heirs.items(), key=lambda pair: pair[1]):
        if _meaning(sheet, old[earlier]) != _meaning(sheet, rows[index]):
            yield RowChange(sheet, old[earlier], rows[index])
    yield from (RowChange(sheet, None, row) for index, row in enumerate(rows) if index not in heirs)
    kept = set(heirs.values())
    yield from (RowChange(sheet, row, None) for index, row in enumerate(old) if index not in kept)


def _subject(sheet: Sheet, naming: list[int], row: list[Cell]) -> Hashable:
    if sheet is SETTINGS:
        return setting_named(row[0]) or row[0]
    return tuple(_name(sheet.columns[at], row[at]) for at in naming)


def _name(column: Column, cell: Cell) -> str:
    """Places match whatever their case. Part numbers do not."""
    text = _text(column, cell)
    return text if column.name == "Part" else name_key(text)


def _meaning(sheet: Sheet, row: list[Cell]) -> Hashable:
    return tuple(
        _name(column, cell) if column.refers_to else _text(column, cell)
        for column, cell in zip(sheet.columns, row, strict=True)
    )


def _text(column: Column, cell: Cell) -> str:
    return cell_text(column.default if cell is None else cell)


def _shown(column: Column, cell: Cell) -> str:
    return " ".join(shown_text(column.default if cell is None else cell).split())
