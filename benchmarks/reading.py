"""Whether reading and checking grow in line with the rows: python -m benchmarks.reading

The workbooks are made up. With LibreOffice installed, .xls and .ods are measured too.
"""

import shutil
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import print_table
from planner_gui.excel.reading.reader import read_tables
from planner_gui.scenario.build import build
from tests.excel.formats.make_files import convert
from tests.excel.workbooks import sheets, write

ROWS = 4_000, 16_000, 64_000  # an .xls sheet ends at 65,536


def workbook(folder: Path, rows: int) -> Path:
    """A quarter of the rows are parts, and the rest their stock."""
    content, parts = sheets(), range(rows // 4)
    content["Parts"][1:] = [[f"P-{part}", 500 + part, "A1"] for part in parts]
    stock = [
        [f"P-{part}", place, part % 7, part % 3] for part in parts for place in ("Depot", "Alder", "Alder")
    ]
    content["Stock"] = [["Part", "Location", "Serviceable", "Carcasses"], *stock]
    return write(folder / f"{rows}.xlsx", content)


def seconds(path: Path) -> float:
    started = time.process_time()
    build(read_tables(path))
    return time.process_time() - started


def measured(folder: Path) -> Iterator[list[object]]:
    paths = [workbook(folder, rows) for rows in ROWS]
    for suffix in ("xlsx", "xls", "ods") if shutil.which("soffice") else ("xlsx",):
        if suffix != "xlsx":
            convert(paths, suffix, folder)
        each = [min(seconds(folder / f"{rows}.{suffix}") for _ in range(3)) / rows for rows in ROWS]
        yield [suffix, *(f"{1e6 * taken:.0f}" for taken in each), f"{each[-1] / each[0]:.2f}"]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        header = ["Format", *(f"{rows:,} rows" for rows in ROWS), "Largest / smallest"]
        print_table("Processor microseconds a row, best of three", header, measured(Path(scratch)))
