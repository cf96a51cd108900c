"""Any edits of a workbook as people keep it can be saved, and open again as they were made."""

import random
from datetime import date, timedelta

import openpyxl
import pytest

from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import clean_copy, save_tables
from planner_gui.scenario.columns import ColumnKind
from planner_gui.scenario.parsing.values import Invalid, parse

START = date(2027, 3, 1)
PARTS = [f"P-{number}" for number in range(5)]
EDITED = ("Bases", "Parts", "Stock", "Pipeline", "Calendar")


def messy_rows(rng):
    mark, order = rng.choice(".,"), rng.choice(["%d/%m/%Y", "%m/%d/%Y"])
    day = [(START + timedelta(days)).strftime(order) for days in (20, 1, 3, 4, 8)]
    number = [text.replace(".", mark) for text in ("12.5", "1.500", "2.250", "300", "7.125")]
    return {
        "Bases": [
            ["Site", "PAA", "Target (%)", "FH per day", "OST"],
            *([name, 4 + at, 80 + at, 10 + at, 2] for at, name in enumerate(["Alder", "Birch", "Cedar"])),
        ],
        "Parts": [
            ["P/N", "MTBUR", "NRTS", "BRT", "Price"],
            *([part, number[at], rng.choice([20, 35, 100]), 3, 90 + at] for at, part in enumerate(PARTS)),
        ],
        "Stock": [
            ["Site", "P/N", "On hand", "Carcasses"],
            *([site, part, rng.randint(1, 9), 2] for site in ("Alder", "Depot") for part in PARTS[:3]),
        ],
        "Pipeline": [
            ["P/N", "Site", "ETA", "Qty"],
            *([part, "Birch", day[at], 1 + at] for at, part in enumerate(PARTS)),
        ],
        "Calendar": [
            ["Site", "From", "To", "Repair capacity"],
            *(["Alder", day[at + 1], day[0] if at else day[4], 3] for at in range(3)),
        ],
    }


def add_messy_sheet(rng, page, rows):
    """With titles, an empty first column, merged names, a total and a footnote, each by chance."""
    head, *body = rows
    lines = [[f"{page.title}, week 9"], []][: rng.randint(0, 2)]
    lines.append(head)
    first, left = len(lines) + 1, rng.randint(0, 1)
    lines += body
    if page.title != "Calendar" and rng.random() < 0.8:
        sums = [sum(cells) if isinstance(cells[1], int) else None for cells in zip(*body, strict=True)]
        if page.title == "Bases":
            sums[2] = 85
        lines.append(
            [rng.choice([None, "Total", "Total of wing"][: 3 if page.title == "Bases" else 2]), *sums[1:]]
        )
    if rng.random() < 0.5:
        lines += [[], ["Counted by the night shift"]]
    for line in lines:
        page.append([None] * left + line)
    for top in range(0, len(body) - 2, 3):
        for at in range(2):
            if body[top][at] == body[top + 2][at] and rng.random() < 0.7:
                column = "ABC"[left + at]
                page.merge_cells(f"{column}{first + top}:{column}{first + top + 2}")


def messy_workbook(rng, path):
    book = openpyxl.Workbook()
    book.active.title = "Settings"
    book.active.append(["Plan start", START])
    book.active.append(["Horizon days", 9])
    for title, rows in messy_rows(rng).items():
        add_messy_sheet(rng, book.create_sheet(title), rows)
    book.save(path)
    return path


def typed(rng, column):
    texts = {
        ColumnKind.TEXT: [*PARTS, "Birch", "Depot", "00123"],
        ColumnKind.DATE: ["2027-03-05", "25/03/2027", "04/03/2027"],
        ColumnKind.SHARE: ["0.5", "1%", "100%", "0", "85"],
    }.get(column.kind, ["0", "7", "250", "1,5", "1.500"])
    return parse(column, rng.choice([*texts, "", "soon"]))


def edit(rng, table):
    rows, columns, choice = table.rows, table.sheet.columns, rng.random()
    if choice < 0.15 or not rows:
        rows.insert(rng.randint(0, len(rows)), [typed(rng, column) for column in columns])
    elif choice < 0.35:
        del rows[rng.randrange(len(rows))]
    else:
        at = table.sheet.index(rng.choice(list(table.layout.positions)))
        rng.choice([rows[0], *rows])[at] = typed(rng, columns[at])


def assert_same(saved, tables):
    for name in EDITED:
        meant = [row for row in tables[name].rows if any(cell is not None for cell in row)]
        for read, row in zip(saved[name].rows, meant, strict=True):
            usable = [at for at, cell in enumerate(row) if not isinstance(cell, Invalid)]
            assert [read[at] for at in usable] == [row[at] for at in usable], name


@pytest.mark.parametrize("seed", range(30))
def test_edits_are_saved_and_open_again(tmp_path, seed):
    rng = random.Random(seed)
    path = messy_workbook(rng, tmp_path / "fleet.xlsx")
    tables = read_tables(path)
    assert [len(tables[name].rows) for name in EDITED] == [3, 5, 6, 5, 3]
    assert not any(isinstance(cell, Invalid) for name in EDITED for row in tables[name].rows for cell in row)
    for _ in range(2):
        for _ in range(rng.randint(3, 12)):
            edit(rng, tables[rng.choice(EDITED)])
        save_tables(tables, path)
        assert_same(read_tables(path), tables)
    save_tables(clean_copy(tables), tmp_path / "clean.xlsx")
    assert_same(read_tables(tmp_path / "clean.xlsx"), tables)


def test_a_total_that_no_longer_adds_up_is_marked_and_a_row_like_a_note_is_told_of(tmp_path):
    book = openpyxl.load_workbook(messy_workbook(random.Random(0), path := tmp_path / "fleet.xlsx"))
    del book["Stock"]
    page = book.create_sheet("Stock")
    for row in (["Part", "Site", "RFI"], ["P-0", "Alder", 2], ["P-1", "Alder", 3], [None, None, 5]):
        page.append(row)
    book.save(path)
    tables = read_tables(path)
    tables["Stock"].rows[0][2] = 40
    tables["Stock"].rows[1][:3] = ["Note: ask stores", None, None]
    marked, skipped = save_tables(tables, path)
    assert marked.endswith("Stock A4.") and skipped.endswith("Stock row 3.")
    saved = list(openpyxl.load_workbook(path)["Stock"].values)
    assert saved[2:] == [("Note: ask stores", None, None), ("Total (left out)", None, 5)]
    assert read_tables(path)["Stock"].rows == [["P-0", "Alder", 40, None, None]]
