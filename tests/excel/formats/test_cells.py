"""The same cells from every format."""

import random
import re
from datetime import date, datetime
from io import BytesIO
from struct import pack
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from planner_gui.excel.formats.cell_values import marking
from planner_gui.excel.formats.sheet_cells import Merged
from planner_gui.excel.reading.grids import Grids
from planner_gui.scenario.parsing.formatted import Measured, Padded, Percentage
from planner_gui.scenario.parsing.values import Invalid
from tests.excel.formats.make_files import FILES, write_cells
from tests.excel.workbooks import write

SHEET = "xl/worksheets/sheet1.xml"


def zipped(parts):
    content = BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def altered(content, part, change):
    archive = ZipFile(BytesIO(content))
    parts = {name: archive.read(name) for name in archive.namelist()}
    changed = change(parts[part].decode()).encode()
    assert changed != parts[part]
    return zipped({**parts, part: changed})


def ods_with(rows):
    """The made-up fleet, with these rows below its last sheet, Parts."""
    end, empty = "</table:table>", r'(?s)<table:table-row[^>]*rows-repeated="\d{6,}".*?(?=</table:table>)'
    return altered(
        (FILES / "fleet.ods").read_bytes(),
        "content.xml",
        lambda xml: (rows + end).join(re.sub(empty, "", xml).rsplit(end, 1)),
    )


def xlsb(*more):
    """The cells of `write_cells`, as records. Nothing that runs here can save this format."""

    def record(kind, data=b""):
        return (
            (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7]))
            + bytes([len(data)])
            + data
        )

    def text(words):
        return pack("<I", len(words)) + words.encode("utf-16-le")

    def row(number, flags=0):
        return record(0, pack("<IIHBB", number, 0, 300, 0, flags) + bytes(5))

    def cell(kind, column, data, style=0):
        return record(kind, pack("<II", column, style) + data)

    def links(**targets):
        listed = (f'<Relationship Id="{k}" Type="x/{k}" Target="{part}"/>' for k, part in targets.items())
        return f"<Relationships>{''.join(listed)}</Relationships>"

    codes = {164: "00000", 165: "0000-00-000-0000", 166: '0"%"', 167: "yyyy-mm-dd hh:mm"}
    styles = [record(44, pack("<H", number) + text(code)) for number, code in codes.items()]
    styles += [record(47, bytes(16)), record(617)]
    styles += [record(47, pack("<HH", 0, number)) for number in (0, 164, 165, 9, 166, 4, 14, 167)]
    day = (date(2027, 3, 1) - date(1904, 1, 1)).days
    numbers = 123, 1560001234567, 0.85, 85, 1234.5, day, day + 14.5 / 24
    sheet = [
        record(60, pack("<4IH", 2, 2, 0, 0, 1)),
        row(0),
        *(cell(5, at, pack("<d", number), at + 1) for at, number in enumerate(numbers)),
        row(1),
        *(cell(6, at, text(words)) for at, words in enumerate(["00123", "two  spaces", "two\nlines"])),
        cell(7, 3, pack("<I", 0)),
        cell(2, 4, pack("<i", 7 << 2 | 2)),
        cell(2, 5, pack("<i", 700 << 2 | 3)),
        record(13, bytes(4) + pack("<d", 7)[4:]),
        *(
            row(2),
            cell(11, 0, b"\x07"),
            cell(3, 1, b"\x2a"),
            cell(9, 2, pack("<d", 5)),
            cell(8, 3, text("00123")),
        ),
        *(row(3), cell(6, 0, text("merged")), row(5, 0x10), cell(6, 0, text("hidden"))),
        *(row(6), cell(6, 0, text("last"))),
        *(row(line) + cell(6, column, text("stray")) for line, column in more),
        record(176, pack("<4I", 3, 4, 0, 1)),
    ]
    return zipped(
        {
            "_rels/.rels": links(officeDocument="xl/workbook.bin"),
            "xl/_rels/workbook.bin.rels": links(worksheet="1.bin", styles="2.bin", sharedStrings="3.bin"),
            "xl/workbook.bin": record(153, b"\x01")
            + record(156, bytes(8) + text("worksheet") + text("Cells")),
            "xl/1.bin": b"".join(sheet),
            "xl/2.bin": b"".join(styles),
            "xl/3.bin": record(19, b"\0" + text("Größe")),
        }
    )


