import csv
import io
import json
import random
from datetime import date
from pathlib import Path

import openpyxl
import pytest

from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.importing import source as import_source
from planner_gui.excel.importing.choices import Choices, likeliest
from planner_gui.excel.importing.memory import remember
from planner_gui.excel.importing.preview import preview_import
from planner_gui.excel.importing.source import Source
from planner_gui.excel.reading.reader import read_tables
from planner_gui.locations import samples_folder
from planner_gui.scenario.findings import WorkbookError

HEADER = "Part,Location,Serviceable\n"
STOCK = HEADER + "RT-4410,Depot,2\nFC-2075,Lakeside,1\n"
ROWS = [["RT-4410", "Depot", 2, None, None], ["FC-2075", "Lakeside", 1, None, None]]
DUE = "Part,Location,Date,Quantity\nRT-4410,Depot,04/03/2027,1\n"
THEIRS = {"Matl": "Part", "Plant": "Location", "Good": "Serviceable"}


@pytest.fixture
def tables():
    return read_tables(samples_folder() / "tutorial.xlsx")


@pytest.fixture
def preview(tables, tmp_path):
    def preview(content, table="Stock", **choices):
        path = tmp_path / "today.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return preview_import(tables, Source(path, tables), Choices(table, **choices))

    return preview


def said(preview):
    return "\n".join(map(str, preview.findings))


@pytest.mark.parametrize(
    "content",
    [
        *(STOCK.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(STOCK.replace(",", separator) for separator in (";", "\t", "|", ", ")),
        *(STOCK.replace("\n", ending) for ending in ("\r\n", "\r", "\r\r\n", ",\n", "\n\n")),
        "sep=~\n" + STOCK.replace(",", "~"),
        "Stock, as of Monday, 06:00\n\n" + STOCK.replace(",", ";"),
        STOCK + "Total,,3\n",
        STOCK + HEADER,
        STOCK.replace(HEADER, HEADER + "----,--------,===\n,,-\n"),
        STOCK.rstrip() + "\x1a",
        'on_hand,P/N,SITE\n2,="RT-4410",Depot\n1,"=""FC-2075""",Lakeside\n',
    ],
)
def test_ordinary_files_give_the_same_rows(preview, content):
    found = preview(content)
    assert (found.rows, found.errors) == (ROWS, [])


@pytest.mark.parametrize("seed", range(20))
def test_what_a_csv_writer_wrote_is_read_back(preview, seed):
    rng, text = random.Random(seed), io.StringIO()
    names = rng.sample(["00123", "123", "1E5", "NA", "A,1", 'B"2', "C;3", "Ü|4"], 6)
    notes = ["a" + "".join(rng.choices(',;|"é \n\t', k=5)) + "z" for _ in names]
    rows = [[name, note, rng.randint(1, 9999) / 4] for name, note in zip(names, notes, strict=True)]
    separator, quoting = rng.choice(",;\t|"), rng.choice([csv.QUOTE_ALL, csv.QUOTE_MINIMAL])
    csv.writer(text, delimiter=separator, quoting=quoting).writerows([["Part", "Description", "MTBR"], *rows])
    found = preview(text.getvalue().encode(rng.choice(["utf-8", "utf-16", "cp1252"])), "Parts")
    assert [[row[0], row[1], row[3]] for row in found.rows] == rows


@pytest.mark.parametrize(("name", "page"), [("Łódź", "cp1250"), ("Тверь", "cp1251"), ("Köln", "cp850")])
def test_the_workbooks_names_settle_the_code_page(preview, tables, name, page):
    tables["Bases"].rows[0][0] = name
    found = preview(f"{HEADER}RT-4410,{name},2\n".encode(page))
    assert found.rows[0][1] == name
    assert "encoding" not in said(found)


def test_a_guessed_code_page_is_said_and_a_chosen_one_remembered(preview):
    content = "Part,Description,MTBR\nA,Насос,100\n".encode("cp1251")
    assert "does not say its encoding" in said(preview(content, "Parts"))
    remember(preview(content, "Parts", code_page="cp1251").to_remember)
    assert preview(content, "Parts").rows[0][1] == "Насос"


def test_a_stray_byte_does_not_garble_the_rest(preview):
    found = preview("Part,Description,MTBR\nA,Générateur à,1\n".encode() + b"B,Caf\xe9,1\n", "Parts")
    assert [row[1] for row in found.rows] == ["Générateur à", "Café"]


def test_problems_have_the_files_line_and_column(preview):
    found = preview('Title\nNote,Part,Location,Serviceable\n"a\nb",RT-4410,Depot,1\n,RT-4410,Lakesyde,-1\n')
    assert {error.place for error in found.errors} == {
        "today.csv line 5, column 3 (Location)",
        "today.csv line 5, column 4 (Serviceable)",
    }
    assert found.is_readable


def test_uneven_lines_are_reported(preview):
    found = preview(STOCK + "HP-0360,Depot,1,200\nNU-7120,Depot")
    assert [error.cell for error in found.errors] == ["line 4"]
    assert "line 5: The line has fewer fields" in said(found)
    assert not found.is_readable


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (STOCK + 'HP-0360,Depot,"1', "Line 4 .* quotation mark"),
        (HEADER + 'A,"x,1\nB,y,1\nC,"z",1\n', "Line 2 .* quotation mark"),
        (b"\x89PNG\r\n\x1a\n\x00\x01", "neither a CSV file nor a workbook"),
        ("<html><table>", "web page"),
        (STOCK.encode("utf-16")[:-1], "not UTF-16"),
        (b"PK\x03\x04cut off", "damaged"),
        ("", "no header row"),
        ("RT-4410,Depot,2\n", "no header row"),
        (HEADER + "," * 20_000, "too large"),
        ("," * 15_000 + "\nA" * 1000, "too large"),
    ],
    ids=range(10),
)
def test_a_file_of_no_use_gets_its_cause(preview, content, cause):
    with pytest.raises(WorkbookError, match=cause):
        preview(content)


