"""The start script's decisions, with the programs that it would run recorded instead."""

import os
import shutil
import signal
import subprocess

import pytest

import start
from planner_gui.commands import linux_libraries


@pytest.fixture
def commands(tmp_path, monkeypatch):
    recorded = []
    (tmp_path / "python").touch()
    monkeypatch.setattr(start, "VENV", tmp_path)
    monkeypatch.setattr(start, "PYTHON", tmp_path / "python")
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setattr(
        subprocess, "call", lambda words, **_: recorded.append(" ".join(map(str, words))) or 0
    )
    monkeypatch.setattr(linux_libraries, "has_display", lambda: True)
    monkeypatch.setattr(linux_libraries, "missing_libraries", lambda _: [])
    return recorded


def test_it_installs_only_when_something_is_lacking(commands, monkeypatch):
    for arguments in ([], [], ["test"], ["test"], []):
        start.main(arguments)
    monkeypatch.setattr(start, "fingerprint", lambda: "changed")
    start.main([])
    assert [command.split()[-1] for command in commands if "-m pip" in command] == [".", ".[test,lint]", "."]
    assert commands[-1].endswith(f"-m planner_gui {start.SAMPLE}")
    assert start.SAMPLE.is_file()


def test_with_no_display_it_plans_the_sample(commands, monkeypatch, capsys):
    monkeypatch.setattr(linux_libraries, "has_display", lambda: False)
    start.main([])
    assert "no display" in capsys.readouterr().err
    assert commands[-1].endswith(f"-m planner_gui plan {start.SAMPLE}")


@pytest.mark.parametrize(
    ("user", "programs", "tried"),
    [(0, {"apt-get"}, ["apt-get"] * 2), (1, {"apt-get", "sudo"}, ["sudo"] * 2), (1, {"apt-get"}, [])],
)
def test_libraries_that_stay_missing_get_the_exact_command(commands, monkeypatch, user, programs, tried):
    monkeypatch.setattr(linux_libraries, "missing_libraries", lambda _: ["libxcb-cursor.so.0"])
    monkeypatch.setattr(shutil, "which", lambda name: name in programs)
    monkeypatch.setattr(os, "geteuid", lambda: user, raising=False)
    with pytest.raises(SystemExit, match="sudo apt-get install -y --no-install-recommends libxcb-cursor0"):
        start.provide_libraries(x11=True)
    assert [command.split()[0] for command in commands] == tried
