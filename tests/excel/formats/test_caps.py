"""Files past the limits, checked by a process whose memory and processor time are capped."""

import subprocess
import sys
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from tests.excel.formats.test_cells import altered, ods_with
from tests.excel.formats.test_files import ROOT
from tests.excel.workbooks import sheets, write

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="The caps are Linux's.")

CAPPED = (
    "import resource as r, runpy; r.setrlimit(r.RLIMIT_DATA, (400_000_000,) * 2);"
    "r.setrlimit(r.RLIMIT_CPU, (20, 20)); runpy.run_module('planner_gui', run_name='__main__')"
)


def check(path, content=None):
    if content:
        path.write_bytes(content)
    run = subprocess.run(
        [sys.executable, "-c", CAPPED, "check", path], cwd=ROOT, capture_output=True, text=True
    )
    return run.returncode, run.stdout + run.stderr


def parts_with(tmp_path, rows):
    content = write(tmp_path / "fleet.xlsx", sheets()).read_bytes()
    end = "</sheetData>"
    return altered(content, "xl/worksheets/sheet3.xml", lambda xml: xml.replace(end, rows + end))


def ods_rows(count, *runs):
    cells = "".join(
        f'<table:table-cell table:number-columns-repeated="{width}"'
        + (' office:value-type="float" office:value="1"/>' if is_filled else "/>")
        for width, is_filled in runs
    )
    return f'<table:table-row table:number-rows-repeated="{count}">{cells}</table:table-row>'


@pytest.mark.parametrize("cell", ["><v>1</v>", ' t="e"><v>#N/A</v>'])
def test_a_stray_cell_stops_nothing(tmp_path, cell):
    content = parts_with(tmp_path, f'<row r="1048576"><c r="XFD1048576"{cell}</c></row>')
    status, said = check(tmp_path / "a.xlsx", content)
    assert status == 0 and "Parts XFD1048576" in said


def test_repeated_empty_rows_and_a_stray_cell_in_ods_stop_nothing(tmp_path):
    rows = ods_rows(1_048_571, (16_384, False)) + ods_rows(1, (16_383, False), (1, True))
    status, said = check(tmp_path / "a.ods", ods_with(rows))
    assert status == 0 and "Parts XFD1048576" in said


def test_too_many_cells_are_refused(tmp_path):
    scattered = "".join(f'<row r="{n}"><c r="XFD{n}"><v>1</v></c></row>' for n in range(10, 500_000, 900))
    for content in (ods_with(ods_rows(1_000_000, (16_384, True))), parts_with(tmp_path, scattered)):
        status, said = check(tmp_path / "a.xlsx", content)
        assert status == 2 and "Parts" in said and "10,000,000 cells" in said


def test_a_file_that_unpacks_too_large_is_refused(tmp_path):
    path = write(tmp_path / "a.xlsx", sheets())
    with (
        ZipFile(path, "a", ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/more.xml", "w") as part,
    ):
        for _ in range(510):
            part.write(bytes(1_000_000))
    status, said = check(path)
    assert status == 2 and "unpacks to 510 MB" in said


@pytest.mark.parametrize(
    ("parts", "bases", "days", "words"),
    [
        (20_001, 1, 6, "Parts A20002"),
        (1, 101, 6, "Bases A102"),
        (1, 1, 367, "Settings B3"),
        (20_000, 100, 366, "at most 7 days"),
    ],
)
def test_a_fleet_that_is_too_large_is_refused(tmp_path, parts, bases, days, words):
    content = sheets()
    content["Settings"][2][1] = days
    content["Parts"][1:] = [[f"P{number}", 1000] for number in range(parts)]
    content["Bases"][1:] = [[f"B{number}", 4, 0.9, 10, 2] for number in range(bases)]
    status, said = check(write(tmp_path / "a.xlsx", content))
    assert status == 2 and words in said
