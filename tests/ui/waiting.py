"""Waiting in a real event loop. `QTest.qWait` holds the GIL, which starves worker threads."""

from time import monotonic

from PySide6.QtCore import QEventLoop, QTimer


def pause(seconds):
    loop = QEventLoop()
    QTimer.singleShot(round(seconds * 1000), loop.quit)
    loop.exec()


def wait_until(condition, seconds=60):
    """The condition's first true value. The default allows for compiling the search."""
    deadline = monotonic() + seconds
    while not (value := condition()):
        assert monotonic() < deadline, f"still false after {seconds} s"
        pause(0.005)
    return value
