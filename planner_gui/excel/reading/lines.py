"""The lines under a header, as the search for totals, titles and trailers sees them."""

from collections.abc import Collection
from functools import cached_property

from planner_gui.excel.formats.sheet_cells import Grid
from planner_gui.excel.reading.headers import Header
from planner_gui.scenario.columns import ColumnKind, name_key
from planner_gui.scenario.parsing.values import cell_text, parse_all


class Lines:
    """`known` has the `name_key` of each listed part and place, and nothing while those are read."""

    def __init__(self, header: Header, body: Grid, known: Collection[str]) -> None:
        self.body, self.known = body, known
        self.columns = {at: header.matches[at].column for at in sorted(header.positions.values())}
        self.names = [at for at, column in self.columns.items() if column.is_name]
        self.numeric = [at for at, column in self.columns.items() if column.numeric]

    @cached_property
    def keys(self) -> dict[int, list[str]]:
        """The `name_key` of each cell of each required column. Text with no digit is no date."""
        keys = {}
        for at, column in self.columns.items():
            if column.required:
                cells = [row[at] for row in self.body]
                key = {cell: name_key(cell_text(cell)) for cell in set(cells)}
                if column.kind == ColumnKind.DATE:
                    key = {cell: text if any(map(str.isdigit, text)) else "" for cell, text in key.items()}
                keys[at] = [key[cell] for cell in cells]
        return keys

    @cached_property
    def figures(self) -> dict[int, list[float | None]]:
        parsed = {at: parse_all(self.columns[at], [row[at] for row in self.body]) for at in self.numeric}
        return {
            at: [value if isinstance(value, int | float) else None for value in values]
            for at, values in parsed.items()
        }

    @cached_property
    def suspect(self) -> list[int]:
        """The filled lines that lack a required cell, or name what is not listed."""
        found: set[int] = set()
        for at, keys in self.keys.items():
            odd = {key for key in set(keys) if not key or (self._is_listed(at) and key not in self.known)}
            if odd:
                found.update(index for index, key in enumerate(keys) if key in odd)
        return sorted(filter(self.is_filled, found))

    def _is_listed(self, position: int) -> bool:
        return bool(self.known and self.columns[position].refers_to)

    def is_filled(self, index: int) -> bool:
        return any(self.body[index][at] != "" for at in self.columns)

    def is_complete(self, index: int) -> bool:
        return all(keys[index] for keys in self.keys.values())

    def known_names(self, index: int) -> int:
        return sum(name_key(cell_text(self.body[index][at])) in self.known for at in self.names)

    def has_figure(self, index: int) -> bool:
        return any(figures[index] is not None for figures in self.figures.values())
