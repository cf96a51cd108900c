"""Time and memory near the limits of size: python -m benchmarks.largest. The fleets are made up."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.fleets import Family, generate
from benchmarks.measure import print_table, run_module
from planner_gui.excel.saving.writer import save_tables

_SIZES = (300, 30, 120), (4000, 10, 60), (20_000, 11, 60), (400, 100, 60)
_TIME_LIMIT = 120


def rows(folder: Path) -> Iterator[list[object]]:
    for parts, bases, days in _SIZES:
        workbook = folder / f"{parts}.xlsx"
        save_tables(generate(Family(parts=parts, bases=bases, days=days, lanes=3 / bases), 1), workbook)
        run = run_module("planner_gui", "plan", workbook, "--json", "-", "--time-limit", _TIME_LIMIT)
        ending = run.result["status"], f"{run.result['gap']:.2%}", f"{run.megabytes / 1024:.1f} GB"
        yield [f"{parts:,} × {bases} × {days}", f"{run.seconds:.0f} s", *ending]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        header = ["Parts × bases × days", "Time", "Status", "Gap", "Memory"]
        print_table(f"With --time-limit {_TIME_LIMIT}", header, rows(Path(scratch)))
