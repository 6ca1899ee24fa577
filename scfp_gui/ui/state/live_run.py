"""One algorithm's run in a worker, seen from the GUI thread as a timeline that grows."""

from collections import deque

from PySide6.QtCore import QObject, QTimer, Signal

from scfp_gui.algorithms import Settings, find_algorithm, run_algorithm
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import Run, Scenario
from scfp_gui.ui.jobs.precompiling import prepare_algorithm
from scfp_gui.ui.jobs.workers import Failure, Job, Workers

# Redrawing holds the GIL, so a long run is looked at less and less often.
_FIRST_POLL_MILLISECONDS = 40
_SLOWEST_POLL_MILLISECONDS = 300


class LiveRun(QObject):
    """One run, as it grows.

    `timeline` is None while a scenario is being prepared; `run` is None until its algorithm returns.

    The signals: `replaced`, `timeline` is another object; `grew`, more of it is decided; `progressed`,
    `progress` is new; `salvaged`, a stopped offline run has handed in its best plan; `changed`, all else.
    """

    replaced = Signal()
    grew = Signal()
    progressed = Signal()
    salvaged = Signal()
    changed = Signal()

    def __init__(self, workers: Workers, lane: str, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.lane = lane
        self.timeline: Timeline | None = None
        self.run: Run | None = None
        self.progress: Progress | None = None
        self.offline = False
        self.running = False
        self.interrupted = False
        self._workers = workers
        self._control: Control | None = None
        self._announced = 0
        self._reports: deque[Progress] = deque(maxlen=1)  # The worker adds; only the latest matters.
        self._poll = QTimer(self)
        self._poll.timeout.connect(self._announce_growth)
        self._poll.timeout.connect(self._announce_progress)

    @property
    def ready(self) -> int:
        """How many events can be shown."""
        return self._announced

    @property
    def has_plan(self) -> bool:
        """Whether an offline algorithm has returned a plan that serves anything."""
        return self.offline and self.run is not None and self.run.summary.accepted > 0

    @property
    def stopping(self) -> bool:
        """Whether the algorithm has been told to stop, and has not yet returned."""
        return self.interrupted and self._workers.is_busy(self.lane)

    def stop(self) -> None:
        """Stop the run, here at once. What the algorithm had found arrives whenever it notices."""
        if self.running and self._control:
            self._control.cancel()
            self.interrupted = True
            self._set_running(False)
            self.changed.emit()

    def _execute(self, scenario: Scenario, settings: Settings) -> None:
        timelines: list[Timeline] = []
        self._reports = deque(maxlen=1)
        self.progress = None
        control = Control(lambda batch: timelines[0].extend(batch), self._reports.append)
        self._control = control

        def work(job: Job) -> Run | None:
            timelines.append(Timeline(scenario))
            job.post(self._adopt, timelines[0])
            if not prepare_algorithm(settings.algorithm, lambda: control.cancelled, scenario):
                return None
            return run_algorithm(scenario, settings, control)

        self.run = None
        self.interrupted = False
        self._set_running(True)
        activity = f"Running {find_algorithm(settings.algorithm).title}"
        self._workers.start(self.lane, activity, work, self._finish, self._fail, control.cancel)
        self.changed.emit()

    def _take_finished(self, run: Run | None, timeline: Timeline) -> None:
        self._set_running(False)
        self._workers.cancel(self.lane)
        self.run = run
        self.interrupted = run is None or run.status == "cancelled"
        self._adopt(timeline, timeline.ready)

    def _clear(self) -> None:
        self._control = None
        self.run = None
        self.interrupted = False
        self._set_running(False)
        self._adopt(None)

    def _set_running(self, running: bool) -> None:
        self.running = running
        if running:
            self._poll.start(_FIRST_POLL_MILLISECONDS)
        else:
            self._poll.stop()

    def _adopt(self, timeline: Timeline | None, ready: int = 0) -> None:
        self.timeline = timeline
        self._announced = ready
        self.replaced.emit()
        self.changed.emit()

    def _announce_growth(self) -> None:
        if self.timeline is not None and self.timeline.ready != self._announced:
            self._announced = self.timeline.ready
            self._poll.setInterval(min(self._poll.interval() + 20, _SLOWEST_POLL_MILLISECONDS))
            self.grew.emit()

    def _announce_progress(self) -> None:
        if self._reports:
            self.progress = self._reports.pop()
            self.progressed.emit()

    def _finish(self, run: Run | None) -> None:
        self.run = run
        self.interrupted = run is None or run.status == "cancelled"
        self._set_running(False)
        self._announce_growth()
        self.changed.emit()
        if self.interrupted and self.has_plan:
            self.salvaged.emit()

    def _fail(self, failure: Failure) -> None:
        self._finish(None)
        self._workers.failed.emit(failure)
