"""Supply systems' reports, imported as they come. All are made up."""

import json
import random
from datetime import date

import openpyxl
import pytest

from planner_gui.excel.importing import csv_records
from planner_gui.excel.importing.choices import Choices
from planner_gui.excel.importing.memory import remember, remembered
from planner_gui.excel.importing.preview import preview_import
from planner_gui.excel.importing.read import read_source
from planner_gui.excel.importing.source import Source
from planner_gui.scenario.columns import Column, ColumnKind, Sheet
from planner_gui.scenario.findings import WorkbookError
from planner_gui.scenario.schema import STOCK
from tests.excel.importing.test_import import preview, said, tables

__all__ = ["preview", "tables"]

HEADER = "Part,Location,Serviceable,Carcasses\n"
PLAIN = HEADER + "RT-4410,Depot,4,1\nRT-4410,Lakeside,2,0\nHP-0360,Depot,0,3\n"
STOCKED = {("RT-4410", "Depot", 4, 1), ("RT-4410", "Lakeside", 2, 0), ("HP-0360", "Depot", 0, 3)}


def units(found):
    assert not found.errors, said(found)
    return sorted((row[0], row[1], row[2] or 0, row[3] or 0) for row in found.rows)


# fmt: off
FORMS = {
    "part on its first row": HEADER + "RT-4410,Depot,4,1\n,Lakeside,2,0\nHP-0360,Depot,0,3\n",
    "place on its first row": "Site,NSN,RFI,NRFI\nDepot,RT-4410,4,1\n,HP-0360,0,3\nLakeside,RT-4410,2,0\n",
    "first row, over a page's end":
        HEADER + "RT-4410,Depot,4,1\nPage 2,,,\n" + HEADER + ",Lakeside,2,0\nHP-0360,Depot,0,3\nTotal,,6,4\n",
    "pivot table": "Part,Location,Cond,Qty\nRT-4410,Depot,A,4\n,,F,1\n,Lakeside,A,2\nHP-0360,Depot,F,3\n",
    "headings with sums": HEADER + "Depot (2 items),,4,4\nRT-4410,Depot,4,1\nHP-0360,Depot,0,3\n"
        "Lakeside (1 item),,2,0\nRT-4410,Lakeside,2,0\n",
    "headings alone name the part":
        HEADER + "RT-4410 Radio,,,\n,Depot,4,1\n,Lakeside,2,0\nHP-0360 Pump,,,\n,Depot,0,3\n",
    "headings in place of a column":
        "Part,RFI,NRFI\nSite: Depot,,\nRT-4410,4,1\nHP-0360,0,3\nSite: Lakeside,,\nRT-4410,2,0\n",
    "a row a condition":
        "NSN,Site,Status,On hand\nRT-4410,Depot,A,3\nRT-4410,Depot,U/S,1\nRT-4410,Depot,B,1\n"
        "RT-4410,Lakeside,SV,2\nHP-0360,Depot,F,3\n",
    "a row a serial": "Part,S/N,Location,Condition\n" + "".join(
        f"{part},{code}{place}{n},{place},{code}\n" for part, place, good, bad in sorted(STOCKED)
        for code, count in (("A", good), ("F", bad)) for n in range(count)),
    "a column a place and condition":
        "Part,Depot RFI,Depot NRFI,Lakeside RFI,Total\nRT-4410,4,1,2,7\nHP-0360,,3,0,3\nTotal,4,4,2,10\n",
    "a column a place, a row a condition": "Part,Cond,Lakeside,DEPOT\nRT-4410,A,2,4\n,F,-,1\nHP-0360,F,,3\n",
    "numbers spelt otherwise": HEADER + "RT4410,Depot,4,1\n'RT-4410,Lakeside,2,0\n000hp 0360,Depot,0,3\n",
    "unquoted, with quote marks": 'Part\tText\tLocation\tRFI\tNRFI\nRT-4410\t"Mk 2\tDepot\t4\t1\n'
        'RT-4410\tHose 5"\tLakeside\t2\t0\nHP-0360\t"A" kit\tDepot\t0\t3\n',
}
# fmt: on


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_report_gives_the_same_stock(preview, form):
    assert units(preview(FORMS[form])) == sorted(STOCKED)


@pytest.mark.parametrize(
    "rows",
    [
        "RT-4410,Depot,4,1\nRT-4410,Lakeside,2,0\n,Southport,1,0\n",  # the file repeats its names
        "RT-4410,Depot,4,1\nHP-0360,,1,0\n",
        "RT-4410,,7,0\nRT-4410,Depot,4,1\nRT-4410,Lakeside,2,0\n",  # not the sum of the rows under it
        "RT-4410,Depot,4,1\nTotal,,4,1\n,Lakeside,2,0\n",
    ],
)
def test_a_name_that_is_merely_missing_stays_an_error(preview, rows):
    assert preview(HEADER + rows, leave_out=True).errors


