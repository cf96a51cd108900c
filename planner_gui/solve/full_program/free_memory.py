"""How much more memory the program can take."""

import ctypes
import re
import sys
from contextlib import suppress
from math import inf
from pathlib import Path


def free_bytes() -> float:
    """`inf` where the system does not say."""
    if sys.platform == "win32":
        status = (ctypes.c_uint64 * 8)(64)  # MEMORYSTATUSEX: its size and the load, the total, what is free
        return status[2] if ctypes.windll.kernel32.GlobalMemoryStatusEx(status) else inf
    free = inf
    with suppress(OSError, IndexError):
        free = 1024 * int(re.findall(r"MemAvailable:\s*(\d+)", Path("/proc/meminfo").read_text("ascii"))[0])
    with suppress(OSError, ValueError):  # a container's limit, or "max"
        free = min(free, int(Path("/sys/fs/cgroup/memory.max").read_text("ascii")))
    return free
