"""What a command says, where it says it, and how it ends."""

import io
import os
import re
import sys
from contextlib import suppress

DONE, FAILED, WRONG_INPUT = 0, 1, 2

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class CommandError(Exception):
    """Ends a command with a plain message and an exit status."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


def tolerate_any_text() -> None:
    """Spell out, rather than fail on, characters that a legacy console's encoding lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def show(text: str) -> None:
    """Print a result on standard output."""
    try:
        print(_inert(text), flush=True)
    except OSError as error:
        # Python would otherwise try the same write again as it exits, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise CommandError(f"The output could not be written: {error.strerror}.", FAILED) from error


def tell(text: str) -> None:
    """Print a warning or an error on standard error."""
    with suppress(OSError):
        print(_inert(text), file=sys.stderr, flush=True)


def _inert(text: str) -> str:
    """A name in a workbook must not be able to steer the terminal."""
    return _CONTROL.sub(" ", text)
