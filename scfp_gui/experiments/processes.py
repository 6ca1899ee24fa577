"""Worker processes on this computer.

They are plain subprocesses. Both multiprocessing and loky start their workers and resource trackers
with the current folder first on the import path, and can only be told otherwise through `os.environ`.
"""

import os
import pickle
import signal
import subprocess
import sys
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from threading import Lock
from typing import IO, Any, cast

from scfp_gui.experiments import watchdog
from scfp_gui.experiments.trial import Figures, Trial
from scfp_gui.experiments.worker import READY

_SERVE = "import sys; sys.path[:] = sys.argv[1:]; from scfp_gui.experiments.worker import serve; serve()"
# One process a core already fills the machine.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_SECONDS_TO_EXIT = 10
_KILLED = -9
_WINDOWS_OUT_OF_MEMORY = 0xC0000017


class WorkerDied(Exception):
    """A worker process ended without an answer. The message says how, as in "died with exit status 3"."""

    def __init__(self, status: int | None, had_started: bool) -> None:
        super().__init__(_describe_exit(status))
        # A kill comes from outside. Any other end before the first trial would befall every worker.
        self.cannot_start = not had_started and status != _KILLED


class Worker:
    """A process that performs one trial at a time, and never outlives the process that made it."""

    def __init__(self) -> None:
        self._process = _start(
            ["-P", "-c", _SERVE, *_import_path()],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL if sys.__stderr__ is None else None,
            env=os.environ | _ONE_THREAD,
        )
        self._to_worker = cast(IO[bytes], self._process.stdin)
        self._from_worker = cast(IO[bytes], self._process.stdout)
        self._has_started = False
        try:
            self._watchdog = _start(
                ["-I", "-S", watchdog.__file__, str(self._process.pid)],
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
        except OSError:
            with self._process:
                self._process.kill()
            raise

    def perform(self, trial: Trial) -> Figures:
        """Send the trial and wait for its figures. Raises WorkerDied."""
        try:
            if not self._has_started:
                self._has_started = any(line.endswith(READY) for line in self._from_worker)
            pickle.dump(trial, self._to_worker)
            self._to_worker.flush()
            return cast(Figures, pickle.load(self._from_worker))
        except (OSError, EOFError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(_SECONDS_TO_EXIT)
            raise WorkerDied(self._process.returncode, self._has_started) from None

    def kill(self) -> None:
        """End the process and whatever it has started. This may be called from any thread."""
        watchdog.kill_group(self._process.pid)
        self._process.kill()  # in case a plug-in has moved it out of its group
        self._watchdog.kill()

    def close(self) -> None:
        """Kill the process and release its pipes. No thread may be in `perform`."""
        self.kill()
        self._watchdog.communicate()
        self._process.wait()
        self._from_worker.close()
        with suppress(OSError):  # part of a trial may be left unsent
            self._to_worker.close()


class Workers:
    """Up to `count` worker processes, started as they are needed. One that dies is replaced."""

    def __init__(self, count: int) -> None:
        self._threads = ThreadPoolExecutor(count)  # each waits for one worker's answer
        self._lock = Lock()
        self._alive: set[Worker] = set()
        self._idle: list[Worker] = []
        self._is_closed = False

    def submit(self, trial: Trial) -> Future[Figures]:
        """Queue a trial. Its future raises WorkerDied, or OSError if no process can be made."""
        return self._threads.submit(self._perform, trial)

    def close(self) -> None:
        """Kill the workers, busy or not, and wait until they have gone."""
        with self._lock:
            self._is_closed = True
            for worker in self._alive:
                worker.kill()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._alive:
            worker.close()

    def _perform(self, trial: Trial) -> Figures:
        worker = self._take_worker()
        try:
            figures = worker.perform(trial)
        except Exception:
            with self._lock:
                self._alive.remove(worker)
            worker.close()
            raise
        self._idle.append(worker)
        return figures

    def _take_worker(self) -> Worker:
        with self._lock:
            if self._is_closed:
                raise RuntimeError("the sweep has ended")
            if self._idle:
                return self._idle.pop()
            worker = Worker()
            self._alive.add(worker)
            return worker


def core_count() -> int:
    """Return how many cores this process may use, within the limits of its container or batch job."""
    from loky import cpu_count

    return int(cpu_count())


def _start(arguments: list[str], **options: Any) -> "subprocess.Popen[bytes]":
    """Start Python in a group of its own. Ctrl+C then reaches only the sweep, which decides what to stop."""
    if sys.platform == "win32":
        options["creationflags"] = subprocess.CREATE_NEW_PROCESS_GROUP
    else:
        options["process_group"] = 0
    return subprocess.Popen([sys.executable, *arguments], stdin=subprocess.PIPE, **options)


def _import_path() -> list[str]:
    """Return this process's import path, with the current folder and the script's last.

    A plug-in can then import its neighbours, but none of them replaces a module that SCFP needs.
    """
    users_folders = {Path.cwd().resolve()}
    if script := getattr(sys.modules.get("__main__"), "__file__", None):
        users_folders.add(Path(script).resolve().parent)
    # Run from a checkout, the workers must use that checkout too.
    users_folders.discard(Path(__file__).resolve().parents[2])
    folders = [Path(entry).resolve() for entry in sys.path if isinstance(entry, str)]
    folders.sort(key=lambda folder: folder in users_folders)
    return [str(folder) for folder in folders]


def _describe_exit(status: int | None) -> str:
    if status is None:
        return "stopped answering"
    if status == _WINDOWS_OUT_OF_MEMORY:
        return "died for lack of memory"
    if status >= 0:
        return f"died with exit status {status}"
    if status == _KILLED:
        return "died of signal 9, which the system sends when memory runs out"
    return f"died of signal {-status} ({signal.strsignal(-status)})"
