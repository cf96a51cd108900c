"""What an import does to the rows that a table already has."""

from collections import Counter, defaultdict, deque
from collections.abc import Hashable

from planner_gui.insight.wording import count_words, figure
from planner_gui.scenario.columns import Sheet, name_key
from planner_gui.scenario.schema import SETTING_COLUMNS, SETTINGS, setting_named
from planner_gui.scenario.tables import Table
from planner_gui.scenario.values import Cell, cell_text

Rows = list[list[Cell]]


def replacement(table: Table, rows: Rows) -> tuple[Rows, str]:
    """The table's next rows, and the change in words.

    A row about the same thing as an old one takes over its origin, and so keeps the planner's own columns.
    """
    sheet, tally = table.sheet, Counter[str]()
    naming = sheet.naming
    old: dict[Hashable, deque[list[Cell]]] = defaultdict(deque)
    for row in filled(table):
        old[_subject(sheet, naming, row)].append(row)
    incoming = []
    for row in rows:
        if alike := old[_subject(sheet, naming, row)]:
            heir = alike.popleft().copy()
            tally["unchanged" if _meaning(sheet, heir) == _meaning(sheet, row) else "changed"] += 1
            heir[:] = row
        else:
            heir = list(row)
            tally["new"] += 1
        incoming.append(heir)
    tally["removed"] = sum(map(len, old.values()))
    if sheet is SETTINGS:
        listed = {setting_named(row[0]) for row in rows}
        incoming.extend([setting.name, None] for setting in SETTING_COLUMNS if setting not in listed)
    counts = [
        f"{figure(tally[kind])} {kind}" for kind in ("changed", "new", "removed", "unchanged") if tally[kind]
    ]
    detail = f": {', '.join(counts)}" if counts else ""
    return (
        incoming,
        f"{sheet.name} gets {count_words(len(rows), 'row')} "
        f"in place of {figure(len(filled(table)))}{detail}.",
    )


def addition(table: Table, rows: Rows) -> tuple[Rows, str]:
    words = (
        f"{table.sheet.name} gets {count_words(len(rows), 'row')} on top of its {figure(len(filled(table)))}."
    )
    return [list(row) for row in rows], words


def repeated(table: Table, rows: Rows) -> int:
    """How many of the rows the table has already."""
    present = {_meaning(table.sheet, row) for row in table.rows}
    return sum(_meaning(table.sheet, row) in present for row in rows)


def filled(table: Table) -> Rows:
    skipped = int(table.sheet is SETTINGS)  # a setting is listed even when it has no value
    return [row for row in table.rows if any(cell is not None for cell in row[skipped:])]


def _subject(sheet: Sheet, naming: list[int], row: list[Cell]) -> Hashable:
    if sheet is SETTINGS:
        return setting_named(row[0]) or row[0]
    return tuple(_name(sheet, at, row[at]) for at in naming)


def _name(sheet: Sheet, at: int, cell: Cell) -> str:
    """Places match whatever their case. Part numbers do not."""
    column = sheet.columns[at]
    text = cell_text(column.default if cell is None else cell)
    return text if column.name == "Part" else name_key(text)


def _meaning(sheet: Sheet, row: list[Cell]) -> Hashable:
    return tuple(
        _name(sheet, at, cell) if column.refers_to else cell_text(column.default if cell is None else cell)
        for at, (column, cell) in enumerate(zip(sheet.columns, row, strict=True))
    )
