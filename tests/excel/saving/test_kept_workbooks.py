"""Workbooks as people keep them: the same tables as a clean one, or a message that names the cause."""

from datetime import date

import openpyxl
import pytest

from planner_gui.excel.reading.reader import read_tables
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.parsing.headings import Headings
from planner_gui.scenario.schema import SETTING_COLUMNS, SHEETS
from tests.excel.workbooks import write

START = date(2027, 3, 1)
SETTINGS = [["Setting", "Value"], ["Plan start", START], ["Horizon days", 9]]
BASES = [
    ["Base", "Aircraft", "Target availability", "Flying hours per day", "Regular days", "Regular cost"],
    ["Alder", 4, 0.9, 10, 2, 5],
    ["Birch", 2, 0.85, 20, 3, 6],
]
PARTS = [
    ["Part", "MTBR hours", "Quantity per aircraft", "Base repair share", "Base repair days", "Price"],
    ["Radar", 1500, 1, 0.3, 2, 900],
    ["Pump", 50.5, 2, 0.8, 3, ""],
]
STOCK = [
    ["Part", "Location", "Serviceable"],
    ["Radar", "Alder", 2],
    ["Radar", "Depot", 3],
    ["Pump", "Depot", 4],
]
PIPELINE = [
    ["Part", "Location", "Date", "Quantity"],
    ["Radar", "Alder", date(2027, 3, 4), 1],
    ["Pump", "Birch", date(2027, 3, 15), 2],
]
CLEAN = {"Settings": SETTINGS, "Bases": BASES, "Parts": PARTS, "Stock": STOCK, "Pipeline": PIPELINE}


def headed(rows, *headers):
    return [*map(list, headers), *rows[1:]]


def with_column(rows, at, *cells):
    """Replace a column from its header down, or add one at the end."""
    return [[*row[:at], cell, *row[at + 1 :]] for row, cell in zip(rows, cells, strict=True)]


def rows_of(tables):
    return {name: [list(row) for row in table.rows] for name, table in tables.items()}


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    tables = read_tables(write(tmp_path_factory.mktemp("clean") / "f.xlsx", CLEAN))
    assert check(tables) == []
    assert tables["Parts"].rows[0][:7] == ["Radar", None, 1, 1500, None, 0.3, 2]
    return rows_of(tables)


@pytest.fixture
def read(tmp_path):
    def reading(changed, edit=None):
        content = {title: rows for title, rows in (CLEAN | changed).items() if rows is not None}
        path = write(tmp_path / "f.xlsx", content)
        if edit:
            book = openpyxl.load_workbook(path)
            edit(book)
            book.save(path)
        return read_tables(path)

    return reading


def said(tables):
    return "\n".join(map(str, check(tables)))


ORDINARY = {
    "titles": {"Stock": [["Stock"], ["Location:", "all"], ["Date", START], [], *STOCK]},
    "empty column and rows": {"Stock": [line for row in STOCK for line in (["", *row], [" "])]},
    "any order": {"Bases": [row[::-1] for row in BASES]},
    "extra columns and sheets": {"Stock": with_column(STOCK, 3, "Bin", "A", 7, "C"), "Notes": [["Part"]]},
    "case and spaces": {"Stock": headed(STOCK, [" PART ", "location\u00a0", "Service-\nable"])},
    "underscores and wraps": {
        "Bases": headed(
            BASES,
            [
                "Base:",
                "Aircraft *",
                "target_availability",
                "Flying\nhours/day",
                "RegularDays",
                "REGULAR_COST",
            ],
        )
    },
    "units": {
        "Bases": headed(
            BASES,
            [
                "Base",
                "Aircraft (#)",
                "Target availability (%)",
                "Flying hours per day [h]",
                "Regular days (days)",
                "Regular cost, USD",
            ],
        )
    },
    "date format as a unit": {"Pipeline": headed(PIPELINE, PIPELINE[0], ["", "", "dd/mm/yyyy", ""])},
    "row of units": {"Bases": headed(BASES, BASES[0], ["", "each", "%", "hours/day", "(days)", "$"])},
    "two-row header": {
        "Bases": headed(
            BASES,
            ["Base", "Fleet", "Target", "", "Regular", ""],
            ["", "Aircraft", "availability", "Flying hours per day", "Days", "Cost"],
        )
    },
    "trade's words": {
        "Parts": headed(PARTS, ["NSN", "MTBUR (hrs)", "QPA", "RTS", "BRT", "Price ($)"]),
        "Stock": headed(STOCK, ["P/N", "Base", "On hand"]),
        "Pipeline": headed(PIPELINE, ["LRU", "Site", "ETA", "Qty"]),
    },
    "NRTS": {"Parts": with_column(PARTS, 3, "NRTS", 0.7, 0.2)},
    "NRTS in percent": {"Parts": with_column(PARTS, 3, "NRTS %", 70, 20)},
    "NSN beside the part": {"Parts": with_column(PARTS, 6, "NSN", "5841-01", "2915-00")},
    "sheet names": {"Stock": None, "STOCKS ": STOCK, "Parts": None, "part": PARTS},
    "settings with extra columns": {
        "Settings": [
            ["No", "Parameter", "Unit", "Value", "Comment"],
            [1, "Plan start", "", START, "Monday"],
            [2, "Horizon days", "days", 9],
        ]
    },
    "settings without a header": {"Settings": SETTINGS[1:]},
    "settings under a title": {
        "Settings": [["Our plan"], [], *(["", name, "", v] for name, v in SETTINGS[1:])]
    },
    "85 for a share": {"Bases": with_column(BASES, 2, "Target availability", 90, "85 %")},
    "numbers as text": {"Parts": with_column(PARTS, 1, "MTBR hours", "1,500", "50.5")},
    "dates as text": {"Pipeline": with_column(PIPELINE, 2, "Date", "04/03/2027", "15/03/2027 08:00")},
}

