"""Timing a whole command, and printing what was measured."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from planner_gui.excel.writer import save_tables
from planner_gui.scenario.tables import Tables

ROOT = Path(__file__).parents[1]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    result: Any  # None if it was ended at the cap


def run_module(*arguments: object, cap: float = 3600) -> Run:
    """From start to exit, in a process of its own that prints JSON. Needs Linux, for its peak memory."""
    started = time.perf_counter()
    command = [sys.executable, "-m", *map(str, arguments)]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        timer = threading.Timer(cap, process.kill)
        timer.start()
        output = process.stdout.read() if process.stdout else b""
        _, status, usage = os.wait4(process.pid, 0)
        timer.cancel()
    seconds = time.perf_counter() - started
    if status and seconds < cap:
        raise RuntimeError(f"{command} failed")
    return Run(seconds, usage.ru_maxrss / 1024, None if status else json.loads(output))


def run_planner(workbook: Path, command: str = "plan", repeats: int = 1) -> Run:
    """With default settings. The run of median time."""
    runs = [run_module("planner_gui", command, workbook, "--json", "-") for _ in range(repeats)]
    return sorted(runs, key=lambda run: run.seconds)[repeats // 2]


def run_planner_on(tables: Tables) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        save_tables(tables, Path(folder, "fleet.xlsx"))
        return run_planner(Path(folder, "fleet.xlsx"))


def print_table(title: str, header: list[str], rows: Iterable[list[object]]) -> None:
    """As Markdown, a row at a time."""
    print(f"\n## {title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
