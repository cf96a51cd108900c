"""Which rows of a table are shown, and in what order. The table, and so the plan, stays as it is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from planner_gui.scenario.parsing.values import Cell, shown_text
from planner_gui.scenario.tables import Table

Filters = Mapping[int, frozenset[str]]  # a column → the texts that it lets through


class Sorting(NamedTuple):
    column: int
    descending: bool


@dataclass
class Arrangement:
    """As in Excel, a sort or filter acts once: a row that is then edited stays put, and a new row shows.

    Rows are known by identity. Removed ones are remembered, so that an undo brings them back in their place.
    """

    sorting: Sorting | None = None
    filters: Filters = field(default_factory=dict)
    _order: list[list[Cell]] = field(default_factory=list)
    _hidden: dict[int, list[Cell]] = field(default_factory=dict)  # by id, which holding the row keeps unique

    def sorted_by(self, table: Table, sorting: Sorting | None) -> "Arrangement":
        """Equal rows keep the order shown, so sorts add up. Empty cells come last either way."""
        order = []
        if sorting:
            at, rows = sorting.column, [table.rows[row] for row in self._in_order(table)]
            filled = [row for row in rows if row[at] is not None]
            filled.sort(key=lambda row: sort_key(row[at]), reverse=sorting.descending)
            order = filled + [row for row in rows if row[at] is None]
        return Arrangement(sorting, self.filters, order, dict(self._hidden))

    def filtered_by(self, table: Table, filters: Filters) -> "Arrangement":
        hidden = {id(row): row for row in table.rows if not passes(row, filters)}
        return Arrangement(self.sorting, filters, list(self._order), hidden)

    def uncover(self, row: list[Cell]) -> bool:
        """Whether the row had been hidden."""
        return self._hidden.pop(id(row), None) is not None

    def shown(self, table: Table) -> Sequence[int]:
        rows = self._in_order(table)
        return [row for row in rows if id(table.rows[row]) not in self._hidden] if self._hidden else rows

    def _in_order(self, table: Table) -> Sequence[int]:
        if self.sorting is None:
            return range(len(table.rows))
        self._place_new_rows(table)
        numbers = {id(row): number for number, row in enumerate(table.rows)}
        return [numbers[id(row)] for row in self._order if id(row) in numbers]

    def _place_new_rows(self, table: Table) -> None:
        """Each goes above the row that follows it in the table, which is where it was inserted."""
        known = set(map(id, self._order))
        above: dict[int, list[list[Cell]]] = {}
        waiting: list[list[Cell]] = []
        for row in table.rows:
            if id(row) not in known:
                waiting.append(row)
            elif waiting:
                above[id(row)], waiting = waiting, []
        if above:
            self._order = [row for old in self._order for row in (*above.get(id(old), ()), old)]
        self._order += waiting


def passes(row: list[Cell], filters: Filters) -> bool:
    return all(shown_text(row[column]) in texts for column, texts in filters.items())


def sort_key(value: Cell) -> tuple[int, float, str]:
    """Numbers and dates by size, then text whatever its case, then empty cells."""
    if isinstance(value, date):
        return 0, value.toordinal(), ""
    if isinstance(value, int | float):
        return 0, value, ""
    return 2 if value is None else 1, 0, shown_text(value).casefold()