NOTED = {
    "total": ({"Stock": [*STOCK, ["Total", "", 9]]}, 'row 5: The row that starts "Total" is left out'),
    "subtotals": (
        {
            "Stock": [
                *STOCK[:3],
                ["Radar Total", "", 5],
                STOCK[3],
                ["Pump", "Subtotal", 4],
                ["", "Grand total:", 9],
            ]
        },
        "So are rows 6, 7",
    ),
    "total without a label": ({"Stock": [*STOCK, ["", "", 9]]}, "a total"),
    "total of bases": ({"Bases": [*BASES, ["TOTAL", 6, "", 30]]}, "a total"),
    "total in every column": ({"Bases": [*BASES, ["Total", 6, 0.875, 30, 5, 11]]}, "a total"),
    "total in other words": ({"Bases": [*BASES, ["Whole wing", 6, "", 30]]}, "a total"),
    "total of parts": ({"Parts": [*PARTS, ["Total", 1550.5, 3, 1.1, 5, 900]]}, "a total"),
    "total on top": ({"Parts": [PARTS[0], ["Total (2 parts)", "", 3], *PARTS[1:]]}, "a total"),
    "repeated header": ({"Stock": [*STOCK[:2], STOCK[0], *STOCK[2:]]}, "the header again"),
    "notes": (
        {"Parts": [*PARTS, [], ["Figures are from March"], ["Source: supply"], ["Checked by:", "AB"]]},
        "a note. So are rows 6, 7",
    ),
    "n/a": ({"Parts": with_column(PARTS, 5, "Price", 900, "n/a")}, 'F3 (Price): "n/a" is read as an empty'),
    "decimal commas": ({"Parts": with_column(PARTS, 1, "MTBR hours", "1.500", "50,5")}, "1500, not as 1.5"),
    "mixed shares": ({"Bases": with_column(BASES, 2, "Target availability", 0.9, 85)}, "is read as 90%"),
    "serial date": ({"Settings": with_column(SETTINGS, 1, "Value", 46447, 9)}, "number for 1 March 2027"),
    "two spellings": ({"Parts": with_column(PARTS, 6, "MTBUR", 1, 2)}, 'Only "MTBR hours" is read'),
    "near header": ({"Parts": with_column(PARTS, 6, "Varience to mean", 2, 2)}, '"Variance to mean"'),
    "near trade word": ({"Parts": with_column(PARTS, 6, "VMRR", 2, 2)}, '"VMR"'),
    "figures without a header": ({"Stock": with_column(STOCK, 3, "", 1, 1, 1)}, "D1: The column has figures"),
    "condition in stock": ({"Stock": with_column(STOCK, 3, "Condition", "A", "F", "A")}, "under Carcasses"),
    "near sheet": ({"Lanes 2027": [["From"]]}, '"Lanes"'),
    "second sheet": ({"Stocks": STOCK[:2]}, 'as "Stock" is'),
}

