"""Where each cell of a pasted block goes."""

from dataclasses import dataclass, field

from planner_gui.excel.reading.headers import Header, match_headers
from planner_gui.scenario.columns import Sheet
from planner_gui.scenario.findings import some_of
from planner_gui.scenario.parsing.values import Cell, complement
from planner_gui.scenario.schema import SETTINGS, setting_named
from planner_gui.scenario.tables import Table, Tables
from planner_gui.ui.editing.clipboard import Block
from planner_gui.ui.editing.edits import Position, parsed
from planner_gui.ui.editing.renaming import choices_for


@dataclass
class Pasted:
    texts: dict[Position, str] = field(default_factory=dict)  # by the row as shown
    left_out: str = ""  # in words
    percents: set[int] = field(default_factory=set)  # the columns that were headed as percentages
    complements: set[int] = field(default_factory=set)  # and as 1 − the value, as NRTS is

    def values(self, table: Table, foreign: bool) -> dict[Position, Cell]:
        values = parsed(table, self.texts, self.percents, foreign)
        for at, value in values.items() if self.complements else ():
            if at[1] in self.complements and isinstance(value, float):
                values[at] = complement(value)
        return values


def lay_out(tables: Tables, table: Table, block: Block, selected: list[Position]) -> Pasted:
    """Under a header row, columns go by name. Else a block repeats to fill a selection that it divides."""
    if table.sheet is SETTINGS and len(block[0]) > 1 and any(setting_named(line[0]) for line in block):
        return _by_setting(table, block)
    if table.sheet is not SETTINGS:
        (top, left), header = min(selected), match_headers(table.sheet, block[0])
        # A base may be called "Site", which is a header too.
        if _is_header(header, block) and block[0][0] not in choices_for(tables, table.sheet.columns[left]):
            return _by_header(table.sheet, header, block[1:], top)
    return _filling(block, selected)


def _filling(block: Block, selected: list[Position]) -> Pasted:
    rows, columns = (sorted(set(numbers)) for numbers in zip(*selected, strict=True))
    height, width = len(block), len(block[0])
    if height == width == 1:
        return Pasted(dict.fromkeys(selected, block[0][0]))
    if len(rows) % height or (len(columns) % width and len(columns) > 1):
        rows, columns = rows[:1], columns[:1]
    if len(rows) < height:
        rows = list(range(rows[0], rows[0] + height))
    if len(columns) < width:
        columns = list(range(columns[0], columns[0] + width))
    texts = {(r, c): block[i % height][j % width] for i, r in enumerate(rows) for j, c in enumerate(columns)}
    return Pasted(texts)


def _is_header(header: Header, block: Block) -> bool:
    """One column's name among other cells may be a value, and so may a row that holds a figure."""
    named = len(header.positions)
    if len(block[0]) == 1:
        return named == 1 and len(block) > 1
    return named > 1 and not any(text.isdigit() for text in block[0])


def _by_header(sheet: Sheet, header: Header, lines: Block, top: int) -> Pasted:
    targets = {position: sheet.index(name) for name, position in header.positions.items()}
    unknown = [
        f'"{name}"' if name else "one with no header"
        for at, name in enumerate(header.cells)
        if at not in targets and any(line[at] for line in lines)
    ]
    return Pasted(
        {(row, to): line[at] for row, line in enumerate(lines, top) for at, to in targets.items()},
        f"Columns that match none of this sheet's were left out: {some_of(unknown)}." if unknown else "",
        percents={to for at, to in targets.items() if header.says_percent(at)},
        complements={to for at, to in targets.items() if header.matches[at].complement},
    )


def _by_setting(table: Table, block: Block) -> Pasted:
    rows = {setting: row for row, cells in enumerate(table.rows) if (setting := setting_named(cells[0]))}
    lines = block[1:] if _is_header(match_headers(SETTINGS, block[0]), block) else block
    texts, unknown = {}, []
    for name, value, *_ in lines:
        if setting := setting_named(name):
            texts[rows[setting], 1] = value
        elif value:
            unknown.append(f'"{name}"')
    return Pasted(texts, f"These are not settings, and were left out: {some_of(unknown)}." if unknown else "")
