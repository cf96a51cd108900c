"""The installer and the portable zip under Wine, in folders whose names have spaces and accents."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from installer.trials.expecting import SECONDS, expect, expect_orders, expect_self_test
from installer.trials.screen import photograph, virtual_screen
from installer.trials.upgrade import Profile, released_package
from installer.trials.wine import Wine
from installer.workshop import BUILD, files_in, fresh, remove, run

_UNINSTALLER = "Uninstall Depot Planner.exe"
_INSTALLED = r"HKCU\Software\Microsoft\Windows\CurrentVersion"
_REFUSED = 2


def try_out(packages: list[Path]) -> None:
    setup, portable = packages
    work = fresh(BUILD / "trial-windows")
    with virtual_screen() as display:
        wine = Wine(work, display)
        try:
            wine.prepare()
            contents = _try_portable(wine, portable)
            folder = wine.drive / "Dépôt tools" / "Depot Planner"
            workbook = _try_upgrade(wine, setup, display, folder, contents)
            _try_program(wine, folder, workbook)
            _try_start_menu(wine, setup, workbook, display, work / "window.png")
            _try_uninstall(wine, folder)
        finally:
            wine.stop()


def _try_portable(wine: Wine, portable: Path) -> set[str]:
    """Gives the names of the program's files."""
    shutil.unpack_archive(portable, wine.drive / "Clé USB")
    folder = wine.drive / "Clé USB" / "Depot Planner"
    contents = _names(folder)
    expect_self_test(partial(wine.run, folder / "depot-planner.exe"), "windows")
    expect(_names(folder) == contents, "the portable program writes nothing into its folder")
    expect("Windows GUI" in run("objdump", "-p", folder / "Depot Planner.exe"), "the window has no console")
    return contents


def _try_upgrade(wine: Wine, setup: Path, display: str, folder: Path, contents: set[str]) -> Path:
    """Gives a planner's workbook that lies in the program's folder."""
    options = ["--stand-in-python"] if "-test-" in setup.name else []
    released = released_package("windows", "*-setup.exe", *options)
    # NSIS takes the folder unquoted, as the rest of the command line.
    wine.run(released, "/S", *f"/D={wine.name_of(folder)}".split())
    expect(_names(folder) - contents - {_UNINSTALLER}, "the release installs files that today's lacks")
    data = next(wine.drive.glob("users/*/AppData/Local")).parent
    places = data / "Roaming/Depot Planner", data / "Local/Depot Planner/recovery", wine.drive / "Fleet"
    profile = Profile(*places, "C:/Fleet", display)
    program, window = partial(wine.run, folder / "depot-planner.exe"), partial(_window, wine, folder)
    profile.use_release(program, window)
    workbook = Path(shutil.copy(BUILD / "source/sample_workbooks/tutorial.xlsx", folder / "flotte été.xlsx"))
    wine.run(setup, "/S")
    exact = _names(folder) == contents | {_UNINSTALLER, workbook.name}
    expect(exact, "an upgrade finds that folder, leaves no stale file, and keeps the planner's workbook")
    expect(_is_registered(wine), "it is among the installed programs")
    profile.expect_kept(program, window)
    remove(profile.recovery)  # or every later window would ask
    return workbook


@contextmanager
def _window(wine: Wine, folder: Path) -> Iterator[None]:
    with wine.start(folder / "Depot Planner.exe"):
        try:
            yield
        finally:
            wine.stop()
    wine.wait()


def _try_program(wine: Wine, folder: Path, workbook: Path) -> None:
    program = partial(wine.run, folder / "depot-planner.exe")
    before = _names(wine.drive / "users")
    expect_self_test(program, "windows")
    expect(_names(wine.drive / "users") == before, "the self-test leaves no file in the user's profile")
    expect_orders(program, wine.name_of(workbook), wine.name_of(folder / "runtime" / "ordres é.xlsx"))
    expect(wine.start(folder / "depot-planner.exe", "--wrong").wait(SECONDS) == 2, "exit statuses get out")


def _try_start_menu(wine: Wine, setup: Path, workbook: Path, display: str, picture: Path) -> None:
    expect(_shortcuts(wine), "the Start menu has an entry")
    window = wine.start("start", "/wait", wine.name_of(_shortcuts(wine)[0]), wine.name_of(workbook))
    photograph(display, "flotte.*Depot Planner", picture)
    expect(
        wine.start(setup, "/S").wait(SECONDS) == _REFUSED, "an upgrade is refused while the window is open"
    )
    wine.stop()
    window.wait(SECONDS)
    wine.wait()


def _try_uninstall(wine: Wine, folder: Path) -> None:
    wine.run(folder / _UNINSTALLER, "/S")
    wine.wait()  # it carries on as a copy of itself
    left = {path.relative_to(folder).as_posix() for path in folder.rglob("*")}
    theirs = {"flotte été.xlsx", "runtime", "runtime/ordres é.xlsx"}
    expect(left == theirs, "the uninstaller leaves the planner's files and nothing else")
    expect(not _shortcuts(wine) and not _is_registered(wine), "it is gone from the menu and the registry")


def _names(folder: Path) -> set[str]:
    return {file.relative_to(folder).as_posix() for file in files_in(folder)}


def _shortcuts(wine: Wine) -> list[Path]:
    return list(wine.drive.glob("users/**/Start Menu/Programs/Depot Planner.lnk"))


def _is_registered(wine: Wine) -> bool:
    return "DepotPlanner" in wine.run("reg", "query", _INSTALLED, "/s")
