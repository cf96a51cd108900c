import re
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from openpyxl.workbook.properties import CalcProperties
from openpyxl.xml.functions import tostring

from planner_gui.cli import main
from planner_gui.excel.formats.package import Package
from planner_gui.excel.reading.reader import read_tables, tables_from
from planner_gui.scenario.build import build_problem
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.findings import WorkbookError
from tests.excel.workbooks import sheets, write

ROOT = Path(__file__).parents[3]


@pytest.fixture
def findings(tmp_path):
    return lambda **changed: check(read_tables(write(tmp_path / "fleet.xlsx", sheets() | changed)))


def test_a_finding_names_the_cell_wherever_the_table_stands(findings):
    (found,) = findings(Parts=[["Our parts"], [], ["", "mtbr  HOURS", "Part"], [], ["", -5, "Radar"]])
    assert str(found) == 'Error in Parts B5 (MTBR hours): "-5" is negative. Enter a number above 0.'


def test_names_are_text(tmp_path):
    parts = [["Part", "MTBR hours"], *([name, 9] for name in ("00123", "123", "1E5", "NA", 7001))]
    stock = [["Part", "Location", "Serviceable"], ["7001", "Alder", 2], [123, "Alder", 1]]
    problem = build_problem(
        read_tables(write(tmp_path / "f.xlsx", sheets() | {"Parts": parts, "Stock": stock}))
    )
    assert problem.parts == ("00123", "123", "1E5", "NA", "7001")
    assert problem.serviceable[:, 0, 0].tolist() == [0, 1, 0, 0, 2]


@pytest.mark.parametrize(
    ("cell", "words"), [(("=1/0", "#DIV/0!"), "#DIV/0!"), (("=1+1", 0), "no stored result")]
)
def test_a_broken_formula_never_reads_as_empty(findings, cell, words):
    (found,) = findings(Parts=[["Part", "MTBR hours", "Size"], ["Radar", ("=2*50", 100), cell]])
    assert (found.is_error, found.cell) == (True, "C2") and words in found.message


def test_a_last_row_of_uncalculated_formulas_is_seen(tmp_path):
    book = openpyxl.load_workbook(write(tmp_path / "f.xlsx", sheets()))
    book["Parts"].append(["=A2", "=B2"])
    book.save(tmp_path / "f.xlsx")
    assert [found.cell for found in check(read_tables(tmp_path / "f.xlsx"))] == ["A5", "B5"]


def test_a_missing_column_or_sheet_is_one_error(findings, tmp_path):
    stock = [["Part", "Location"], ["Radar", "Alder"], ["Pump", "Alder"]]
    (found,) = findings(Parts=[["Thing", "MTBR hours"], ["Radar", 1], ["Pump", 1]], Stock=stock)
    assert '"Part" is missing' in found.message
    content = sheets() | {"Stock": stock}
    del content["Parts"]
    assert [found.sheet for found in check(read_tables(write(tmp_path / "g.xlsx", content)))] == ["Parts"]


@pytest.mark.parametrize(
    ("changed", "words"),
    [
        ({"Stock": [["Part", "Location", "Servicable"]]}, '"Serviceable"'),
        ({"Stock": [["Part", "Location", "Carcasses", "carcasses"]]}, "Two columns"),
        ({"Stock": [["Radar", "Alder", 3]]}, "no header row"),
        ({"Parts": [["Radar", 3]]}, "no header row"),
        ({"Settings": [["Plan start", "Horizon days"], ["2027-03-01", 3]]}, "no header row"),
        ({"Stok": [["Part"]]}, '"Stock"'),
    ],
)
def test_nothing_that_looks_like_input_is_left_out_in_silence(findings, changed, words):
    (found,) = findings(**changed)
    assert words in str(found)


def test_the_planners_own_sheets_and_an_empty_overrides_sheet_pass(findings):
    assert findings(Notes=[[("=1/0", "#DIV/0!")]], Overrides=[["Rule", "Kind"]]) == []


def test_unusable_files_get_their_cause(tmp_path):
    (tmp_path / "text.xlsx").write_text("Part,Location")
    (tmp_path / "cut.xlsx").write_bytes(write(tmp_path / "cut.xlsx", sheets()).read_bytes()[:2000])
    write(tmp_path / "other.xlsx", {"Budget": [[1]]})
    write(tmp_path / "new.xlsx", {"Settings": [["Setting", "Value"], ["Format version", 3]]})
    causes = {
        "text": "text file",
        "cut": "damaged",
        "other": "Bases, Parts",
        "new": "newer",
        "no": "no file",
    }
    for name, words in causes.items():
        with pytest.raises(WorkbookError, match=words):
            read_tables(tmp_path / f"{name}.xlsx")


@pytest.mark.parametrize(
    ("name", "words"), [("pass_protected.xlsx", "password"), ("base.xls", "lacks the sheets")]
)
def test_other_peoples_files_get_their_cause(name, words):
    path = ROOT.parent / "shared/public-data/spreadsheets" / name
    if not path.exists():
        pytest.skip("The public spreadsheets are not beside the project.")
    with pytest.raises(WorkbookError, match=words):
        read_tables(path)


@pytest.mark.parametrize(
    ("settings", "is_stale"),
    [
        ({}, False),
        ({"calcMode": "manual"}, False),
        ({"calcMode": "manual", "calcOnSave": False}, True),
        ({"calcCompleted": False}, True),
    ],
)
def test_formulas_that_were_saved_without_calculating_get_a_warning(tmp_path, capsys, settings, is_stale):
    content = sheets()
    content["Parts"][1][1] = ("=50*2", 100)
    package = Package(write(tmp_path / "fleet.xlsx", content).read_bytes())
    written = tostring(CalcProperties(fullCalcOnLoad=None, **settings).to_tree()).decode()
    package[package.workbook] = re.sub("<calcPr[^>]*>", written, package[package.workbook])
    notes = tables_from(package.to_bytes(), "fleet.xlsx").notes
    assert [note.sheet for note in notes if "may be old" in note.message] == ["Parts"] * is_stale
    (tmp_path / "parts.xlsx").write_bytes(package.to_bytes())
    preview = ["import", tmp_path / "fleet.xlsx", "Parts", tmp_path / "parts.xlsx", "--preview"]
    assert main(list(map(str, preview))) == 0
    assert ("may be old" in "".join(capsys.readouterr())) == is_stale


def test_reading_imports_no_slow_library():
    code = (
        "import sys, planner_gui.excel.reading.reader, planner_gui.scenario.checks.run;"
        "sys.exit(bool({'pandas', 'openpyxl', 'xlsxwriter'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0


@pytest.mark.parametrize("name", ["tutorial", "wing"])
def test_samples_are_sound_and_say_that_they_are_made_up(name):
    path = ROOT / f"sample_workbooks/{name}.xlsx"
    assert check(read_tables(path)) == []
    assert "made up" in openpyxl.load_workbook(path)["About"]["B3"].value
