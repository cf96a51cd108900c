"""The quick parts. `installer/check` tries the packages themselves."""

import ast
import os
import re
import shutil
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from installer.conda_forge import expect_checksum, version_of
from installer.libraries import qt_modules
from installer.windows import interpreter
from installer.windows.packages import removal_script
from installer.workshop import INSTALLER, ROOT, BuildError

PINS = dict(re.findall(r"^(\S+)==(\S+)", (INSTALLER / "requirements.txt").read_text(), re.MULTILINE))


def imported_by(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.split(".")[0]


def test_the_pins_meet_the_projects_requirements():
    wanted = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    for requirement in map(Requirement, wanted):
        assert PINS[canonicalize_name(requirement.name)] in requirement.specifier


def test_the_packages_hold_every_library_that_the_program_imports():
    program = ROOT / "planner_gui"
    files = set(program.rglob("*.py"))
    modules = {module for file in files for module in imported_by(file)}
    providers = packages_distributions()
    for module in modules - sys.stdlib_module_names - {"planner_gui"}:
        assert PINS.keys() & map(canonicalize_name, providers[module]), module


def test_qt_modules_are_found_however_they_are_imported(tmp_path):
    code = (
        "from PySide6.QtCore import Qt, QtMsgType\nimport PySide6.QtSvg\nfrom PySide6 import QtXml, QtSql\n"
    )
    (tmp_path / "page.py").write_text(code)
    assert qt_modules(tmp_path) == {"QtCore", "QtSvg", "QtXml", "QtSql"}


def test_the_uninstaller_names_each_file_before_its_folder(tmp_path):
    (tmp_path / "a b").mkdir()
    (tmp_path / "a b" / "$é.py").touch()
    assert removal_script(tmp_path).splitlines() == [r'Delete "$INSTDIR\a b\$$é.py"', r'RMDir "$INSTDIR\a b"']


def test_an_interpreter_with_another_checksum_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(interpreter, "DOWNLOADS", tmp_path)
    (tmp_path / f"python-{interpreter.VERSION}-embed-amd64.zip").write_bytes(b"something else")
    with pytest.raises(BuildError, match="pinned checksum"):
        interpreter.unpack_official(tmp_path / "runtime")
    assert not (tmp_path / "runtime").exists()


def test_a_conda_forge_package_with_another_checksum_is_refused(tmp_path):
    (tmp_path / "conda-meta").mkdir()
    (tmp_path / "conda-meta" / "python-3-0.json").write_text('{"sha256": "ab"}')
    expect_checksum(tmp_path, "python-3-0", "ab")
    with pytest.raises(BuildError, match="python-3-0 does not have the checksum"):
        expect_checksum(tmp_path, "python-3-0", "cd")


def test_both_interpreters_run_the_same_bytecode():
    assert version_of("python").split(".")[:2] == interpreter.VERSION.split(".")[:2]


@pytest.mark.skipif(sys.platform != "linux", reason="a Linux desktop's menu")
def test_the_menu_entry_survives_an_odd_folder_and_belongs_to_the_latest_copy(tmp_path):
    def install(folder, *arguments):
        (tmp_path / folder).mkdir(exist_ok=True)
        script = shutil.copy(INSTALLER / "linux" / "install", tmp_path / folder)
        subprocess.run([script, *arguments], env={"HOME": str(tmp_path), "PATH": os.defpath}, check=True)

    entry = tmp_path / ".local/share/applications/depot-planner.desktop"
    install("old")
    install("é 100% $x")
    install("old", "--remove")
    assert rf'Exec="{tmp_path}/é 100%% \\$x/depot-planner" %f' in entry.read_text(encoding="utf-8")
    install("é 100% $x", "--remove")
    assert not entry.exists()
    assert not list((tmp_path / ".local/bin").iterdir())
