"""A virtual X screen for a trial's windows."""

import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from installer.trials.expecting import SECONDS
from installer.workshop import BuildError, run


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
    _xdotool(display, "search", "--sync", "--name", title)
    time.sleep(4)  # a window has its title before it is painted
    run("import", "-display", display, "-window", "root", picture)
    print(f"  to look at: {picture}", flush=True)


def is_dark(picture: Path) -> bool:
    """Of the window in a photograph, without the black screen around it."""
    return float(run("convert", picture, "-trim", "-format", "%[fx:mean]", "info:")) < 0.4


def answer_question(display: str) -> None:
    """Wait for a message box over the window, and press Enter in it."""
    deadline = time.monotonic() + SECONDS / 5
    search = "search", "--sync", "--onlyvisible", "--name", "Depot Planner"
    while len(windows := _xdotool(display, *search).split()) < 2:
        if time.monotonic() > deadline:
            raise BuildError("The window asked no question.")
        time.sleep(0.5)
    time.sleep(2)
    _xdotool(display, "windowfocus", "--sync", max(windows, key=int), "sleep", "1", "key", "Return")


def _xdotool(display: str, *words: str) -> str:
    return run("xdotool", *words, env={"DISPLAY": display}, timeout=SECONDS / 5)
