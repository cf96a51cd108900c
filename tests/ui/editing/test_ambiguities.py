"""What reading a file left in doubt is marked, asked about once a column, and goes when it is mended."""

from datetime import date

import pytest

from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving import writer
from planner_gui.ui.editing import edits
from tests.excel.workbooks import sheets, write
from tests.ui.driving import cell, type_into

DUE = ["Part", "Location", "Date", "Quantity"]


@pytest.fixture
def opening(window, tmp_path):
    def opening(**tables):
        window.files.open(write(tmp_path / "fleet.xlsx", sheets() | tables))
        return window.workspace.document

    return opening


def checked(qtbot, document):
    qtbot.waitUntil(lambda: document.is_checked)
    return document.findings


@pytest.mark.parametrize(("choice", "days"), [(0, [(3, 4), (3, 2)]), (1, [(4, 3), (2, 3)])])
def test_one_answer_settles_a_column_of_dates(qtbot, window, opening, choice, days):
    document = opening(Pipeline=[DUE, ["Fan", "Alder", "04/03/2027", 1], ["Fan", "Alder", "2.3.27", 1]])
    bar = window.browser.show_page("Pipeline").question
    assert bar.isVisible() and bar.buttons[0].text() == "4 March 2027 (day first)"
    bar.buttons[choice].click()
    assert [row[2] for row in document.tables["Pipeline"].rows] == [date(2027, *day) for day in days]
    checked(qtbot, document)
    assert not document.errors and not bar.isVisible()
    document.undo_stack.undo()
    qtbot.waitUntil(bar.isVisible)
    assert len(document.errors) == 2


def test_a_setting_is_asked_about_too(window, opening):
    document = opening(Settings=[["Plan start", "01/03/2027"], ["Horizon days", 6]])
    window.browser.show_page("Settings").question.buttons[0].click()
    assert document.tables["Settings"].rows[0][1] == date(2027, 3, 1)


def test_a_pasted_point_is_asked_about_and_a_typed_one_is_a_decimal_point(qtbot, planner):
    bar = planner.at("Parts", 0, 3).paste("1.500\n6.200\n").page.question
    qtbot.waitUntil(bar.isVisible)
    offered = [button.text() for button in bar.buttons if button.isVisible()]
    assert offered == ["1.5 (decimal point)", "1500 (decimal comma)"]
    bar.buttons[1].click()
    planner.at("Parts", 2, 3).type("1.500").press("Return")
    assert planner.column("Parts", 3) == [1500, 6200, 1.5]


def test_a_warning_from_reading_follows_its_cells(qtbot, window, opening):
    parts = [["Part", "MTBR hours"], ["Radar", "100,5"], ["Pump", "1,500"], ["Fan", "2,250"]]
    document = opening(Parts=parts)
    assert [(found.row, found.cell) for found in document.findings] == [(1, "B3")]
    document.edit("delete", edits.removing(document.tables["Parts"], [0]))
    assert [found.row for found in checked(qtbot, document)] == [0]
    type_into(window, "Parts", 0, "MTBR hours", "1500")
    (found,) = checked(qtbot, document)
    assert (found.row, found.column, found.message) == (
        1,
        "MTBR hours",
        '"2,250" is read as 2.25, not as 2250.',
    )
    type_into(window, "Parts", 1, "MTBR hours", "2250")
    assert checked(qtbot, document) == []


def test_a_workbook_that_cannot_be_edited_is_offered_a_clean_copy(
    window, opening, dialogs, tmp_path, monkeypatch
):
    document, sheet_edit = opening(), writer.SheetEdit
    before = document.path.read_bytes()

    def failing_once(*arguments):
        monkeypatch.setattr(writer, "SheetEdit", sheet_edit)
        raise LookupError

    monkeypatch.setattr(writer, "SheetEdit", failing_once)
    type_into(window, "Bases", 0, "Aircraft", "31")
    dialogs.answers, dialogs.files = ["Save a clean copy…"], [tmp_path / "copy.xlsx"]
    assert window.files.save() and not document.modified and document.path.name == "copy.xlsx"
    assert cell(read_tables(document.path), "Bases", 0, "Aircraft") == 31
    assert (tmp_path / "fleet.xlsx").read_bytes() == before


def test_the_third_button_reads_the_year_first(qtbot, window, opening):
    document = opening(Pipeline=[DUE, ["Fan", "Alder", "27-03-21", 1], ["Fan", "Alder", "28-03-04", 1]])
    bar = window.browser.show_page("Pipeline").question
    assert bar.buttons[2].isVisible() and bar.buttons[2].text() == "21 March 2027 (year first)"
    bar.buttons[2].click()
    assert [row[2] for row in document.tables["Pipeline"].rows] == [date(2027, 3, 21), date(2028, 3, 4)]
    checked(qtbot, document)
    assert not document.errors and not bar.isVisible()
