"""The bound that a finished run is set against: worked out in the background, and kept for each objective."""

from functools import partial
from weakref import WeakKeyDictionary

from PySide6.QtCore import QObject, Signal

from scfp_gui.analysis.share import (
    DEFAULT_BOUND_SECONDS,
    Bound,
    Share,
    compare,
    find_bound,
    own_bound,
    tightest,
)
from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import Objective, Run
from scfp_gui.ui.jobs.solving import start_solving
from scfp_gui.ui.jobs.workers import Failure, Workers
from scfp_gui.ui.state.kept_runs import Problem
from scfp_gui.ui.state.runner import Runner

_LANE = "bound"
_Known = dict[Objective, Bound | None]
_Relaxed = dict[Objective, Bound]


class Bounds(QObject):
    """Finds and keeps the bounds of each problem and objective.

    Work starts when a run ends and is dropped with it, so it never competes with a run.

    What runs prove is kept too: after `exact`, other algorithms are set against the optimum itself.
    """

    changed = Signal()

    def __init__(self, runner: Runner, workers: Workers, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.failure = ""
        self._runner = runner
        self._workers = workers
        self._by_problem: WeakKeyDictionary[Problem, tuple[_Known, _Relaxed]] = WeakKeyDictionary()
        self._run: Run | None = None
        self._known: _Known = {}
        self._relaxed: _Relaxed = {}  # What the LP itself last gave.
        self._control = Control()
        runner.changed.connect(self._follow_run)

    @property
    def working(self) -> bool:
        """Whether a bound is being worked out."""
        return self._workers.is_busy(_LANE)

    @property
    def share(self) -> Share | None:
        """How the run on show compares with the best bound known, if there are both."""
        if self._run is None:
            return None
        return compare(self._run, self._known.get(self._run.objective), is_tightening=self.working)

    @property
    def can_tighten(self) -> bool:
        """Whether solving the LP to its end could give a better bound."""
        if self._run is None or self.working or self._runner.scenario.failures:
            return False
        known = self._known.get(self._run.objective)
        relaxed = self._relaxed.get(self._run.objective)
        if known and (known.kind == "optimum" or known.value is None):
            return False
        return relaxed is None or relaxed.kind == "loose"

    def tighten(self, seconds: float | None = None) -> None:
        """Start working out the LP's bound, for at most `seconds`."""
        if self._run is None:
            return
        scenario = self._runner.scenario
        objective = self._run.objective
        self.failure = ""

        def solve(control: Control) -> Bound:
            return find_bound(scenario, objective, control, seconds)

        self._control = start_solving(
            self._workers,
            _LANE,
            "Working out the bound",
            scenario,
            solve,
            partial(self._advance, objective),
            partial(self._finish, objective),
            self._fail,
        )
        self.changed.emit()

    def stop(self) -> None:
        """End the work early. What has been proved so far still arrives."""
        self._control.cancel()

    def _follow_run(self) -> None:
        run = self._runner.run
        self._known, self._relaxed = self._by_problem.setdefault(self._runner.problem, ({}, {}))
        if run is not self._run:
            self._workers.cancel(_LANE)
            self._run = run
            self.failure = ""
            if run:
                if run.fingerprint:  # Without one, what it proved may be of other capacities.
                    self._learn(run.objective, own_bound(run, self._runner.scenario))
                if run.status != "cancelled" and run.objective not in self._relaxed and self.can_tighten:
                    self.tighten(DEFAULT_BOUND_SECONDS)
        self.changed.emit()

    def _learn(self, objective: Objective, bound: Bound | None) -> None:
        self._known[objective] = tightest(objective, self._known.get(objective), bound)

    def _advance(self, objective: Objective, progress: Progress) -> None:
        if progress.bound is not None:
            self._learn(objective, Bound(progress.bound, "loose", gap=progress.bound_gap))
            self.changed.emit()

    def _finish(self, objective: Objective, bound: Bound) -> None:
        self._relaxed[objective] = bound
        self._learn(objective, bound)
        self.changed.emit()

    def _fail(self, failure: Failure) -> None:
        """Keep the failure as text. It opens no message box, as the user may not have asked for this work."""
        self.failure = f"{failure.activity} failed: {failure.message}"
        self.changed.emit()
