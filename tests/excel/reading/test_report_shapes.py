"""Made-up sheets shaped like supply reports: read rightly, or with a word on what was left out."""

import random
from datetime import date

import openpyxl
import pytest

from planner_gui.excel.formats.sheet_cells import SheetCells
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.reading.table import read_table
from planner_gui.excel.saving.writer import save_tables
from planner_gui.scenario.checks.run import check
from planner_gui.scenario.parsing.conditions import condition_of
from planner_gui.scenario.schema import STOCK
from tests.excel.workbooks import sheets, write

HEAD = ["Part", "Location", "Serviceable", "Carcasses"]
FAN, FAN_2, PUMP, PUMP_2 = ROWS = [
    ["Fan", "Depot", 7, 1],
    ["Fan", "Alder", 2, 3],
    ["Pump", "Depot", 4, 0],
    ["Pump", "Alder", 9, 2],
]
DUE = date(2027, 3, 3)
DUE_HEAD = ["Part", "Location", "Date", "Quantity"]


@pytest.fixture
def read(tmp_path):
    return lambda **more: read_tables(write(tmp_path / "book.xlsx", sheets() | more))


def said(tables):
    return "\n".join(map(str, check(tables)))


def units(tables):
    return [[*row[:2], row[2] or 0, row[3] or 0] for row in tables["Stock"].rows]


def beside(header, *cells):
    return [[*HEAD, header], *([*row, cell] for row, cell in zip(ROWS, cells, strict=True))]


@pytest.mark.parametrize(
    ("codes", "condition"),
    [
        (["a", "B", "C", "SV", "RFI", "OH", "NE", "A - Serviceable"], "Serviceable"),
        (["F", "U/S", "nrfi", "AR", "Unserviceable (reparable)"], "Carcass"),
        (["D", "G", "H", "J", "M", "Q", "BER", "N/S", "RP", "A - Suspended", "A-F", "", 1.0], None),
    ],
)
def test_usual_codes_are_known_and_no_other_is_guessed(codes, condition):
    assert {condition_of(code) for code in codes} == {condition}


@pytest.mark.parametrize("header", ["Supply condition code", "State"])
def test_pipeline_takes_codes_under_other_headers(read, header):
    tables = read(
        Pipeline=[[*DUE_HEAD, header], ["Fan", "Depot", DUE, 2, "U/S"], ["Fan", "Alder", DUE, 1, "OH"]]
    )
    assert ([row[4] for row in tables["Pipeline"].rows], said(tables)) == (["Carcass", "Serviceable"], "")


BY_CONDITION = [
    ["SCC", "P/N", "Site", "Qty", "Bin"],
    ["A", "Fan", "Depot", 7, "x1"],
    ["F", "Fan", "Depot", 3, "x2"],
    ["B", "Pump", "Alder", 2, "x3"],
]
PER_SERIAL = [
    ["S/N", "Part", "Base", "Status"],
    ["k1", "Fan", "Depot", "SV"],
    ["k2", "Fan", "Depot", "U/S"],
    ["k3", "Pump", "Alder", "SV"],
]


def test_stock_with_one_row_a_condition(read):
    tables = read(Stock=BY_CONDITION)
    assert units(tables) == [["Fan", "Depot", 7, 0], ["Fan", "Depot", 0, 3], ["Pump", "Alder", 2, 0]]
    assert said(tables) == ""


def test_stock_with_one_row_a_serial_number(read):
    tables = read(Stock=PER_SERIAL)
    assert units(tables) == [["Fan", "Depot", 1, 0], ["Fan", "Depot", 0, 1], ["Pump", "Alder", 1, 0]]
    assert said(tables) == ""


@pytest.mark.parametrize("sheet", [BY_CONDITION, PER_SERIAL], ids=["condition", "serial"])
@pytest.mark.parametrize("seed", range(8))
def test_such_stock_is_saved_as_it_was_edited(read, tmp_path, sheet, seed):
    tables, dice = read(Stock=sheet), random.Random(seed)
    rows = tables["Stock"].rows
    for _ in range(2):
        rows.append(["Radar", "Alder", None, None, None])
        for row in dice.sample(rows, 2):
            row[2:4] = dice.choices([None, 0, 1, 5], k=2)
        save_tables(tables, tmp_path / "saved.xlsx")
        assert units(read_tables(tmp_path / "saved.xlsx")) == units(tables)


