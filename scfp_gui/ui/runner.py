"""One algorithm's run on one scenario: started in a worker when first needed, and kept as a timeline."""

from collections import deque
from collections.abc import Collection
from dataclasses import dataclass

from PySide6.QtCore import QObject, QTimer, Signal

from scfp_gui.algorithms import Settings, find_algorithm, run_algorithm
from scfp_gui.analysis.price_probe import settings_of
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import InputError, Run, Scenario
from scfp_gui.model.fingerprint import same_problem
from scfp_gui.ui.warming import prepare_search
from scfp_gui.ui.workers import Failure, Job, Workers

# Redrawing holds the GIL, so a long run is looked at less and less often.
_FIRST_POLL_MILLISECONDS = 40
_SLOWEST_POLL_MILLISECONDS = 300
_MOST_SHELVED = 4


class Problem:
    """Stands for a scenario through all edits that only change how it looks."""


@dataclass(frozen=True, eq=False)
class Shelved:
    """The results of a problem that has since been edited. `run` is None if the edit cut it short."""

    problem: Problem
    settings: Settings
    timeline: Timeline
    run: Run | None


@dataclass(frozen=True, eq=False)
class Reopened:
    """A run that was made elsewhere. `settings` is None if it cannot be made again here."""

    problem: Problem
    settings: Settings | None
    timeline: Timeline
    run: Run


