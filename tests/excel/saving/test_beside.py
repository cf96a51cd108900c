"""What stands in and beside a table is whole after rows are sorted, added and removed."""

from datetime import date, datetime
from zipfile import ZipFile

import openpyxl
import pytest
from xlsxwriter import Workbook

from planner_gui.excel.formats.package import Package
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.converted import converted
from planner_gui.excel.saving.writer import CannotEditError, save_tables
from planner_gui.scenario.parsing.formatted import Percentage
from planner_gui.scenario.parsing.values import Invalid
from tests.excel.workbooks import sheets
from tests.scenario.fleets import add, put

STOCK = [["Radar", "Depot", 1], ["Pump", "Depot", 2], ["Fan", "Depot", 3], ["Fan", "Alder", 4]]
HEADERS = ["Part", "Location", "Serviceable"]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "fleet.xlsx"


def stocked(path, dress, stock=STOCK):
    """Stock from A1 on, with whatever `dress` adds to its sheet."""
    with Workbook(path, {"default_date_format": "yyyy-mm-dd"}) as book:
        for title, rows in (sheets() | {"Stock": [HEADERS, *stock]}).items():
            page = book.add_worksheet(title)
            for line, row in enumerate(rows):
                page.write_row(line, 0, row)
        dress(page)
    return read_tables(path)


def as_table(page, area, *own, **options):
    page.add_table(area, {"columns": [*({"header": name} for name in HEADERS), *own], **options})


def shuffle(tables):
    """Leaves the units 4, 3, 2, 8, 9: the first row goes, the others turn round, and two are added."""
    tables["Stock"].rows[:] = tables["Stock"].rows[:0:-1]
    add(tables, "Stock", "Pump", "Alder", 8)
    add(tables, "Stock", "Radar", "Alder", 9)
    return tables


def values(path, area, title="Stock"):
    return [cell.value for row in openpyxl.load_workbook(path)[title][area] for cell in row]


def test_a_box_of_totals_stays_while_own_columns_go_with_their_rows(path):
    def dress(page):
        page.write_column("D1", ["Bin", None, "b2", "b3", "b4"])
        page.write_column("F1", ["Twice", *(f"=C{line}*2" for line in range(2, 6))])
        page.write_column("H2", ["All", None, "Half", "Most"])
        page.write_column("I2", ["=SUM(C2:C5)", None, "=I2/2", "=MAX(C2:C5)"])
        page.write_comment("H2", "Mine")
        page.conditional_format("I2:I5", {"type": "formula", "criteria": "=I2>5"})

    assert save_tables(shuffle(stocked(path, dress)), path) == []
    assert values(path, "D2:D6") == ["b4", "b3", "b2", None, None]
    assert values(path, "F2:F6") == [f"=C{line}*2" for line in range(2, 7)]
    assert values(path, "I2:I5") == ["=SUM(C2:C6)", None, "=I2/2", "=MAX(C2:C6)"]
    page = openpyxl.load_workbook(path)["Stock"]
    assert page["H2"].comment and [rule.sqref for rule in page.conditional_formatting] == ["I2:I5"]


def test_a_total_that_touches_the_table_outlasts_its_line(path):
    tables = stocked(path, lambda page: page.write_column("D1", ["In all", "=SUM(C2:C5)"]))
    assert save_tables(shuffle(tables), path) == []
    assert values(path, "D2:D3") == ["=SUM(C2:C6)", None]


@pytest.mark.parametrize(("length", "is_told"), [(2, False), (4, True), (7, False)])
def test_a_plain_list_beside_the_table_stays_and_is_told_of_if_it_could_be_the_rows(path, length, is_told):
    def dress(page):
        page.write_column("E1", ["Store", *"abcdefg"[:length]])
        page.write_column("F1", ["Phone", *range(length)])

    losses = save_tables(shuffle(stocked(path, dress)), path)
    assert values(path, f"E2:E{length + 1}") == [*"abcdefg"[:length]]
    assert ["Stock E1:F5" in loss for loss in losses] == [True] * is_told


def test_remarks_go_with_their_rows_and_a_pick_list_stays(path):
    def dress(page):
        page.write_column("E1", ["Remark", None, "leaks"])
        page.write_column("G2", ["Depot", "Alder"])
        page.data_validation("B2:B5", {"validate": "list", "source": "=$G$2:$G$3"})

    assert save_tables(shuffle(stocked(path, dress)), path) == []
    assert values(path, "E3:E4") + values(path, "G2:G3") == [None, "leaks", "Depot", "Alder"]
    (rule,) = openpyxl.load_workbook(path)["Stock"].data_validations.dataValidation
    assert (rule.sqref, rule.formula1) == ("B2:B6", "$G$2:$G$3")


def test_columns_that_touch_an_excel_table_go_with_their_rows(path):
    def dress(page):
        as_table(page, "A1:C5")
        page.write_column("D1", ["Checked by", None, "AB"])
        page.write_column("E1", ["Price", *(f"=Parts!B{line}" for line in range(2, 6))])

    assert save_tables(shuffle(stocked(path, dress)), path) == []
    assert values(path, "D4:E4") == ["AB", "=Parts!B3"]


