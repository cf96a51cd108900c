"""A Wine prefix for the trial, with stand-ins for what Windows has and Wine 8 lacks. None is ever shipped."""

import os
import shutil
import subprocess
from pathlib import Path

from installer import conda_forge
from installer.trials.expecting import SECONDS
from installer.workshop import compile_for_windows, run

_WINE = "/usr/lib/wine/wine64"
_CONVERTER_CALLS = (
    "open close reset getMaxCharSize getName getToUCallBack getFromUCallBack setToUCallBack setFromUCallBack "
    "cbToUWriteUChars cbFromUWriteUChars toUnicode fromUnicode toUCountPending fromUCountPending "
    "getStandardName getAvailableName countAvailable"
)
_RETURNING_ZERO = {
    "icuuc": [
        *(f"ucnv_{call}" for call in _CONVERTER_CALLS.split()),
        *(f"UCNV_{way}_U_CALLBACK_SUBSTITUTE" for way in ("FROM", "TO")),
    ],
    "mscms": ["GetColorProfileFromHandle", "CloseColorProfile", "WcsCreateIccProfile", "OpenColorProfileW"],
}
_RANDOM_BYTES = """unsigned char SystemFunction036(void *, unsigned long);
__declspec(dllexport) int ProcessPrng(void *to, long long size) { return SystemFunction036(to, size); }
"""


class Wine:
    def __init__(self, work: Path, display: str) -> None:
        self._work, self.drive = work, work / "prefix" / "drive_c"
        self._variables = {
            "PATH": os.defpath,
            "HOME": str(work),
            "LANG": "C.UTF-8",
            "DISPLAY": display,
            "WINEPREFIX": str(work / "prefix"),
            "WINEDEBUG": "-all",
            # No offer to download Mono or Gecko, and no entries in Linux's menus.
            "WINEDLLOVERRIDES": "ucrtbase,mscms=n,b;mscoree,mshtml,winemenubuilder.exe=",
        }

    def prepare(self) -> None:
        self.run("wineboot", "--init")
        self.run("winecfg", "-v", "win10")
        self.wait()
        for name, calls in _RETURNING_ZERO.items():
            code = [f"__declspec(dllexport) void *{call}(void) {{ return 0; }}\n" for call in calls]
            self._add_library(name, "".join(code))
        self._add_library("bcryptprimitives", _RANDOM_BYTES)
        runtime = conda_forge.windows_files() / "ucrtbase.dll"  # NumPy needs Microsoft's own
        shutil.copy(runtime, self.drive / "windows" / "system32")

    def run(self, *command: str | Path) -> str:
        """Gives errors with the output, as Python does not start under Wine if they go to a file."""
        streams = {"stdin": subprocess.DEVNULL, "stderr": subprocess.STDOUT}
        return run(_WINE, *command, env=self._variables, timeout=SECONDS, **streams)

    def start(self, *command: str | Path) -> subprocess.Popen[bytes]:
        null = subprocess.DEVNULL
        return subprocess.Popen([_WINE, *command], env=self._variables, stdin=null, stdout=null, stderr=null)

    def wait(self) -> None:
        """Until every program in this prefix has ended."""
        run("wineserver", "--wait", env=self._variables, timeout=SECONDS)

    def stop(self) -> None:
        """End every program in this prefix."""
        subprocess.run(["wineserver", "--kill"], env=self._variables, check=False)

    def name_of(self, path: Path) -> str:
        return "\\".join(("C:", *path.relative_to(self.drive).parts))

    def _add_library(self, name: str, code: str) -> None:
        source = self._work / f"{name}.c"
        source.write_text(code)
        compile_for_windows(source.with_suffix(".dll"), "-shared", source, "-ladvapi32")
        shutil.copy(source.with_suffix(".dll"), self.drive / "windows" / "system32")
