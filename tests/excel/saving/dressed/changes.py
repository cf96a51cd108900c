"""What a planner does to a workbook. Each change is made by the program, and to the list of items too."""

import csv
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO

from planner_gui import cli
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from tests.excel.saving.dressed.books import INPUTS

ADDED = {"Stock": ("Carcasses", 3), "Pipeline": ("Condition", "Carcass")}


def retype(table, sheet, random):
    for at in random.sample(range(len(sheet.items)), min(2, len(sheet.items))):
        sheet.items[at].units = random.randint(1, 500)
        table.rows[at][table.sheet.index(INPUTS[sheet.title][-1])] = sheet.items[at].units


def insert(table, sheet, random):
    for _ in range(random.randint(1, 3)):
        at, item = random.randint(0, len(sheet.items)), sheet.new_item(random)
        cells = item.cells(sheet.title)
        sheet.items.insert(at, item)
        table.rows.insert(at, cells + table.blank_row()[len(cells) :])


def delete(table, sheet, random):
    for _ in range(min(random.randint(1, 3), len(sheet.items))):
        at = random.randrange(len(sheet.items))
        del sheet.items[at], table.rows[at]


def sort(table, sheet, random):
    column, falling = random.randrange(len(INPUTS[sheet.title])), random.random() < 0.5
    table.rows.sort(key=lambda row: row[column], reverse=falling)
    sheet.items.sort(key=lambda item: item.cells(sheet.title)[column], reverse=falling)


def add_column(table, sheet, random):
    if sheet.items:
        at, (name, value) = random.randrange(len(sheet.items)), ADDED[sheet.title]
        table.rows[at][table.sheet.index(name)] = sheet.items[at].added = value


def edit_and_save(path, sheets, random):
    tables, done = read_tables(path), []
    for _ in range(random.randint(1, 4)):
        change, sheet = random.choice([retype, insert, delete, sort, add_column]), random.choice(sheets)
        change(tables[sheet.title], sheet, random)
        done.append(f"{change.__name__} {sheet.title}")
    save_tables(tables, path)
    return ", ".join(done)


def import_report(path, sheets, random):
    """The report lacks some rows, has new ones and new figures, and comes in any order."""
    sheet = random.choice(sheets)
    kept = [item for item in sheet.items if random.random() < 0.7]
    new = [sheet.new_item(random) for _ in range(random.randint(0 if kept else 1, 4))]
    report = random.sample(kept + new, len(kept + new))
    for item in report:
        item.units = random.choice([item.units, random.randint(1, 500)])
    with path.with_suffix(".csv").open("w", newline="") as file:
        header = [*INPUTS[sheet.title], ADDED[sheet.title][0]]
        csv.writer(file).writerows([header, *([*item.cells(sheet.title), item.added] for item in report)])
    sheet.items = kept + [item for item in report if item in new]
    with redirect_stdout(StringIO()), redirect_stderr(StringIO()) as told:
        status = cli.main(["import", str(path), sheet.title, file.name, "--accept-losses"])
    assert status == 0, told.getvalue()
    return f"import {sheet.title}"
