"""The wheel and the checkout's git URL, each installed by pip far from the checkout."""

import os
import sys
import tempfile
from functools import partial
from pathlib import Path

from installer.trials.expecting import SECONDS, expect, expect_orders, expect_self_test
from installer.workshop import PIP, ROOT, run

_WHERE = "from planner_gui.locations import samples_folder; print(samples_folder())"


def try_out(packages: list[Path]) -> None:
    for requirement in (str(packages[0]), f"git+{ROOT.as_uri()}"):
        print(f"  pip install {requirement}", flush=True)
        with tempfile.TemporaryDirectory() as folder:
            _try_in(Path(folder), requirement)


def _try_in(folder: Path, requirement: str) -> None:
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    there = partial(run, cwd=folder, env=variables | {"QT_QPA_PLATFORM": "offscreen"}, timeout=SECONDS)
    python, program = folder / "bin" / "python", partial(there, folder / "bin" / "depot-planner")
    there(sys.executable, "-m", "venv", "--without-pip", folder)
    there(*PIP, "--python", python, "install", "--no-compile", requirement)
    samples = Path(there(python, "-c", _WHERE).strip())
    expect(samples.is_relative_to(folder.resolve()), "it has its own samples")
    expect_self_test(program, "offscreen")
    expect_orders(program, str(samples / "tutorial.xlsx"), "orders.xlsx")
