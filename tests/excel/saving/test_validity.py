"""A sound workbook is damaged in one way at a time, and the check must name each."""

import re
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest
from xlsxwriter import Workbook

from planner_gui.excel.saving.validity.check import new_faults
from planner_gui.excel.template import template_content

SHEET, TABLE, BOOK = "xl/worksheets/sheet1.xml", "xl/tables/table1.xml", "xl/workbook.xml"
TYPES, LINKS = "[Content_Types].xml", "xl/worksheets/_rels/sheet1.xml.rels"
ROOT = Path(__file__).parents[3]
B2 = r'<c r="B2">.*?</c>'


@pytest.fixture(scope="module")
def sound():
    content = BytesIO()
    with Workbook(content) as book:
        page = book.add_worksheet("Stock")
        columns = [
            {"header": "Part", "total_string": "Total"},
            {"header": "On\nhand", "total_function": "sum"},
        ]
        page.add_table("A1:B4", {"data": [["Pump", 1], ["Fan", 2]], "columns": columns, "total_row": True})
        page.add_table("D1:E3", {"columns": [{"header": "It's [x]"}, {"formula": "=1+1"}]})
        page.write_dynamic_array_formula("G2:G3", "=B2:B3*2")
        page.write_formula("H2", "=IF(B2>0,\"(\",'Own sheet'!A1)")
        page.write_number("H3", 1.5e-20)
        page.merge_range("A8:B8", "Note", book.add_format({"bold": True}))
        page.merge_range("A9:B9", "More", None)
        page.set_column("A:A", 20)
        page.data_validation("B2:B3", {"validate": "integer", "criteria": ">", "value": 0})
        red = book.add_format({"font_color": "red"})
        page.conditional_format("B2:B3", {"type": "formula", "criteria": "=$B2>1", "format": red})
        page.add_sparkline("J2", {"range": "B2:B3"})
        page.write_comment("A2", "Heavy")
        page.write_comment("A3", "Light")
        page.write_url("A11", "https://example.invalid/")
        book.add_worksheet("Own sheet")
        book.define_name("Units", "=Stock!$B$2:$B$3")
    return content.getvalue()


def changed(content, part, pattern, new):
    """With no pattern, the part is left out."""
    result = BytesIO()
    with ZipFile(BytesIO(content)) as old, ZipFile(result, "w") as archive:
        for name in old.namelist():
            if name != part:
                archive.writestr(name, old.read(name))
            elif pattern:
                xml, count = re.subn(pattern, new, old.read(name).decode(), count=1, flags=re.DOTALL)
                assert count
                archive.writestr(name, xml)
    return result.getvalue()


