"""Whole files: the same plan from every format, and the true cause for what is no workbook."""

import json
import random
import shutil
import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.overwrite_guard import protect_inputs
from planner_gui.excel.reading.grids import Grids
from planner_gui.excel.reading.reader import read_tables
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.parsing.values import Invalid
from tests.excel.formats.make_files import FILES, convert
from tests.excel.formats.test_cells import xlsb, zipped
from tests.excel.workbooks import sheets, write

ROOT = Path(__file__).parents[3]
PUBLIC = ROOT.parent / "shared/public-data/spreadsheets"
XLS = (FILES / "fleet.xls").read_bytes()


def rows_of(path):
    return {name: [list(row) for row in table.rows] for name, table in read_tables(path).items()}


def with_stream(name):
    """The container of an .xls file, with its stream renamed as in another kind of Office file."""
    at = XLS.index("Workbook\0".encode("utf-16-le"))
    return XLS[:at] + name.encode("utf-16-le").ljust(64, b"\0") + XLS[at + 64 :]


@pytest.mark.parametrize("name", ["fleet.xls", "fleet.ods"])
def test_other_formats_give_the_same_tables_and_are_not_written_over(tmp_path, name):
    assert rows_of(FILES / name) == rows_of(write(tmp_path / "fleet.xlsx", sheets()))
    with pytest.raises(SaveError):
        protect_inputs(shutil.copy(FILES / name, tmp_path / "renamed.xlsx"), None)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed.")
def test_samples_saved_by_libreoffice_give_the_same_plan(tmp_path):
    def plan(path):
        command = [sys.executable, "-m", "planner_gui", "plan", path, "--json", "-"]
        return {**json.loads(subprocess.check_output(command, cwd=ROOT)), "seconds": 0}

    rows = {sample: rows_of(sample) for sample in (ROOT / "sample_workbooks").glob("*.xlsx")}
    tutorial = plan(ROOT / "sample_workbooks/tutorial.xlsx")
    for suffix in ("xlsx", "xls", "ods"):
        convert(rows, suffix, tmp_path)
        for sample in rows:
            assert rows_of(tmp_path / f"{sample.stem}.{suffix}") == rows[sample], suffix
        assert plan(tmp_path / f"tutorial.{suffix}") == tutorial, suffix


CAUSES = [
    ("a.xls", (FILES / "password.xls").read_bytes(), "password"),
    ("a.ods", (FILES / "password.ods").read_bytes(), "password"),
    ("a.xlsx", with_stream("EncryptedPackage"), "password"),
    ("a.xls", with_stream("WordDocument"), "Office file, but not a workbook"),
    ("a.xls", XLS[:1500], "damaged"),
    ("a.ods", (FILES / "fleet.ods").read_bytes()[:3000], "damaged"),
    ("~$fleet.xlsx", b"\x05Robin" + bytes(159), "lock file.*Choose fleet.xlsx"),
    (".~lock.fleet.ods#", b",robin,desk,01.03.2027", "lock file.*Choose fleet.ods"),
    ("a.xlsx", b"", "empty"),
    ("a.xlsx", b"Part;Location\n1;Depot", "CSV.*import"),
    ("a.xls", "Part\tLocation".encode("utf-16"), "CSV"),
    ("a.xls", b"\xef\xbb\xbf <HTML><table>", "web page"),
    ("a.xls", b'<?xml version="1.0"?><Workbook><Table>', "XML file"),
    ("a.xlsx", b"%PDF-1.7\n\0", "PDF"),
    ("a.xlsx", b"\x89PNG\r\n\x1a\n\0", "is not a workbook"),
    ("a.xlsx", zipped({"fleet.xlsx": ""}), "zip archive"),
    ("a.xlsx", zipped({"[Content_Types].xml": "wordprocessingml.document.main+xml"}), "document"),
]


@pytest.mark.parametrize(("name", "content", "cause"), CAUSES, ids=[cause for *_, cause in CAUSES])
def test_what_cannot_be_read_gets_its_true_cause(name, content, cause):
    with pytest.raises(WorkbookError, match=cause):
        Grids(content, name)


def test_a_workbook_that_is_open_in_excel_is_read(tmp_path):
    path = write(tmp_path / "fleet.xlsx", sheets())
    (tmp_path / "~$fleet.xlsx").write_bytes(bytes(165))
    with path.open("r+b"):
        assert len(read_tables(path)["Parts"].rows) == 3


def test_a_file_cut_anywhere_is_refused_or_read_whole(tmp_path):
    seeded = random.Random(5)
    xlsx = write(tmp_path / "fleet.xlsx", sheets()).read_bytes()
    for content in (xlsx, xlsb(), XLS, (FILES / "fleet.ods").read_bytes()):
        whole = Grids(content, "")
        for _ in range(40):
            try:
                cut = Grids(content[: seeded.randrange(len(content))], "")
                grids = [cut[title] for title in cut.titles]
            except WorkbookError:
                continue
            assert grids == [whole[title] for title in whole.titles]


def filled(grid):
    return {(r, c): cell for r, row in enumerate(grid) for c, cell in enumerate(row) if cell != ""}


def public(name):
    if not PUBLIC.exists():
        pytest.skip("The public spreadsheets are not beside the project.")
    return Grids((PUBLIC / name).read_bytes(), name)


@pytest.mark.parametrize("name", sorted(path.name for path in PUBLIC.glob("*") if "pass" not in path.name))
def test_public_files_have_calamines_values_and_their_errors_too(name):
    grids, other = public(name), CalamineWorkbook.from_path(PUBLIC / name)
    assert grids.titles == other.sheet_names
    for title in grids.titles:
        expected = filled(other.get_sheet_by_name(title).to_python(skip_empty_area=False))
        if (name, title) == ("base.ods", "Sheet1"):  # calamine leaves this one as text
            expected[1, 9] = timedelta(hours=255, minutes=10, seconds=10)
        assert {
            at: cell for at, cell in filled(grids[title]).items() if type(cell) is not Invalid
        } == expected


def test_public_files_have_the_cells_that_their_sources_describe():
    errors = {cell.written for cell in filled(public("errors.xlsx")["Feuil1"]).values()}
    assert errors == {"#DIV/0!", "#NAME?", "#VALUE!", "#NULL!", "#REF!", "#NUM!", "#N/A"}
    assert len(filled(public("strict_iso_paths.xlsx")["ml_out"])) == 1368
    assert (
        public("date_1904.xls")["Sheet1"][0][0]
        == public("date_1904.xlsx")["Sheet1"][0][0]
        == date(2021, 1, 1)
    )
    assert public("issue221.xlsm").format == ".xlsm"
    merged = public("merged_range.xlsx").sheet("Sheet1").merged
    other = CalamineWorkbook.from_path(PUBLIC / "merged_range.xlsx").get_sheet_by_name("Sheet1")
    assert merged == [(*first, *last) for first, last in other.merged_cell_ranges]
    with pytest.raises(WorkbookError, match="password"):
        public("pass_protected.xlsx")


def test_a_workbook_with_singular_sheet_names_is_protected_too(tmp_path):
    path = write(tmp_path / "f.xlsx", {name.removesuffix("s"): rows for name, rows in sheets().items()})
    with pytest.raises(SaveError, match="planning workbook"):
        protect_inputs(path, None)
