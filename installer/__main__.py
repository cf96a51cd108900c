"""The arguments of `installer/build`."""

import argparse
import subprocess
import sys
import time

from installer.linux.archive import build_archive
from installer.source import Source
from installer.trials import linux, wheel, windows
from installer.windows.packages import build_packages
from installer.workshop import BuildError, publish


def main() -> None:
    parser = argparse.ArgumentParser(prog="installer/build", description="Build the last commit into dist/.")
    parser.add_argument("package", nargs="+", choices=("windows", "linux", "wheel"))
    purpose = "take Windows' Python from conda-forge; for test builds only"
    parser.add_argument("--stand-in-python", action="store_true", help=purpose)
    parser.add_argument("--try", dest="trial", action="store_true", help="install and run what is built")
    arguments = parser.parse_args()
    source = Source.export()
    for package in arguments.package:
        started = time.monotonic()
        _make(package, source, arguments.stand_in_python, arguments.trial)
        done = "built, and passed its trial" if arguments.trial else "built"
        print(f"{package}: {done} in {time.monotonic() - started:.0f} s", flush=True)


def _make(package: str, source: Source, stand_in: bool, trial: bool) -> None:
    if package == "windows":
        files, try_out = build_packages(source, stand_in), windows.try_out
    elif package == "linux":
        files, try_out = [build_archive(source)], linux.try_out
    else:
        files, try_out = [source.wheel("linux")], wheel.try_out
    published = [publish(file) for file in files]
    if trial:
        try_out(published)


if __name__ == "__main__":
    try:
        main()
    except (BuildError, subprocess.SubprocessError) as error:
        sys.exit(f"Stopped: {error}")
