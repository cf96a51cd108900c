"""Saves that the operating system cuts short, in a process of their own."""

import os
import signal
import subprocess
import sys

import pytest

from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
from tests.excel.workbooks import sheets, write

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's signals, limits and /dev/full")

SAVE = """
import os, pathlib, resource, signal, sys
from planner_gui.excel.atomic_write import SaveError
from planner_gui.excel.reading.reader import read_tables
from planner_gui.excel.saving.writer import save_tables
tables = read_tables(sys.argv[1])
del tables["Parts"].rows[0]
{fault}
try:
    save_tables(tables, sys.argv[1])
except SaveError as error:
    print(error)
"""
HALF_FITS = "resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))"
# The save's own file is swapped for the device on which every write fails for lack of space.
DISK_FULL = """
write = pathlib.Path.write_bytes
pathlib.Path.write_bytes = lambda path, content: write(pathlib.Path("/dev/full"), content)
"""


def save_with(fault, path):
    before = path.read_bytes()
    command = [sys.executable, "-B", "-c", SAVE.format(fault=fault), path]
    run = subprocess.run(command, capture_output=True, text=True)
    assert path.read_bytes() == before
    return run


@pytest.fixture
def path(tmp_path):
    return write(tmp_path / "fleet.xlsx", sheets())


@pytest.mark.parametrize(("fault", "words"), [(DISK_FULL, "disk is full"), (HALF_FITS, "File too large")])
def test_a_write_without_room_leaves_the_old_file_and_no_litter(path, fault, words):
    assert words in save_with(fault, path).stdout
    assert list(path.parent.iterdir()) == [path]


def test_a_kill_in_mid_write_leaves_the_old_file_and_a_later_save_tidies_up(path):
    kill = "signal.signal(signal.SIGXFSZ, lambda *_: os.kill(os.getpid(), signal.SIGKILL))"
    assert save_with(f"{kill}; {HALF_FITS}", path).returncode == -signal.SIGKILL
    (half,) = set(path.parent.iterdir()) - {path}
    assert half.stat().st_size == 2000
    os.utime(half, (0, 0))
    save_tables(read_tables(path), path)
    assert list(path.parent.iterdir()) == [path]
