"""A value with two readings is an error that names both, and either answer outlasts a save."""

from datetime import date

import pytest

from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from planner_gui.scenario.parsing.values import Invalid
from planner_gui.scenario.tables import Row
from tests.excel.workbooks import sheets, write

SHARE, DAYS = "0.5% or 50%", "4 March 2027 or 3 April 2027"


def column_of(tmp_path, sheet, header, cells):
    rows = [["Part", header], *([f"P{at}", cell] for at, cell in enumerate(cells))]
    path = write(tmp_path / "fleet.xlsx", sheets() | {sheet: rows})
    tables = read_tables(path)
    return path, tables, tables[sheet].sheet.index(header.removesuffix(" %"))


@pytest.mark.parametrize("answer", [0, 1])
@pytest.mark.parametrize(
    ("sheet", "header", "cells", "words", "answers"),
    [
        ("Parts", "Condemnation share %", [0.5, 0], SHARE, (0.005, 0.5)),
        ("Parts", "Base repair share", [0.5, 85, 90], SHARE, (0.005, 0.5)),
        ("Pipeline", "Date", [date(2027, 4, 3), "15/03/2027"], DAYS, (date(2027, 3, 4), date(2027, 4, 3))),
    ],
)
def test_either_answer_outlasts_a_save(tmp_path, sheet, header, cells, words, answers, answer):
    path, tables, at = column_of(tmp_path, sheet, header, cells)
    row = tables[sheet].rows[0]
    assert isinstance(row[at], Invalid) and words in row[at].message
    tables[sheet].rows[0] = Row((*row[:at], answers[answer], *row[at + 1 :]), row.line)
    save_tables(tables, path)
    assert [row[at] for row in read_tables(path)[sheet].rows] == [row[at] for row in tables[sheet].rows]


@pytest.mark.parametrize("others", [["2027-03-15"], ["15 Mar 2027"], ["15/03/2027", date(2027, 4, 20)]])
def test_real_dates_stand_where_nothing_shows_a_swap(tmp_path, others):
    _, tables, at = column_of(tmp_path, "Pipeline", "Date", [date(2027, 4, 3), *others])
    assert tables["Pipeline"].rows[0][at] == date(2027, 4, 3)


def test_one_mended_date_leaves_the_others_in_doubt(tmp_path):
    cells = [date(2027, 4, 3), date(2027, 5, 3), "15/03/2027"]
    path, tables, at = column_of(tmp_path, "Pipeline", "Date", cells)
    row = tables["Pipeline"].rows[0]
    tables["Pipeline"].rows[0] = Row((*row[:at], date(2027, 3, 4), *row[at + 1 :]), row.line)
    save_tables(tables, path)
    mended, other, _ = (row[at] for row in read_tables(path)["Pipeline"].rows)
    assert mended == date(2027, 3, 4) and isinstance(other, Invalid)
