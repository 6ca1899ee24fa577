"""What every GUI test gets: its own settings and data, and failure on a Qt warning or a leaked thread."""

import gc
import threading

import pytest
from PySide6.QtCore import QEvent, QSettings, QtMsgType

from scfp_gui.algorithms.plugins import loaded_plugins, unload_plugin
from scfp_gui.ui import open_window
from tests.ui import scenarios, waiting
from tests.ui.user import User

# The offscreen platform says this of any window that it cannot decorate or raise.
PLATFORM_REMARK = "This plugin does not support"


@pytest.fixture(autouse=True)
def isolated_settings(tmp_path, monkeypatch):
    # The variables also reach the processes that a test starts.
    monkeypatch.setenv("SCFP_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "settings"))
    for kind in (QSettings.Format.IniFormat, QSettings.Format.NativeFormat):
        QSettings.setPath(kind, QSettings.Scope.UserScope, str(tmp_path / "settings"))


@pytest.fixture(autouse=True)
def nothing_left_behind(qapp, qtlog):
    before = set(threading.enumerate())
    yield
    qapp.clipboard().clear()  # Offscreen, Qt crashes at exit if it holds data that Python made.
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(1)
    assert not set(threading.enumerate()) - before, "the test left a thread running"
    warnings = [
        record.message
        for record in qtlog.records
        if record.type not in (QtMsgType.QtDebugMsg, QtMsgType.QtInfoMsg)
        and PLATFORM_REMARK not in record.message
    ]
    assert not warnings


@pytest.fixture(autouse=True)
def no_plugins_left(nothing_left_behind):
    yield
    for plugin in loaded_plugins():
        unload_plugin(plugin.path)


@pytest.fixture
def wait_until(qapp):
    """`wait_until(condition, seconds=60)`, in a real event loop."""
    return waiting.wait_until


@pytest.fixture
def open_as_user(qapp, nothing_left_behind, monkeypatch, tmp_path):
    """`open_as_user(path=None)`: a User at a new window of 1280 × 720, which is closed afterwards."""
    monkeypatch.chdir(tmp_path)
    windows = []

    def open_(path=None):
        windows.append(open_window(path))
        windows[-1].resize(1280, 720)
        waiting.pause(0.01)
        return User(windows[-1])

    yield open_
    for window in windows:
        window.files.guards.clear()
        window.document.history.setClean()
        window.close()
        window.deleteLater()


@pytest.fixture
def user(open_as_user, tmp_path):
    """A User with `scenarios.line()` open and greedy chosen."""
    user = open_as_user(scenarios.saved(scenarios.line(), tmp_path))
    user.choose("algorithm_selector", "greedy")
    return user