def test_a_second_table_may_touch_the_first(path):
    def dress(page):
        page.add_table("D2:E4", {"data": [["x", 1], ["y", 2]]})
        page.write("H9", "=SUM(E3:E4)")

    assert save_tables(shuffle(stocked(path, dress)), path) == []
    assert values(path, "D2:E4") == ["Column1", "Column2", "x", 1, "y", 2]
    assert values(path, "H10:H10") == ["=SUM(E3:E4)"]


def test_a_table_below_is_never_torn_apart(path):
    def dress(page):
        page.add_table("E1:F3", {"data": [["x", 1], ["y", 2]]})
        page.add_table("F9:H10")

    with pytest.raises(CannotEditError, match="F9:H10"):
        save_tables(shuffle(stocked(path, dress)), path)


def test_running_totals_still_run_down_the_sheet(path):
    def dress(page):
        page.write_column("D1", ["So far", "=C2", "=D2+C3", "=D3+C4", "=D4+C5"])
        page.write_column("E1", ["Summed", *(f"=SUM(C$2:C{line})" for line in range(2, 6))])
        page.write("G1", "=D5")

    assert save_tables(shuffle(stocked(path, dress)), path) == []
    assert values(path, "D2:D6") == ["=C2", "=D2+C3", "=D3+C4", "=D4+C5", "=D5+C6"]
    assert values(path, "E2:E6") == [f"=SUM(C$2:C{line})" for line in range(2, 7)]
    assert values(path, "G1:G1") == ["=D6"]


def test_a_spill_grows_from_the_top_and_a_shorter_one_stays(path):
    def dress(page):
        page.write("D1", "Worth")
        page.write_dynamic_array_formula("D2:D5", "=C2:C5*10")
        page.write_array_formula("F3:F4", "{=LARGE(C2:C5,{1;2})}")
        page.write("H1", "=SUM(_xlfn.ANCHORARRAY(D2))")

    assert save_tables(shuffle(stocked(path, dress)), path) == []
    (spill, *rest), (array,) = values(path, "D2:D6"), values(path, "F3:F3")
    assert (spill.ref, spill.text, rest) == ("D2:D6", "=C2:C6*10", [None] * 4)
    assert (array.ref, array.text) == ("F3:F4", "=LARGE(C2:C6,{1;2})")
    assert values(path, "H1:H1")[0].text == "=SUM(_xlfn.ANCHORARRAY(D2))"


def test_an_array_in_a_column_that_is_read_becomes_values_when_edited(path):
    tables = stocked(path, lambda page: page.write_array_formula("C2:C5", "{={1;2;3;4}}", None, 1))
    put(tables, "Stock", 2, Serviceable=7)
    (loss,) = save_tables(tables, path)
    assert "Stock C2:C5" in loss and values(path, "C2:C5") == [1, 0, 7, 0]  # as they were stored


@pytest.mark.parametrize("stock", [[], STOCK[:1]])
def test_a_table_of_one_line_grows_with_its_formulas_rules_and_total(path, stock):
    def dress(page):
        total = {"header": "Twice", "formula": "=C2*2", "total_function": "=SUM(D2:D2)"}
        as_table(page, "A1:D3", total, total_row=True)
        page.data_validation("C2", {"validate": "integer", "criteria": ">", "value": 0})

    tables = stocked(path, dress, stock)
    for row in STOCK[len(stock) :]:
        add(tables, "Stock", *row)
    assert save_tables(tables, path) == []
    assert values(path, "D2:D6") == ["=C2*2", "=C3*2", "=C4*2", "=C5*2", "=SUM(D2:D5)"]
    page = openpyxl.load_workbook(path)["Stock"]
    assert (page.tables["Table1"].ref, page.data_validations.dataValidation[0].sqref) == ("A1:D6", "C2:C5")
    assert b"<totalsRowFormula>SUM(D2:D5)<" in ZipFile(path).read("xl/tables/table1.xml")


def test_added_columns_join_the_excel_table_until_there_is_no_room(path):
    def dress(page):
        as_table(page, "A1:C5")
        page.add_table("E1:F3", {"data": [["x", 1], ["y", 2]]})

    tables = stocked(path, dress)
    put(tables, "Stock", 3, Carcasses=1, Backorders=2)
    (loss,) = save_tables(tables, path)
    table = openpyxl.load_workbook(path)["Stock"].tables["Table1"]
    assert (table.ref, table.autoFilter.ref, table.column_names[3:]) == ("A1:D5", "A1:D5", ["Carcasses"])
    assert "cannot join" in loss and "Stock H1" in loss


