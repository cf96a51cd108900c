"""Windows is played by a stand-in for kernel32 that fails in the ways that Microsoft documents."""

import ctypes
from pathlib import Path
from types import SimpleNamespace

import pytest

from planner_gui.excel import atomic_write, windows_files
from planner_gui.excel.atomic_write import SaveError, replacing


@pytest.fixture
def windows(monkeypatch, tmp_path):
    state = SimpleNamespace(errors=[], last=0, calls=0, pauses=[], book=tmp_path / "fleet.xlsx")
    state.book.write_text("old")

    def replace_file(target, new, backup, *_):
        state.calls += 1
        state.last = state.errors.pop(0) if state.errors else 0
        if state.last in (0, 1177):  # after 1177, the old file has the backup's name
            Path(target).rename(backup)
        if not state.last:
            Path(new).rename(target)
        return not state.last

    def error_of(code):
        error = OSError(22, f"Windows error {code}")
        error.winerror = code
        return error

    kernel32 = SimpleNamespace(ReplaceFileW=replace_file)
    monkeypatch.setattr(ctypes, "WinDLL", lambda *_, **__: kernel32, raising=False)
    monkeypatch.setattr(ctypes, "get_last_error", lambda: state.last, raising=False)
    monkeypatch.setattr(ctypes, "WinError", error_of, raising=False)
    monkeypatch.setattr(atomic_write, "_ON_WINDOWS", True)
    monkeypatch.setattr(windows_files, "time", SimpleNamespace(sleep=state.pauses.append))
    return state


def save(path):
    with replacing(path) as temporary:
        temporary.write_text("new")


def folder(windows):
    return {path.name: path.read_text() for path in windows.book.parent.iterdir()}


@pytest.mark.parametrize("errors", [[], [32], [5, 1175, 1176], [1177, 32]])
def test_a_file_is_replaced_with_its_rights_once_a_scanner_lets_go(windows, errors):
    windows.errors += errors
    save(windows.book)
    assert folder(windows) == {"fleet.xlsx": "new"} and windows.calls == len(errors) + 1


@pytest.mark.parametrize("error", [5, 32, 1176, 1177])
def test_a_file_that_stays_held_stays_whole(windows, error):
    windows.errors += [error] * 100
    with pytest.raises(SaveError, match="open in another program"):
        save(windows.book)
    assert folder(windows) == {"fleet.xlsx": "old"} and 1 < sum(windows.pauses) < 3


def test_another_error_is_not_waited_for(windows):
    windows.errors.append(1117)
    with pytest.raises(SaveError, match="1117"):
        save(windows.book)
    assert folder(windows) == {"fleet.xlsx": "old"} and not windows.pauses


def test_a_new_file_and_a_share_without_the_call_get_a_plain_rename(windows):
    windows.errors.append(50)
    save(windows.book)
    save(windows.book.with_name("copy.xlsx"))
    assert folder(windows) == {"fleet.xlsx": "new", "copy.xlsx": "new"} and windows.calls == 1


def test_an_old_file_that_cannot_get_its_name_back_is_kept_and_named(windows, monkeypatch):
    def refuse(*_):
        raise PermissionError

    windows.errors.append(1177)
    monkeypatch.setattr(Path, "replace", refuse)
    with pytest.raises(SaveError) as refusal:
        save(windows.book)
    [(name, content)] = folder(windows).items()
    assert content == "old" and name in str(refusal.value)


def test_a_folder_that_access_lists_deny_is_tried_once(windows, monkeypatch):
    tries = []

    def deny(path, *_):
        tries.append(path)
        raise PermissionError

    with monkeypatch.context() as patch, pytest.raises(SaveError, match="may not be written to"):
        patch.setattr("os.open", deny)
        save(windows.book)
    assert len(tries) == 1 and folder(windows) == {"fleet.xlsx": "old"}