TOLD = {
    "weeks": (
        {"Bases": with_column(BASES, 4, "Regular days (weeks)", 1, 1)},
        "Error in Bases E1",
        "in weeks",
    ),
    "thousands": ({"Parts": with_column(PARTS, 5, "Price ($000)", 1, 1)}, "Error in Parts F1", "$000"),
    "weeks below": (
        {"Parts": headed(PARTS, PARTS[0], ["", "h", "", "", "weeks"])},
        "Error in Parts E2",
        "weeks",
    ),
    "setting in weeks": ({"Settings": [*SETTINGS, ["Outlook (weeks)", 6]]}, "Error in Settings A4", "weeks"),
    "unit of a setting": (
        {"Settings": with_column(SETTINGS, 2, "Unit", "", "weeks")},
        "Settings B3",
        "weeks",
    ),
    "near setting": ({"Settings": [["Outlok days", 6], *SETTINGS[1:]]}, "Settings A1", '"Outlook days"'),
    "two other spellings": (
        {"Parts": with_column(with_column(PARTS, 1, "MTBR", 5, 5), 6, "MTBUR", 1, 2)},
        "Error in Parts G1",
        "both stand for MTBR hours",
    ),
    "unknown figures": ({"Stock": headed(STOCK, ["Part", "Location", "Balance"])}, "Stock C1", "not read"),
    "swappable date": (
        {"Pipeline": with_column(PIPELINE, 2, "Date", "04/03/2027", "05/03/2027")},
        "Error in Pipeline C2",
        "4 March 2027 or 3 April 2027",
    ),
    "dates that Excel swapped": (
        {"Pipeline": with_column(PIPELINE, 2, "Date", date(2027, 4, 3), "15/03/2027")},
        "Error in Pipeline C2",
        "4 March 2027 or 3 April 2027",
    ),
    "1 among percentages": (
        {"Parts": with_column(PARTS, 3, "RTS", 1, 85)},
        "Error in Parts D2",
        "1% or 100%",
    ),
    "small percentages": ({"Parts": with_column(PARTS, 3, "RTS %", 0.5, 0)}, "Error in Parts D2", "or 50%"),
    "empty NRTS": ({"Parts": with_column(PARTS, 3, "NRTS", 0.7, "")}, "Warning in Parts D3", "100%"),
    "doubtful point": (
        {"Parts": with_column(PARTS, 5, "Price", "6.200", "900")},
        "Error in Parts F2",
        "6.2 or 6200",
    ),
    "unknown stock": ({"Stock": [*STOCK, ["Pump", "Alder", "n/a"]]}, "Warning in Stock C5", "empty cell: 0"),
    "two currencies": ({"Parts": with_column(PARTS, 5, "Price", "$5", "5 €")}, "Parts F3", "currencies"),
    "negative": ({"Stock": [*STOCK, ["Pump", "Alder", "(5)"]]}, "Error in Stock C5", "negative"),
    "fraction": ({"Stock": [*STOCK, ["Pump", "Alder", 1.5]]}, "Error in Stock C5", "whole"),
    "part twice": ({"Parts": [*PARTS, ["Radar ", 5]]}, "Error in Parts A4", "already listed in A2"),
    "base twice": ({"Bases": [*BASES, ["ALDER", 1, 0.5, 1, 1]]}, "Error in Bases A4", "already listed in A2"),
    "unknown name": ({"Stock": [*STOCK, ["Pump", "Aldr", 1]]}, "Error in Stock B5", 'mean "Alder"'),
    "part made a date": ({"Parts": [*PARTS, [START, 5]]}, "Error in Parts A4", "as Text"),
    "part made a decimal": ({"Parts": [*PARTS, [12.10, 5]]}, "Warning in Parts A4", "zeros"),
    "part made a number": (
        {"Parts": [*PARTS, ["1E5", 5]], "Stock": [*STOCK, [1e5, "Alder", 1]]},
        "Error in Stock A5",
        'mean "1E5"',
    ),
    "a row of averages": (
        {"Bases": [*BASES, ["Average", 3, 0.875, 15, 2]]},
        "Warning in Bases A4",
        "as a base",
    ),
    "a part is no note": ({"Parts": [*PARTS, [], ["Fuel pump"]]}, "Error in Parts B5", "empty"),
    "a part is no total": (
        {"Parts": [*PARTS, ["Total pressure probe", "", 1]]},
        "Error in Parts B4",
        "empty",
    ),
    "a typo is no total": (
        {"Stock": [*STOCK, ["Total probe", "Alder", 9]]},
        "Error in Stock A5",
        "not a part",
    ),
}


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_file_reads_like_a_clean_one(read, clean, name):
    tables = read(ORDINARY[name])
    assert said(tables) == ""
    assert rows_of(tables) == clean


@pytest.mark.parametrize("name", NOTED)
def test_what_is_skipped_or_doubtful_gets_one_warning(read, clean, name):
    changed, words = NOTED[name]
    tables = read(changed)
    (found,) = check(tables)
    assert not found.is_error and words in str(found)
    assert rows_of(tables) == clean


@pytest.mark.parametrize("name", TOLD)
def test_a_fault_is_told_with_its_cell_and_cause(read, name):
    changed, place, cause = TOLD[name]
    lines = said(read(changed)).splitlines()
    assert any(place in line and cause in line for line in lines), lines


def test_a_base_or_part_may_be_named_total(read):
    tables = read(
        {
            "Bases": [*BASES, ["Total", 6, 0.8, 12, 2]],
            "Parts": [*PARTS, ["Total pressure probe", 70]],
            "Stock": [*STOCK, ["Total pressure probe", "total", 9]],
        }
    )
    assert said(tables) == ""
    assert tables["Stock"].rows[-1][:3] == ["Total pressure probe", "total", 9]


