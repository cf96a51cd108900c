import shutil
from pathlib import Path

import pytest

from planner_gui.ui.files.export_target import export_name
from tests.ui.driving import plan, press

NAME = "fleet orders 2027-03-01.xlsx"


def export(qtbot, window, keys="Ctrl+E"):
    with qtbot.waitSignal(window.exports.job.succeeded, timeout=60_000) as done:
        press(window, keys)
    return done.args[0]


@pytest.fixture
def folder(qtbot, planned, dialogs, tmp_path):
    """Where the first export has gone."""
    (tmp_path / "out").mkdir()
    dialogs.files = [tmp_path / "out" / NAME]
    export(qtbot, planned)
    assert dialogs.suggested == [str(tmp_path / NAME)]
    return tmp_path / "out"


def test_only_the_first_export_and_export_as_ask(qtbot, planned, folder, dialogs, tmp_path):
    assert export(qtbot, planned) == folder / NAME and len(dialogs.suggested) == 1
    dialogs.files = [tmp_path / "other.xlsx"]
    assert export(qtbot, planned, "Ctrl+Shift+E") == tmp_path / "other.xlsx"
    assert export(qtbot, planned) == tmp_path / NAME


def test_a_file_that_the_planner_changed_is_left_alone(qtbot, planned, folder):
    (folder / NAME).write_bytes(b"my notes")
    for _ in range(2):
        assert export(qtbot, planned).name == "fleet orders 2027-03-01 (2).xlsx"
    assert (folder / NAME).read_bytes() == b"my notes"
    assert "left as it is" in planned.exports.banner.message.text()


def test_the_export_of_another_workbook_of_that_name_is_left_alone(qtbot, planned, folder, workbook):
    planned.files.open(Path(shutil.copy(workbook, folder)))
    plan(qtbot, planned)
    assert export(qtbot, planned).name == "fleet orders 2027-03-01 (2).xlsx"


def test_a_folder_that_has_gone_is_asked_for_again(qtbot, planned, folder, dialogs, tmp_path):
    shutil.rmtree(folder)
    dialogs.files = [tmp_path / NAME]
    assert export(qtbot, planned) == tmp_path / NAME and not dialogs.files


@pytest.mark.parametrize("stem", ["fleet", "fleet 2027-03-01", "fleet_2027-02-26", "2027-03-01 fleet"])
def test_the_name_has_one_date(stem):
    assert export_name(Path(f"{stem}.xlsx"), " orders 2027-03-01") == NAME