def test_a_file_past_the_size_limit_is_refused(preview, monkeypatch):
    monkeypatch.setattr(import_source, "MOST_BYTES", len(STOCK) - 1)
    with pytest.raises(WorkbookError, match="too large"):
        preview(STOCK)


@pytest.mark.parametrize(
    ("header", "matches", "share"),
    [
        ("NRTS", {}, 0.3),
        ("NRTS", {"NRTS": "Base repair share"}, 0.3),
        ("Sent away", {"Sent away": "NRTS"}, 0.3),
        ("Kept", {"Kept": "Base repair share"}, 0.7),
    ],
)
def test_nrts_is_the_complement(preview, header, matches, share):
    assert preview(f"Part,MTBR,{header}\nA,100,70%\n", "Parts", matches=matches).rows[0][5] == share


def test_doubtful_headers_are_never_taken_in_silence(preview):
    assert '"Servicable" is not imported' in said(preview(STOCK.replace("Serviceable", "Servicable")))
    assert not preview("Part,MTBR (days)\nA,10\n", "Parts").is_readable
    twice = "Part,Location,Serviceable,Serviceable\nRT-4410,Depot,1,2\n"
    assert not preview(twice).is_readable
    chosen = preview(twice, matches={"Serviceable (column D)": "Serviceable"})
    assert (chosen.rows[0][2], chosen.errors) == (2, [])


def test_swappable_dates_are_asked_about(preview):
    unanswered = preview(DUE, "Pipeline")
    assert (unanswered.answers, unanswered.is_readable, len(unanswered.errors)) == ({"dates": ""}, False, 1)
    assert preview(DUE, "Pipeline", answers={"dates": "day-first"}).rows[0][2] == date(2027, 3, 4)
    assert preview(DUE, "Pipeline", answers={"dates": "month-first"}).rows[0][2] == date(2027, 4, 3)


def test_what_a_file_proves_replaces_the_remembered_answer(preview):
    remember(preview(DUE, "Pipeline", answers={"dates": "day-first"}).to_remember)
    assert "day first" in preview(DUE, "Pipeline").how_read
    proving = preview(DUE + "RT-4410,Depot,03/15/2027,1\n", "Pipeline")
    assert proving.rows[0][2] == date(2027, 4, 3)
    remember(proving.to_remember)
    assert preview(DUE, "Pipeline").rows[0][2] == date(2027, 4, 3)


