"""The choices of earlier imports, in one file that the window and the command line share."""

import json
import os
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from platformdirs import user_config_path

from planner_gui.excel.atomic_write import SaveError, replacing
from planner_gui.scenario.columns import name_key

_VERSION = 1
_MOST_KEPT = 200
_OPTIONAL = {"codes": dict, "leave_out": bool}


@dataclass(frozen=True)
class Remembered:
    table: str
    headers: list[str]  # see `header_set`
    matches: dict[str, str]  # header → our column, or "" for none; only where the planner chose
    answers: dict[str, str]  # question → answer
    source: str  # the file last imported this way
    codes: dict[str, dict[str, str]] = field(default_factory=dict)  # see `codes.Mapped`
    leave_out: bool = False  # the rows for parts and places that the workbook lacks


def header_set(headers: Sequence[str]) -> list[str]:
    """What makes two files the same kind: their headers, in any order and letter case."""
    return sorted(filter(None, map(name_key, headers)))


def memory_path() -> Path:
    chosen = os.environ.get("DEPOT_PLANNER_IMPORTS")
    return Path(chosen or user_config_path("Depot Planner", appauthor=False, roaming=True) / "imports.json")


def remembered() -> list[Remembered]:
    """The latest first. A damaged file, or a later version's, counts as empty."""
    stored = _stored()
    entries = stored.get("imports") if stored.get("version") == _VERSION else None
    return [Remembered(**entry) for entry in entries if _is_sound(entry)] if isinstance(entries, list) else []


def remember(latest: Remembered) -> None:
    """Raises SaveError if the file cannot be written."""
    path, version = memory_path(), _stored().get("version")
    if isinstance(version, int) and version > _VERSION:
        raise SaveError(f"{path} belongs to a newer Depot Planner, and is left as it is.")
    others = [old for old in remembered() if (old.table, old.headers) != (latest.table, latest.headers)]
    entries = [_as_stored(entry) for entry in [latest, *others][:_MOST_KEPT]]
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SaveError(f"The folder {path.parent} cannot be made: {error.strerror}.") from error
    with replacing(path) as temporary:
        temporary.write_text(json.dumps({"version": _VERSION, "imports": entries}, indent=1), "ascii")


def _as_stored(entry: Remembered) -> dict[str, Any]:
    """Without the optional names that it has no use for, as an earlier program skips entries with them."""
    return {name: value for name, value in asdict(entry).items() if value or name not in _OPTIONAL}


def _stored() -> dict[str, Any]:
    try:
        stored = json.loads(memory_path().read_bytes())
    except (OSError, ValueError):
        return {}
    return stored if isinstance(stored, dict) else {}


def _is_sound(entry: object) -> bool:
    match entry:
        case {
            "table": str(),
            "headers": list(headers),
            "matches": dict(matches),
            "answers": dict(answers),
            "source": str(),
            **others,
        } if all(type(value) is _OPTIONAL.get(str(name)) for name, value in others.items()):
            codes: Any = others.get("codes", {})
            maps = [matches, answers, *codes.values()]
            if all(isinstance(each, dict) for each in maps):
                texts = [*headers, *(text for each in maps for text in each.values())]
                return all(isinstance(text, str) for text in texts)
    return False
