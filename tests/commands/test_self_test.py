import os
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from ortools.linear_solver import pywraplp
from PySide6.QtCore import QTimer

from planner_gui import locations
from planner_gui.cli import main
from planner_gui.excel.export import workbook as export
from planner_gui.ui.shell.browser import Browser


@pytest.fixture
def sample(tmp_path, monkeypatch):
    """A copy that the self-test takes for its own."""
    copy = Path(shutil.copy(locations.samples_folder() / "tutorial.xlsx", tmp_path))
    monkeypatch.setattr(locations, "samples_folder", lambda: tmp_path)
    return copy


@pytest.fixture
def failure(qapp, capsys):
    def failing_line():
        assert main(["--self-test"]) == 1
        report = capsys.readouterr().out
        assert "passed" not in report
        return next(line for line in report.splitlines() if line.startswith("FAILED"))

    return failing_line


def test_it_passes_with_no_display_and_leaves_no_file(tmp_path):
    dropped = ("QT_", "XDG_", "DISPLAY", "WAYLAND_DISPLAY")
    variables = {name: value for name, value in os.environ.items() if not name.startswith(dropped)}
    ended = subprocess.run(
        [sys.executable, "-m", "planner_gui", "--self-test"],
        cwd=Path(__file__).parents[2],
        env=variables | {"HOME": str(tmp_path), "TMPDIR": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert ended.returncode == 0, ended.stdout + ended.stderr
    assert "plugin" not in ended.stderr
    checked = [line.split()[1] for line in ended.stdout.splitlines() if line.startswith("ok")]
    assert " ".join(checked) == "Files: GLOP: SCIP: Window: Plan: Export: PDF: Printing: Estimate:"
    assert not [path for path in tmp_path.rglob("*") if path.is_file() and "fontconfig" not in path.parts]


def test_a_missing_file_fails(sample, failure):
    sample.unlink()
    assert f"Files: {sample} is missing" in failure()


@pytest.mark.parametrize("lacking", ["GLOP", "SCIP"])
def test_a_missing_solver_fails(monkeypatch, failure, lacking):
    create = pywraplp.Solver.CreateSolver
    monkeypatch.setattr(
        pywraplp.Solver, "CreateSolver", lambda name: None if name == lacking else create(name)
    )
    assert f"{lacking}: this OR-Tools has no {lacking}" in failure()


def test_a_message_box_fails_and_does_not_wait(sample, failure):
    sample.write_bytes(b"damaged")
    assert "Window: tutorial.xlsx could not be opened" in failure()


def test_an_error_that_qt_swallows_fails(monkeypatch, failure):
    turn_to = Browser._turn_to

    def faulty(browser, title):
        turn_to(browser, title)
        if title == "Shipments":
            QTimer.singleShot(0, lambda: {}["made up"])

    monkeypatch.setattr(Browser, "_turn_to", faulty)
    assert "Window: KeyError: 'made up'" in failure()


def test_a_wrong_answer_fails(monkeypatch, failure):
    monkeypatch.setattr("planner_gui.commands.self_test._LEAST_COST", 10_589)
    assert "Plan: cost plus penalty is 10,590.00" in failure()


def test_a_pdf_with_no_work_sheets_fails(monkeypatch, failure):
    monkeypatch.setattr("planner_gui.ui.paper.printout.work_sheets", lambda plan, released: [])
    assert "PDF: it lacks" in failure()


def test_a_wrong_estimate_fails(monkeypatch, failure):
    monkeypatch.setattr("planner_gui.commands.self_test._PLAIN_MTBR", 80)
    assert "Estimate: RT-4410 has an MTBR of 63" in failure()


def test_an_export_that_loses_an_order_fails(monkeypatch, failure):
    export_plan = export.export_plan

    def faulty(plan, path, source):
        export_plan(plan, path, source)
        book = openpyxl.load_workbook(path)
        book["Shipments"].delete_rows(2)
        book.save(path)

    monkeypatch.setattr(export, "export_plan", faulty)
    assert "Export: Shipments differs" in failure()
