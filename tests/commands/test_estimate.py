"""The command `estimate`, and the Python functions that take DataFrames."""

import json
import shutil

import pandas as pd
import pytest

import planner_gui
from planner_gui import cli
from planner_gui.locations import samples_folder

REMOVALS, HOURS = (str(samples_folder() / f"made-up-{name}.csv") for name in ("removals", "hours"))


@pytest.fixture
def workbook(tmp_path):
    return shutil.copyfile(samples_folder() / "tutorial.xlsx", tmp_path / "fleet.xlsx")


def test_the_command_writes_what_it_reports_and_a_preview_or_a_copy_leaves_the_workbook(
    workbook, tmp_path, capsys
):
    before, command = workbook.read_bytes(), ["estimate", str(workbook), REMOVALS, "--flying", HOURS]
    assert cli.main([*command, "--preview"]) == 0 and "cannot explain" in capsys.readouterr().out
    assert cli.main([*command, "--out", str(tmp_path / "copy.xlsx"), "--json", "-"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert workbook.read_bytes() == before and result == planner_gui.estimate(
        workbook, REMOVALS, flying=HOURS
    )
    assert cli.main(command) == 0
    for path in (workbook, tmp_path / "copy.xlsx"):
        parts = planner_gui.tables(path)["Parts"].set_index("Part")
        assert all(
            parts.loc[each["part"], each["column"]] == each["new"]
            for each in result["changes"]
            if not each["base"]
        )
    assert len(result["changes"]) >= 8 and planner_gui.plan(workbook)["status"] == "solved"


def test_a_bad_cell_is_named_and_nothing_is_written_until_its_code_is_mapped(workbook, tmp_path, capsys):
    (tmp_path / "r.csv").write_text(
        "P/N;Removed;Site;Result\nRT4410;2026-01-05;NF;X9\nRT4410;2026-03-09;NF;RTS\n"
    )
    before, command = workbook.read_bytes(), ["estimate", str(workbook), str(tmp_path / "r.csv")]
    assert cli.main(command) == 2 and "line 2, column 4" in capsys.readouterr().err
    assert workbook.read_bytes() == before
    assert cli.main([*command, "--map", "X9=condemned", "--map", "NF=Northfield"]) == 0
    assert cli.main([*command, "--preview"]) == 0 and "2 removals of 1 part" in capsys.readouterr().out


def test_frames_plan_as_the_file_does_and_get_the_same_checks(workbook):
    frames = planner_gui.tables(workbook)
    assert planner_gui.plan(frames)["orders"] == planner_gui.plan(workbook)["orders"]
    frames["Settings"].loc["Horizon days", "Value"] = 9
    assert len(planner_gui.plan(frames)["availability"]["Lakeside"]) == 9
    frames["Stock"] = pd.DataFrame({"Part": ["RT-4410"], "Location": ["Nowhere"], "Serviceable": [-1]})
    assert [(each["sheet"], each["cell"]) for each in planner_gui.check(frames)] == [
        ("Stock", "C2"),
        ("Stock", "B2"),
    ]
    with pytest.raises(ValueError, match="Nowhere"):
        planner_gui.plan(frames)
    with pytest.raises(ValueError, match="no table Stok"):
        planner_gui.plan({"Stok": frames["Stock"]})
