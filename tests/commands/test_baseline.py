import json
import shutil

import openpyxl
import pytest

import planner_gui
from planner_gui.cli import main


@pytest.fixture
def baseline(workbook, edit, tmp_path):
    """The workbook as it was before it lost its stock."""
    kept = shutil.copyfile(workbook, tmp_path / "before.xlsx")
    edit(lambda book: book["Stock"].delete_rows(2, 100))
    return kept


@pytest.mark.parametrize("command", ["plan", "outlook"])
def test_a_baseline_is_compared_in_summary_json_and_export(command, workbook, baseline, tmp_path, capsys):
    out, saved = tmp_path / "orders.xlsx", tmp_path / "result.json"
    assert (
        main(list(map(str, [command, workbook, "--baseline", baseline, "--out", out, "--json", saved]))) == 0
    )
    result, alone = json.loads(saved.read_text()), getattr(planner_gui, command)(baseline)
    objective = result["comparison"]["objective"]
    assert objective["before"] == pytest.approx(alone["objective"])
    assert objective["after"] == result["objective"] > alone["objective"]
    assert result["comparison"]["words"][0] in capsys.readouterr().out
    assert "What if" in openpyxl.load_workbook(out).sheetnames


def test_the_baseline_is_never_written_over(workbook, baseline):
    original = baseline.read_bytes()
    assert main(["plan", str(workbook), "--baseline", str(baseline), "--json", str(baseline)]) == 2
    assert baseline.read_bytes() == original


def test_a_missing_baseline_is_named(workbook, capsys):
    assert main(["plan", str(workbook), "--baseline", "gone.xlsx"]) == 2
    assert "gone.xlsx" in capsys.readouterr().err


@pytest.mark.parametrize("command", ["plan", "outlook"])
def test_python_compares_as_the_command_does(command, workbook, baseline, tmp_path):
    out, saved = tmp_path / "orders.xlsx", tmp_path / "result.json"
    assert main(list(map(str, [command, workbook, "--baseline", baseline, "--json", saved]))) == 0
    result = getattr(planner_gui, command)(workbook, baseline=baseline, out=out)
    assert result["comparison"] == json.loads(saved.read_text())["comparison"]
    assert "What if" in openpyxl.load_workbook(out).sheetnames


def test_python_names_a_wrong_baseline_and_never_writes_over_one(workbook, baseline):
    with pytest.raises(ValueError, match=r"^gone\.xlsx: "):
        planner_gui.plan(workbook, baseline="gone.xlsx")
    original = baseline.read_bytes()
    with pytest.raises(OSError):
        planner_gui.plan(workbook, baseline=baseline, out=baseline)
    assert baseline.read_bytes() == original