def test_a_save_writes_the_sheets_own_codes_and_touches_nothing_else(read, tmp_path):
    tables = read(Stock=BY_CONDITION)
    tables["Stock"].rows[1][3] = 4
    tables["Stock"].rows.append(["Radar", "Depot", 0, 6, None])
    assert save_tables(tables, tmp_path / "saved.xlsx") == []
    assert [list(row) for row in openpyxl.load_workbook(tmp_path / "saved.xlsx")["Stock"].values] == [
        *BY_CONDITION[:2],
        ["F", "Fan", "Depot", 4, "x2"],
        BY_CONDITION[3],
        ["F", "Radar", "Depot", 6, None],
    ]


TOLD = {
    "suspended": ({"Stock": [*BY_CONDITION, ["J", "Fan", "Alder", 1]]}, "Error in Stock D5", "suspended"),
    "no condition": ({"Stock": [*BY_CONDITION, ["", "Fan", "Alder", 1]]}, "Stock A5", "as serviceable"),
    "only serials": ({"Stock": [row[:3] for row in PER_SERIAL]}, "Stock row 1", "serviceable unit"),
    "bare quantity": ({"Stock": [["Part", "Base", "Quantity", "NRFI"], FAN]}, "Stock C1", "as Serviceable"),
    "quantities": ({"Stock": beside("Awaiting test", 0, 2, "", 1)}, '"Awaiting test"', "do not count"),
    "conditions": ({"Stock": beside("Tag", "SV", "U/S", "SV", "SV")}, '"Tag"', "counts as serviceable"),
    "places": ({"Stock": beside("Held at", "Alder", "Alder", "Depot", "")}, '"Held at"', '"Location"'),
    "two places": (
        {"Pipeline": [["Part", "Base", "Ship to", "ETA", "Qty"], ["Fan", "Depot", "Alder", DUE, 1]]},
        '"Ship to"',
        '"Base"',
    ),
    "mixed status": (
        {"Pipeline": [[*DUE_HEAD, "Status"], *(["Fan", "Depot", DUE, 1, s] for s in ("Shipped", "NRFI"))]},
        '"Status"',
        "arrives serviceable",
    ),
    "stock in parts": ({"Parts": [["Part", "MTBR", "On hand"], ["Fan", 70, 3]]}, "Parts C1", "in Stock"),
    "no units": ({"Stock": [HEAD[:2], FAN[:2]]}, "Warning in Stock", "no units"),
    "other stock": ({"Stock": [HEAD, FAN], "Hangar 2": [["Count"], HEAD, PUMP]}, "Hangar 2", "like Stock"),
    "other pipeline": ({"Dues": [DUE_HEAD, ["Fan", "Alder", DUE, 1]]}, "Dues", "like Pipeline"),
    "a column a place": ({"Stock": [["Part", "Alder", "Depot"], ["Fan", 1, 2]]}, "each place", "Import"),
    "first rows": ({"Stock": [HEAD, FAN, ["", *FAN_2[1:]], PUMP, ["", *PUMP_2[1:]]]}, "first row", "Import"),
    "headings": ({"Stock": [HEAD, ["Fan"], FAN, ["Pump"], PUMP]}, "group headings", "Import"),
    "a typo that adds up": ({"Stock": [HEAD, FAN, FAN_2, ["Fan", "Aldre", 9, 4]]}, "Error", "Aldre"),
    "a gap that repeats": ({"Stock": [HEAD, FAN, ["Fan", "", 7, 1]]}, "Error in Stock B3", "empty"),
    "a mistyped figure": ({"Stock": [HEAD, ["Fan", "Depot", "two"], PUMP]}, "Error in Stock C2", "number"),
    "one small sum": (
        {"Stock": [HEAD[:3], FAN[:3], FAN_2[:3], ["Fan", "", 9], PUMP[:3]]},
        "Error in Stock B4",
    ),
    "a half-typed row": ({"Stock": [HEAD, *ROWS, ["Valve"]]}, "Error in Stock A6", "not a part"),
    "a part to come": ({"Parts": [["Part", "MTBR"], ["Fan", "TBD"]]}, "Error in Parts B2", "number"),
}


@pytest.mark.parametrize("name", TOLD)
def test_what_could_change_the_plan_is_named(read, name):
    changed, *words = TOLD[name]
    lines = said(read(**changed)).splitlines()
    assert any(all(word in line for word in words) for line in lines), lines


