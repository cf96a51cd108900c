import shutil
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from planner_gui.cli import main
from planner_gui.locations import samples_folder

STOCK = "Part,Location,Serviceable\nFC-2075,Lakeside,7\nRT-4410,Depot,9\n"
ROWS = [("RT-4410", "Depot", 9), ("FC-2075", "Lakeside", 7)]  # in the workbook's order


@pytest.fixture
def workbook(tmp_path):
    return Path(shutil.copyfile(samples_folder() / "tutorial.xlsx", tmp_path / "fleet.xlsx"))


@pytest.fixture
def run(workbook, tmp_path):
    def run(text, *options, table="stock"):
        (tmp_path / "today.csv").write_text(text, encoding="utf-8")
        return main(["import", str(workbook), table, str(tmp_path / "today.csv"), *map(str, options)])

    return run


def rows(path, sheet="Stock", width=3):
    cells = openpyxl.load_workbook(path)[sheet].iter_rows(min_row=2, values_only=True)
    return [row[:width] for row in cells if any(row)]


def test_it_replaces_or_appends(run, workbook, capsys):
    assert run(STOCK) == 0
    assert rows(workbook) == ROWS
    assert "2 rows in place of 14: 2 changed, 12 removed" in capsys.readouterr().out
    assert run(STOCK, "--append") == 0
    assert rows(workbook) == ROWS + ROWS[::-1]


def test_a_preview_and_a_copy_leave_the_workbook(run, workbook, tmp_path, import_memory, capsys):
    before = workbook.read_bytes()
    assert run(STOCK, "--preview") == 0
    assert "Lakeside" in capsys.readouterr().out
    assert not import_memory.exists()
    assert run(STOCK, "--out", tmp_path / "copy.xlsx") == 0
    assert run(STOCK, "--append", "--out", tmp_path / "copy.xlsx") == 2
    assert (workbook.read_bytes(), rows(tmp_path / "copy.xlsx")) == (before, ROWS)


def test_matches_are_remembered(run, workbook, capsys):
    theirs = STOCK.replace("Part,Location", "Matl,Plant")
    assert run(theirs) == 2
    assert '--match "THEIR HEADER=Part"' in capsys.readouterr().err
    assert run(theirs, "--match", "matl=part", "--match", "Plant=Location") == 0
    assert run(theirs.replace(",7", ",8")) == 0
    assert rows(workbook)[1] == ("FC-2075", "Lakeside", 8)


def test_swappable_dates_need_the_flag(run, workbook, capsys):
    due = "Part,Location,Date,Quantity\nRT-4410,Depot,04/03/2027,1\n"
    assert run(due, table="Pipeline") == 2
    assert "--dates day-first" in capsys.readouterr().err
    assert run(due, "--dates", "day-first", table="Pipeline") == 0
    assert rows(workbook, "Pipeline") == [("RT-4410", "Depot", datetime(2027, 3, 4))]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (STOCK + "HP-0360,Depot,1.5\n", [], "line 4, column 3"),
        (STOCK, ["--match", "Prat=Part"], 'no column "Prat"'),
        (STOCK, ["--match", "Part=Prat"], "is not a column of Stock"),
        (STOCK, ["--match", "Part"], "not of the form"),
        (STOCK, ["--sheet", "Stock"], "has no sheets"),
        (STOCK, ["--encoding", "morse"], "not an encoding"),
        (STOCK, ["--out", "copy.ods"], "only be written as .xlsx"),
    ],
)
def test_bad_input_writes_nothing(run, workbook, capsys, text, options, cause):
    before = workbook.read_bytes()
    assert run(text, *options) == 2
    assert cause in capsys.readouterr().err
    assert workbook.read_bytes() == before


def test_own_columns_follow_their_rows_and_are_not_lost_in_silence(run, workbook, edit, capsys):
    def annotate(book):
        book["Stock"]["F1"], book["Stock"]["F2"], book["Stock"]["F3"] = "Remark", "kept", "goes"

    edit(annotate)
    before = workbook.read_bytes()
    assert run(STOCK) == 2
    assert "F3" in capsys.readouterr().err
    assert workbook.read_bytes() == before
    assert run(STOCK, "--accept-losses") == 0
    assert [(row[0], row[5]) for row in rows(workbook, width=6)] == [("RT-4410", "kept"), ("FC-2075", None)]


def test_a_workbook_that_is_open_in_excel_is_left(run, workbook):
    before = workbook.read_bytes()
    workbook.with_name("~$fleet.xlsx").touch()
    assert run(STOCK) == 1
    assert workbook.read_bytes() == before


def test_a_sheet_of_another_workbook_is_imported_without_qt(run, workbook, python):
    before = rows(workbook)
    assert run(STOCK) == 0
    code = "import sys, planner_gui.cli as cli; sys.exit(cli.main(sys.argv[1:]) or 'PySide6' in sys.modules)"
    done = python("-c", code, "import", workbook, "Stock", samples_folder() / "tutorial.xlsx")
    assert done.returncode == 0, done.stderr
    assert sorted(rows(workbook)) == sorted(before)


def test_a_dump_is_explained_once(run, workbook, capsys):
    dump = "NSN,Site,Cond,Bal\nRT4410,D1,A,9\nRT4410,D1,H,4\nBolt,D1,A,1\n"
    matched = "--match", "Bal=Quantity"
    assert run(dump, *matched) == 2
    hints = capsys.readouterr().err
    assert all(hint in hints for hint in ('--map "D1=', '--map "H="', "--leave-out-unknown"))
    assert run(dump, *matched, "--map", "D1=Deppot") == 2
    assert 'If you mean "Depot"' in capsys.readouterr().err
    options = "--map", "D1=depot", "--map", "Condition:H=", "--leave-out-unknown", "--accept-losses"
    assert run(dump, *matched, *options) == 0
    capsys.readouterr()
    assert run(dump.replace("A,9", "A,7")) == 0
    said = capsys.readouterr().out
    assert rows(workbook) == [("RT-4410", "Depot", 7)]
    for words in (
        "D1 is Depot",
        "Left out, 2 rows",
        'Part "Bolt": 1 row',
        "RT-4410, Depot: Serviceable 9 to 7",
    ):
        assert words in said
    assert run(dump, "--no-leave-out-unknown") == 2


def test_long_lists_are_cut_short_unless_all_is_asked_for(run, capsys):
    dump = STOCK + "".join(f"Bolt {number},Depot,1\n" for number in range(30))
    for options, shown in (([], False), (["--list-all"], True)):
        assert run(dump, "--preview", "--leave-out-unknown", *options) == 0
        assert ("Bolt 29" in capsys.readouterr().out) == shown
