"""What a planner has built around the tables outlasts a save, or the save says that it does not."""

import random
import re
import shutil
import subprocess
from datetime import date
from zipfile import ZipFile

import openpyxl
import pytest
from xlsxwriter import Workbook

from planner_gui.excel.formats.package import Package
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.placement import Placement
from planner_gui.excel.saving.references import References
from planner_gui.excel.saving.writer import save_tables
from tests.excel.saving.test_writer import cells, rows
from tests.excel.workbooks import sheets, write
from tests.scenario.fleets import add, put

PARTS = [["Radar", 100, "R1"], ["Pump", 50, "P2"], ["Fan", 70, "F3"], ["Seal", 20, "S4"]]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "fleet.xlsx"


def furnished(path):
    """Parts in lines 2 to 5 as an Excel table with a total, and much that points to them."""
    with Workbook(path, {"default_date_format": "yyyy-mm-dd"}) as book:
        for title in ("Settings", "Bases"):
            page = book.add_worksheet(title)
            for line, row in enumerate(sheets()[title]):
                page.write_row(line, 0, row)
        page.autofilter("A1:E2")
        page = book.add_worksheet("Parts")
        columns = [{"header": name} for name in ("Part", "MTBR hours", "Shelf", "Twice")]
        columns[0]["total_string"] = "Total"
        page.add_table("A1:D6", {"columns": columns, "data": PARTS, "total_row": True})
        for line, row in enumerate(PARTS, start=2):
            page.write_formula(f"D{line}", f"=B{line}*2", None, row[1] * 2)
        page.write_formula("D6", "=SUM(D2:D5)", None, 480)
        page.data_validation("B2:B5", {"validate": "decimal", "criteria": ">", "value": 0})
        page.conditional_format("A2:D5", {"type": "formula", "criteria": "=$B2>60"})
        page.write_comment("A3", "Leaks")
        page.set_row(3, None, None, {"hidden": True})
        book.define_name("Hours", "=Parts!$B$2:$B$5")
        page = book.add_worksheet("Mine")
        page.write_column("A1", ["=Parts!B3", "=SUM(Hours)", '=VLOOKUP("Fan",Parts!A2:B5,2,0)'])
        chart = book.add_chart({"type": "bar"})
        chart.add_series({"values": "=Parts!$B$2:$B$5"})
        page.insert_chart("C1", chart)
    return read_tables(path)


def soffice(path, suffix, folder):
    if not shutil.which("soffice"):
        pytest.skip("needs LibreOffice")
    profile = f"-env:UserInstallation={(folder.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", folder, path]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    return folder / f"{path.stem}.{suffix}"


def test_ranges_grow_with_added_rows_and_the_total_moves_down(path):
    tables = furnished(path)
    add(tables, "Parts", "Valve", None, None, 9)
    add(tables, "Bases", "Birch", 2, 0.5, 3, 1)
    assert save_tables(tables, path) == []
    book = openpyxl.load_workbook(path)
    page = book["Parts"]
    assert cells(path, "Parts")[5:] == [["Valve", 9, None, "=B6*2"], ["Total", None, None, "=SUM(D2:D6)"]]
    assert (page.tables["Table1"].ref, page.tables["Table1"].autoFilter.ref) == ("A1:D7", "A1:D6")
    assert page.data_validations.dataValidation[0].sqref == "B2:B6"
    assert [found.sqref for found in page.conditional_formatting] == ["A2:D6"]
    assert book["Bases"].auto_filter.ref == "A1:E3"
    assert book.defined_names["Hours"].value == "Parts!$B$2:$B$6"
    assert b"Parts!$B$2:$B$6" in ZipFile(path).read("xl/charts/chart1.xml")


