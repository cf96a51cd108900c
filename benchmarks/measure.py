"""Timing a whole command, and printing what was measured."""

import json
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from planner_gui.excel.saving.writer import save_tables
from planner_gui.scenario.tables import Tables

ROOT = Path(__file__).parents[1]
_AS_INSTALLED = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}  # where no start compiles the modules again


def workbooks_named(*names: str) -> list[Path]:
    """Made-up workbooks that come with the benchmarks."""
    return [ROOT / "benchmarks" / "workbooks" / f"{name}.xlsx" for name in names]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    result: Any  # None if it was ended at the cap
    processor_seconds: float  # of all its threads


def run_module(*arguments: object, cap: float = 3600, folder: Path = ROOT) -> Run:
    """From start to exit, in a process of its own that prints JSON. Needs Linux, for its peak memory."""
    started, used = time.perf_counter(), _children_seconds()
    command = [sys.executable, "-m", *map(str, arguments)]
    with tempfile.TemporaryFile() as output:
        with subprocess.Popen(
            command, cwd=folder, env=_AS_INSTALLED, stdout=output, stderr=subprocess.DEVNULL
        ) as process:
            megabytes = 0.0
            while process.poll() is None and time.perf_counter() - started < cap:
                megabytes = max(megabytes, _peak_megabytes(process.pid))
                time.sleep(0.005)
            seconds, status = time.perf_counter() - started, process.poll()
            process.kill()
        if status:
            raise RuntimeError(f"{command} failed")
        output.seek(0)
        return Run(
            seconds, megabytes, None if status is None else json.load(output), _children_seconds() - used
        )


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _peak_megabytes(process: int) -> float:
    """`wait4` would count the memory of the benchmark itself, which the process has before it starts anew."""
    peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process}/status").read_text())
    return int(peak[1]) / 1024 if peak else 0.0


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