DAMAGE = [
    (TABLE, None, None, "table1.xml, which is missing"),
    (TABLE, "<table .*", "", "table1.xml is not well-formed"),
    (SHEET, "</row>", "", "Stock is not well-formed"),
    (SHEET, B2, '<c r="B2" t="str"><v>\x01</v></c>', "Stock is not well-formed"),
    (TYPES, r"sheet\.main", "template.main", "does not suit a name ending in .xlsx"),
    (TYPES, '<Override PartName="/xl/tables/table1[^>]*>', "", "lacks the content type of a table"),
    (TYPES, '<Default Extension="vml"[^>]*>', "", "has no content type"),
    (LINKS, 'Id="rId2"', 'Id="rId1"', "two links named"),
    (SHEET, '<tablePart r:id="', '<tablePart r:id="x', "tablePart whose link is missing"),
    (SHEET, "<tableParts.*</tableParts>", "", "a table that it does not list"),
    (SHEET, B2, '<c r="B2"><v>100%</v></c>', "Stock B2 is a number cell that holds '100%'"),
    (SHEET, B2, '<c r="B2"><v>nan</v></c>', "number cell"),
    (SHEET, B2, '<c r="B2" t="b"><v>7</v></c>', "does not suit its type"),
    (SHEET, B2, '<c r="B2" t="s"><v>99</v></c>', "shared text that does not exist"),
    (SHEET, B2, f'<c r="B2" t="inlineStr"><is><t>{"x" * 32768}</t></is></c>', "B2 holds 32,768 characters"),
    (SHEET, B2, f'<c r="B2" t="inlineStr"><is><t>{"🛩" * 16384}</t></is></c>', "Excel allows 32,767"),
    (SHEET, B2, '<c r="B2" s="99"/>', "B2 has the style 99"),
    (SHEET, B2, '<c r="A2"/>', "A2 is out of order"),
    (SHEET, B2, '<c r="B3"/>', "in the wrong row"),
    (SHEET, B2, '<c r="B2"><v>1</v><f>1</f></c>', "formula and value out of order"),
    (SHEET, B2, '<c r="B2"><f t="shared" si="0"/></c>', "shares a formula that does not reach it"),
    (SHEET, B2, '<c r="B2"><f t="shared" si="0" ref="B3:B4">1</f></c>', "starts a shared formula wrongly"),
    (SHEET, B2, '<c r="B2"><f>SUM(A1</f></c>', "do not close"),
    (SHEET, B2, '<c r="B2"><f>SUM(A0:A1)</f></c>', "above the first row"),
    (SHEET, B2, '<c r="B2"><f t="array" ref="B2:B3">1</f></c>', "array that reaches into an Excel table"),
    (SHEET, "</sheetData>", '<row r="5"/></sheetData>', "row 5 is out of order"),
    (SHEET, 'ref="G2:G3"', 'ref="G3:G3"', "array formula whose range does not start there"),
    (SHEET, 'ref="G2:G3"', 'ref="G2:H3"', "H2 has a formula of its own inside"),
    (SHEET, 'cm="1"', 'cm="2"', "marked as a spill"),
    (SHEET, 'ref="A9:B9"', 'ref="B8:C9"', "merged range that overlaps another"),
    (SHEET, 'ref="A9:B9"', 'ref="A2:A3"', "merged range that reaches into"),
    (SHEET, 'ref="A9:B9"', 'ref="A9:B7"', "mergeCell with no usable range"),
    (SHEET, '<mergeCells count="2"', '<mergeCells count="3"', "miscounts its mergeCells"),
    (SHEET, "<mergeCells.*</mergeCells>", "<mergeCells/>", "no mergeCell in it"),
    (SHEET, "<mergeCells", '<autoFilter ref="A1:B3"/><mergeCells', "filter that reaches into"),
    (SHEET, "</mergeCells>", '</mergeCells><autoFilter ref="M1:N3"/>', "autoFilter out of order"),
    (SHEET, 'sqref="B2:B3"', 'sqref=""', "conditionalFormatting with no usable range"),
    (SHEET, 'dxfId="0"', 'dxfId="9"', "cfRule whose style does not exist"),
    (SHEET, "<x14:sparkline>.*</x14:sparkline>", "", "no sparkline in it"),
    (SHEET, "</cols>", '<col min="1" max="2"/></cols>', "column widths that overlap"),
    (TABLE, 'name="Part"', 'name="Item"', "Stock A1 must hold 'Item'"),
    (TABLE, 'Label="Total"', 'Label="Sum"', "Stock A4 must hold 'Sum'"),
    (TABLE, 'ref="A1:B4"', 'ref="A1:B2"', "has no data row"),
    (TABLE, 'ref="A1:B4"', 'ref="A1:C4"', "not as wide as its list of columns"),
    (TABLE, 'ref="A1:B4"', 'ref="A1:D4"', "table that overlaps another"),
    (TABLE, 'ref="A1:B3"', 'ref="A1:B4"', "filter that does not cover just"),
    (TABLE, 'ref="A1:B3"/>', 'ref="A1:B3"><filterColumn colId="2"/></autoFilter>', "outside its filter"),
    (TABLE, "<tableColumns", '<sortState ref="A2:B9"/><tableColumns', "sorted by cells outside it"),
    (TABLE, 'tableColumn id="2"', 'tableColumn id="1"', "id is missing or repeated"),
    (TABLE, 'displayName="Table1"', 'displayName="UNITS"', "two names or tables called units"),
    (TABLE, ' id="1"', ' id="2"', "two tables with one id"),
    ("xl/comments1.xml", 'ref="A3"', 'ref="A2"', "two notes on one cell"),
    ("xl/styles.xml", '(<cellXfs.*?)fontId="0"', r'\1fontId="9"', "fontId does not exist"),
    (BOOK, 'name="Own sheet"', 'name="STOCK"', "two sheets with the name"),
    (BOOK, 'name="Own sheet"', 'name="In/out"', "which Excel does not allow"),
    (BOOK, 'r:id="rId2"', 'r:id="rId99"', "Own sheet has no part"),
    (BOOK, 'name="Units"', 'name="Units" localSheetId="2"', "on a sheet that does not exist"),
]


@pytest.mark.parametrize(("part", "pattern", "new", "words"), DAMAGE, ids=[case[3] for case in DAMAGE])
def test_damage_is_named(sound, part, pattern, new, words):
    damaged = changed(sound, part, pattern, new)
    assert words in " ".join(new_faults(damaged))
    assert words in " ".join(new_faults(damaged, sound))


def test_sound_files_have_no_faults(sound):
    samples = [path.read_bytes() for path in (ROOT / "sample_workbooks").glob("*.xlsx")]
    assert samples
    for content in (sound, template_content(), *samples):
        assert new_faults(content) == []


def test_a_fault_that_the_file_had_is_let_pass_where_it_moved_but_a_new_one_is_not(sound):
    old = changed(sound, SHEET, B2, '<c r="B2"><v>1,5</v></c>')
    moved = changed(sound, SHEET, r'<c r="B3">.*?</c>', '<c r="B3"><v>1,5</v></c>')
    assert new_faults(moved, old) == []
    worse = changed(moved, SHEET, B2, '<c r="B2"><v>9%</v></c>')
    assert new_faults(worse, old) == ["Stock B2 is a number cell that holds '9%'."]


def test_the_content_type_must_suit_the_name_whatever_the_original_had(sound):
    template = changed(sound, TYPES, r"sheet\.main", "template.main")
    assert new_faults(template, template) and new_faults(sound, sound, ".xlsm")


def test_a_calculation_chain_may_list_only_formulas(sound):
    link = '<Relationship Id="c" Type="x/calcChain" Target="calcChain.xml"/></Relationships>'
    content = BytesIO(changed(sound, "xl/_rels/workbook.xml.rels", "</Relationships>", link))
    with ZipFile(content, "a") as archive:
        archive.writestr("xl/calcChain.xml", '<calcChain><c r="H2" i="1"/><c r="H3"/></calcChain>')
    assert "Stock H3 is in the calculation chain, but has no formula." in new_faults(content.getvalue())


def test_what_is_no_zip_is_a_fault():
    assert new_faults(b"Part,Units") == ["The file is not a zip archive."]