@pytest.mark.parametrize("seed", range(12))
def test_after_any_sorting_inserting_and_deleting_everything_is_with_its_row(path, seed):
    chance, tables = random.Random(seed), furnished(path)
    parts = tables["Parts"].rows
    for number in range(chance.randint(1, 5)):
        add(tables, "Parts", f"New {number}", None, None, 5)
        parts.insert(chance.randrange(len(parts)), parts.pop())
        if chance.random() < 0.5:
            del parts[chance.randrange(len(parts))]
        if chance.random() < 0.3:
            chance.shuffle(parts)
        losses = " ".join(save_tables(tables, path))
    assert rows(read_tables(path)) == rows(tables)
    book, last = openpyxl.load_workbook(path), len(parts) + 1
    page, lines = book["Parts"], {row[0]: line for line, row in enumerate(parts, start=2)}
    for name, line in lines.items():
        assert page[f"C{line}"].value == {row[0]: row[2] for row in PARTS}.get(name)
        assert page[f"D{line}"].value == f"=B{line}*2"
        assert bool(page[f"A{line}"].comment) == (name == "Pump")
        assert page.row_dimensions[line].hidden == (name == "Fan")
    assert page[f"D{last + 1}"].value == f"=SUM(D2:D{last})"
    assert [found.rules[0].formula for found in page.conditional_formatting] == [["$B2>60"]]
    assert book["Mine"]["A1"].value == (f"=Parts!B{lines['Pump']}" if "Pump" in lines else "=Parts!#REF!")
    assert ("#REF!: Mine A1" in losses) == ("Notes go" in losses) == ("Pump" not in lines)


def test_imported_rows_keep_the_own_cells_of_the_rows_that_they_replace(path):
    tables = furnished(path)
    tables["Parts"].rows.clear()
    for name in ("Seal", "Valve", "Pump", "Fan"):
        add(tables, "Parts", name, None, None, 8)
    assert save_tables(tables, path) == ["Your own cells and formulas go with the removed rows: Parts C2."]
    assert [row[2] for row in cells(path, "Parts")[1:5]] == ["S4", None, "P2", "F3"]


def test_an_emptied_excel_table_keeps_one_line(path):
    tables = furnished(path)
    tables["Parts"].rows.clear()
    save_tables(tables, path)
    assert openpyxl.load_workbook(path)["Parts"].tables["Table1"].ref == "A1:D3"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("LOG10(B4)&\"B4\"&'B4'!B4&[1]Parts!B4", "LOG10(B3)&\"B4\"&'B4'!B4&[1]Parts!B4"),
        ("SUM(parts!$B$3:B4,'Parts'!2:4,B:B,B2:B1048576)", "SUM(parts!$B$2:B3,'Parts'!2:3,B:B,B2:B1048576)"),
        ("Stock[[#This Row],[B4]]+Rate_B4+B4.x+1E4+B9", "Stock[[#This Row],[B4]]+Rate_B4+B4.x+1E4+B8"),
        ("B2+SUM(A2:C2)+SUM(B1:B2)", "#REF!+SUM(#REF!)+SUM(B1:B1)"),
    ],
)
def test_only_references_to_the_sheet_are_rewritten(path, before, after):
    opened = read_tables(write(path, sheets()))["Parts"]
    edited = opened.copy()
    del edited.rows[0]
    assert References({"parts": Placement(edited, opened, 1)}).formula(before, "Parts", "") == after


def test_a_replaced_formula_and_a_scattered_subtotal_are_told(path):
    content = sheets() | {"Mine": [[("=SUM(Parts!B2:B3)", 150)]]}
    content["Parts"][2][1] = ("=25*2", 50)
    tables = read_tables(write(path, content))
    put(tables, "Parts", 1, MTBR_hours=60)
    tables["Parts"].rows.reverse()
    replaced, scattered = save_tables(tables, path)
    assert "formulas in Parts B3" in replaced and "other rows: Mine A1" in scattered


@pytest.mark.parametrize("apart", [False, True])
def test_merged_cells_stay_until_their_rows_part(path, apart):
    stock = [
        ["Location", "Part", "Serviceable"],
        ["Depot", "Fan", 1],
        ["Alder", "Radar", 2],
        [None, "Pump", 3],
    ]
    book = openpyxl.load_workbook(write(path, sheets() | {"Stock": stock}))
    book["Stock"].merge_cells("A3:A4")
    book.save(path)
    tables = read_tables(path)
    held = tables["Stock"].rows
    held.insert(1 if apart else 2, held.pop(0))
    losses = save_tables(tables, path)
    assert rows(read_tables(path)) == rows(tables)
    merged = [str(area) for area in openpyxl.load_workbook(path)["Stock"].merged_cells]
    assert (merged, len(losses)) == (([], 1) if apart else (["A2:A3"], 0))


