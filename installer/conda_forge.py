"""conda-forge's Windows builds, for test builds and their trial. None goes into a package for users."""

import json
from functools import cache
from pathlib import Path

from installer.workshop import BUILD, INSTALLER, BuildError, remove, run


@cache
def windows_files() -> Path:
    """The folder that the pinned packages are unpacked into."""
    folder, pins = BUILD / "conda-forge", _pins()
    options = "--yes", "--quiet", "--no-deps", "--platform=win-64", "--override-channels"
    remove(folder)
    wanted = ["=".join(pin[:3]) for pin in pins]
    run("micromamba", "create", *options, "--channel", "conda-forge", "--prefix", folder, *wanted)
    for *package, checksum in pins:
        expect_checksum(folder, "-".join(package), checksum)
    return folder


def expect_checksum(folder: Path, package: str, checksum: str) -> None:
    """micromamba has compared the download with the checksum that it records."""
    record = json.loads((folder / "conda-meta" / f"{package}.json").read_text(encoding="utf-8"))
    if record["sha256"] != checksum:
        raise BuildError(f"{package} does not have the checksum pinned in installer/conda-forge.txt.")


def version_of(name: str) -> str:
    return next(pin[1] for pin in _pins() if pin[0] == name)


def _pins() -> list[list[str]]:
    lines = (INSTALLER / "conda-forge.txt").read_text().splitlines()
    return [line.split() for line in lines if not line.startswith("#")]
