"""Made-up files of the kinds that supply systems and planners write, each with its model-labelled result."""

import json
import re
import shlex
import shutil
from collections import Counter
from datetime import datetime
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest

from planner_gui.cli import main

FILES = Path(__file__).parent / "files" / "ordinary"
CASES = json.loads((FILES / "cases.json").read_text(encoding="utf-8"))["cases"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["kind"])
def test_an_ordinary_file_is_read_rightly_or_its_trouble_is_named(case, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(shutil.copytree(FILES, tmp_path / "files"))
    arguments, right = shlex.split(case["command"])[1:], case["right"]
    status = main(arguments)
    printed, said = capsys.readouterr()
    assert status in (0, 2), said
    if "message_contains" in right:
        assert [word for word in right["message_contains"] if word not in said] == []
        return
    excuses = [right.get("or_message_contains"), status == 2 and right.get("or_refused_with")]
    if any(words and all(word in said for word in words) for words in excuses):
        return
    assert status == 0, said
    if "objective" in right:
        assert json.loads(printed)["objective"] == pytest.approx(right["objective"], abs=0.01)
    else:
        check_saved(Path("out.xlsx" if "--out" in arguments else arguments[1]), case["table"], right)


def check_saved(path, table, right):
    sheet = openpyxl.load_workbook(path)[table]
    if "rows" in right:
        width = len(right["rows"][0])
        rows = [row[:width] for row in sheet.iter_rows(min_row=2, values_only=True) if row[0] is not None]
        held = [row for row in rows if table != "Stock" or any(row[2:])]
        assert Counter(map(comparable, held)) == Counter(map(comparable, right["rows"]))
    assert {cell: sheet[cell].value for cell in right.get("cells", {})} == right.get("cells", {})
    if "table_ref" in right:
        assert right["table_ref"] in {each.ref for each in sheet.tables.values()}
    rules = [*sheet.data_validations.dataValidation, *sheet.conditional_formatting]
    assert {str(rule.sqref) for rule in rules} >= set(right.get("sqrefs", ()))
    if span := right.get("formula_in_column"):
        formulas = " ".join(str(cell.value) for cell in sheet[span["column"]])
        ranges = [map(int, rows) for rows in re.findall(r"[A-Z]\$?(\d+):\$?[A-Z]\$?(\d+)", formulas)]
        assert any(top <= span["must_start_at_row"] and end >= span["must_reach_row"] for top, end in ranges)
    if text := right.get("table_xml_contains"):
        with ZipFile(path) as package:
            assert any(
                text.encode() in package.read(name) for name in package.namelist() if "tables/" in name
            )


def comparable(row):
    """A row's filled cells by position; 0 counts as empty."""
    cells = (cell.date().isoformat() if isinstance(cell, datetime) else cell for cell in row)
    return tuple((at, cell) for at, cell in enumerate(cells) if cell)