def test_a_total_that_edits_have_left_behind_is_still_a_total(read):
    tables = read({"Parts": [*PARTS, ["Fan", 900], ["Total", 2400]], "Stock": [*STOCK, ["", "", 10]]})
    assert [len(tables[name].rows) for name in ("Parts", "Stock")] == [3, 3]


def test_settings_and_places_match_in_any_spelling(read):
    settings = [SETTINGS[0], ["PLAN_START:", "1 Mar 27"], ["Horizon (days)", "9"]]
    assert said(read({"Settings": settings, "Stock": [*STOCK, ["Pump", " ALDER\u00a0", 1]]})) == ""


def test_a_merged_name_holds_for_each_of_its_rows(read, clean):
    tables = read({}, lambda book: book["Stock"].merge_cells("A2:A3"))
    assert (said(tables), rows_of(tables)) == ("", clean)


def test_a_merged_heading_is_a_note_and_merged_units_are_asked_about(read, clean):
    tables = read({"Stock": [STOCK[0], ["Avionics"], *STOCK[1:]]}, lambda b: b["Stock"].merge_cells("A2:C2"))
    assert "a note" in said(tables) and rows_of(tables) == clean
    assert "Error in Stock C3" in said(read({}, lambda book: book["Stock"].merge_cells("C2:C3")))


def test_hidden_rows_and_columns_count_with_a_note(read, clean):
    def hide(book):
        book["Stock"].row_dimensions[3].hidden = True
        book["Parts"].column_dimensions["F"].hidden = True

    tables = read({}, hide)
    assert [found.place for found in check(tables)] == ["Parts F2 (Price)", "Stock row 3"]
    assert rows_of(tables) == clean


def test_zeros_that_only_the_format_shows_are_kept(read):
    def pad(book):
        book["Parts"]["A4"].number_format = "00000"

    tables = read({"Parts": [*PARTS, [123, 5], [123, 6]], "Stock": [*STOCK, ["00123", "Alder", 1]]}, pad)
    assert said(tables) == ""
    assert [row[0] for row in tables["Parts"].rows[2:]] == ["00123", "123"]


@pytest.mark.parametrize("share", [0, 0.005, 0.3, 0.99, 0.995, 1])
def test_the_layout_says_how_to_store_a_share(read, share):
    parts = [*with_column(PARTS, 3, "NRTS", 70, 20), ["Total", "", 3]]
    layout = read({"Parts": parts})["Parts"].layout
    assert layout.skipped_lines == {4}
    parts[1][3] = layout.stored("Base repair share", share)
    assert [row[5] for row in read({"Parts": parts})["Parts"].rows] == [share, 0.8]


@pytest.mark.parametrize("columns", [SETTING_COLUMNS, *(sheet.columns for sheet in SHEETS)])
def test_each_spelling_names_its_own_column(columns):
    headings = Headings(columns)
    for column in columns:
        with_unit = [f"{column.name} ({column.unit})"] if column.unit else []
        for spelling in (column.name, *column.spellings, *column.complements, *with_unit):
            match = headings.match(spelling.upper())
            assert (match.column, match.wrong_unit) == (column, "")


def test_a_row_of_units_may_hold_words_that_are_not_known(tmp_path, clean):
    bases = headed(BASES, BASES[0], ["ICAO code", "tails", "%", "hours/day", "days", "–"])
    tables = read_tables(write(tmp_path / "f.xlsx", CLEAN | {"Bases": bases}))
    assert rows_of(tables) == clean
    assert [(found.cell, found.is_error) for found in check(tables)] == [("B2", False)]


def test_the_dates_beside_them_settle_day_and_month(tmp_path):
    calendar = [
        ["Location", "From date", "To date", "Repair capacity"],
        ["Alder", "03/04/2027", "03/14/2027", 0],
    ]
    due = with_column(PIPELINE, 2, "Date", "03/04/2027", "03/05/2027")
    tables = read_tables(write(tmp_path / "f.xlsx", CLEAN | {"Calendar": calendar, "Pipeline": due}))
    assert tables["Calendar"].rows[0][1:3] == [date(2027, 3, 4), date(2027, 3, 14)]
    assert [found.place for found in check(tables)] == ["Pipeline C2 (Date)", "Pipeline C3 (Date)"]


def test_another_cells_decimal_comma_settles_three_decimals_with_a_warning(read):
    tables = read({"Parts": with_column(PARTS, 1, "MTBR hours", "1,500", "50,5")})
    assert [row[3] for row in tables["Parts"].rows] == [1.5, 50.5]
    assert "1.5, not as 1500" in said(tables)
