import os

import pytest

# Before Qt is loaded: the tests need no display, and never open a window over the user's work.
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.hookimpl(tryfirst=True)  # before -m selects
def pytest_collection_modifyitems(items):
    """`-m quick` is the first test of each folder, so a new feature joins by itself.

    Files that mention LibreOffice are passed over, as it takes many seconds to start.
    """
    paths = {item.path for item in items}
    slow = {path for path in paths if "libreoffice" in path.read_text(encoding="utf-8").lower()}
    first_tests = {item.path.parent: item for item in reversed(items) if item.path not in slow}
    for item in first_tests.values():
        item.add_marker(pytest.mark.quick)


@pytest.fixture(autouse=True)
def import_memory(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own remembered imports."""
    path = tmp_path_factory.mktemp("memory") / "imports.json"
    monkeypatch.setenv("DEPOT_PLANNER_IMPORTS", str(path))
    return path
