"""One sheet's cells, whatever the file's format."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from planner_gui.scenario.findings import Finding

Grid = list[list[Any]]
"""Rows of equal length, from cell A1 on. An empty cell is "".

An error cell, or a formula with no stored result, is `Invalid`. A number whose format matters is
`Measured`, `Padded` or `Percentage`, from `scenario.formatted`.
"""


class Merged(NamedTuple):
    """Indices into the grid, both ends included. Only the first cell has a value."""

    first_row: int
    first_column: int
    last_row: int
    last_column: int


@dataclass
class SheetCells:
    """Rows and columns are indices into the grid, from 0, and none lies outside it."""

    grid: Grid
    merged: list[Merged] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)  # filtered ones too
    hidden_columns: set[int] = field(default_factory=set)
    notes: list[Finding] = field(default_factory=list)  # warnings of stray cells left out; to be passed on
