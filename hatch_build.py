"""Put the compiled kernel and the manual into the wheel. DEPOT_PLANNER_TARGET=win32 builds for Windows."""

import os
import runpy
import sys
import sysconfig
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class WheelHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict) -> None:
        system = os.environ.get("DEPOT_PLANNER_TARGET", sys.platform)
        builder = runpy.run_path(str(Path(self.root, "planner_gui", "solve", "kernel", "build.py")))
        library = builder["build"](system)
        if version == "editable":
            return
        platform = sysconfig.get_platform() if system == sys.platform else "win-amd64"
        build_data["artifacts"].append(library.relative_to(self.root).as_posix())
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + platform.replace("-", "_").replace(".", "_")
        build_data["force_include"].update(_manual(Path(self.root)))


def _manual(root: Path) -> dict[str, str]:
    """The pages and pictures, without the script that makes the pictures."""
    files = [*root.glob("docs/*.md"), *root.glob("docs/images/*")]
    return {str(file): f"planner_gui/bundled/{file.relative_to(root).as_posix()}" for file in files}
