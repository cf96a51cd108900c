"""Replacing a file in one step, so that a failed write leaves the old one whole."""

import errno
import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_TEMPORARY = ".~depot-planner-"
_ABANDONED_SECONDS = 24 * 3600
_ON_WINDOWS = os.name == "nt"


class SaveError(Exception):
    """A file could not be written. The message tells the planner why, and what to do."""


@contextmanager
def replacing(path: Path | str) -> Iterator[Path]:
    """Yield a temporary path beside `path`, and swap it in if the block ends well."""
    target = Path(os.path.realpath(path))  # write through a link, not over it
    temporary = target.parent / f"{_TEMPORARY}{os.urandom(6).hex()}{target.suffix}"
    try:
        _refuse_protected(target)
        _sweep(target.parent)
        # Not tempfile: in a folder that Windows' access lists deny, it tries new names almost for ever.
        temporary.touch(exist_ok=False)
        yield temporary
        _swap_in(temporary, target)
    except OSError as error:
        raise SaveError(f"{target.name} could not be saved. {_cause(error, target)}") from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def _swap_in(temporary: Path, target: Path) -> None:
    if _ON_WINDOWS:
        from planner_gui.excel import windows_files

        windows_files.patiently(lambda: _flush(temporary))
        windows_files.swap_in(temporary, target)
        return
    _flush(temporary)
    with suppress(OSError):  # there may be no old file, and some shares have no modes
        shutil.copymode(target, temporary)
    temporary.replace(target)


def _flush(path: Path) -> None:
    with path.open("rb+") as written:
        os.fsync(written.fileno())


def is_same_file(one: Path, other: Path) -> bool:
    """Under any name or link. False if either is not there."""
    try:
        return one.samefile(other)
    except OSError:
        return False


def fingerprint(content: bytes | None) -> str:
    from hashlib import sha256  # not for commands that only read

    return "" if content is None else sha256(content).hexdigest()


def fingerprint_of_file(path: Path) -> str:
    """Nothing for a file that is gone or cannot be read just now."""
    try:
        return fingerprint(path.read_bytes())
    except OSError:
        return ""


def _sweep(folder: Path) -> None:
    """Remove what killed saves have left. A recent file may be another window's save under way."""
    with suppress(OSError):
        for leftover in folder.glob(f"{_TEMPORARY}*"):
            if time.time() - leftover.stat().st_mtime > _ABANDONED_SECONDS:
                leftover.unlink()


def _refuse_protected(target: Path) -> None:
    """A rename can succeed over a file that is read-only or open elsewhere, so look first."""
    if not target.exists():
        return
    if not target.is_file():
        raise SaveError(f"{target} is a folder or a device, not a file. Choose a file name.")
    if not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
        raise SaveError(f"{target.name} is read-only. Save under another name, or allow changes to it.")
    for lock in (f"~${target.name}", f".~lock.{target.name}#"):  # Excel's and LibreOffice's
        if os.path.lexists(target.with_name(lock)):
            raise SaveError(
                f"{target.name} is open in another program. Close it there and try again, or save under "
                f"another name. If it is open nowhere, delete the leftover file {lock} beside it."
            )


def _cause(error: OSError, target: Path) -> str:
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return f"The folder {target.parent} does not exist. Choose another folder."
    if isinstance(error, PermissionError):
        return (
            "It is open in another program, or its folder may not be written to. "
            "Close it and try again, or save somewhere else."
        )
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "The disk is full. Free some space, or save somewhere else."
    return f"{error.strerror or error}. Save somewhere else."
