"""Which run is on show: it follows the scenario and the settings, and keeps results through edits."""

from collections import deque
from collections.abc import Collection

from PySide6.QtCore import QObject, Signal

from scfp_gui.algorithms import Settings, find_algorithm
from scfp_gui.analysis.price_probe import settings_of
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.model import Run, Scenario
from scfp_gui.model.fingerprint import same_problem
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.kept_runs import Problem, Reopened, Shelved, usable_settings
from scfp_gui.ui.state.live_run import LiveRun

__all__ = ["Problem", "Reopened", "Runner", "Shelved"]

_MOST_SHELVED = 4


class Runner(LiveRun):
    """Holds the run on show, and starts it afresh when the problem or the settings change.

    `outdated` is what an edit shelved, until the next run starts.

    The signals: `discarded`, the results no longer apply; `relabelled`, `scenario` is another object but the
    same problem. While a `reopened` run is on show, `settings` are that run's and not the user's choice.
    """

    discarded = Signal()
    relabelled = Signal()

    def __init__(self, workers: Workers, lane: str, parent: QObject | None = None) -> None:
        super().__init__(workers, lane, parent)
        self.scenario = Scenario()
        self.problem = Problem()
        self.outdated: Shelved | None = None
        self.settings: Settings | None = None
        self._chosen: Settings | None = None
        self._reopened: Reopened | None = None
        self._started = False
        self._shelf: deque[Shelved] = deque(maxlen=_MOST_SHELVED)

    @property
    def reopened(self) -> bool:
        """Whether `run` was handed to `show`."""
        return self._reopened is not None and self._reopened.problem is self.problem

    @property
    def can_start(self) -> bool:
        """Whether there is a run to make that is neither done nor under way."""
        if self.reopened or self.has_plan or (self.offline and self.stopping):
            return False  # Playing the best plan found must not throw it away.
        unfinished = self.run is None or self.run.status == "cancelled"
        return bool(self.scenario.requests) and self.settings is not None and not self.running and unfinished

    def configure(self, scenario: Scenario, settings: Settings | None) -> None:
        """Say what to run; None if the settings are not usable.

        Other settings discard the results. Another problem shelves them until it is changed back.
        """
        edited = scenario is not self.scenario
        resettled = settings != self._chosen
        if not edited and not resettled:
            return
        new_problem = edited and not same_problem(scenario, self.scenario)
        if new_problem:
            self._shelve()
        self.scenario = scenario
        self._chosen = settings
        # That the chosen algorithm cannot take the scenario is nothing to a run made by another.
        chose_another = resettled and settings is not None
        stays = self.reopened and not new_problem and not chose_another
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
        self._reopened = Reopened(self.problem, usable_settings(run), timeline, run)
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
        self.outdated = None
        self._reopened = None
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
        scenario = self.scenario
        settings = self._chosen
        if settings is None:
            return
        self.close_reopened()
        self.outdated = None
        self._started = True
        self._execute(scenario, settings)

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
        reopened = self._reopened
        if reopened and same_problem(reopened.timeline.scenario, self.scenario):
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
        self.outdated = None
        self._started = True
        self._take_finished(run, timeline)

    def _discard(self) -> None:
        scenario = self.scenario
        self._started = False
        self._clear()
        self.discarded.emit()
        self._workers.start(self.lane, "Preparing", lambda _: Timeline(scenario), self._adopt)


def settings_shown(runner: Runner) -> Settings | None:
    """Return the settings of the decisions on show."""
    return settings_of(runner.run) if runner.run else runner.settings
