import os
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "cases"


@pytest.fixture
def workbook(tmp_path):
    """A copy of a small fleet with several parts and bases."""
    return Path(shutil.copyfile(CASES / "mixed-3.xlsx", tmp_path / "fleet.xlsx"))


@pytest.fixture
def edit(workbook):
    def edit(change):
        book = openpyxl.load_workbook(workbook)
        change(book)
        book.save(workbook)

    return edit


@pytest.fixture
def python():
    """Runs Python in a process of its own. A variable given as None is unset."""

    def run(*arguments, stdout=subprocess.PIPE, **variables):
        env = {name: value for name, value in (os.environ | variables).items() if value is not None}
        command = [sys.executable, *map(str, arguments)]
        return subprocess.run(
            command, cwd=ROOT, env=env, stdout=stdout, stderr=subprocess.PIPE, text=True, timeout=120
        )

    return run
