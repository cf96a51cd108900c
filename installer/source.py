"""The program as last committed, so that no stray file or unfinished edit gets into a package."""

import os
import runpy
import sys
from dataclasses import dataclass
from pathlib import Path

from installer.workshop import BUILD, ROOT, fresh, run


@dataclass(frozen=True)
class Source:
    folder: Path
    version: str
    commit: str

    @classmethod
    def export(cls) -> "Source":
        folder, archive = fresh(BUILD / "source"), BUILD / "source.tar"
        commit = run("git", "rev-parse", "HEAD", cwd=ROOT).strip()
        run("git", "archive", "--output", archive, commit, cwd=ROOT)
        run("tar", "--extract", "--file", archive, "--directory", folder)
        version = runpy.run_path(str(folder / "planner_gui" / "version.py"))["__version__"]
        return cls(folder, version, commit)

    def wheel(self, system: str) -> Path:
        """`system` is spelled as in `sys.platform`."""
        wheels = fresh(BUILD / f"wheel-{system}")
        command = sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", str(wheels)
        run(*command, cwd=self.folder, env=os.environ | {"DEPOT_PLANNER_TARGET": system})
        return next(wheels.glob("*.whl"))
