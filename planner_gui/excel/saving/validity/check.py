"""What Excel would refuse, or offer to repair, in a workbook.

Our reader and LibreOffice forgive most of this, so a file that reads back may still be one that Excel calls
damaged. The rules come from the format's schema and from public reports of Excel's repairs.
"""

from collections.abc import Iterator
from io import BytesIO
from zipfile import BadZipFile, ZipFile

from planner_gui.excel.saving.validity.fault import Fault
from planner_gui.excel.saving.validity.parts import Parts, content_type_faults, package_faults
from planner_gui.excel.saving.validity.workbook import workbook_faults


def new_faults(content: bytes, original: bytes | None = None, suffix: str = ".xlsx") -> list[str]:
    """A sentence for each fault of a file that is to be named with `suffix`.

    Those that `original` had are left out: they are not the save's doing, and must not stand in its way.
    """
    parts, before = _opened(content), _opened(original) if original else None
    if parts is None:
        return ["The file is not a zip archive."]
    found: dict[tuple[str, str], Fault] = {}
    for fault in _faults(parts, before):
        found.setdefault(fault.identity, fault)
    if found and before:
        for fault in _faults(before, None):
            found.pop(fault.identity, None)
    return [str(fault) for fault in (*content_type_faults(parts, suffix), *found.values())]


def _opened(content: bytes) -> Parts | None:
    try:
        return Parts(ZipFile(BytesIO(content)))
    except BadZipFile:
        return None


def _faults(parts: Parts, other: Parts | None) -> Iterator[Fault]:
    """Sheets that are the same in `other` are passed over."""
    yield from package_faults(parts, other)
    yield from workbook_faults(parts, other)
