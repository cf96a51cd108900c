"""The program and its pinned Python libraries, less what it never uses."""

import compileall
import re
import shutil
from collections.abc import Iterable
from pathlib import Path
from py_compile import PycInvalidationMode

from installer.linking import needed_among
from installer.source import Source
from installer.workshop import INSTALLER, PIP, BuildError, files_in, remove, run

_PLATFORMS = {
    "win32": ["win_amd64"],
    "linux": [f"manylinux_2_{glibc}_x86_64" for glibc in range(17, 37)] + ["manylinux2014_x86_64"],
}
_PYQTGRAPH_NEEDS = {"QtCore", "QtGui", "QtWidgets", "QtSvg", "QtOpenGL", "QtOpenGLWidgets"}
_QT_PLUGINS = (
    "iconengines/*qsvgicon.*",
    "imageformats/*qsvg.*",
    "platforms/*qoffscreen.*",
    "platforms/qwindows.dll",
    "platforms/libqxcb.so",
    "platforms/libqwayland.so",
    "platforminputcontexts/libcompose*",  # dead keys, for accents
    "platforminputcontexts/libibus*",
    "platformthemes/libqxdgdesktopportal.so",  # the desktop's file dialogs and dark mode
    "printsupport/libcupsprintersupport.so",  # Windows' is part of Qt's own library
    "wayland-decoration-client/libbradient.so",
    "wayland-shell-integration/libxdg-shell.so",
)
_BULK = (
    *("bin", "numpy/_core/include", "numpy/_core/lib", "pyqtgraph/examples", "**/*.pyi", "**/*.dll.a"),
    *(f"{library}/**/tests" for library in ("numpy", "pandas", "scipy")),
)
_ORTOOLS_USED = ("__init__.py", ".libs", "linear_solver")


def install(source: Source, system: str, folder: Path) -> None:
    platforms = [f"--platform={platform}" for platform in _PLATFORMS[system]]
    options = "--no-deps", "--no-compile", "--only-binary=:all:", "--require-hashes", *platforms
    run(*PIP, "install", *options, "--target", folder, "--requirement", INSTALLER / "requirements.txt")
    shutil.unpack_archive(source.wheel(system), folder, "zip")


def trim(folder: Path) -> None:
    remove(*(path for pattern in _BULK for path in list(folder.glob(pattern))))
    remove(*(path for path in (folder / "ortools").iterdir() if path.name not in _ORTOOLS_USED))
    _trim_qt(folder / "PySide6", _PYQTGRAPH_NEEDS | qt_modules(folder / "planner_gui"))


def qt_modules(program: Path) -> set[str]:
    """Those that the program names anywhere."""
    code = "\n".join(file.read_text(encoding="utf-8") for file in program.rglob("*.py"))
    imports = re.findall(r"PySide6(?:\.\w+| import .*)", code)
    return set(re.findall(r"\bQt\w+", " ".join(imports)))


def compile_bytecode(folder: Path) -> None:
    """Python cannot cache it in a read-only folder. Archives shift files' dates, so these are not checked."""
    mode = PycInvalidationMode.UNCHECKED_HASH
    if not compileall.compile_dir(folder, quiet=1, stripdir=str(folder), invalidation_mode=mode):
        raise BuildError(f"Some Python in {folder} does not compile.")


def _trim_qt(qt: Path, modules: Iterable[str]) -> None:
    """Keep the modules and plugins in use, and whatever they link to."""
    files = files_in(qt)
    used = [file for module in modules for file in qt.glob(f"{module}.*")]
    used += [file for plugin in _QT_PLUGINS for file in qt.glob(f"**/plugins/{plugin}")]
    kept = {*used, *needed_among(used, files).values(), *qt.glob("*.py"), *qt.glob("support/*.py")}
    remove(*(file for file in files if file not in kept))
    for folder in sorted(qt.rglob("*"), reverse=True):
        if folder.is_dir() and not any(folder.iterdir()):
            folder.rmdir()
