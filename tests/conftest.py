import os

import pytest

# Before Qt is loaded: the tests need no display, and never open a window over the user's work.
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(autouse=True)
def import_memory(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own remembered imports."""
    path = tmp_path_factory.mktemp("memory") / "imports.json"
    monkeypatch.setenv("DEPOT_PLANNER_IMPORTS", str(path))
    return path
