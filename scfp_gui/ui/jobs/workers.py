"""All long work: each job takes a snapshot to a thread, and its results come back on the GUI thread."""

import threading
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from queue import SimpleQueue
from typing import Any, TypeVar

from PySide6.QtCore import QCoreApplication, QObject, QTimer, Signal

from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import InputError
from scfp_gui.ui.jobs.collector import collector

Result = TypeVar("Result")
_POLL_MILLISECONDS = 15
# Beside a busy thread, each of the GUI thread's calls into Qt costs it a wait for the GIL. So a job lets the
# event that started it finish first, for at most this long.
_HEAD_START_SECONDS = 0.25


@dataclass(frozen=True)
class Failure:
    """An exception as a message. `details` is the traceback of one that bad input does not explain."""

    activity: str
    message: str
    details: str = ""

    @classmethod
    def of(cls, activity: str, error: BaseException) -> "Failure":
        """Describe an error that ended an activity."""
        if isinstance(error, InputError):
            return cls(activity, str(error))
        if isinstance(error, MemoryError):
            return cls(activity, str(error) or "There is not enough memory.")
        if isinstance(error, OSError) and error.strerror:
            return cls(activity, error.strerror)
        return cls(activity, f"{type(error).__name__}: {error}", "".join(traceback.format_exception(error)))


class Job:
    """One piece of work. Its thread touches no Qt object: it only posts calls for the GUI thread to make."""

    def __init__(self, activity: str, interrupt: Callable[[], None] | None) -> None:
        self.activity = activity
        self.interrupt = interrupt
        self.calls: SimpleQueue[Callable[[], None]] = SimpleQueue()

    def post(self, receiver: Callable[..., None], *values: Any) -> None:
        """Have the GUI thread call `receiver(*values)`, unless the job is stale by then."""
        self.calls.put(partial(receiver, *values))


class Workers(QObject):
    """Runs jobs in named lanes. A lane has one current job; whatever an earlier one returns is dropped.

    `ending` says that `shut_down` has cancelled every job, and is about to wait for their threads.
    """

    changed = Signal()
    ending = Signal()
    failed = Signal(Failure)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._current: dict[str, Job] = {}
        self._threads: dict[Job, threading.Thread] = {}
        self._timer = QTimer(self, interval=_POLL_MILLISECONDS)
        self._timer.timeout.connect(self._deliver)
        self._event_ended = threading.Event()
        self._idle = QTimer(self, singleShot=True, interval=0)
        self._idle.timeout.connect(self._let_jobs_go)
        if application := QCoreApplication.instance():
            application.aboutToQuit.connect(self.shut_down)

    def start(
        self,
        lane: str,
        activity: str,
        work: Callable[[Job], Result],
        done: Callable[[Result], None] | None = None,
        failed: Callable[[Failure], None] | None = None,
        interrupt: Callable[[], None] | None = None,
    ) -> None:
        """Call `work` in a thread, then `done` or `failed` (by default, the signal) on the GUI thread.

        `activity` reads like "Opening a.gml". `interrupt` asks the work to end early.
        """
        self.cancel(lane)
        job = Job(activity, interrupt)
        report = failed or self.failed.emit
        event_ended = self._event_ended

        def run() -> None:
            event_ended.wait(_HEAD_START_SECONDS)
            try:
                job.post(self._end, lane, done, work(job))
            except BaseException as error:  # Even sys.exit() in a user's algorithm must become a message.
                job.post(self._end, lane, report, Failure.of(activity, error))

        self._current[lane] = job
        self._threads[job] = threading.Thread(target=run, name=f"scfp-{lane}")
        collector.hold(job)
        self._threads[job].start()
        self._timer.start()
        self._idle.start()
        self.changed.emit()

    def cancel(self, lane: str) -> None:
        """Interrupt the lane's job and drop its results. This does not wait."""
        if job := self._current.pop(lane, None):
            if job.interrupt:
                job.interrupt()
            self.changed.emit()

    def is_busy(self, lane: str) -> bool:
        """Tell whether the lane has a job whose results are still to come."""
        return lane in self._current

    def activities(self) -> dict[str, str]:
        """Return what is going on, by lane, oldest first."""
        return {lane: job.activity for lane, job in self._current.items()}

    def wait(self, lane: str, seconds: float | None = None) -> None:
        """Block until the lane's job ends or the time is up, and deliver what there is."""
        if job := self._current.get(lane):
            self._let_jobs_go()
            self._threads[job].join(seconds)
            self._deliver()

    def shut_down(self) -> None:
        """Cancel everything and wait for the threads, which must not outlive the window."""
        for lane in list(self._current):
            self.cancel(lane)
        self._let_jobs_go()
        self.ending.emit()
        for thread in self._threads.values():
            thread.join()
        self._deliver()

    def _let_jobs_go(self) -> None:
        self._event_ended.set()
        self._event_ended = threading.Event()

    def _end(self, lane: str, receiver: Callable[[Any], None] | None, outcome: Any) -> None:
        self._threads[self._current.pop(lane)].join()
        if receiver:
            receiver(outcome)
        self.changed.emit()

    def _deliver(self) -> None:
        for lane, job in list(self._current.items()):
            # Only what is there already: a job that posts without pause must not hold the GUI thread.
            for _ in range(job.calls.qsize()):
                if self._current.get(lane) is job and not job.calls.empty():
                    job.calls.get()()
        for job, thread in list(self._threads.items()):
            if not thread.is_alive() and job not in self._current.values():
                del self._threads[job]
                collector.release(job)
        collector.collect_if_due()
        if not self._threads:
            self._timer.stop()


def start_reading(
    workers: Workers,
    lane: str,
    activity: str,
    read: Callable[[Control], Result],
    progressed: Callable[[Progress], None],
    done: Callable[[Result], None],
    failed: Callable[[Failure], None] | None = None,
) -> Control:
    """Start a job whose progress reaches the GUI thread. Cancelling its lane or its control stops it."""
    jobs: list[Job] = []
    control = Control(on_progress=lambda progress: jobs[0].post(progressed, progress))

    def work(job: Job) -> Result:
        jobs.append(job)
        return read(control)

    workers.start(lane, activity, work, done, failed, control.cancel)
    return control
