"""A delivery keeps its date when the plan start moves, however the date was written."""

import shutil
from datetime import date

import openpyxl
import pytest
from xlsxwriter import Workbook

from planner_gui.cli import main
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from tests.excel.formats.make_files import convert
from tests.excel.workbooks import sheets

DUE, SERIAL = date(2027, 3, 5), 46451


def with_due_formulas(path, *formulas):
    """Each formula gives 5 March, four days after the plan start. Sent is 2 March."""
    content = sheets()
    content["Pipeline"] = [["Part", "Location", "Date", "Quantity", "Sent"]]
    content["Pipeline"] += [["Radar", "Alder", None, 1, date(2027, 3, 2)] for _ in formulas]
    with Workbook(path, {"default_date_format": "yyyy-mm-dd"}) as book:
        book.calc_on_load = False
        pages = {title: book.add_worksheet(title) for title in (*content, "Our settings")}
        for title, rows in content.items():
            for line, row in enumerate(rows):
                pages[title].write_row(line, 0, row)
        pages["Our settings"].write_formula("A1", "=Settings!B2+1", None, SERIAL - 3)
        pages["Our settings"].write("A2", SERIAL)
        pages["Settings"].add_table(
            "A1:B3", {"name": "Setup", "columns": [{"header": "Setting"}, {"header": "Value"}]}
        )
        book.define_name("Start", "=Settings!$B$2")
        book.define_name("Promised", "='Our settings'!$A$2")
        dated = book.add_format({"num_format": "yyyy-mm-dd"})
        for line, formula in enumerate(formulas, 1):
            pages["Pipeline"].write_formula(line, 2, formula, dated, SERIAL)
    return path


def move_start(path):
    tables = read_tables(path)
    tables.set_setting("Plan start", date(2027, 3, 2))
    return save_tables(tables, path)


def stored(path):
    cells = [cell.value for cell in openpyxl.load_workbook(path)["Pipeline"]["C"][1:]]
    return [cell if isinstance(cell, str) else cell.date() for cell in cells]


@pytest.mark.parametrize(
    "formula",
    [
        "=Settings!$B$2+4",
        "=start+4",
        "='Our settings'!A1+3",
        "=MAX('Our settings'!A1:A2)",
        '=VLOOKUP("Plan start",Settings!A:B,2,0)+4',
        '=VLOOKUP("Plan start",Setup[],2,0)+4',
        "=TODAY()+4",
    ],
)
def test_a_date_that_would_move_becomes_a_value_and_the_save_says_so(tmp_path, formula):
    path = with_due_formulas(tmp_path / "fleet.xlsx", formula, "=C2")
    (loss,) = move_start(path)
    assert "plain dates" in loss and "Pipeline C2" in loss and "Pipeline C3" in loss
    assert stored(path) == [DUE, DUE]


@pytest.mark.parametrize("formula", ["=E2+3", "=Promised", "='Our settings'!A2", "=C2", "=[1]Due!A1"])
def test_a_date_that_counts_from_something_fixed_keeps_its_formula(tmp_path, formula):
    path = with_due_formulas(tmp_path / "fleet.xlsx", formula)
    assert move_start(path) == []
    assert stored(path) == [formula]


def test_other_edits_leave_the_formula(tmp_path):
    path = with_due_formulas(tmp_path / "fleet.xlsx", "=Start+4")
    tables = read_tables(path)
    tables.set_setting("Horizon days", 9)
    assert save_tables(tables, path) == []
    assert stored(path) == ["=Start+4"]


def test_a_long_column_may_count_from_the_row_above(tmp_path):
    path = with_due_formulas(tmp_path / "fleet.xlsx", "=Start+4", *(f"=C{line}" for line in range(2, 1500)))
    move_start(path)
    assert set(stored(path)) == {DUE}


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed.")
def test_after_a_scripted_morning_a_spreadsheet_calculates_the_same_dates(tmp_path, capsys):
    path = with_due_formulas(tmp_path / "fleet.xlsx", "=Start+4", "=E3+3")
    stock = tmp_path / "stock.csv"
    stock.write_text("Part,Location,Serviceable\nRadar,Alder,1\n")
    assert main(["morning", str(path), "--to", "2027-03-02", "--stock", str(stock)]) == 0
    assert "plain dates" in capsys.readouterr().err
    openpyxl.load_workbook(path).save(path)  # drops the stored results, so that they must be calculated
    convert([path], "ods", tmp_path, tmp_path / "profile")
    assert [row[2] for row in read_tables(path.with_suffix(".ods"))["Pipeline"].rows] == [DUE, DUE]
