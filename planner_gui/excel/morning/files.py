"""The files that a workbook's mornings read: which comes next, and whether it is new."""

import json
import os
import re
from contextlib import suppress
from datetime import date, timedelta
from pathlib import Path
from typing import Any, NamedTuple

from planner_gui.excel.atomic_write import SaveError, fingerprint_of_file, is_same_file, replacing
from planner_gui.excel.importing.matching import find_matching
from planner_gui.excel.importing.memory import memory_path, remembered
from planner_gui.excel.importing.source import Source
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.tables import Tables
from planner_gui.wording import count_words, date_words

_VERSION = 1
_MOST_KEPT, _MOST_OPENED = 200, 10
_FAR_AHEAD = timedelta(days=7)
_MONTHS = "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?"
_DAYS = "(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?"
_VARYING = re.compile(rf"(?<![a-z])({_MONTHS}|nov(ember)?|dec(ember)?|{_DAYS})(?![a-z])|[\W\d_]")


class LastFile(NamedTuple):
    workbook: str
    table: str
    source: str
    headers: list[str]  # see `header_set`
    fingerprint: str


def suggest(workbook: Path, table: str) -> Path | None:
    """The newest file with the last one's folder, headers and name, apart from numbers and dates."""
    if not (last := _last(workbook, table)):
        return None
    source, alike = Path(last.source), []
    with suppress(OSError):
        for path in source.parent.iterdir():
            with suppress(OSError):
                if _pattern(path) == _pattern(source) and path.is_file() and not is_same_file(path, workbook):
                    alike.append((path.stat().st_mtime, path))
    newest = (path for _, path in sorted(alike, reverse=True)[:_MOST_OPENED])
    return next((path for path in newest if _has_headers(path, last)), None)


def counted_on(path: Path, today: date) -> date:
    """The day on which the file was written, and `today` at the latest.

    A workbook far ahead of the clock is an exercise, in which a file is as old as it is by the clock.
    """
    try:
        written = date.fromtimestamp(path.stat().st_mtime)
    except (OSError, OverflowError, ValueError):
        return today
    ahead = today - date.today()
    return min(written + ahead if ahead > _FAR_AHEAD and written <= date.today() else written, today)


def file_warnings(workbook: Path, table: str, path: Path, today: date) -> list[str]:
    warnings, written, last = [], counted_on(path, today), _last(workbook, table)
    if written < today:
        age = count_words((today - written).days, "day")
        warnings.append(f"{path.name} is {age} old: it dates from {date_words(written)}.")
    if last and last.fingerprint == fingerprint_of_file(path):
        warnings.append(f"{path.name} is the same as the last file that was imported into {table}.")
    return warnings


def remember_file(workbook: Path, table: str, path: Path, headers: list[str]) -> None:
    """Raises SaveError."""
    store, version = _store(), _stored().get("version")
    if isinstance(version, int) and version > _VERSION:
        raise SaveError(f"{store} belongs to a newer Depot Planner, and is left as it is.")
    latest = LastFile(_key(workbook), table, str(path.absolute()), headers, fingerprint_of_file(path))
    entries = [latest, *(old for old in _entries() if old[:2] != latest[:2])][:_MOST_KEPT]
    with suppress(OSError):  # `replacing` says what is wrong
        store.parent.mkdir(parents=True, exist_ok=True)
    with replacing(store) as temporary:
        stored = {"version": _VERSION, "files": [entry._asdict() for entry in entries]}
        temporary.write_text(json.dumps(stored, indent=1), "ascii")


def _pattern(path: Path) -> tuple[str, str, bool]:
    return _VARYING.sub("", path.stem.casefold()), path.suffix.casefold(), path.name.startswith(("~", "."))


def _has_headers(path: Path, last: LastFile) -> bool:
    blank, memory = Tables.blank(), remembered()
    with suppress(WorkbookError):
        source = Source(path, blank)
        for title in source.titles or [""]:
            matching = find_matching(
                blank[last.table].sheet, source.sheet(title).cells.grid[:100], {}, memory
            )
            if matching and matching.earlier and matching.earlier.headers == last.headers:
                return True
    return False


def _last(workbook: Path, table: str) -> LastFile | None:
    return next((entry for entry in _entries() if entry[:2] == (_key(workbook), table)), None)


def _key(workbook: Path) -> str:
    return os.path.normcase(os.path.realpath(workbook))


def _store() -> Path:
    return memory_path().with_name("mornings.json")


def _stored() -> dict[str, Any]:
    try:
        stored = json.loads(_store().read_bytes())
    except (OSError, ValueError):
        return {}
    return stored if isinstance(stored, dict) else {}


def _entries() -> list[LastFile]:
    """The latest first. A damaged file, or a later version's, counts as empty."""
    stored = _stored()
    try:
        entries = [LastFile(**entry) for entry in stored["files"]] if stored["version"] == _VERSION else []
    except (KeyError, TypeError):
        return []
    return [entry for entry in entries if list(map(type, entry)) == [str, str, str, list, str]]
