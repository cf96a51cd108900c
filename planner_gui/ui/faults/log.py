"""The log of unexpected errors. It holds types, modules and line numbers, and never a word of a workbook.

An error's message, a path and a variable may each hold a part's name or a figure, so none is written.
"""

import platform
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from traceback import walk_tb

from planner_gui.ui.shell.about import program_name

MOST_BYTES = 200_000
_MOST_FRAMES = 40
_MOST_CAUSES = 5


class FaultLog:
    def __init__(self, folder: Path) -> None:
        self.path = folder / "errors.log"

    def record(self, error: BaseException) -> bool:
        """Whether it could be written. The oldest entries make way."""
        heading = f"{datetime.now():%Y-%m-%d %H:%M:%S}  {program_name()}  {platform.system()}"
        entry = f"{heading}\n{trace_of(error)}\n\n".encode()
        with suppress(OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with self.path.open("ab") as file:
                file.write(entry)
            if self.path.stat().st_size > MOST_BYTES:
                self.path.write_bytes(self.path.read_bytes()[-MOST_BYTES // 2 :].partition(b"\n\n")[2])
            return True
        return False


def trace_of(error: BaseException) -> str:
    """Where it was raised, and where each error that led to it was."""
    chain = [error]
    while len(chain) < _MOST_CAUSES and (cause := chain[-1].__cause__ or chain[-1].__context__):
        chain.append(cause)
    return "\nafter ".join(map(_place_of, chain))


def _place_of(error: BaseException) -> str:
    frames = [
        f"  {frame.f_globals.get('__name__')}, line {line}, in {frame.f_code.co_name}"
        for frame, line in walk_tb(error.__traceback__)
    ]
    return "\n".join([type(error).__name__, *frames[-_MOST_FRAMES:]])
