"""Windows' embeddable CPython."""

import shutil
import urllib.request
import zipfile
from importlib.util import cache_from_source
from pathlib import Path

from installer import conda_forge
from installer.libraries import compile_bytecode
from installer.linking import needed_among
from installer.workshop import BUILD, DOWNLOADS, BuildError, fresh, sha256

VERSION = "3.11.9"
_URL = f"https://www.python.org/ftp/python/{VERSION}/python-{VERSION}-embed-amd64.zip"
_SHA256 = "009d6bf7e3b2ddca3d784fa09f90fe54336d5b60f0e0f305c37f400bf83cfd3b"
_NOT_EMBEDDED = shutil.ignore_patterns(
    *("__pycache__", "site-packages", "test", "tests", "tkinter", "idlelib", "turtledemo", "ensurepip"),
    *("venv", "lib2to3", "_tkinter.pyd", "*test*.pyd", "xx*.pyd", "*.ico"),
)
_SHIPPED_WITH_WINDOWS = "api-ms-win-", "ucrtbase"


def unpack_official(folder: Path) -> str:
    """python.org's zip, from build/downloads if it is there. Gives its version."""
    archive = DOWNLOADS / _URL.rpartition("/")[2]
    if not archive.exists():
        _download(archive)
    if sha256(archive) != _SHA256:
        raise BuildError(f"{archive} does not have the pinned checksum. Delete it, and build again.")
    shutil.unpack_archive(archive, folder)
    return VERSION


def unpack_stand_in(folder: Path) -> str:
    """conda-forge's build, laid out like python.org's zip, for test builds. Gives its version."""
    source = conda_forge.windows_files()
    shutil.copytree(source / "DLLs", folder, ignore=_NOT_EMBEDDED)
    for library in source.glob("python3*.dll"):
        shutil.copy(library, folder)
    offered = [file for file in source.rglob("*.dll") if not file.name.startswith(_SHIPPED_WITH_WINDOWS)]
    for library in needed_among(folder.iterdir(), offered).values():
        shutil.copy(library, folder)
    shutil.copy(source / "LICENSE_PYTHON.txt", folder / "LICENSE.txt")
    _zip_standard_library(source / "Lib", folder / "python311.zip")
    return conda_forge.version_of("python")


def _zip_standard_library(source: Path, archive: Path) -> None:
    """As bytecode alone, like python.org's, so that a trial shows what fails without the source."""
    work = fresh(BUILD / "standard-library")
    shutil.copytree(source, work, ignore=_NOT_EMBEDDED, dirs_exist_ok=True)
    compile_bytecode(work)
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as packed:
        for file in sorted(work.rglob("*.py")):
            packed.write(cache_from_source(str(file)), file.relative_to(work).with_suffix(".pyc"))


def _download(archive: Path) -> None:
    try:
        with urllib.request.urlopen(_URL, timeout=60) as response:
            content = response.read()
    except OSError as error:
        remedy = f"Put that file in {archive.parent}, or make a test build with --stand-in-python."
        raise BuildError(f"{_URL} could not be fetched: {error}. {remedy}") from error
    archive.parent.mkdir(parents=True, exist_ok=True)
    archive.write_bytes(content)