def test_an_added_column_joins_a_plain_filter(path):
    tables = stocked(path, lambda page: page.autofilter("A1:C5"))
    put(tables, "Stock", 0, Carcasses=1)
    assert save_tables(tables, path) == []
    assert openpyxl.load_workbook(path)["Stock"].auto_filter.ref == "A1:D5"


def test_own_cells_do_not_pass_to_a_row_of_another_condition(path):
    book = openpyxl.load_workbook(stocked(path, lambda page: None) and path)
    page = book.create_sheet("Pipeline")
    page.append(["Part", "Location", "Date", "Quantity", "Condition", "Order"])
    page.append(["Fan", "Depot", date(2027, 3, 4), 1, "Carcass", "R-1"])
    page.append(["Fan", "Depot", date(2027, 3, 4), 1, None, "P-2"])
    book.save(path)
    tables = read_tables(path)
    tables["Pipeline"].rows.clear()
    add(tables, "Pipeline", "Fan", "Depot", date(2027, 3, 4), 5, "Serviceable")
    (loss,) = save_tables(tables, path)
    assert "Pipeline F2" in loss and values(path, "F2:F3", "Pipeline") == ["P-2", None]


def test_sparklines_go_with_their_rows(path):
    def dress(page):
        for line in (2, 5):
            page.add_sparkline(f"D{line}", {"range": f"C{line}:C{line}"})

    save_tables(shuffle(stocked(path, dress)), path)
    xml = ZipFile(path).read("xl/worksheets/sheet4.xml").decode()
    assert xml.count("<x14:sparklineGroup ") == 1 and "Stock!C2:C2</xm:f><xm:sqref>D2<" in xml


@pytest.mark.parametrize("code", ["mm:ss", "[mm]:ss", "h:mm AM/PM", '[h] "days"'])
def test_a_date_in_a_cell_formatted_as_a_time_keeps_only_its_font(path, code):
    book = openpyxl.load_workbook(stocked(path, lambda page: None) and path)
    cell = book["Settings"]["B2"]
    cell.value, cell.number_format, cell.font = None, code, openpyxl.styles.Font(bold=True)
    book.save(path)
    tables = read_tables(path)
    tables["Settings"].rows[0][1] = date(2027, 5, 6)
    save_tables(tables, path)
    cell = openpyxl.load_workbook(path)["Settings"]["B2"]
    assert cell.value == datetime(2027, 5, 6) and "yy" in cell.number_format and cell.font.bold


@pytest.mark.parametrize(
    ("code", "after"), [('0 "weeks"', "General"), ("[h]:mm", "General"), ('0 "days"',) * 2]
)
def test_a_number_keeps_its_format_unless_that_shows_another_unit(path, code, after):
    book = openpyxl.load_workbook(stocked(path, lambda page: None) and path)
    book["Bases"]["E2"].number_format = code
    book.save(path)
    tables = read_tables(path)
    put(tables, "Bases", 0, Regular_days=14)
    save_tables(tables, path)
    cell = openpyxl.load_workbook(path)["Bases"]["E2"]
    assert (cell.value, cell.number_format) == (14, after)


def test_a_converted_copy_keeps_a_unit_that_only_the_format_shows(path):
    book = openpyxl.load_workbook(stocked(path, lambda page: None) and path)
    book["Bases"]["E2"].number_format = '0 "weeks"'
    book.save(path)
    path.write_bytes(converted(path.read_bytes(), path.name))
    assert "weeks" in openpyxl.load_workbook(path)["Bases"]["E2"].number_format


def test_a_percentage_is_a_number_and_an_unusable_one_is_text(path):
    tables = stocked(path, lambda page: None)
    tables["Bases"].rows[0][2] = Percentage(0.5)
    tables["Stock"].rows[0][2] = Invalid(Percentage(1.5), "It is no count.", "")
    save_tables(tables, path)
    assert values(path, "C2:C2", "Bases") + values(path, "C2:C2") == [0.5, "150%"]


def test_a_template_with_macros_becomes_a_workbook_with_macros(path):
    package = Package(stocked(path, lambda page: None).source)
    kinds = "openxmlformats-officedocument.spreadsheetml.sheet.main", "ms-excel.template.macroEnabled.main"
    package["[Content_Types].xml"] = package["[Content_Types].xml"].replace(*kinds)
    path.write_bytes(package.to_bytes())
    save_tables(read_tables(path), copy := path.with_suffix(".xlsm"))
    assert b"ms-excel.sheet.macroEnabled.main" in ZipFile(copy).read("[Content_Types].xml")


def test_stock_with_one_row_a_condition_is_saved_in_that_form(path):
    def dress(page):
        page.write_row("C1", ["Quantity", "Condition"])
        page.write_column("D2", ["A", "F", "A", "F"])

    tables = stocked(path, dress)
    put(tables, "Stock", 1, Carcasses=6)
    del tables["Stock"].rows[0]
    assert save_tables(tables, path) == []
    assert values(path, "C2:D4") == [6, "F", 3, "A", 4, "F"]
    assert tables["Stock"].address(0, "Carcasses") == "C2"