@pytest.mark.parametrize("heading", ["Site: Elsewhere", "Elsewhere"])
def test_rows_under_anothers_heading_are_not_taken_for_the_group_above(preview, heading):
    found = preview(f"Part,RFI\nDepot,\nRT-4410,4\n{heading},\nRT-4410,9\nHP-0360,1\n", leave_out=True)
    assert units(found) == [("RT-4410", "Depot", 4, 0)]
    assert [(entry.text, entry.rows) for entry in found.sifted.left_out] == [("Elsewhere", 2)]


def test_others_rows_are_counted_and_listed_and_raise_nothing(preview):
    text = PLAIN + 'Bolt,Depot,"1,200",-4\nBolt,Mars,lots,0,extra\nRT-4410,Mars,0.5,1\n'
    assert preview(text).errors
    found = preview(text, leave_out=True)
    assert (units(found), found.answers) == (sorted(STOCKED), {})
    assert [entry[:4] for entry in found.sifted.left_out] == [
        ("Location", "Mars", 1, 7),
        ("Part", "Bolt", 2, 5),
    ]


def test_a_bare_total_over_others_rows_is_still_a_total(preview):
    assert units(preview(PLAIN + "Bolt,Depot,100,50\n,,106,54\n", leave_out=True)) == sorted(STOCKED)


def test_others_dates_settle_a_question_and_raise_none(preview):
    due = "Part,Location,Date,Quantity\nRT-4410,Depot,{},1\nBolt,Depot,{},1\n"
    assert preview(due.format("2027-03-04", "04/03/2027"), "Pipeline", leave_out=True).answers == {}
    found = preview(due.format("04/03/2027", "25/03/2027"), "Pipeline", leave_out=True)
    assert [row[2] for row in found.rows] == [date(2027, 3, 4)]


def test_what_could_be_ours_is_not_left_out_quietly(preview):
    assert 'If it is "Lakeside"' in said(preview(PLAIN + "HP-0360,Lakesyde,1,0\n", leave_out=True))
    assert preview(PLAIN + "5.84101E+12,Depot,1,0\n", leave_out=True).errors
    assert not preview(HEADER + "Bolt,Depot,1,0\n", leave_out=True).is_readable


def test_a_number_that_fits_two_parts_is_asked_about(preview, tables):
    tables["Parts"].rows[0][0], tables["Parts"].rows[1][0] = "12-345", "123-45"
    text = HEADER + "0012345,Depot,1,0\n123-45,Depot,2,0\n1-2345,Depot,3,0\n"
    asked = preview(text, leave_out=True)
    assert not asked.is_readable
    assert "fits several parts: 12-345, 123-45" in said(asked)
    found = preview(text, leave_out=True, codes={"Part": {"0012345": "12-345"}})
    assert units(found) == [("12-345", "Depot", 1, 0), ("123-45", "Depot", 2, 0)]


def test_codes_are_asked_about_once_and_remembered(preview):
    text = "Part,Site,Cond,Qty\nRT-4410,H,A,2\nRT-4410,H,H,5\nRT-4410,H,,1\nRT-4410,X9,Z,1\n"
    asked = preview(text, codes={"Location": {"H": "Depot"}}, leave_out=True)
    assert [error.message.split('"')[1] for error in asked.errors] == ["(empty)", "H"]
    codes = {"Location": {"H": "Depot"}, "Condition": {"(empty)": "Carcass"}, "": {"H": ""}}
    remember(preview(text, codes=codes, leave_out=True).to_remember)
    assert units(preview(text)) == [("RT-4410", "Depot", 2, 1)]
    assert preview(text, leave_out=False).errors


def test_a_column_a_site_code_is_mapped_and_an_unknown_one_is_named(preview):
    found = preview("Part,D1,Lakeside,Mars\nRT-4410,4,2,9\n", codes={"Location": {"D1": "Depot"}})
    assert units(found) == [("RT-4410", "Depot", 4, 0), ("RT-4410", "Lakeside", 2, 0)]
    assert '"Mars" is no place' in said(found)
    assert [error.cell for error in preview("Part,Depot,Lakeside\nRT-4410,4,x\n").errors] == [
        "line 2, column 3"
    ]


def test_conditions_without_a_quantity_are_not_counted_by_guess(preview):
    assert not preview("Part,Location,Condition,LABST\nRT-4410,Depot,A,7\n").is_readable


