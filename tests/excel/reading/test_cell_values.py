"""Values whose meaning lies in a format, or is in doubt, from the file to the table."""

import quopri
from datetime import date
from io import BytesIO

import pytest
from xlsxwriter import Workbook

from planner_gui.excel.formats.cell_values import reading
from planner_gui.excel.formats.ods import _number
from planner_gui.excel.formats.sheet_cells import SheetCells
from planner_gui.excel.importing.source import Source
from planner_gui.excel.reading.grids import Grids
from planner_gui.excel.reading.table import read_table
from planner_gui.scenario.parsing.ambiguities import QUESTIONS
from planner_gui.scenario.parsing.values import Invalid, parse
from planner_gui.scenario.schema import PARTS, PIPELINE
from planner_gui.scenario.tables import Tables


def from_xlsx(number, code):
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.add_worksheet("A").write(0, 0, number, book.add_format({"num_format": code}))
    return Grids(content.getvalue(), "a.xlsx")["A"][0][0]


def from_binary(number, code):
    """What the readers of .xls and .xlsb do with a number."""
    return reading(code, from_1904=False)(float(number))


@pytest.mark.parametrize("cell", [from_xlsx, from_binary])
@pytest.mark.parametrize(
    ("column", "number", "code", "expected"),
    [
        ("Purchase days", 6, '0.0" months"', "months"),
        ("Purchase days", 12, '00 "wks"', "wks"),
        ("Purchase days", 6, 'General" days"', 6),
        ("MTBR hours", 900, r"0\ \m\i\n", "min"),
        ("MTBR hours", 1250.5 / 24, "[h]:mm", 1250.5),
        ("MTBR hours", 7.25 / 24, "h:mm", 7.25),
        ("MTBR hours", 1.25, "h:mm", "24 times too small"),
        ("Price", 12, '"$"0"K"', "$ k"),
        ("Price", 12500, '"$"#,##0.0,"K"', 12500),
        ("Price", 12500, '#,##0.00 "EUR"', 12500),
        ("Condemnation share", 0.5, '0.0"%"', 0.005),
        ("Part", 1560010000000, "General", "Excel has rounded"),
        ("Part", 1560012345678, "0.00E+00", "1560012345678"),
    ],
)
def test_a_format_is_read_rightly_or_named(cell, column, number, code, expected):
    value = parse(PARTS.column(column), cell(number, code))
    if isinstance(value, Invalid):
        assert expected in f"{value.message} {value.remedy}" and not expected.isdigit()
    else:
        assert value == expected


def test_the_unit_that_an_ods_cell_shows():
    price = PARTS.column("Price")
    assert '"k€"' in parse(price, _number(12.0, "12 k€")).message
    assert parse(price, _number(12400.0, "12 k€")) == 12400


def read_column(name, *cells):
    grid = [["Part", name], *([f"P{at}", cell] for at, cell in enumerate(cells))]
    table, notes = read_table(PARTS, "Parts", SheetCells(grid))
    return [row[PARTS.index(name)] for row in table.rows], [note.placed(table) for note in notes]


def test_an_unknown_word_in_a_format_is_named():
    values, (note,) = read_column("Purchase days", from_xlsx(3, '0 "Wochen"'))
    assert values == [3] and '"wochen"' in note.message


def test_hours_and_minutes_as_text():
    assert read_column("MTBR hours", "1250:30", "1,250:15:00", "0:45 h") == ([1250.5, 1250.25, 0.75], [])


@pytest.mark.parametrize("text", ["1.56001E+12", "1,56001E+12", "2E+12"])
def test_a_rounded_stock_number_as_text(text):
    assert "Excel has rounded" in parse(PARTS.column("Part"), text).message


def test_three_digits_after_a_comma_are_asked_about():
    assert read_column("Purchase days", "45,000")[0][0].message == '"45,000" could be 45000 or 45.'
    assert read_column("Purchase days", "45,000", "7,0")[0] == [45, 7]
    assert read_column("Price", "$45,000") == ([45000], [])


def test_the_year_may_be_said_to_come_first():
    readings = QUESTIONS["dates"].readings(PIPELINE.column("Date"), ["28/11/30", "28/12/02"])
    assert [each["year-first"] for each in readings.values()] == [date(2028, 11, 30), date(2028, 12, 2)]


PAGE = """<html><head><meta charset=windows-1252><style>td {color: red}</style></head><body>
<table><tr><th>Part<th>Location<th>Serviceable</table>
<table><tr><td rowspan=2>Düse &amp; Co<td>Depot<td x:num="1200">1,200<tr><td>Alder<br>West<td>007</table>"""
ARCHIVE = (
    b'From: <Saved>\r\nMIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="b"\r\n\r\n--b\r\n'
    b"Content-Type: text/html\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n%s\r\n--b--"
) % quopri.encodestring(PAGE.encode("cp1252"))


@pytest.mark.parametrize("content", [PAGE.encode("cp1252"), PAGE.encode("utf-16"), ARCHIVE], ids=len)
def test_a_web_page_named_xls_is_imported(content, tmp_path):
    (tmp_path / "stock.xls").write_bytes(content)
    source = Source(tmp_path / "stock.xls", Tables.blank())
    assert source.sheet(source.titles[0]).cells.grid == [
        ["Part", "Location", "Serviceable"],
        ["Düse & Co", "Depot", 1200],
        ["", "Alder West", "007"],
    ]
