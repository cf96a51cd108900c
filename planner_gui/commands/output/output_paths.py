"""Mistakes in the name of an output file, caught before any work is done."""

import os
from pathlib import Path

from planner_gui.commands.console import WRONG_INPUT, CommandError


def check_target(path: Path) -> None:
    # os.path answers False for a name that the system rejects, where Path raises.
    if os.path.isdir(path):  # noqa: PTH112
        raise CommandError(f"{path} is a folder. Name a file to write.", WRONG_INPUT)
    if not os.path.isdir(path.parent):  # noqa: PTH112
        raise CommandError(f"Cannot write {path}: there is no folder {path.parent}.", WRONG_INPUT)


def check_unused(path: Path) -> None:
    """A new workbook never takes the place of a file that holds anything."""
    if path.is_file() and path.stat().st_size:
        raise CommandError(f"{path} already exists. Choose another name, or delete it first.", WRONG_INPUT)
