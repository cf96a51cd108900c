"""Upgrading a real package of the first release keeps its settings, remembered imports and unsaved edits."""

import shutil
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path

from installer.trials.expecting import Program, expect
from installer.trials.screen import answer_question, is_dark, photograph
from installer.workshop import BUILD, ROOT, run

RELEASE = "c132aab"
_STORED = ROOT / "tests" / "files" / "first-release"
_MATCHES = "Artikel=Part", "Lager=Location", "Gut=Serviceable", "Defekt=Carcasses", "Price="

Window = Callable[[], AbstractContextManager[None]]
"""Opens the window, and kills it at the end as a crash would."""


def released_package(system: str, pattern: str, *options: str) -> Path:
    """Built once, by that commit's own scripts."""
    clone = BUILD / RELEASE
    if not clone.exists():
        run("git", "clone", "--quiet", "--no-checkout", ROOT, clone)
        run("git", "checkout", "--quiet", RELEASE, cwd=clone)
    if not list(clone.glob(f"dist/{pattern}")):
        run(clone / "installer" / "build", system, *options)
    return next(clone.glob(f"dist/{pattern}"))


@dataclass(frozen=True)
class Profile:
    """A planner's files. The program knows the folder `documents` as `documents_name`."""

    settings: Path
    recovery: Path
    documents: Path
    documents_name: str
    display: str

    def use_release(self, program: Program, window: Window) -> None:
        """The release shows that it takes these files for its own, and stores them anew."""
        for folder, name in (
            (self.settings, "window.ini"),
            (self.recovery, "edited.recovery"),
            (self.documents, "saved.xlsx"),
            (self.documents, "stock.csv"),
        ):
            folder.mkdir(parents=True, exist_ok=True)
            shutil.copy(_STORED / name, folder)
        self._import(program, "first.xlsx", *(word for match in _MATCHES for word in ("--match", match)))
        self._expect_edits_and_settings(window, RELEASE)

    def expect_kept(self, program: Program, window: Window) -> None:
        self._import(program, "second.xlsx")
        expect((self.documents / "second.xlsx").exists(), "the upgrade imports by the remembered matching")
        self._expect_edits_and_settings(window, "the upgrade")

    def _import(self, program: Program, out: str, *options: str) -> None:
        workbook, stock, out = (f"{self.documents_name}/{name}" for name in ("saved.xlsx", "stock.csv", out))
        program("import", workbook, "Stock", stock, "--out", out, *options)

    def _expect_edits_and_settings(self, window: Window, version: str) -> None:
        picture = BUILD / "recovered.png"
        with window():
            answer_question(self.display)
            photograph(self.display, "saved.*Depot Planner", picture)
        # The next window gets the same process number here, and would take the lock for a living one's.
        for lock in self.recovery.glob("*.lock"):
            lock.unlink()
        expect(is_dark(picture), f"{version} recovers the unsaved edits, in the dark look that was chosen")
