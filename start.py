"""Install Depot Planner into .venv, if need be, and start it.

python start.py             open the window on a sample
python start.py test        run the tests; further arguments go to pytest, such as -m quick
python start.py ARGUMENTS   the same as depot-planner ARGUMENTS
"""

import hashlib
import importlib.util
import os
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036 - any Python may be asked to run this file
    sys.exit("Depot Planner needs Python 3.11 or later, and this is " + sys.version.split()[0] + ".")

from planner_gui.commands import linux_libraries

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
SAMPLE = ROOT / "sample_workbooks" / "tutorial.xlsx"


def main(arguments: list[str]) -> int:
    if arguments[:1] == ["test"]:
        install("[test,lint]")
        provide_libraries(x11=False)
        return run("pytest", *arguments[1:], cwd=ROOT, QT_QPA_PLATFORM="offscreen")
    install("")
    if arguments:
        return run("planner_gui", *arguments)
    if not linux_libraries.has_display():
        say("There is no display to open the window on, so the sample is planned on the command line.\n")
        return run("planner_gui", "plan", str(SAMPLE))
    provide_libraries(linux_libraries.uses_x11())
    return run("planner_gui", str(SAMPLE))


def install(extras: str) -> None:
    """Install the checkout as editable, unless that was done since its build inputs last changed."""
    stamp = VENV / "installed.txt"
    wanted = fingerprint()
    installed = stamp.read_text() if stamp.exists() and PYTHON.exists() else ""
    if installed.startswith(wanted + extras):
        return
    if not installed:
        make_venv()
    say(f"Installing into {VENV}. The first time, this takes a few minutes.")
    pip = [
        PYTHON,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "--editable",
        "." + extras,
    ]
    if subprocess.call(pip, cwd=ROOT):
        sys.exit("The installation failed; pip's reason is above. It needs to reach a Python package index.")
    stamp.write_text(wanted + extras)


def fingerprint() -> str:
    """Changes when the checkout moves, or its dependencies or compiled code change."""
    digest = hashlib.sha256(os.fsencode(ROOT))
    for pattern in (
        "pyproject.toml",
        "hatch_build.py",
        "planner_gui/solve/kernel/build.py",
        "planner_gui/**/*.[ch]",
    ):
        for path in sorted(ROOT.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()


def make_venv() -> None:
    if not importlib.util.find_spec("ensurepip") and shutil.which("apt-get"):  # Debian ships it apart
        as_root(linux_libraries.apt_commands([f"python3.{sys.version_info.minor}-venv"]))
    if subprocess.call([sys.executable, "-m", "venv", VENV]):
        sys.exit(f"Could not make {VENV}; the reason is above.")


def provide_libraries(x11: bool) -> None:
    if missing := linux_libraries.missing_libraries(x11):
        as_root(linux_libraries.installation_commands(missing))
    if missing := linux_libraries.missing_libraries(x11):
        sys.exit(linux_libraries.installation_advice(missing))


def as_root(commands: list[list[str]]) -> None:
    """Try the commands directly or through sudo. The caller looks at whether they worked."""
    if os.geteuid() == 0:
        prefix = []
    elif shutil.which("sudo"):
        prefix = ["sudo"] if os.isatty(0) else ["sudo", "--non-interactive"]
    else:
        return
    for command in commands:
        say("Installing system packages: " + shlex.join(prefix + command))
        subprocess.call(prefix + command)


def run(module: str, *arguments: str, cwd: Path | None = None, **variables: str) -> int:
    # Ctrl+C reaches the child too, which decides what it means.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call([PYTHON, "-m", module, *arguments], cwd=cwd, env=os.environ | variables)


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run it again to carry on.")
