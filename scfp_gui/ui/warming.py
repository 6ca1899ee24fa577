"""Getting the search ready. Compiling holds the GIL for long spells, so another process does it."""

import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QWidget

from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.search import warm_up
from scfp_gui.ui.workers import Job, Workers

Result = TypeVar("Result")
_COMPILE = "from scfp_gui.engine.search import warm_up; warm_up()"
_POLL_SECONDS = 0.02
_turn, _ready = threading.Lock(), threading.Event()


def prepare_search(stopped: Callable[[], bool] = lambda: False) -> None:
    """For worker threads: fill Numba's disk cache from a child process, and then load the search from it."""
    while not _turn.acquire(timeout=_POLL_SECONDS):
        if stopped():
            return
    try:
        if _ready.is_set():
            return
        with suppress(OSError):  # If the child fails in any way, `warm_up` compiles here or says why not.
            _compile_in_child(stopped)
        if not stopped():
            warm_up()
            _ready.set()
    finally:
        _turn.release()


def searching(work: Callable[[Job], Result], control: Control | None = None) -> Callable[[Job], Result]:
    """Work that first waits for the search. With `control`, a stop during the wait raises Stopped."""

    def wait_and_work(job: Job) -> Result:
        prepare_search(lambda: control is not None and control.stopped)
        if not _ready.is_set():
            raise Stopped
        return work(job)

    return wait_and_work


def _compile_in_child(stopped: Callable[[], bool]) -> None:
    nowhere = subprocess.DEVNULL
    with subprocess.Popen(
        [sys.executable, "-P", "-c", _COMPILE],
        stdin=nowhere,
        stdout=nowhere,
        stderr=nowhere,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ) as child:
        while child.poll() is None and not stopped():
            with suppress(subprocess.TimeoutExpired):
                child.wait(_POLL_SECONDS)
        child.kill()


class Warming(QObject):
    """Prepares the search once a widget has been painted, so that the first frame does not wait for it."""

    def __init__(self, widget: QWidget, workers: Workers) -> None:
        super().__init__(widget)
        self._widget, self._workers = widget, workers
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Paint:
            watched.removeEventFilter(self)
            QTimer.singleShot(0, self, self._start)
        return False

    def _start(self) -> None:
        if self._widget.isVisible() and not _ready.is_set():
            control = Control()
            self._workers.start(
                "warm-up",
                "Compiling the search",
                lambda _: prepare_search(lambda: control.stopped),
                interrupt=control.cancel,
            )