class Runner(QObject):
    """`timeline` is None while a scenario is being prepared; `run` is None until its algorithm returns.

    The signals: `discarded`, the results no longer apply; `replaced`, `timeline` is another object;
    `grew`, more of it is decided; `progressed`, `progress` is new; `salvaged`, a stopped offline run has
    handed in its best plan; `relabelled`, `scenario` is another object but the same problem;
    `changed`, anything else. `outdated` is what an edit shelved, until the next run starts.
    While a `reopened` run is on show, `settings` are that run's and not those that the user chose.
    """

    discarded = Signal()
    replaced = Signal()
    grew = Signal()
    progressed = Signal()
    salvaged = Signal()
    relabelled = Signal()
    changed = Signal()

    def __init__(self, workers: Workers, lane: str, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.lane = lane
        self.scenario = Scenario()
        self.problem = Problem()
        self.outdated: Shelved | None = None
        self.settings: Settings | None = None
        self.timeline: Timeline | None = None
        self.run: Run | None = None
        self.progress: Progress | None = None
        self.offline = False
        self.running = False
        self.interrupted = False
        self._workers = workers
        self._chosen: Settings | None = None
        self._reopened: Reopened | None = None
        self._control: Control | None = None
        self._started = False
        self._shelf: deque[Shelved] = deque(maxlen=_MOST_SHELVED)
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
    def reopened(self) -> bool:
        """Whether `run` was handed to `show`."""
        return self._reopened is not None and self._reopened.problem is self.problem

    @property
    def has_plan(self) -> bool:
        """Whether an offline algorithm has returned a plan that serves anything."""
        return self.offline and self.run is not None and self.run.summary.accepted > 0

    @property
    def stopping(self) -> bool:
        """Whether the algorithm has been told to stop, and has not yet returned."""
        return self.interrupted and self._workers.is_busy(self.lane)

    @property
    def can_start(self) -> bool:
        if self.reopened or self.has_plan or (self.offline and self.stopping):
            return False  # Playing the best plan found must not throw it away.
        unfinished = self.run is None or self.run.status == "cancelled"
        return bool(self.scenario.requests) and self.settings is not None and not self.running and unfinished

    def configure(self, scenario: Scenario, settings: Settings | None) -> None:
        """Say what to run; None if the settings are not usable.

        Other settings discard the results. Another problem shelves them until it is changed back.
        """
        edited, resettled = scenario is not self.scenario, settings != self._chosen
        if not edited and not resettled:
            return
        new_problem = edited and not same_problem(scenario, self.scenario)
        if new_problem:
            self._shelve()
        self.scenario, self._chosen = scenario, settings
        # That the chosen algorithm cannot take the scenario is nothing to a run made by another.
        stays = self.reopened and not new_problem and not (resettled and settings)
        if not stays:
            self._use(settings)
        if new_problem:
            self._take_up_problem()
        elif resettled and self._started and not stays:
            self._reopened = None
            self._discard()
        elif edited:
            self.relabelled.emit()
        self.changed.emit()

    def show(self, run: Run, timeline: Timeline) -> None:
        """Put a finished run of this problem in place of any results, until other settings are chosen."""
        self.discarded.emit()
        self._reopened = Reopened(self.problem, _usable_settings(run), timeline, run)
        self._use(self._reopened.settings)
        self._restore(run, timeline)

    def close_reopened(self) -> None:
        """Go back to the settings that the user chose."""
        if self.reopened:
            self._reopened = None
            self._use(self._chosen)
            self._discard()

    def forget(self) -> None:
        """Drop all results, present and shelved, as when another file is opened."""
        self._shelf.clear()
        self.outdated = self._reopened = None
        self._use(self._chosen)
        if self._started:
            self._discard()
        self.changed.emit()

    def forget_runs_of(self, algorithms: Collection[str]) -> None:
        """Drop the results of algorithms whose code has changed. If one was chosen, none is now."""
        kept = [old for old in self._shelf if old.settings.algorithm not in algorithms]
        self._shelf = deque(kept, maxlen=_MOST_SHELVED)
        if self.outdated and self.outdated.settings.algorithm in algorithms:
            self.outdated = None
        if self._chosen and self._chosen.algorithm in algorithms:
            self.configure(self.scenario, None)
        if self._reopened and self._reopened.run.algorithm in algorithms:
            self.close_reopened()
            self._reopened = None
        self.changed.emit()

    def start(self) -> None:
        """Run from the first request, unless that is done or under way."""
        if self.can_start:
            self.restart()

    def restart(self) -> None:
        """Run from the first request, in place of any results."""
        scenario, settings = self.scenario, self._chosen
        if settings is None:
            return
        self.close_reopened()
        timelines: list[Timeline] = []
        self._reports, self.progress = deque(maxlen=1), None
        control = self._control = Control(lambda batch: timelines[0].extend(batch), self._reports.append)

        def work(job: Job) -> Run:
            timelines.append(Timeline(scenario))
            job.post(self._adopt, timelines[0])
            prepare_search()
            return run_algorithm(scenario, settings, control)

        self.run, self.interrupted, self.outdated, self._started = None, False, None, True
        self._set_running(True)
        activity = f"Running {find_algorithm(settings.algorithm).title}"
        self._workers.start(self.lane, activity, work, self._finish, self._fail, control.cancel)
        self.changed.emit()

    def stop(self) -> None:
        """This takes effect here at once. What the algorithm had found arrives whenever it notices."""
        if self.running and self._control:
            self._control.cancel()
            self.interrupted = True
            self._set_running(False)
            self.changed.emit()

    def _use(self, settings: Settings | None) -> None:
        self.settings = settings
        self.offline = settings is not None and not find_algorithm(settings.algorithm).online

    def _shelve(self) -> None:
        if self.settings and self.timeline is not None and (self.ready or self.run):
            self.outdated = Shelved(self.problem, self.settings, self.timeline, self.run)
            if not self.reopened:  # That one is kept apart, or it would pass for a run made here.
                self._shelf.append(self.outdated)

    def _take_up_problem(self) -> None:
        known = [old for old in self._shelf if same_problem(old.timeline.scenario, self.scenario)]
        if (reopened := self._reopened) and same_problem(reopened.timeline.scenario, self.scenario):
            self.problem = reopened.problem
            self._use(reopened.settings)
            self._discard()
            self._restore(reopened.run, reopened.timeline)
            return
        self.problem = known[-1].problem if known else Problem()
        if self.outdated in known:
            self.outdated = None
        self._discard()
        if kept := next((old for old in reversed(known) if old.settings == self.settings), None):
            self._shelf.remove(kept)
            self._restore(kept.run, kept.timeline)

    def _restore(self, run: Run | None, timeline: Timeline) -> None:
        self._set_running(False)
        self._workers.cancel(self.lane)
        self.run, self.outdated, self._started = run, None, True
        self.interrupted = run is None or run.status == "cancelled"
        self._adopt(timeline, timeline.ready)

    def _discard(self) -> None:
        scenario = self.scenario
        self._control, self.run, self.interrupted, self._started = None, None, False, False
        self._set_running(False)
        self._adopt(None)
        self.discarded.emit()
        self._workers.start(self.lane, "Preparing", lambda _: Timeline(scenario), self._adopt)

    def _set_running(self, running: bool) -> None:
        self.running = running
        if running:
            self._poll.start(_FIRST_POLL_MILLISECONDS)
        else:
            self._poll.stop()

    def _adopt(self, timeline: Timeline | None, ready: int = 0) -> None:
        self.timeline, self._announced = timeline, ready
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


def _usable_settings(run: Run) -> Settings | None:
    try:
        kind = find_algorithm(run.algorithm)
        kind.Parameters.parse(run.parameters)
        return settings_of(run) if run.objective in kind.objectives else None
    except InputError:
        return None
