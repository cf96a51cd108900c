"""The Linux program's folder. With its own C library and loader, it uses no library of the system's."""

import shutil
from pathlib import Path

from installer import libraries
from installer.licences import write_licences
from installer.linking import needed_among, needs
from installer.linux import debian
from installer.source import Source
from installer.workshop import BUILD, BuildError, files_in, fresh, run

_HERE = Path(__file__).parent
_UNUSED_MODULES = (
    *("_crypt.*", "_curses*", "_dbm.*", "_hashlib.*", "_sqlite3.*", "_ssl.*", "_uuid.*", "nis.*"),
    *("readline.*", "_test*", "_xx*", "xxlimited*", "test", "sitecustomize.py", "EXTERNALLY-MANAGED"),
)


def build_archive(source: Source) -> Path:
    work = fresh(BUILD / "linux")
    program = work / f"depot-planner-{source.version}"
    _lay_out(source, program, *debian.unpack(work))
    archive = work / f"{program.name}-linux-x64.tar.gz"
    anonymous = "--owner=0", "--group=0", "--numeric-owner", "--mode=u+w,go-w,a+rX"
    run("tar", "--create", "--gzip", "--sort=name", *anonymous, "--file", archive, program.name, cwd=work)
    return archive


def _lay_out(source: Source, program: Path, system: Path, versions: list[str]) -> None:
    runtime, licences = program / "runtime", program / "licences"
    packages = runtime / "packages"
    _add_python(system, runtime)
    libraries.install(source, "linux", packages)
    libraries.trim(packages)
    libraries.compile_bytecode(runtime)
    _add_system_libraries(system, runtime)
    write_licences(source, packages, licences, (f"{name}: see the folder debian" for name in versions))
    debian.copy_copyrights(system, licences / "debian")
    for name in ("depot-planner", "install"):
        Path(shutil.copy(_HERE / name, program)).chmod(0o755)
    shutil.copy(source.folder / "resources" / "depot-planner.svg", program)


def _add_python(system: Path, runtime: Path) -> None:
    unused = shutil.ignore_patterns(*_UNUSED_MODULES)
    shutil.copytree(system / "usr/lib/python3.11", runtime / "lib/python3.11", ignore=unused)
    shutil.copy(system / "usr/bin/python3.11", runtime)
    # With this file beside it, Python looks nowhere else, and ignores the PYTHON* variables.
    (runtime / "python3.11._pth").write_text("lib/python3.11\nlib/python3.11/lib-dynload\npackages\n")


def _add_system_libraries(system: Path, runtime: Path) -> None:
    """All that the binaries link to. The build machine's own libraries would hide a gap, so none is used."""
    offered = [*system.glob("lib/x86_64-linux-gnu/*.so*"), *system.glob("usr/lib/x86_64-linux-gnu/*.so*")]
    for name, library in needed_among(_binaries(runtime), offered).items():
        shutil.copy(_followed(library, system), runtime / "lib" / name)
    binaries = _binaries(runtime)
    missing = {name for binary in binaries for name in needs(binary)} - {binary.name for binary in binaries}
    if missing:
        raise BuildError(f"Add to debian-packages.txt what provides {', '.join(sorted(missing))}.")


def _followed(library: Path, system: Path) -> Path:
    """An absolute link means a file in `system`, not the build machine's."""
    target = library.readlink() if library.is_symlink() else library.relative_to(library.parent)
    return system / target.relative_to("/") if target.is_absolute() else library


def _binaries(folder: Path) -> list[Path]:
    return [file for file in files_in(folder) if _is_binary(file)]


def _is_binary(file: Path) -> bool:
    with file.open("rb") as content:
        return content.read(4) == b"\x7fELF"
