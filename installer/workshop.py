"""Where a build works and puts its results, and how it runs other programs."""

import hashlib
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

INSTALLER = Path(__file__).resolve().parent
ROOT = INSTALLER.parent
BUILD = ROOT / "build"
DOWNLOADS = BUILD / "downloads"
DIST = ROOT / "dist"
PIP = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")


class BuildError(Exception):
    """Ends a build or a trial with a plain message."""


def run(*command: str | Path, **options: Any) -> str:
    """The command's standard output. Its errors go straight to the terminal."""
    if not shutil.which(command[0]):
        raise BuildError(f"{command[0]} is not installed. docs/architecture.md lists what a build needs.")
    ended = subprocess.run(command, stdout=subprocess.PIPE, text=True, errors="replace", **options)
    if ended.returncode:
        words = " ".join(map(str, command))
        raise BuildError(f"{words} ended with status {ended.returncode}.\n{ended.stdout}")
    return ended.stdout


def compile_for_windows(output: Path, *arguments: str | Path) -> None:
    """Zig takes minutes to build its C library. With these flags, in this folder, it reuses the kernel's."""
    zig = sys.executable, "-m", "ziglang", "cc", "-target", "x86_64-windows-gnu", "-O3", "-s"
    run(*zig, *arguments, "-o", output, cwd=BUILD / "source")


def fresh(folder: Path) -> Path:
    remove(folder)
    folder.mkdir(parents=True)
    return folder


def remove(*paths: Path) -> None:
    for path in paths:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def sha256(file: Path) -> str:
    with file.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()


def publish(file: Path) -> Path:
    """Copy a finished package into dist/, and list the checksums of all that are there."""
    DIST.mkdir(exist_ok=True)
    published = Path(shutil.copy(file, DIST))
    packages = sorted(DIST.glob("depot[-_]planner-*.*"))
    sums = [f"{sha256(package)}  {package.name}\n" for package in packages if package.is_file()]
    (DIST / "SHA256SUMS").write_text("".join(sums))
    print(f"{published.relative_to(ROOT)}: {published.stat().st_size / 1e6:.1f} MB", flush=True)
    return published
