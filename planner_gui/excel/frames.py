"""A workbook's tables as pandas DataFrames, and DataFrames read as if they were a file's sheets."""

from collections.abc import Mapping
from datetime import datetime
from pathlib import Path

import pandas as pd

from planner_gui.excel.formats.sheet_cells import SheetCells
from planner_gui.excel.importing.source import Source, SourceSheet
from planner_gui.excel.reading.grids import Grids
from planner_gui.excel.reading.reader import tables_in
from planner_gui.scenario.columns import ColumnKind
from planner_gui.scenario.findings import some_of
from planner_gui.scenario.parsing.values import Invalid
from planner_gui.scenario.schema import ALL_SHEETS, SETTINGS, sheet_named
from planner_gui.scenario.tables import Table, Tables

_TYPES = {
    ColumnKind.WHOLE: "Int64",
    ColumnKind.NUMBER: "float64",
    ColumnKind.SHARE: "float64",
    ColumnKind.DATE: "datetime64[s]",
}


def frames_of(tables: Tables) -> dict[str, pd.DataFrame]:
    """Every sheet, with all its declared columns. Settings is indexed by the setting's name."""
    frames = {name: _frame(table) for name, table in tables.items()}
    return frames | {SETTINGS.name: frames[SETTINGS.name].set_index("Setting")}


def tables_of(frames: Mapping[str, pd.DataFrame]) -> Tables:
    """Cells are named as if the header were row 1. Raises ValueError for a name that is no sheet's."""
    if unknown := [str(name) for name in frames if sheet_named(str(name), ALL_SHEETS) is None]:
        raise ValueError(
            f"There is no table {some_of(unknown)}. "
            f"The tables are {some_of((each.name for each in ALL_SHEETS), 20)}."
        )
    return tables_in(_FrameGrids(frames), "The set of tables", None)


class FrameSource(Source):
    """One DataFrame in place of a supply file."""

    def __init__(self, name: str, frame: pd.DataFrame) -> None:
        self.path, self.name, self.titles = Path(name), name, []
        self._sheet = SourceSheet(_cells(frame), name)

    def sheet(self, title: str, code_page: str = "") -> SourceSheet:
        return self._sheet


class _FrameGrids(Grids):
    def __init__(self, frames: Mapping[str, pd.DataFrame]) -> None:
        self._frames, self.titles = frames, list(frames)

    def sheet(self, title: str) -> SheetCells:
        return _cells(self._frames[title])

    def may_be_stale(self, title: str) -> bool:
        return False


def _frame(table: Table) -> pd.DataFrame:
    """A cell in error keeps what was written, so that it is reported again if it is not mended."""
    rows, columns = [row for row in table.rows if row.count(None) < len(row)], {}
    for at, column in enumerate(table.sheet.columns):
        cells = [row[at] for row in rows]
        kind = (
            "object"
            if any(isinstance(cell, Invalid) for cell in cells)
            else _TYPES.get(column.kind, "object")
        )
        columns[column.name] = pd.Series(
            [cell.written if isinstance(cell, Invalid) else cell for cell in cells], dtype=kind
        )
    return pd.DataFrame(columns)


def _cells(frame: pd.DataFrame) -> SheetCells:
    if not isinstance(frame, pd.DataFrame):
        raise TypeError(f"A table must be a pandas DataFrame, not {type(frame).__name__}.")
    frame = frame.reset_index(
        drop=not any(frame.index.names) or any(name in frame for name in frame.index.names)
    )
    rows = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    return SheetCells(
        [[str(name) for name in frame.columns], *([_plain(cell) for cell in row] for row in rows)]
    )


def _plain(cell: object) -> object:
    if isinstance(cell, datetime):
        return cell.date()
    return cell.item() if hasattr(cell, "item") else cell
