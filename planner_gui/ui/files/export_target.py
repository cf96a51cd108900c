"""Where an export goes when nobody is asked: a dated name in the remembered folder."""

import re
from itertools import count
from pathlib import Path

from planner_gui.excel.atomic_write import fingerprint_of_file
from planner_gui.ui.preferences import Preferences

_DATE = re.compile(r"[ _-]*(?<!\d)\d{4}-\d\d-\d\d(?!\d)")


def export_name(workbook: Path | None, ending: str) -> str:
    """The ending holds the plan's date, so any date in the workbook's own name is left out."""
    stem = _DATE.sub("", workbook.stem) if workbook else "Fleet"
    return f"{stem}{ending}.xlsx".lstrip(" _-")


def free_path(wanted: Path, workbook: Path | None, preferences: Preferences) -> Path:
    """The wanted path, or one with "(2)" and so on. Only this workbook's untouched export is replaced."""
    path, numbers = wanted, count(2)
    while path.exists() and preferences.exported(path) != export_mark(path, workbook):
        path = wanted.with_stem(f"{wanted.stem} ({next(numbers)})")
    return path


def export_mark(path: Path, workbook: Path | None) -> str:
    """What the file holds, and whose export it is."""
    return f"{fingerprint_of_file(path)} {workbook}"
