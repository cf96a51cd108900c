"""Swapping a file in on Windows, where a plain rename loses its access rights and a scanner may hold it."""

import ctypes
import os
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.6)  # seconds; a scanner usually lets go within 50 ms
# Access denied, sharing and lock violations, and the three ways in which ReplaceFileW fails to move a file.
_HELD = (5, 32, 33, 1175, 1176, 1177)
_UNSUPPORTED = (1, 50, 87, 120)  # what shares and drives that lack ReplaceFileW answer
_IGNORE_MERGE_ERRORS = 2  # one who may change a file, but not its rights, can still save it


def patiently(step: Callable[[], object]) -> None:
    """Try again for about two seconds while another program holds the file."""
    for pause in (*_PAUSES, None):
        try:
            step()
            return
        except OSError as error:
            if pause is None or not _is_held(error):
                raise
            time.sleep(pause)


def _is_held(error: OSError) -> bool:
    return isinstance(error, PermissionError) or getattr(error, "winerror", None) in _HELD


def swap_in(new: Path, target: Path) -> None:
    """Give `new` the target's name and access rights, or raise OSError and leave the target as it was.

    ReplaceFileW takes several steps. Without a backup's name, a failure between them deletes the old file.
    """
    backup = target.with_name(f"{target.stem[:100]} (before save {os.urandom(3).hex()}){target.suffix}")
    try:
        patiently(lambda: _swap_once(new, target, backup))
    except OSError as error:
        if backup.exists() and not target.exists():
            raise OSError(f"The old file is now named {backup.name}") from error
        if _is_held(error):
            raise PermissionError(*error.args) from error
        raise
    with suppress(OSError):
        patiently(lambda: backup.unlink(missing_ok=True))


def _swap_once(new: Path, target: Path, backup: Path) -> None:
    if not target.exists():
        new.replace(target)
        return
    try:
        _replace_file(target, new, backup)
    except OSError as error:
        if backup.exists() and not target.exists():
            patiently(lambda: backup.replace(target))
        if getattr(error, "winerror", None) not in _UNSUPPORTED:
            raise
        new.replace(target)


def _replace_file(target: Path, new: Path, backup: Path) -> None:
    windows: Any = ctypes  # it has these names only on Windows
    call = windows.WinDLL("kernel32", use_last_error=True).ReplaceFileW
    call.argtypes = [*[ctypes.c_wchar_p] * 3, ctypes.c_uint32, ctypes.c_void_p, ctypes.c_void_p]
    if not call(str(target), str(new), str(backup), _IGNORE_MERGE_ERRORS, None, None):
        raise windows.WinError(windows.get_last_error())
