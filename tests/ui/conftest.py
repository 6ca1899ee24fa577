"""What every GUI test gets: its own settings, and failure on a Qt warning or a leaked thread."""

import gc
import threading

import pytest
from PySide6.QtCore import QEvent, QSettings, QtMsgType

from tests.ui import waiting

# The offscreen platform says this of any window that it cannot decorate or raise.
PLATFORM_REMARK = "This plugin does not support"


@pytest.fixture(autouse=True)
def isolated_settings(tmp_path):
    for kind in (QSettings.Format.IniFormat, QSettings.Format.NativeFormat):
        QSettings.setPath(kind, QSettings.Scope.UserScope, str(tmp_path / "settings"))


@pytest.fixture(autouse=True)
def nothing_left_behind(qapp, qtlog):
    before = set(threading.enumerate())
    yield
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


@pytest.fixture
def wait_until(qapp):
    """`wait_until(condition, seconds=60)`, in a real event loop."""
    return waiting.wait_until
