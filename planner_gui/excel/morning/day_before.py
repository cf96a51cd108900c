"""The dated copy of a workbook as it was before the day was started."""

from datetime import date
from itertools import count
from pathlib import Path

from planner_gui.excel.atomic_write import SaveError, fingerprint, fingerprint_of_file, replacing


def keep_day_before(workbook: Path, day: date, content: bytes | None = None) -> Path:
    """Copies the file, or `content`, into a folder beside it. No copy is ever replaced. Raises SaveError."""
    folder = workbook.with_name(f"{workbook.stem} earlier days")
    try:
        content = workbook.read_bytes() if content is None else content
        folder.mkdir(exist_ok=True)
    except OSError as error:
        message = f"A copy of {workbook.name} cannot be kept in {folder}: {error.strerror}."
        raise SaveError(message) from error
    for number in count(1):
        copy = folder / f"{workbook.stem} {day}{f' ({number})' * (number > 1)}{workbook.suffix}"
        if not copy.exists():
            break
        if fingerprint_of_file(copy) == fingerprint(content):
            return copy
    with replacing(copy) as temporary:
        temporary.write_bytes(content)
    return copy