OWN = {
    "value": {"Stock": beside("Stock value", 700, 200, 40, 90)},
    "level": {"Stock": beside("Min qty", 2, 1, 2, 1)},
    "sum": {"Stock": beside("All", 8, 5, 4, 11)},
    "sum as quantity": {"Stock": beside("Qty", 8, 5, 4, 11)},
    "bins": {"Stock": beside("Bin", "A", "F", "C", "D")},
    "notes": {"Stock": beside("Remarks", "new", "ask Depot", "", 3)},
    "order status": {
        "Pipeline": [[*DUE_HEAD, "Status", "From"], ["Fan", "Alder", DUE, 1, "In repair", "Depot"]]
    },
    "history": {"Removals": [DUE_HEAD, *(["Fan", "Alder", date(2026, month, 1), 1] for month in (1, 2))]},
}


@pytest.mark.parametrize("name", OWN)
def test_the_planners_own_columns_and_sheets_get_no_warning(read, name):
    assert said(read(**OWN[name])) == ""


REPORTS = {
    "another word": [HEAD, FAN, FAN_2, ["Fan", "Yhteensä", 9, 4], PUMP, PUMP_2, ["Pump", "Yhteensä", 13, 2]],
    "no word": [HEAD, FAN, FAN_2, ["Fan", "", 9, 4], PUMP, PUMP_2, ["Pump", "", 13, 2], ["", "", 22, 6]],
    "two levels": [
        *[HEAD, FAN, FAN_2, ["Razem Fan", "", 9, 4], PUMP, PUMP_2, ["Razem Pump", "", 13, 2]],
        ["Ogółem", "wszystko", 22, 6],
    ],
    "sums on top": [HEAD, ["Fan [2]", "", 9, 4], FAN, FAN_2, ["Pump [2]", "", 13, 2], PUMP, PUMP_2],
    "stars": [
        *(["", *row] for row in (HEAD, FAN, FAN_2)),
        ["*", "Fan", "", 9, 4],
        *(["", *row] for row in (PUMP, PUMP_2)),
        ["***", "", "", 22, 6],
    ],
    "pages": [
        HEAD,
        FAN,
        FAN_2,
        ["Lagerliste", "Werk 7", "", "Seite 2"],
        ["RM07", "user X"],
        HEAD,
        PUMP,
        PUMP_2,
    ],
    "ruler and trailers": [HEAD, ["-----+", "....", "====", "~~~~"], *ROWS, ["TRL", "", 4], ["<EOF>"]],
    "descriptions": [
        HEAD,
        ["Our number", "Where", "Good", "Bad"],
        ["CHAR(9)", "CHAR(5)", "INT", "INT"],
        *ROWS,
    ],
}


@pytest.mark.parametrize("name", REPORTS)
def test_lines_that_are_no_rows_are_left_out_and_reported(read, name):
    tables = read(Stock=REPORTS[name])
    assert units(tables) == ROWS
    assert len(tables["Stock"].layout.skipped_lines) == len(REPORTS[name]) - 1 - len(ROWS)
    assert {(found.is_error, "left out" in found.message) for found in check(tables)} == {(False, True)}


@pytest.mark.parametrize("name", REPORTS)
def test_they_stay_left_out_when_a_save_outdates_their_sums(read, tmp_path, name):
    tables = read(Stock=REPORTS[name])
    tables["Stock"].rows[0][2] = 30
    tables["Stock"].rows.append(["Radar", "Depot", 1, 1, None])
    save_tables(tables, tmp_path / "saved.xlsx")
    assert units(read_tables(tmp_path / "saved.xlsx")) == units(tables)


@pytest.mark.parametrize("seed", range(40))
def test_a_dump_loses_its_subtotals_and_none_of_its_rows(seed):
    """Small figures often add up by chance, and most names in a dump are not the workbook's."""
    dice, grid, rows = random.Random(seed), [HEAD], []
    for part in ["Fan", "Pump", *(f"X-{number}" for number in range(40))]:
        places = dice.sample(["Depot", "Alder", "Yew", "Oak", "Z9"], dice.randint(1, 4))
        group = [[part, place, dice.randint(0, 3), dice.randint(0, 1)] for place in places]
        rows += group
        total = [part, "Netto" if seed % 4 == 1 else "", *(sum(row[at] for row in group) for at in (2, 3))]
        grid += [*group, total] if seed % 2 else group
    cells = SheetCells([list(map(str, row)) for row in grid])
    table, _ = read_table(STOCK, "", cells, {"fan", "pump", "depot", "alder"})
    assert [row[:4] for row in table.rows] == rows
