"""The Linux archive, in a root folder that has a shell and no Python, with no network."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from installer.trials.expecting import SECONDS, expect, expect_orders, expect_self_test
from installer.trials.screen import virtual_screen
from installer.trials.upgrade import Profile, released_package
from installer.workshop import BUILD, files_in, fresh, run

_TOOLS = ("sh", "readlink", "mkdir", "ln", "cat", "sed", "rm")
_FOLDER = "/opt/Dépôt planner"  # where bare-root puts the program
_PROGRAM = f"{_FOLDER}/depot-planner"
_SAMPLE = f"{_FOLDER}/runtime/packages/planner_gui/bundled/sample_workbooks/tutorial.xlsx"


def try_out(packages: list[Path]) -> None:
    work = fresh(BUILD / "trial-linux")
    folder = _unpacked(packages[0], work / "program")
    _try_fresh(folder, _bare_root(work / "root"))
    released = _unpacked(released_package("linux", "*-linux-x64.tar.gz"), work / "released")
    _try_upgrade(released, folder, _bare_root(work / "upgraded"))


def _unpacked(archive: Path, folder: Path) -> Path:
    run("tar", "--extract", "--file", archive, "--directory", fresh(folder))
    return next(folder.iterdir())


def _try_fresh(folder: Path, root: Path) -> None:
    home, inside = root / "home", partial(_run_inside, root, folder)
    with virtual_screen() as display:
        expect_self_test(partial(inside, "", _PROGRAM), "offscreen")
        expect_self_test(partial(inside, display, _PROGRAM), "xcb")
        expect(not files_in(home) and not files_in(root / "tmp"), "the self-test leaves no file behind")
        inside("", f"{_FOLDER}/install")
        entry = home / ".local/share/applications/depot-planner.desktop"
        expect(f'Exec="{_PROGRAM}"' in entry.read_text(encoding="utf-8"), "the menu has an entry")
        expect_orders(partial(inside, "", "/home/.local/bin/depot-planner"), _SAMPLE, "/home/ordres é.xlsx")
        inside("", f"{_FOLDER}/install", "--remove")
    left = [path.name for path in home.rglob("*") if not path.is_dir()]
    expect(left == ["ordres é.xlsx"], "removing it leaves the exported orders and nothing else")


def _try_upgrade(released: Path, folder: Path, root: Path) -> None:
    places = root / "home/.config/Depot Planner", root / "home/.local/share/Depot Planner/recovery"
    with virtual_screen() as display:
        profile = Profile(*places, root / "home/Fleet", "/home/Fleet", display)
        for step, version in ((profile.use_release, released), (profile.expect_kept, folder)):
            step(partial(_run_inside, root, version, "", _PROGRAM), partial(_window, root, version, display))


@contextmanager
def _window(root: Path, folder: Path, display: str) -> Iterator[None]:
    with subprocess.Popen(_inside(root, folder, _PROGRAM), env=_variables(display)) as window:
        try:
            yield
        finally:
            window.kill()


def _bare_root(root: Path) -> Path:
    for folder in ("bin", "home", "tmp", "var/cache/fontconfig"):
        (root / folder).mkdir(parents=True)
    for tool in _TOOLS:
        shutil.copy(f"/bin/{tool}", root / "bin")
        for library in re.findall(r"/\S+", run("ldd", f"/bin/{tool}")):
            copy = root / library.lstrip("/")
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(library, copy)
    return root


def _run_inside(root: Path, folder: Path, display: str, *command: str) -> str:
    return run(*_inside(root, folder, *command), env=_variables(display), timeout=SECONDS)


def _inside(root: Path, folder: Path, *command: str) -> list[str | Path]:
    unshare = "unshare", "--map-root-user", "--mount", "--net", "--pid", "--fork", "--kill-child"
    return [*unshare, Path(__file__).with_name("bare-root"), root, folder, *command]


def _variables(display: str) -> dict[str, str]:
    return {"PATH": os.defpath, "HOME": "/home", "DISPLAY": display}
