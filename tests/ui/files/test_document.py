import random

import pytest

from planner_gui.excel.reading.reader import read_tables
from planner_gui.ui.editing import edits
from planner_gui.ui.workspace import Workspace


def random_edits(draw, table):
    rows = range(len(table.rows))
    texts = {(draw.randrange(len(rows) + 3), draw.randrange(5)): draw.choice(["", "3", "x"]) for _ in "123"}
    return draw.choice(
        [
            edits.writing(table, texts),
            edits.inserting(table, draw.randint(0, len(rows)), 2),
            edits.removing(table, draw.sample(rows, min(3, len(rows)))),
        ]
    )


@pytest.mark.parametrize("seed", range(5))
def test_any_edits_undo_and_redo_exactly(workbook, seed):
    workspace, draw = Workspace(), random.Random(seed)
    document = workspace.document
    document.load(read_tables(workbook), workbook)
    table = document.tables["Stock"]
    original_rows, before = list(table.rows), table.copy().rows
    for _ in range(25):
        document.edit("a change", random_edits(draw, table))
    after = table.copy().rows
    assert document.modified and after != before
    document.undo_stack.setIndex(0)
    assert table.rows == before and not document.modified
    assert all(now is then for now, then in zip(table.rows, original_rows, strict=True))
    document.undo_stack.setIndex(document.undo_stack.count())
    assert table.rows == after
    workspace.shut_down()


def test_scattered_rows_are_removed(workbook):
    table = read_tables(workbook)["Stock"]
    kept = [row for at, row in enumerate(table.rows) if at not in (0, 1, 3)]
    for edit in edits.removing(table, [3, 0, 1]):
        edit.apply(table)
    assert table.rows == kept
