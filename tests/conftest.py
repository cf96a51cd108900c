import os

import pytest

# Before Qt is loaded: the tests need no display, and never open a window over the user's work.
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.hookimpl(tryfirst=True)  # before -m selects
def pytest_collection_modifyitems(items):
    """`-m quick` is the first test of each file, so a new file joins by itself.

    Files that mention LibreOffice are left out, as it takes many seconds to start.
    """
    first_tests = {item.path: item for item in reversed(items)}
    for path, item in first_tests.items():
        if "libreoffice" not in path.read_text(encoding="utf-8").lower():
            item.add_marker(pytest.mark.quick)


@pytest.fixture(autouse=True)
def import_memory(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own remembered imports."""
    path = tmp_path_factory.mktemp("memory") / "imports.json"
    monkeypatch.setenv("DEPOT_PLANNER_IMPORTS", str(path))
    return path
