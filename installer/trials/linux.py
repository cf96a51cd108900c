"""The Linux archive, in a root folder that has a shell and no Python, with no network."""

import os
import re
import shutil
from functools import partial
from pathlib import Path

from installer.trials.expecting import SECONDS, expect, expect_orders, expect_self_test
from installer.trials.screen import virtual_screen
from installer.workshop import BUILD, files_in, fresh, run

_TOOLS = ("sh", "readlink", "mkdir", "ln", "cat", "sed", "rm")
_FOLDER = "/opt/Dépôt planner"  # where bare-root puts the program
_SAMPLE = f"{_FOLDER}/runtime/packages/planner_gui/bundled/sample_workbooks/tutorial.xlsx"


def try_out(packages: list[Path]) -> None:
    work = fresh(BUILD / "trial-linux")
    run("tar", "--extract", "--file", packages[0], "--directory", work)
    folder, root = next(work.iterdir()), _bare_root(work / "root")
    home, inside = root / "home", partial(_run_inside, root, folder)
    with virtual_screen() as display:
        expect_self_test(partial(inside, "", f"{_FOLDER}/depot-planner"), "offscreen")
        expect_self_test(partial(inside, display, f"{_FOLDER}/depot-planner"), "xcb")
        expect(not files_in(home) and not files_in(root / "tmp"), "the self-test leaves no file behind")
        inside("", f"{_FOLDER}/install")
        entry = home / ".local/share/applications/depot-planner.desktop"
        expect(
            f'Exec="{_FOLDER}/depot-planner"' in entry.read_text(encoding="utf-8"), "the menu has an entry"
        )
        expect_orders(partial(inside, "", "/home/.local/bin/depot-planner"), _SAMPLE, "/home/ordres é.xlsx")
        inside("", f"{_FOLDER}/install", "--remove")
    left = [path.name for path in home.rglob("*") if not path.is_dir()]
    expect(left == ["ordres é.xlsx"], "removing it leaves the exported orders and nothing else")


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
    unshare = "unshare", "--map-root-user", "--mount", "--net", "--pid", "--fork", "--kill-child"
    variables = {"PATH": os.defpath, "HOME": "/home", "DISPLAY": display}
    bare_root = Path(__file__).with_name("bare-root")
    return run(*unshare, bare_root, root, folder, *command, env=variables, timeout=SECONDS)
