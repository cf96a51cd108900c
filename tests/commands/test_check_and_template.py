import openpyxl
import pytest

from planner_gui.cli import main


def spoil(book):
    book["Bases"]["B2"] = "many"
    book["Stock"]["A2"] = "No such part"


@pytest.mark.parametrize(("command", "stream"), [("check", "out"), ("plan", "err")])
def test_every_error_is_told_at_once(workbook, edit, capsys, command, stream):
    edit(spoil)
    assert main([command, str(workbook)]) == 2
    said = getattr(capsys.readouterr(), stream)
    assert "Bases B2" in said
    assert "Stock A2" in said
    assert "fleet.xlsx cannot be planned: 2 errors" in said


def test_a_sound_workbook_passes(workbook, capsys):
    assert main(["check", str(workbook)]) == 0
    assert "fleet.xlsx can be planned: 0 errors" in capsys.readouterr().out


@pytest.mark.parametrize("command", ["check", "plan"])
@pytest.mark.parametrize("name", ["missing.xlsx", "text.xlsx", "."])
def test_a_file_that_is_no_workbook_is_wrong_input(tmp_path, command, name):
    (tmp_path / "text.xlsx").write_text("Base,Aircraft")
    assert main([command, str(tmp_path / name)]) == 2


def test_a_template_is_written(tmp_path):
    assert main(["template", str(tmp_path / "new.xlsx")]) == 0
    assert {"Settings", "Bases", "Parts"} <= set(openpyxl.load_workbook(tmp_path / "new.xlsx").sheetnames)


def test_a_template_never_replaces_a_file(workbook):
    before = workbook.read_bytes()
    assert main(["template", str(workbook)]) == 2
    assert workbook.read_bytes() == before


@pytest.mark.parametrize("words", ["pln", "pln fleet.xlsx", "plan", "template new.txt", "--nonsense"])
def test_a_mistyped_command_is_wrong_input(words, capsys):
    assert main(words.split()) == 2
    assert "depot-planner" in capsys.readouterr().err
