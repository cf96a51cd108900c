"""What the window needs from a Linux system. Standard library only, as start.py asks before installing."""

import ctypes
import os
import shlex
import shutil
import sys

# Each library that Qt's wheel links to and does not ship, with its package on Debian and Ubuntu.
_ALWAYS = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11.so.6": "libx11-6",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def uses_x11() -> bool:
    """Whether Qt will draw through an X server."""
    if sys.platform != "linux":
        return False
    platform = os.environ.get("QT_QPA_PLATFORM")
    return platform == "xcb" if platform else not os.environ.get("WAYLAND_DISPLAY")


def has_display() -> bool:
    return not uses_x11() or (bool(os.environ.get("DISPLAY")) and _x_server_answers())


def missing_libraries(x11: bool) -> list[str]:
    if sys.platform != "linux":
        return []
    return [name for name in (_ALWAYS | _FOR_X11 if x11 else _ALWAYS) if not _load(name)]


def installation_commands(libraries: list[str]) -> list[list[str]]:
    """What root must run to get these libraries; nothing where the package manager is unknown."""
    if shutil.which("apt-get"):
        return apt_commands([(_ALWAYS | _FOR_X11)[name] for name in libraries])
    for manager in ("dnf", "zypper"):
        if shutil.which(manager):  # both find a package by the library that it provides
            return [[manager, "install", "-y", *(f"{name}()(64bit)" for name in libraries)]]
    return []


def apt_commands(packages: list[str]) -> list[list[str]]:
    return [["apt-get", "update"], ["apt-get", "install", "-y", "--no-install-recommends", *packages]]


def installation_advice(libraries: list[str]) -> str:
    commands = " && ".join(shlex.join(["sudo", *command]) for command in installation_commands(libraries))
    remedy = f"Install them with:\n  {commands}" if commands else "Install them with your package manager."
    return f"The window needs system libraries that are missing: {', '.join(libraries)}. {remedy}"


def _load(library: str) -> ctypes.CDLL | None:
    try:
        return ctypes.CDLL(library)
    except OSError:
        return None


def _x_server_answers() -> bool:
    """DISPLAY often outlives its server, in a remote shell or a container."""
    xcb = _load("libxcb.so.1")
    if xcb is None:
        return True  # there is no telling until the libraries are installed
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    if xcb.xcb_connection_has_error(connection):
        xcb.xcb_disconnect(connection)
        return False
    # Left open: a bare X server resets when its last client leaves, and would turn the window away.
    return True
