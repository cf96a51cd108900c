"""The order workbook, read back by another library than the one that wrote it."""

import shutil
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.export.workbook import export_plan
from planner_gui.insight.plan_tables import every_table
from planner_gui.insight.verdict import verdict
from tests.insight.small_plan import small_plan

CASE = Path(__file__).parents[2] / "cases" / "two-modes.xlsx"
TABLES = ["Today's orders", "Repair orders", "Shipments", "Availability", "Shortfalls"]


@pytest.fixture
def exported(tmp_path):
    def export(plan):
        export_plan(plan, tmp_path / "orders.xlsx")
        return openpyxl.load_workbook(tmp_path / "orders.xlsx")

    return export


def test_the_sheets_show_what_the_screen_shows(exported):
    plan = small_plan()
    book = exported(plan)
    visible = [sheet.title for sheet in book if sheet.sheet_state == "visible"]
    titles = [result_table.title for result_table in every_table(plan)]
    assert visible[: len(titles) + 4] == ["Brief", "Work sheets", "Summary", *titles, "Availability charts"]
    assert set(titles) >= {*TABLES, "Priority lists", "Why short", "Capacities"}
    for result_table in every_table(plan):
        header, *rows = book[result_table.title].values
        assert header == tuple(column.name for column in result_table.columns)
        if not result_table.rows:
            assert rows.pop()[0] == result_table.empty
        for row, shown in zip(rows, result_table.rows, strict=True):
            cells = tuple(cell.date() if isinstance(cell, datetime) else cell for cell in row)
            assert cells == pytest.approx(shown)
    said = verdict(plan)
    summary = {cell for row in book["Summary"].values for cell in row}
    assert summary >= {said.headline, *said.details}
    for base in said.bases:  # a short base's words go on to its causes
        assert any(str(cell).startswith(base.words) for cell in summary)


@pytest.mark.parametrize("name", TABLES)
def test_tables_are_ready_to_filter_and_print(exported, name):
    sheet = exported(small_plan())[name]
    assert sheet.freeze_panes == "A2"
    assert sheet.auto_filter.ref == sheet.dimensions
    assert sheet.print_title_rows == "$1:$1"
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert sheet.page_setup.fitToHeight == 0
    assert "8 Mar 2027" in sheet.oddFooter.left.text


def test_columns_fit_their_text_up_to_a_limit(exported):
    def width(description):
        return (
            exported(small_plan(descriptions=(description,)))["Today's orders"].column_dimensions["E"].width
        )

    assert width("Radar") < width("Radar transmitter, forward bay") < width("Radar " * 50) < 60


def test_each_base_has_a_chart_of_its_own_availability(exported):
    plan = small_plan()
    book = exported(plan)
    for chart, expected in zip(book["Availability charts"]._charts, plan.outcome.availability, strict=True):
        cells = book["Chart data"][chart.series[0].val.numRef.f.split("!")[1]]
        assert [cell.value for (cell,) in cells] == pytest.approx(expected)


@pytest.mark.parametrize("text", ["=A1", "{=A1}", "#N/A", "1E5", "mailto:x", "<r>a & b</r>", "Süd 北 &P"])
def test_names_stay_text(exported, text):
    book = exported(small_plan(parts=(text,), descriptions=(text,), places=(text, "B", "C", "Depot")))
    assert [cell.value for cell in book["Shipments"][2][3:6]] == [text] * 3
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type in "fe" or cell.hyperlink]


def test_an_empty_table_says_so(exported):
    assert exported(small_plan(orders=()))["Repair orders"]["A2"].value == "The plan starts no repairs."


def test_an_earlier_export_is_replaced(exported):
    exported(small_plan(orders=()))
    assert exported(small_plan())["Repair orders"]["E2"].value == 2


def test_a_planning_workbook_is_never_written_over(tmp_path):
    path = Path(shutil.copyfile(CASE, tmp_path / "fleet.xlsx"))
    with pytest.raises(SaveError, match="planning workbook"):
        export_plan(small_plan(), path)
    assert path.read_bytes() == CASE.read_bytes()


def test_the_source_is_never_written_over_under_another_name(tmp_path):
    source, other_name = tmp_path / "fleet.xlsx", tmp_path / "orders.xlsx"
    source.write_bytes(b"whatever it holds by now")
    other_name.hardlink_to(source)
    with pytest.raises(SaveError, match="planning workbook"):
        export_plan(small_plan(), other_name, source)


def test_a_file_that_cannot_be_written_is_named(tmp_path):
    with pytest.raises(SaveError, match=r"orders\.xlsx"):
        export_plan(small_plan(), tmp_path / "gone" / "orders.xlsx")