def test_columns_are_written_the_way_that_the_file_keeps_them(path):
    content = sheets()
    content["Parts"] = [["Part", "MTBR hours", "NRTS"], ["Radar", "1,200.5", 0.7], ["Pump", 50, 0.2]]
    content["Bases"][1][2] = 90
    tables = read_tables(write(path, content))
    put(tables, "Parts", 0, Base_repair_share=0.1)
    put(tables, "Bases", 0, Target_availability=0.85)
    assert save_tables(tables, path) == []
    assert cells(path, "Parts")[1:] == [["Radar", "1,200.5", 0.9], ["Pump", 50, 0.2]]
    assert cells(path, "Bases")[1][2] == 85


def test_a_date_keeps_its_meaning_when_the_row_that_settled_it_goes(path):
    due = [["Part", "Location", "Date", "Quantity"], *(["Fan", "Alder", f"{d}/04/2027", 1] for d in (25, 3))]
    tables = read_tables(write(path, sheets() | {"Pipeline": due}))
    del tables["Pipeline"].rows[0]
    assert "Pipeline C2" in save_tables(tables, path)[0]
    assert read_tables(path)["Pipeline"].rows[0][2] == date(2027, 4, 3)


def test_a_strict_workbook_stays_strict(path):
    package = Package(write(path, sheets()).read_bytes())
    usual = r"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/"
    for part in ZipFile(path).namelist():
        package[part] = re.sub(usual, r"http://purl.oclc.org/ooxml/\1/", package[part])
    path.write_bytes(package.to_bytes())
    tables = read_tables(path)
    add(tables, "Pipeline", "Fan", "Alder", date(2027, 3, 2), 1)
    save_tables(tables, path)
    assert rows(read_tables(path)) == rows(tables)
    assert not any(re.search(usual, ZipFile(path).read(part).decode()) for part in ZipFile(path).namelist())


def test_macros_are_kept_byte_for_byte(path):
    package = Package(write(path, sheets()).read_bytes())
    kinds = "openxmlformats-officedocument.spreadsheetml.sheet.main", "ms-excel.sheet.macroEnabled.main"
    package["[Content_Types].xml"] = package["[Content_Types].xml"].replace(*kinds)
    path = path.with_suffix(".xlsm")
    path.write_bytes(package.to_bytes())
    with ZipFile(path, "a") as archive:
        archive.writestr("xl/vbaProject.bin", bytes(range(256)))
    tables = read_tables(path)
    del tables["Parts"].rows[0]
    save_tables(tables, path)
    assert ZipFile(path).read("xl/vbaProject.bin") == bytes(range(256))


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_an_old_format_is_copied_with_its_own_sheets_and_columns(path, tmp_path, suffix):
    write(path, sheets() | {"Mine": [["=text", 2.5, date(2027, 1, 2)]]}, strings_to_formulas=False)
    tables = read_tables(soffice(path, suffix, tmp_path / "old"))
    put(tables, "Parts", 0, MTBR_hours=7)
    (loss,) = save_tables(tables, path)
    assert "Formulas become their results" in loss
    assert rows(read_tables(path)) == rows(tables)
    assert cells(path, "Parts")[1] == ["Radar", 7, "R1"]
    assert [str(cell)[:10] for cell in cells(path, "Mine")[0]] == ["=text", "2.5", "2027-01-02"]


def test_libreoffice_calculates_the_saved_formulas(path, tmp_path):
    tables = furnished(path)
    tables["Parts"].rows.reverse()
    tables["Parts"].rows.pop()
    add(tables, "Parts", "Valve", None, None, 9)
    save_tables(tables, path)
    openpyxl.load_workbook(path).save(path)  # drops the stored results, which LibreOffice would keep
    book = openpyxl.load_workbook(soffice(path, "xlsx", tmp_path / "again"), data_only=True)
    assert [cell.value for cell in book["Mine"]["A"]] == [50, 20 + 70 + 50 + 9, 70]
    assert book["Parts"]["D6"].value == 2 * 149