def test_merged_names_are_left_out_with_all_their_rows(tables, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Part", "Location", "RFI"],
        ["RT-4410", "Mars", 1],
        [None, "Depot", 2],
        ["Bolt", "Depot", 3],
    ):
        book.active.append(row)
    book.active.append([None, "Lakeside", 4])
    book.active.merge_cells("A2:A3")
    book.active.merge_cells("A4:A5")
    book.save(tmp_path / "dump.xlsx")
    choices = Choices("Stock", "Sheet", leave_out=True)
    assert units(preview_import(tables, Source(tmp_path / "dump.xlsx", tables), choices)) == [
        ("RT-4410", "Depot", 2, 0)
    ]


def test_a_catalogue_updates_only_the_workbooks_parts(preview):
    found = preview("Part,MTBR\nRT4410,100\nBolt,5\n", "Parts", leave_out=True)
    assert [(row[0], row[3]) for row in found.rows] == [("RT-4410", 100)]


@pytest.mark.parametrize("seed", range(5))
def test_the_files_order_means_nothing(preview, tables, seed):
    old = tables["Stock"].rows
    old[1][:] = [*old[0][:2], 8, 0, 0]  # a second row for one part and place
    rows = [list(row) for row in old[:-1]]
    rows[2][2] = 6
    rows.append(["HP-0360", "Lakeside", 1, 0, 0])
    lines = random.Random(seed).sample([",".join(map(str, row)) for row in rows], len(rows))
    found = preview("\n".join(["Part,Location,Serviceable,Carcasses,Backorders", *lines]))
    assert found.incoming == rows
    assert [getattr(row, "origin", None) for row in found.incoming] == [row.origin for row in old[:-1]] + [
        None
    ]
    assert [(change.kind, change.subject, change.figures) for change in found.changes] == [
        ("changed", "RT-4410, Southport", "Serviceable 1 to 6"),
        ("new", "HP-0360, Lakeside", "Serviceable 1"),
        ("removed", "NU-7120, Lakeside", "Serviceable 1"),
    ]


def test_the_released_memory_loads_whole(preview, import_memory):
    entry = {"table": "Stock", "headers": ["good", "matl", "plant"], "answers": {"decimals": "comma"}}
    entry |= {"matches": {"Matl": "Part", "Plant": "Location", "Good": "Serviceable"}, "source": "a.csv"}
    broken = [entry | {"codes": {"Part": 3}}, entry | {"leave_out": "yes"}]
    import_memory.write_text(json.dumps({"version": 1, "imports": [entry, *broken]}))
    assert len(remembered()) == 1
    assert units(preview("Matl;Plant;Good\nRT-4410;Depot;1.000\n")) == [("RT-4410", "Depot", 1000, 0)]
    remember(preview(PLAIN, leave_out=True).to_remember)
    assert json.loads(import_memory.read_text())["imports"][1] == entry


def test_a_table_that_is_not_in_the_workbook_is_read_the_same_way(tables, tmp_path):
    sheet = Sheet("Removals", "", (STOCK.column("Part"), Column("Date", ColumnKind.DATE, "", required=True)))
    (tmp_path / "removals.csv").write_text("NSN,Date\nRT4410,2027-01-05\nBolt,soon\n")
    source = Source(tmp_path / "removals.csv", tables)
    remember(read_source(sheet, tables, source, Choices(sheet.name, leave_out=True)).to_remember)
    read = read_source(sheet, tables, source, Choices(sheet.name))
    assert (read.reading.rows, read.findings) == ([["RT-4410", date(2027, 1, 5)]], [])


@pytest.mark.parametrize("text", ["x" * 40_000, "x" * 200_000, "🛩" * 16_384], ids=range(3))
def test_a_text_too_long_for_a_cell_is_refused(preview, text):
    found = preview(f"Part,Description,MTBR\nA,{'y' * 32_767},1\nB,{text},1\n", "Parts")
    assert ({error.cell for error in found.errors}, found.is_readable) == ({"line 3, column 2"}, False)


@pytest.mark.parametrize(
    ("line", "count", "limit"),
    [("A,B,1\r\n", 1_048_577, "1,048,576 rows"), ("A" + "," * 39 + "\n", 300_001, "12,000,000 cells")],
    ids=["rows", "cells"],
)
def test_a_file_past_a_limit_is_refused_before_it_is_read(preview, monkeypatch, line, count, limit):
    made, record = [], csv_records.Record
    monkeypatch.setattr(csv_records, "Record", lambda *parts: made.append(1) or record(*parts))
    with pytest.raises(WorkbookError, match=f"at most {limit}, and it has [^a-z]*(at least .*)?Export"):
        preview(HEADER + line * count)
    assert len(made) < 2000


def test_an_unread_column_of_conditions_says_what_was_assumed(preview):
    words = said(preview("Part,Location,Serviceable,Zustand\nRT-4410,Depot,3,A\nHP-0360,Depot,2,U/S\n"))
    assert '"Zustand" holds conditions' in words
    assert "counts as serviceable. If it should count, match it" in words