def test_the_decimal_mark_comes_from_another_column_or_the_planner(preview):
    assert preview("Part;MTBR;Size\nA;1.200;0,5\n", "Parts").rows[0][3] == 1200
    assert preview("Part;MTBR\nA;1.200\n", "Parts", answers={"decimals": "comma"}).rows[0][3] == 1200
    unanswered = preview("Part;MTBR\nA;1.200\n", "Parts")
    assert (unanswered.answers, unanswered.is_readable) == ({"decimals": ""}, False)


def test_a_matching_is_remembered_for_the_same_headers_only(preview):
    remember(preview("Matl,Plant,Good\nRT-4410,Depot,2\n", matches=THEIRS).to_remember)
    assert preview("GOOD;Matl;Plant\n2;RT-4410;Depot\n").rows == ROWS[:1]
    assert not preview("Matl,Plant,Good,Bad\nRT-4410,Depot,2,1\n").is_matched
    assert not preview("Matl,Plant,Good\nRT-4410,Depot,2\n", "Pipeline").matching.matched


@pytest.mark.parametrize("stored", ["{", "[]", '{"version": 1, "imports": [{"table": 3}, null]}'])
def test_a_damaged_memory_counts_as_empty(preview, import_memory, stored):
    import_memory.write_text(stored)
    remember(preview(STOCK).to_remember)
    assert len(json.loads(import_memory.read_text())["imports"]) == 1


def test_a_later_versions_memory_is_left_alone(preview, import_memory):
    import_memory.write_text('{"version": 2}')
    with pytest.raises(SaveError, match="newer"):
        remember(preview(STOCK).to_remember)
    assert import_memory.read_text() == '{"version": 2}'


def test_surprising_changes_get_a_warning(preview):
    assert "values under Carcasses, Backorders" in said(preview(STOCK))
    assert "has no rows" in said(preview(HEADER))
    assert "count twice" in said(preview(HEADER + "FC-2075,Southport,3\n", append=True))
    assert "outside these rows" in said(preview("Part,MTBR\nA,100\n", "Parts"))


def test_settings_are_parsed_by_their_names(preview):
    found = preview("Setting,Value\nPlan start,2027-05-01\nHorizon days,9\n", "Settings")
    assert (found.rows, found.errors) == ([["Plan start", date(2027, 5, 1)], ["Horizon days", 9]], [])


def test_the_sheet_and_the_table_are_guessed(tables, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    for row in (["Due in"], ["NSN", "Site", "ETA", "Qty"], ["RT-4410", "Depot", date(2027, 3, 4), -1]):
        (book["Export"] if "Export" in book else book.create_sheet("Export")).append(row)
    book.save(tmp_path / "due.xlsx")
    source = Source(tmp_path / "due.xlsx", tables)
    choices = likeliest(source, "Overview")
    assert (choices.table, choices.title) == ("Pipeline", "Export")
    assert [error.cell for error in preview_import(tables, source, choices).errors] == ["D3"]


@pytest.mark.parametrize("content", ["Part;MTBR\nA;6.200\n", "Part;MTBR;QPA\nA;5;6.200\n"])
def test_an_unanswered_point_gets_one_error_that_offers_the_choice(preview, content):
    about_it = [found for found in preview(content, "Parts").errors if "6.200" in found.message]
    assert [found.remedy for found in about_it] == ["Choose a decimal point or a decimal comma."]


@pytest.mark.parametrize("name", ["fleet.xls", "fleet.ods"])
def test_a_sheet_of_another_format_is_imported(tables, name):
    source = Source(Path(__file__).parents[1] / "formats" / "files" / name, tables)
    rows = preview_import(tables, source, Choices("Parts", "Parts")).rows
    assert [(row[0], row[3]) for row in rows] == [("Radar", 100), ("Pump", 50), ("Fan", 70)]


def test_a_place_in_other_letters_is_no_change_and_counts_twice_if_added(preview):
    again = "Part,Location,Serviceable,Carcasses\nRT-4410,DEPOT,2,3\n"
    assert "1 unchanged" in preview(again).change
    assert "will count twice" in said(preview(again, append=True))