@pytest.fixture
def xlsx(tmp_path):
    content = write_cells(tmp_path / "cells.xlsx").read_bytes()
    content = altered(
        content, SHEET, lambda xml: xml.replace("><f>T(A2)</f><v>", ' t="str"><f>T(A2)</f><v>00123')
    )
    return altered(content, SHEET, lambda xml: xml.replace("><f>T(A1)", ' t="str"><f>T(A1)'))


def assert_cells(sheet):
    grid = sheet.grid
    assert grid[0] == [123, 1560001234567, 0.85, 85, 1234.5, date(2027, 3, 1), datetime(2027, 3, 1, 14, 30)]
    assert [type(cell) for cell in grid[0][:5]] == [Padded, Padded, Percentage, Measured, float]
    assert [cell.shown for cell in grid[0][:2]] == ["00123", "1560-00-123-4567"]
    assert grid[1] == ["00123", "two  spaces", "two\nlines", "Größe", 7, 7, 7]
    assert [cell.written for cell in grid[2][:2]] == ["#DIV/0!", "#N/A"]
    assert grid[2][2:] == [5, "00123", "", "", ""]
    assert [row[0] for row in grid[3:]] == ["merged", "", "hidden", "last"]
    assert (sheet.merged, sheet.hidden_rows, sheet.hidden_columns) == ([Merged(3, 0, 4, 1)], {5}, {2})


@pytest.mark.parametrize("suffix", [".xlsx", ".xlsb", ".xls", ".ods"])
def test_every_format_gives_the_same_cells_whatever_its_name(suffix, xlsx):
    content = {".xlsx": xlsx, ".xlsb": xlsb()}.get(suffix) or (FILES / f"cells{suffix}").read_bytes()
    grids = Grids(content, "cells.csv")
    assert grids.format == suffix
    assert_cells(grids.sheet("Cells"))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('ref="A1:G7"', 'ref="A1"'),
        ('ref="A1:G7"', 'ref="A1:XFD1048576"'),
        ('<c r="B1"', "<c"),
        ('<c r="A1" s="1"', '<c s="1" r="A1"'),
        ('<row r="7"', "<row"),
        ('"', "'"),
        ("</sheetData>", '<row r="1048576" hidden="1"><c r="XFD1048576" s="1"/></row></sheetData>'),
    ],
)
def test_other_spellings_of_a_sheet_change_nothing(xlsx, old, new):
    sheet = Grids(altered(xlsx, SHEET, lambda xml: xml.replace(old, new)), "").sheet("Cells")
    assert_cells(sheet)
    assert sheet.notes == []


def test_a_stray_cell_in_xlsb_is_left_out_with_a_warning():
    sheet = Grids(xlsb((1_048_575, 16_383)), "").sheet("Cells")
    assert_cells(sheet)
    assert [note.cell for note in sheet.notes] == ["XFD1048576"]


def test_a_row_far_down_is_read_where_that_is_cheap(tmp_path):
    content = write(tmp_path / "gap.xlsx", {"Stock": [["a"], *[[]] * 30_000, ["b"]]}).read_bytes()
    sheet = Grids(content, "").sheet("Stock")
    assert (sheet.grid[30_001], sheet.notes) == (["b"], [])


def test_an_ods_formula_with_no_result_and_a_filtered_row():
    cell = '<table:table-cell table:formula="of:=1+1"/>'
    row = f'<table:table-row table:visibility="filter">{cell}</table:table-row>'
    sheet = Grids(ods_with(row), "").sheet("Parts")
    assert isinstance(sheet.grid[4][0], Invalid) and "no stored result" in sheet.grid[4][0].message
    assert sheet.hidden_rows == {4}


@pytest.mark.parametrize(
    ("code", "number", "shown"),
    [
        ("000\\-00", 123, "001-23"),
        ('"PN-"0000;@', 42, "PN-0042"),
        ("00-00", 123456, "1234-56"),
        ("[$-409]#000", 7, "007"),
        ("000", 1234, None),
        ("000", 1.5, None),
        ("000", -1, None),
        ("0.00", 1, None),
        ("#,#00", 1, None),
        ("0E+00", 1, None),
    ],
)
def test_leading_zeros_are_those_that_excel_shows(code, number, shown):
    assert getattr((marking(code) or float)(number), "shown", None) == shown


def test_any_run_of_zeros_pads_like_zfill():
    seeded = random.Random(1)
    for _ in range(300):
        zeros, number = seeded.randint(2, 13), seeded.randrange(10 ** seeded.randint(1, 13))
        cell = marking("0" * zeros)(float(number))
        assert cell == number and getattr(cell, "shown", str(number)) == str(number).zfill(zeros)
