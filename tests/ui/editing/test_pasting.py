import random
from datetime import date

import pytest
from PySide6.QtWidgets import QApplication

from planner_gui.scenario.parsing.values import parse
from planner_gui.ui.editing.clipboard import from_text, to_text
from tests.ui.sheet_driving import setting_row


@pytest.mark.parametrize(
    ("text", "block"),
    [
        ("a\tb\r\nc\t\r\n", [["a", "b"], ["c", ""]]),
        ('"two\nlines"\t"a\t""tab"""\r\n', [["two\nlines", 'a\t"tab"']]),
        ('12" pipe\t"Big" pump\n"open\t2\n', [['12" pipe', '"Big" pump'], ['"open', "2"]]),
        ("1\n\n3", [["1"], [""], ["3"]]),
        ("\r\n", [[""]]),
    ],
)
def test_excels_text_is_split(text, block):
    assert from_text(text) == block


def test_any_block_comes_back_from_its_text():
    draw = random.Random(1)
    for _ in range(2000):
        block = [["".join(draw.choices('a"\t\n ', k=draw.randrange(4))) for _ in "123"] for _ in "12"]
        assert from_text(to_text(block)) == block


def test_names_are_marked_as_text_for_excel_and_numbers_are_not(planner):
    planner.at("Parts", 2, 0).press("Shift+Right", "Shift+Right", "Ctrl+C")
    copied = QApplication.clipboard().mimeData()
    cells = copied.html().split("<td")[1:]
    assert copied.text() == "00123\t=A1\t2\n"
    assert ['mso-number-format:"\\@"' in cell for cell in cells] == [True, True, False]


def test_a_block_repeats_to_fill_the_selection(planner):
    planner.at("Stock", 0, 2).press(*["Shift+Down"] * 3).paste("1\t2\n3\t4\n")
    assert [row[2:4] for row in planner.tables["Stock"].rows] == [[1, 2], [3, 4], [1, 2], [3, 4], [5, None]]
    assert planner.history.undoText() == "pasting 4 rows"


def test_a_block_that_is_taller_than_the_selection_is_pasted_whole(planner):
    planner.at("Stock", 3, 2).press("Shift+Down").paste("1\n2\n3\n")
    assert planner.column("Stock", 2) == [10, 2, None, 1, 2, 3]


def test_under_a_header_row_columns_go_by_name(planner):
    planner.at("Stock", 5, 3).paste("serviceable\tShelf\tP/N\tLocation\n4\tB7\t007\tAlder\n")
    assert planner.tables["Stock"].rows[5:] == [["007", "Alder", 4, None, None]]
    assert '"Shelf"' in planner.page.objection.message.text()


def test_a_pasted_nrts_column_is_the_complement_of_the_base_repair_share(planner):
    planner.at("Parts", 0, 0).paste("NRTS\n0.7\n25%\n")
    assert planner.column("Parts", 5) == [0.3, 0.75, None]


def test_cells_beyond_the_last_column_are_not_dropped_in_silence(planner):
    planner.at("Stock", 0, 4).paste("1\t2\t3\n")
    assert "2 pasted cells" in planner.page.objection.message.text()


def test_settings_are_pasted_by_name(planner):
    planner.at("Settings", 0, 0).paste("Setting\tValue\nCurrency\tEUR\nhorizon days\t21\n")
    values = planner.column("Settings", 1)
    assert [values[setting_row(planner.tables, name)] for name in ("Currency", "Horizon days")] == ["EUR", 21]
    assert not planner.page.objection.isVisible()


def test_typing_pasting_and_reading_agree(planner):
    planner.at("Parts", 0, 3).type("1,5").press("Return").paste("1,5")
    read = parse(planner.tables["Parts"].sheet.columns[3], "1,5")
    assert planner.column("Parts", 3)[:2] == [read, read] == [1.5, 1.5]


def test_the_rest_of_a_pasted_column_settles_day_and_month(planner):
    planner.at("Pipeline", 0, 2).paste("04/03/2027\n25/03/2027\n")
    assert planner.column("Pipeline", 2) == [date(2027, 3, 4), date(2027, 3, 25)]


def test_copied_numbers_paste_back_unchanged(planner):
    numbers = [1.234, 0.1 + 0.2, 1e-7]
    for row, number in zip(planner.tables["Parts"].rows, numbers, strict=True):
        row[3] = number
    planner.at("Parts", 0, 3).press("Ctrl+C", "Down", "Down", "Down", "Ctrl+V")
    planner.at("Parts", 0, 3).press("Ctrl+Shift+Down", "Ctrl+C").at("Parts", 0, 10).press("Ctrl+V")
    assert planner.column("Parts", 10) == [*numbers, 1.234]


def test_5_000_rows_are_one_step_and_one_change_to_the_view(planner):
    before, changes = planner.state(), []
    planner.at("Stock", 5, 0).page.cells.dataChanged.connect(lambda: changes.append(1))
    planner.paste("".join(f"Pump\tAlder\t{number}\n" for number in range(5000)))
    assert planner.column("Stock", 2)[5:] == list(range(5000)) and len(changes) == 1
    assert planner.history.undoText() == "pasting 5,000 rows"
    assert planner.press("Ctrl+Z").state() == before
