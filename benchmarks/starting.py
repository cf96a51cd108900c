"""From starting the program until its start page is drawn, against a bare Qt window.

python -m benchmarks.starting
"""

import os
import subprocess
import sys
import tempfile
import time
from statistics import median

from benchmarks.measure import ROOT, print_table

_REPEATS = 7
# Takes the place of the event loop: draws what is shown, prints the processor time so far, and leaves.
_UNTIL_DRAWN = """
import os, time
from PySide6.QtWidgets import QApplication, QMainWindow
def draw(application):
    application.processEvents()
    next(window for window in application.topLevelWidgets() if window.isVisible()).grab()
    print(time.process_time(), flush=True)
    os._exit(0)
QApplication.exec = draw
"""
_PROGRAMS = {
    "Bare Qt window": "app = QApplication([]); window = QMainWindow(); window.show(); app.exec()",
    "Depot Planner": "from planner_gui.cli import main; main([])",
}


def start(program: str, home: str) -> tuple[float, float]:
    """Seconds of processor time and of the clock. Compiled modules are kept, as in an installation."""
    own = dict.fromkeys(("XDG_CONFIG_HOME", "XDG_DATA_HOME", "PYTHONPYCACHEPREFIX"), home)
    environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, **own, "PYTHONDONTWRITEBYTECODE": ""}
    started, command = time.perf_counter(), [sys.executable, "-c", _UNTIL_DRAWN + program]
    printed = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, check=True).stdout
    return float(printed), time.perf_counter() - started


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        rounds = [[start(program, home) for program in _PROGRAMS.values()] for _ in range(1 + _REPEATS)]
    # The first round compiles the modules.
    medians = [list(map(median, zip(*runs, strict=True))) for runs in zip(*rounds[1:], strict=True)]
    print_table(
        f"Until the first window is drawn, median of {_REPEATS}",
        ["Program", "Processor (s)", "Clock (s)", "Processor time against bare Qt"],
        (
            [name, f"{processor:.2f}", f"{clock:.2f}", f"{processor / medians[0][0]:.1f}×"]
            for name, (processor, clock) in zip(_PROGRAMS, medians, strict=True)
        ),
    )


if __name__ == "__main__":
    main()
