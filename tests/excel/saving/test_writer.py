import random
from zipfile import ZipFile

import openpyxl
import pytest

from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.formats.package import Package
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from planner_gui.excel.template import write_template
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.format_version import with_format_version
from planner_gui.scenario.parsing.values import parse
from planner_gui.scenario.schema import SHEETS
from tests.excel.workbooks import sheets, write
from tests.scenario.fleets import add, configure, day, put, tiny_fleet

TYPED = ["=A1", "#N/A", "00123", "1E5", "a<b>&\"c'", "_x0041_", "bell\x07", "two\nlines", "Ü€",
         "0.1", "7", "-3", "0.30000000000000004", "85%", "2027-03-04", "Carcass", ""]  # fmt: skip


@pytest.fixture
def path(tmp_path):
    return tmp_path / "fleet.xlsx"


def rows(tables):
    found = {name: [row for row in table.rows if set(row) != {None}] for name, table in tables.items()}
    return found | {"Settings": dict(map(tuple, found["Settings"]))}


def cells(path, title):
    return [list(row) for row in openpyxl.load_workbook(path)[title].values]


def test_the_template_has_every_column_and_asks_only_for_what_is_required(path):
    write_template(path)
    tables = read_tables(path)
    for sheet in SHEETS:
        assert list(tables[sheet.name].layout.positions) == [column.name for column in sheet.columns]
    assert [found.place for found in check(tables)] == [
        "Settings B2 (Value)",
        "Settings B3 (Value)",
        "Bases",
        "Parts",
    ]


def test_new_tables_save_and_open_the_same(path):
    tables = tiny_fleet()
    save_tables(tables, path)
    assert rows(read_tables(path)) == rows(tables)


@pytest.mark.parametrize("seed", range(8))
def test_any_run_of_edits_and_saves_opens_the_same(path, seed):
    chance = random.Random(seed)
    tables = read_tables(write(path, sheets(), date_1904=seed % 2))
    configure(tables, Currency="=B1", Plan_start=day(seed))
    for _ in range(3):
        for _ in range(40):
            table = tables[chance.choice(SHEETS[1:]).name]
            if not table.rows or chance.random() < 0.3:
                table.rows.insert(chance.randint(0, len(table.rows)), table.blank_row())
            row, at = chance.randrange(len(table.rows)), chance.randrange(len(table.sheet.columns))
            table.rows[row][at] = parse(table.column_at(row, at), chance.choice(TYPED))
            if chance.random() < 0.1:
                del table.rows[row]
            if chance.random() < 0.1:
                chance.shuffle(table.rows)
        save_tables(tables, path)
        opened, saved = read_tables(path), rows(with_format_version(tables))
        # A last row of nothing but junk is taken for a report's trailer, with a warning.
        whole = [name for name, table in opened.items() if not (table.layout and table.layout.skipped_lines)]
        assert len(whole) >= len(opened) - 3 and all(rows(opened)[name] == saved[name] for name in whole)
    assert not any(
        cell.data_type in "fe" for page in openpyxl.load_workbook(path) for row in page for cell in row
    )


def test_own_columns_follow_their_rows_and_own_sheets_are_untouched(path):
    tables = read_tables(write(path, sheets() | {"Notes": [["Ring the dock"]]}))
    notes = ZipFile(path).read("xl/worksheets/sheet4.xml")
    del tables["Parts"].rows[0]
    put(tables, "Parts", 1, Size=2, MTBR_hours=-1)
    save_tables(tables, path)
    assert cells(path, "Parts") == [
        ["Part", "MTBR hours", "Shelf", "Size"],
        ["Pump", 50, "P2", None],
        ["Fan", -1, "F3", 2],
    ]
    assert ZipFile(path).read("xl/worksheets/sheet4.xml") == notes
    assert [found.cell for found in check(tables)] == ["B3"]


def test_formulas_keep_their_results_and_follow_their_rows(path):
    content = sheets() | {"Notes": [[("=Parts!B3", 50)]]}
    content["Parts"][2][1] = ("=25*2", 50)
    content["Parts"][3][1] = ("=1/0", "#DIV/0!")
    tables = read_tables(write(path, content))
    del tables["Parts"].rows[0]
    add(tables, "Parts", "Valve", None, None, 9)
    save_tables(tables, path)
    assert [row[:2] for row in cells(path, "Parts")[1:]] == [["Pump", "=25*2"], ["Fan", "=1/0"], ["Valve", 9]]
    assert cells(path, "Notes") == [["=Parts!B2"]]
    assert read_tables(path)["Parts"].rows[0][3] == 50
    error, warning = check(read_tables(path))
    assert error.cell == "B3" and "may be old" in warning.message


def test_a_filled_down_formula_outlives_its_first_cell(path):
    content = sheets()
    content["Parts"][1][2], content["Parts"][2][2] = ("=B2*2", 200), ("=B3*2", 100)
    package, part = Package(write(path, content).read_bytes()), "xl/worksheets/sheet3.xml"
    package[part] = package[part].replace("<f>B2*2", '<f t="shared" ref="C2:C3" si="0">B2*2')
    package[part] = package[part].replace("<f>B3*2</f>", '<f t="shared" si="0"/>')
    path.write_bytes(package.to_bytes())
    tables = read_tables(path)
    del tables["Parts"].rows[0]
    save_tables(tables, path)
    assert cells(path, "Parts")[1] == ["Pump", 50, "=B2*2"]


@pytest.mark.parametrize("hours", [5, ("=2+3", 5)])
def test_the_calendar_keeps_its_order(path, hours):
    calendar = [["Location", "From date", "Flying hours per day"], ["Alder", day(1), hours]]
    tables = read_tables(write(path, sheets() | {"Calendar": calendar, "Notes": [[("=1", 1)]]}))
    add(tables, "Calendar", "Alder", day(1), None, 9)
    tables["Calendar"].rows.reverse()
    save_tables(tables, path)
    assert [row[3] for row in read_tables(path)["Calendar"].rows] == [9, 5]


def test_the_template_offers_names_and_keeps_part_numbers_as_text(path):
    write_template(path)
    book = openpyxl.load_workbook(path)
    for sheet in SHEETS[1:]:
        page = book[sheet.name]
        for header, column in zip(page[1], sheet.columns, strict=True):
            rules = page.data_validations.dataValidation
            assert any(header.coordinate in rule and rule.prompt for rule in rules)
            lists = [rule.formula1 for rule in rules if header.offset(500).coordinate in rule]
            assert bool(lists) == bool(column.choices or column.refers_to)
            assert not column.refers_to or lists[0] in book.defined_names
            if column.name == "Part":
                assert page.column_dimensions[header.column_letter].number_format == "@"


def test_a_target_that_cannot_be_written_gets_its_cause(tmp_path):
    for name in ("open.xlsx", "~$open.xlsx", "calc.xlsx", ".~lock.calc.xlsx#", "fixed.xlsx"):
        (tmp_path / name).write_text("old")
    (tmp_path / "fixed.xlsx").chmod(0o444)
    (tmp_path / "folder.xlsx").mkdir()
    causes = {
        "open.xlsx": "open in another program",
        "calc.xlsx": "open in another program",
        "fixed.xlsx": "read-only",
        "folder.xlsx": "is a folder",
        "nowhere/new.xlsx": "does not exist",
        "fleet.csv": "ends in .xlsx",
    }
    for name, words in causes.items():
        with pytest.raises(SaveError, match=words):
            save_tables(tiny_fleet(), tmp_path / name)
    assert {(tmp_path / name).read_text() for name in ("open.xlsx", "calc.xlsx", "fixed.xlsx")} == {"old"}
