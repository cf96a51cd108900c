"""The column matchings of earlier imports, in one file that the window and the command line share."""

import json
import os
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from platformdirs import user_config_path

from planner_gui.excel.files import SaveError, replacing
from planner_gui.scenario.columns import name_key

_VERSION = 1
_MOST_KEPT = 200


@dataclass(frozen=True)
class Remembered:
    table: str
    headers: list[str]  # see `header_set`
    matches: dict[str, str]  # header → our column, or "" for none; only where the planner chose
    answers: dict[str, str]  # question → answer
    source: str  # the file last imported this way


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
    entries = [asdict(entry) for entry in [latest, *others][:_MOST_KEPT]]
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SaveError(f"The folder {path.parent} cannot be made: {error.strerror}.") from error
    with replacing(path) as temporary:
        temporary.write_text(json.dumps({"version": _VERSION, "imports": entries}, indent=1), "ascii")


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
            **unknown,
        }:
            texts = [*headers, *matches.values(), *answers.values()]
            return not unknown and all(isinstance(text, str) for text in texts)
    return False
