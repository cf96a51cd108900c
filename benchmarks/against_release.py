"""Whole commands against those of the release, in one run: python -m benchmarks.against_release [CASE ...].

The release is taken out of git, and runs on the same Python. All fleets are made up.
"""

import argparse
import io
import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.fleets import Family, generate
from benchmarks.measure import ROOT, Run, print_table, run_module, workbooks_named
from planner_gui.excel.saving.writer import save_tables
from planner_gui.scenario.tables import Tables

RELEASE = "c132aab"


class Case(NamedTuple):
    size: tuple[int, int, int] | None  # parts, bases and days of a generated fleet; None for the wing
    options: tuple[object, ...]
    repeats: int = 1


CASES = {
    "wing": Case(None, ("--gap", 0.005), repeats=7),
    "long": Case((300, 30, 120), ("--time-limit", 120)),
    "wide": Case((400, 100, 60), ("--time-limit", 120)),
    "many": Case((20_000, 11, 60), ("--time-limit", 120)),
}


def check_out(folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder)
    return folder


def generated(size: tuple[int, int, int]) -> Tables:
    parts, bases, days = size
    return generate(Family(parts=parts, bases=bases, days=days, lanes=3 / bases), 1)


def workbook_of(case: Case, folder: Path) -> Path:
    if case.size is None:
        return workbooks_named("wing")[0]
    workbook = folder / "{}x{}x{}.xlsx".format(*case.size)
    if not workbook.exists():
        save_tables(generated(case.size), workbook)
    return workbook


def median_runs(case: Case, workbook: Path, versions: list[Path]) -> list[Run]:
    """The versions take turns, so that a busy moment slows them alike."""
    command = "planner_gui", "plan", workbook, "--json", "-", *case.options
    turns = [[run_module(*command, folder=folder) for folder in versions] for _ in range(case.repeats)]
    by_version = zip(*turns, strict=True)
    return [sorted(runs, key=lambda run: run.seconds)[case.repeats // 2] for runs in by_version]


def rows(names: list[str], versions: dict[str, Path], folder: Path) -> Iterator[list[object]]:
    """The ratios are against the first version."""
    for name in names:
        case = CASES[name]
        runs = median_runs(case, workbook_of(case, folder), list(versions.values()))
        label = "{:,} × {} × {}".format(*case.size) if case.size else name
        for version, run in zip(versions, runs, strict=True):
            figures = (
                f"{run.seconds:.1f} s ({run.seconds / runs[0].seconds:.2f})",
                f"{run.processor_seconds:.1f} s ({run.processor_seconds / runs[0].processor_seconds:.2f})",
                f"{run.megabytes:,.0f} MB ({run.megabytes / runs[0].megabytes:.2f})",
            )
            yield [label, version, *figures, f"{run.result['gap']:.2%}", run.result["status"]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"of {', '.join(CASES)}; all by default")
    parser.add_argument("--release", type=Path, help="a folder that already holds the release")
    parser.add_argument("--workbooks", type=Path, help="a folder that keeps the generated workbooks")
    parser.add_argument("--alone", action="store_true", help="leave the release out")
    options = parser.parse_args()
    if unknown := sorted(set(options.cases) - set(CASES)):
        parser.error(f"there is no case {unknown[0]}; choose from {', '.join(CASES)}")
    with tempfile.TemporaryDirectory() as scratch:
        versions = (
            {} if options.alone else {"release": options.release or check_out(Path(scratch, "release"))}
        )
        versions["now"] = ROOT
        for folder in versions.values():  # so that no timed run has to compile the kernel or the modules
            run_module("planner_gui", "plan", *workbooks_named("squadron"), "--json", "-", folder=folder)
        kept = (options.workbooks or Path(scratch)).resolve()
        kept.mkdir(parents=True, exist_ok=True)
        header = ["Case", "Version", "Clock (ratio)", "Processor (ratio)", "Memory (ratio)", "Gap", "Status"]
        print_table(f"Against {RELEASE}", header, rows(options.cases or list(CASES), versions, kept))


if __name__ == "__main__":
    main()
