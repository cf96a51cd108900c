"""Unsaved edits as a file: a zip of the workbook as it was opened, and the edited tables in JSON."""

import json
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile
from zlib import error as UnpackError

from planner_gui.excel.atomic_write import replacing
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.parsing.values import Cell, Invalid, cell_text
from planner_gui.scenario.schema import SETTINGS
from planner_gui.scenario.tables import Row, Table, Tables

VERSION = 1


class RecoveryError(Exception):
    """The message says why the edits cannot be had."""


@dataclass
class Unsaved:
    tables: Tables
    edited: Collection[str]  # the sheets that may differ from `tables.source`
    path: Path | None
    on_disk: str  # the fingerprint of the file that the edits were meant for


def write_recovery(file: Path, unsaved: Unsaved) -> None:
    about = {"version": VERSION, "path": unsaved.path and str(unsaved.path), "on_disk": unsaved.on_disk}
    tables = {name: _stored(unsaved.tables[name]) for name in unsaved.edited}
    with replacing(file) as temporary, ZipFile(temporary, "w") as archive:
        archive.writestr("about.json", json.dumps(about))
        archive.writestr("tables.json", json.dumps(tables, default=_tagged), ZIP_DEFLATED, 1)
        archive.writestr("workbook", unsaved.tables.source or b"")


def recovered_name(file: Path) -> str:
    """Of the workbook that the edits belong to, without reading them."""
    try:
        with ZipFile(file) as archive:
            return str(json.loads(archive.read("about.json"))["path"] or "a new workbook")
    except (OSError, BadZipFile, LookupError, ValueError, TypeError):
        return "a workbook"


def read_recovery(file: Path) -> Unsaved:
    from planner_gui.excel.reading.reader import tables_from  # slow to import, so not at start-up

    try:
        with ZipFile(file) as archive:
            about = json.loads(archive.read("about.json"))
            if about["version"] > VERSION:
                raise RecoveryError("A newer version of Depot Planner kept them. Start that version.")
            stored, source = json.loads(archive.read("tables.json")), archive.read("workbook")
        path = Path(about["path"]) if about["path"] else None
        tables = tables_from(source, path.name if path else "") if source else Tables.blank()
        for name, table in stored.items():
            _restore(tables[name], table)
        if SETTINGS.name in stored:  # an earlier version knew fewer
            tables.list_every_setting()
        return Unsaved(tables, list(stored), path, about["on_disk"])
    except (OSError, BadZipFile, UnpackError, LookupError, ValueError, TypeError, WorkbookError) as error:
        raise RecoveryError(f"The file that holds them is damaged: {file}") from error


def _stored(table: Table) -> dict[str, object]:
    return {
        "columns": [column.name for column in table.sheet.columns],
        "origins": [row.origin if isinstance(row, Row) else None for row in table.rows],
        "rows": table.rows,
    }


def _restore(table: Table, stored: dict[str, Any]) -> None:
    """Columns go by name, as a later version may have more."""
    indices = [table.sheet.index(name) for name in stored["columns"]]
    table.rows = []
    for origin, values in zip(stored["origins"], stored["rows"], strict=True):
        cells = table.blank_row()
        for index, value in zip(indices, values, strict=True):
            cells[index] = _untagged(value)
        table.rows.append(Row(cells, origin) if origin else cells)


def _tagged(value: object) -> object:
    if isinstance(value, Invalid):
        return {"invalid": [value.written, value.message, value.remedy]}
    return {"date": value.isoformat()} if type(value) is date else cell_text(value)


def _untagged(value: Any) -> Cell:
    if not isinstance(value, dict):
        return value
    if "date" in value:
        return date.fromisoformat(value["date"])
    written, message, remedy = value["invalid"]
    return Invalid(_untagged(written), message, remedy)
