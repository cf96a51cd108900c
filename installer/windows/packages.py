"""Lays out the Windows program's folder, and packs it as an installer and as a zip."""

import shutil
from pathlib import Path

from installer import libraries
from installer.licences import write_licences
from installer.source import Source
from installer.windows import interpreter
from installer.workshop import BUILD, ROOT, compile_for_windows, files_in, fresh, remove, run

_HERE = Path(__file__).parent
_CPP_RUNTIME = ("msvcp140*.dll", "vcruntime140*.dll", "concrt140.dll")
_UNUSED = ("python*.exe", "python.cat", "*sqlite3.*", "_ssl.pyd", "libssl-*.dll", "_msi.pyd")


def build_packages(source: Source, stand_in: bool) -> list[Path]:
    """The installer and the portable zip."""
    work = fresh(BUILD / "windows")
    program = work / "Depot Planner"
    _lay_out(source, program, stand_in)
    name = f"depot-planner-{source.version}-windows-x64{'-test' if stand_in else ''}"
    setup = work / f"{name}-setup.exe"
    _make_installer(program, source.version, setup)
    return [setup, Path(shutil.make_archive(str(work / f"{name}-portable"), "zip", work, program.name))]


def _make_installer(program: Path, version: str, setup: Path) -> None:
    removals = setup.with_suffix(".nsh")
    removals.write_text(removal_script(program), encoding="utf-8")
    names = {
        "PROGRAM": program,
        "VERSION": version,
        "SETUP": setup,
        "REMOVALS": removals,
        "ICON": ROOT / "resources" / "depot-planner.ico",
        "KILOBYTES": sum(file.stat().st_size for file in files_in(program)) // 1024,
    }
    defined = [f"-D{name}={value}" for name, value in names.items()]
    run("makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defined, _HERE / "setup.nsi")


def removal_script(program: Path) -> str:
    """Each installed file by name, and each folder after its contents. RMDir spares one that holds more."""
    lines = []
    for path in sorted(program.rglob("*"), reverse=True):
        name = "\\".join(path.relative_to(program).parts).replace("$", "$$")
        lines.append(f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{name}"\n')
    return "".join(lines)


def _lay_out(source: Source, program: Path, stand_in: bool) -> None:
    runtime, licences = program / "runtime", program / "licences"
    packages = runtime / "packages"
    python = (interpreter.unpack_stand_in if stand_in else interpreter.unpack_official)(runtime)
    remove(*(file for pattern in _UNUSED for file in list(runtime.glob(pattern))))
    (runtime / "python311._pth").write_text("python311.zip\n.\npackages\nimport site\n")
    libraries.install(source, "win32", packages)
    for pattern in _CPP_RUNTIME:  # OR-Tools needs a recent one, and ships none
        for library in (packages / "PySide6").glob(pattern):
            shutil.copy(library, runtime)
    libraries.trim(packages)
    libraries.compile_bytecode(packages)
    others = f"Python {python}: PSF-2.0", "Microsoft Visual C++ runtime: see the folder Python"
    write_licences(source, packages, licences, others)
    shutil.move(runtime / "LICENSE.txt", fresh(licences / "Python"))
    _compile_launcher(program / "depot-planner.exe")
    _compile_launcher(program / "Depot Planner.exe", "-DWINDOW", "-Wl,--subsystem,windows")


def _compile_launcher(launcher: Path, *options: str) -> None:
    resources = BUILD / "windows" / "resources.o"
    run("x86_64-w64-mingw32-windres", "--preprocessor=cat", "launcher.rc", resources, cwd=_HERE)
    compile_for_windows(launcher, "-municode", *options, _HERE / "launcher.c", resources)
