"""Made-up workbooks with what a save is apt to damage, through the commands."""

from datetime import datetime
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest

from planner_gui.cli import main
from planner_gui.excel.importing.choices import Choices
from planner_gui.excel.importing.preview import preview_import
from planner_gui.excel.importing.source import Source
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables

FILES = Path(__file__).parent / "files"


@pytest.fixture
def out(tmp_path, monkeypatch):
    monkeypatch.setenv("DEPOT_PLANNER_IMPORTS", str(tmp_path / "imports.json"))
    return tmp_path / "out.xlsx"


def imported(book, table, source, out):
    assert main(["import", str(FILES / book), table, str(FILES / source), "--out", str(out)]) == 0
    return openpyxl.load_workbook(out)[table]


@pytest.mark.parametrize(("source", "last"), [("reversed.csv", 5), ("drop_B.csv", 4)])
def test_a_spill_stays_whole(out, source, last):
    formula = imported("spill.xlsx", "Stock", source, out)["D2"].value
    assert (formula.ref, formula.text) == (f"D2:D{last}", f"=C2:C{last}*100")


@pytest.mark.parametrize("book", ["side_table.xlsx", "side_table_top.xlsx"])
@pytest.mark.parametrize("source", ["reversed.csv", "drop_B.csv", "only_A.csv", "only_D.csv"])
def test_a_side_table_is_untouched(out, capsys, book, source):
    before, after = openpyxl.load_workbook(FILES / book)["Stock"], imported(book, "Stock", source, out)
    assert [[c.value for c in row] for row in after["F1:G5"]] == [
        [c.value for c in row] for row in before["F1:G5"]
    ]
    assert after.tables.items() == before.tables.items()
    assert "Warning" not in capsys.readouterr().err


@pytest.mark.parametrize("book", ["time_style.xlsx", "elapsed_then_date.xlsx"])
def test_a_date_shows_as_a_date(out, book):
    cell = imported(book, "Pipeline", "pipeline.csv", out)["C2"]
    assert cell.value == datetime(2027, 3, 5) and "yy" in cell.number_format


def test_a_workbook_with_an_elapsed_style_rolls_forward(out):
    assert main(["roll", str(FILES / "elapsed_style.xlsx"), str(out), "--days", "1"]) == 0
    assert openpyxl.load_workbook(out)["Settings"]["B2"].value == datetime(2027, 3, 2)


def test_a_sparkline_group_goes_with_its_last_row(out):
    imported("sparkline.xlsx", "Stock", "drop_B.csv", out)
    sheets = [ZipFile(out).read(name) for name in ZipFile(out).namelist() if "worksheets/sheet" in name]
    assert sheets and not any(b"sparkline" in xml or b"extLst" in xml for xml in sheets)


def test_an_imported_percentage_that_cannot_be_used_is_saved_as_text(out):
    tables = read_tables(FILES / "plain.xlsx")
    source = Source(FILES / "bases_100pc.xlsx", tables)
    preview = preview_import(tables, source, Choices(table="Bases", title=source.titles[0]))
    tables["Bases"].rows[preview.at :] = preview.incoming
    save_tables(tables, out)
    assert openpyxl.load_workbook(out)["Bases"]["C2"].value == "100%"


def test_a_template_becomes_a_workbook(out):
    save_tables(read_tables(FILES / "template.xltx"), out)
    types = ZipFile(out).read("[Content_Types].xml")
    assert b"sheet.main+xml" in types and b"template" not in types
