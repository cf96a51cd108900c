"""A virtual X screen for a trial's windows."""

import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from installer.trials.expecting import SECONDS
from installer.workshop import run


@contextmanager
def virtual_screen() -> Iterator[str]:
    """Gives the value for DISPLAY."""
    command = "Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset"
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout is not None
            yield ":" + server.stdout.readline().strip()
        finally:
            server.terminate()


def photograph(display: str, title: str, picture: Path) -> None:
    """Wait for a window whose title matches, and save a picture of the screen."""
    run("xdotool", "search", "--sync", "--name", title, env={"DISPLAY": display}, timeout=SECONDS / 5)
    time.sleep(4)  # a window has its title before it is painted
    run("import", "-display", display, "-window", "root", picture)
    print(f"  to look at: {picture}", flush=True)
