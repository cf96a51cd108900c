"""What only a process of its own can show: imports, encodings, pipes and the display."""

import json
import os
import sys

import pytest

QT = {"PySide6", "pyqtgraph"}
LIST_MODULES = """
import os, sys
from planner_gui.cli import main
early = "numpy" in sys.modules
status = main(sys.argv[1:])
print(status, early, os.environ["OPENBLAS_NUM_THREADS"], *sys.modules)
"""


@pytest.mark.parametrize(
    ("words", "unwanted"),
    [
        ("plan {workbook} --json -", QT | {"pandas", "openpyxl", "xlsxwriter", "tqdm"}),
        ("plan {workbook} --out {new}", QT),
        ("check {workbook}", QT | {"ortools"}),
        ("template {new}", QT | {"ortools"}),
    ],
)
def test_commands_import_only_what_they_need(python, workbook, words, unwanted):
    arguments = [word.format(workbook=workbook, new=workbook.with_stem("new")) for word in words.split()]
    done = python("-c", LIST_MODULES, *arguments, OPENBLAS_NUM_THREADS=None)
    status, numpy_came_first, threads, *modules = done.stdout.splitlines()[-1].split()
    assert (status, numpy_came_first, threads) == ("0", "False", "1")
    assert not unwanted & set(modules)


def test_output_survives_a_legacy_encoding(python, workbook, edit):
    def rename_first_base(book):
        old = book["Bases"]["A2"].value
        for cell in (cell for sheet in book for row in sheet.iter_rows() for cell in row):
            if cell.value == old:
                cell.value = "Łask"

    edit(rename_first_base)
    summary = python("-m", "planner_gui", "plan", workbook, PYTHONIOENCODING="cp437")
    assert summary.returncode == 0
    assert r"\u0141ask" in summary.stdout
    result = python("-m", "planner_gui", "plan", workbook, "--json", "-", PYTHONIOENCODING="cp437")
    assert "Łask" in json.loads(result.stdout)["availability"]


def test_a_closed_pipe_is_a_plain_message(python, workbook):
    reading, writing = os.pipe()
    os.close(reading)
    done = python("-m", "planner_gui", "check", workbook, stdout=writing)
    os.close(writing)
    assert done.returncode == 1
    (line,) = done.stderr.splitlines()
    assert line.startswith("The output could not be written")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
@pytest.mark.parametrize("display", [None, "not a display"])
def test_no_display_is_a_plain_message(python, display):
    done = python("-m", "planner_gui", DISPLAY=display, WAYLAND_DISPLAY=None, QT_QPA_PLATFORM=None)
    assert done.returncode == 1
    assert done.stderr.startswith("There is no display")
