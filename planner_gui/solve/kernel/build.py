"""Compile the kernel. It imports nothing of the package, so that the wheel's build can run it."""

import hashlib
import importlib.util
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

FOLDER = Path(__file__).parent

# Fused multiply-adds would round differently on different processors, and so give different plans.
_FLAGS = ["-std=c11", "-O3", "-ffp-contract=off", "-fvisibility=hidden", "-fPIC", "-shared", "-Wall"]
_EXTRA_FLAGS = "DEPOT_PLANNER_CFLAGS"
_SUFFIXES = {"win32": ".dll", "darwin": ".dylib"}
_ZIG_SYSTEMS = {"win32": "windows-gnu", "darwin": "macos", "linux": "linux-gnu.2.17"}
_ZIG_MACHINES = {"amd64": "x86_64", "arm64": "aarch64"}


def library_path(system: str = sys.platform) -> Path:
    """Where the kernel built from today's sources is. Its name covers them and the compiler's flags."""
    digest = hashlib.sha256(" ".join(_flags()).encode())
    for source in sorted(FOLDER.glob("*.[ch]"), key=lambda path: path.name):
        digest.update(source.read_bytes().replace(b"\r\n", b"\n"))
    return FOLDER / f"{_stem()}-{digest.hexdigest()[:12]}{_SUFFIXES.get(system, '.so')}"


def build(system: str = sys.platform) -> Path:
    """Build the kernel beside its sources, for this system or another, unless it is there already."""
    library = library_path(system)
    if library.exists():
        return library
    with tempfile.TemporaryDirectory(dir=FOLDER) as scratch:
        built = Path(scratch) / library.name
        sources = sorted(str(path) for path in FOLDER.glob("*.c"))
        subprocess.run([*_compiler(system), *_flags(), *sources, "-o", str(built), "-lm"], check=True)
        for stale in FOLDER.glob(f"{_stem()}-*{library.suffix}"):
            if stale != library:
                stale.unlink(missing_ok=True)
        built.replace(library)
    return library


def _flags() -> list[str]:
    """DEPOT_PLANNER_CFLAGS adds flags for a checking build, such as a sanitiser's, and keeps the symbols."""
    return [*_FLAGS, *(os.environ.get(_EXTRA_FLAGS, "").split() or ["-s"])]


def _stem() -> str:
    """A checking build has another name, so that it does not replace the usual one."""
    return "checking" if os.environ.get(_EXTRA_FLAGS) else "kernel"


def _compiler(system: str) -> list[str]:
    """Zig's C compiler, which installs from a wheel and builds for any system; else this system's own."""
    if importlib.util.find_spec("ziglang") and not os.environ.get(_EXTRA_FLAGS):
        machine = platform.machine().lower() if system == sys.platform else "x86_64"
        target = f"{_ZIG_MACHINES.get(machine, machine)}-{_ZIG_SYSTEMS[system]}"
        return [sys.executable, "-m", "ziglang", "cc", "-target", target]
    own = shutil.which(os.environ.get("CC", "cc")) if system == sys.platform else None
    if own is None:
        raise RuntimeError("There is no C compiler. Run 'pip install ziglang', then try again.")
    return [own]
