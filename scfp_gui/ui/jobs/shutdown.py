"""Ending the process soon after the window has closed, even if some work cannot be interrupted."""

import os
import sys
import threading

_GRACE_SECONDS = 2.0
_WRITERS = ("scfp-save", "scfp-sweep")  # What these threads have yet to write is the user's work.


def leave_soon() -> None:
    """Give the cancelled jobs a moment, and then go without them. Call it once all is saved.

    A user's algorithm in an endless loop, or a library in the middle of one long call, never sees a cancel.
    """
    timer = threading.Timer(_GRACE_SECONDS, _leave_if_held_up)
    timer.daemon = True
    timer.start()


def _leave_if_held_up() -> None:
    for thread in threading.enumerate():
        if thread.name in _WRITERS:
            thread.join()
    if any(thread.name.startswith("scfp-") for thread in threading.enumerate()):
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        os._exit(0)  # An orderly exit would wait for the threads, or tear Qt down under them.
