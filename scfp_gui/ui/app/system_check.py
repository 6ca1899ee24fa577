"""Finds out beforehand why Qt would abort at start: a missing system library, or no display."""

import ctypes
import os
import re
import sys
from importlib import import_module
from pathlib import Path

_WITHOUT_DISPLAY = "The `scfp` command needs no display."
# Debian's package is the library's name in lower case with its version, except for these.
_PACKAGES = {"libglib-2.0.so.0": "libglib2.0-0", "libgthread-2.0.so.0": "libglib2.0-0"}


def find_obstacle() -> str | None:
    """Say what stops a window from opening here and how to mend it, or return None."""
    try:
        import_module("PySide6.QtWidgets")
    except ImportError as error:
        return explain_load_error(error)
    if not sys.platform.startswith("linux"):
        return None
    usual_platform = "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    platform = os.environ.get("QT_QPA_PLATFORM") or usual_platform
    return _x11_obstacle() if platform == "xcb" else None


def explain_load_error(error: Exception) -> str:
    """Turn the loader's complaint into the name of the library to install."""
    missing = re.search(r"(lib[\w.+-]+?)\.so\.(\d+): cannot open shared object", str(error))
    if missing is None:
        return f"Qt could not be loaded: {error}"
    name, version = missing.groups()
    library = f"{name}.so.{version}"
    separator = "-" if name[-1].isdigit() else ""
    package = _PACKAGES.get(library, f"{name.lower()}{separator}{version}")
    return f"the system library {library} is missing. On Debian or Ubuntu: sudo apt install {package}"


def _x11_obstacle() -> str | None:
    from PySide6.QtCore import QLibraryInfo

    display = os.environ.get("DISPLAY")
    if not display:
        return f"there is no display: DISPLAY is not set. {_WITHOUT_DISPLAY}"
    plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
    try:
        ctypes.CDLL(str(plugins / "platforms" / "libqxcb.so"))
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError as error:
        return explain_load_error(error)
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    if xcb.xcb_connection_has_error(connection):
        return f'the display "{display}" does not answer. {_WITHOUT_DISPLAY}'
    # The connection stays open: an X server resets when its last client leaves, and would refuse Qt.
    return None
