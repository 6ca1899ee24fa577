"""Measuring and ending a solver's process together with the programs that it started, such as CBC."""

import os
import signal
import sys
from contextlib import suppress

import psutil


def processor_seconds(pid: int) -> float:
    """Return the processor time that a process and its descendants have used so far."""
    seconds = 0.0
    for process in _family(pid):
        with suppress(psutil.Error):
            times = process.cpu_times()
            seconds += times.user + times.system + times.children_user + times.children_system
    return seconds


def kill_family(pid: int) -> None:
    """Kill a process and its descendants. The process goes last, so it may be the caller's own."""
    if sys.platform != "win32":
        # The group also holds those whose parent has died.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(pid, signal.SIGKILL)
    for process in _family(pid):
        with suppress(psutil.Error):
            process.kill()


def _family(pid: int) -> list[psutil.Process]:
    try:
        process = psutil.Process(pid)
        return [*process.children(recursive=True), process]
    except psutil.Error:
        return []
