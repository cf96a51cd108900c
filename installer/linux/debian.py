"""Debian 12's packages, unpacked and never installed. apt checks them against Debian's signed index."""

import platform
import re
import shutil
from pathlib import Path

from installer.workshop import BuildError, fresh, run


def unpack(work: Path) -> tuple[Path, list[str]]:
    """The folder that they are unpacked in, and each one's name and version."""
    if platform.freedesktop_os_release().get("VERSION_CODENAME") != "bookworm":
        raise BuildError("The Linux archive is built on Debian 12. A container will do.")
    listed = Path(__file__).with_name("debian-packages.txt").read_text()
    names = [f"{name}:amd64" for name in re.sub("#.*", "", listed).split()]
    downloads, root = fresh(work / "debs"), fresh(work / "debian")
    run("apt-get", "download", "-qq", *names, cwd=downloads)
    versions = []
    for package in sorted(downloads.iterdir()):
        run("dpkg-deb", "--extract", package, root)
        versions.append(run("dpkg-deb", "--show", "--showformat=${Package} ${Version}", package))
    return root, versions


def copy_copyrights(root: Path, folder: Path) -> None:
    folder.mkdir()
    for file in root.glob("usr/share/doc/*/copyright"):
        shutil.copy(file, folder / f"{file.parent.name}.txt")
