"""The runs being compared: each in its own thread, and then the bound that they are set against."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QObject, Signal

from scfp_gui.algorithms import Settings
from scfp_gui.analysis.comparison import Row, run_labels, tabulate
from scfp_gui.analysis.share import DEFAULT_BOUND_SECONDS, Bound, find_bound, standing
from scfp_gui.engine.control import Control
from scfp_gui.model import Objective, Scenario
from scfp_gui.model.wording import percent
from scfp_gui.ui.jobs.precompiling import is_prepared
from scfp_gui.ui.jobs.solving import start_solving
from scfp_gui.ui.jobs.workers import Failure, Workers
from scfp_gui.ui.state.runner import Runner

_BOUND = "bound"
_ENDINGS = {"cancelled": "Stopped", "time-limit": "Out of time"}


@dataclass(eq=False)
class Entrant:
    """One run of a comparison.

    It has `workers` of its own, so that a failure is known to be its own. `row` comes with its run.
    """

    label: str
    runner: Runner
    workers: Workers
    row: Row | None = None
    failure: str = ""

    @property
    def state(self) -> str:
        """How far it is, or why it ended early; empty after a whole run."""
        runner = self.runner
        if self.failure:
            return f"Failed: {self.failure}"
        if runner.run:
            return _ENDINGS.get(runner.run.status, "")
        if not runner.running:
            return "Stopping…" if runner.stopping else _ENDINGS["cancelled"]
        if runner.settings and not is_prepared(runner.settings.algorithm, runner.scenario):
            return "Waiting for the compiler…"
        if runner.progress:
            return ": ".join(filter(None, (runner.progress.activity, standing(runner.progress))))
        return f"Running, {percent(runner.ready / len(runner.timeline))}" if runner.timeline else "Starting…"


class Comparison(QObject):
    """The runs being compared, and their bound.

    `began`: there are other entrants. `grew`: more is decided. `changed`: that, or anything else.
    """

    began = Signal()
    grew = Signal()
    changed = Signal()

    def __init__(self, workers: Workers, parent: QObject) -> None:
        super().__init__(parent)
        self.scenario = Scenario()
        self.objective: Objective = "profit"
        self.entrants: list[Entrant] = []
        self.bound_failure = ""
        self._workers = workers
        self._retired: list[Entrant] = []
        self._bound: Bound | None = None
        self._bound_is_due = False
        self._control = Control()

    @property
    def bounding(self) -> bool:
        """Whether the bound is being worked out."""
        return self._workers.is_busy(_BOUND)

    @property
    def busy(self) -> bool:
        """Whether any run or the bound is under way."""
        return self.bounding or any(entrant.runner.running for entrant in self.entrants)

    def start(self, scenario: Scenario, objective: Objective, entries: Sequence[Settings]) -> None:
        """Start a run for each of the `entries`, in place of the present ones."""
        self.stop()
        self._workers.cancel(_BOUND)
        self._retire(self.entrants)
        self.scenario = scenario
        self.objective = objective
        self._bound = None
        self.bound_failure = ""
        for label, settings in zip(run_labels(entries), entries, strict=True):
            # Lanes are used again, so that repeated comparisons leave no more objects than the largest.
            entrant = self._retired.pop() if self._retired else self._new_entrant()
            entrant.label = label
            entrant.row = None
            entrant.failure = ""
            entrant.runner.configure(scenario, settings)
            entrant.runner.restart()
            self.entrants.append(entrant)
        self._bound_is_due = True
        self.began.emit()
        self._take_stock()

    def stop(self) -> None:
        """Stop the runs and the bound. What they have found so far still arrives."""
        self._bound_is_due = False
        self._control.cancel()
        for entrant in self.entrants:
            entrant.runner.stop()

    def forget_runs_of(self, algorithms: Collection[str]) -> None:
        """Drop the entrants whose code has changed. The others stay."""
        changed = []
        for entrant in self.entrants:
            settings = entrant.runner.settings
            if settings and settings.algorithm in algorithms:
                changed.append(entrant)
        self.remove(changed)

    def remove(self, entrants: list[Entrant]) -> None:
        """Stop and drop these. The others go on."""
        if entrants:
            self._retire(entrants)
            if not self.entrants:
                self._workers.cancel(_BOUND)
            self.began.emit()
            self._take_stock()

    def shut_down(self) -> None:
        """Stop everything, and end the workers."""
        self.stop()
        for entrant in (*self.entrants, *self._retired):
            entrant.workers.shut_down()

    def _retire(self, entrants: list[Entrant]) -> None:
        self.entrants = [entrant for entrant in self.entrants if entrant not in entrants]
        for entrant in entrants:
            entrant.runner.configure(Scenario(), None)
            entrant.runner.forget()
        self._retired += entrants

    def _new_entrant(self) -> Entrant:
        workers = Workers(self)
        entrant = Entrant("", Runner(workers, "compare", self), workers)
        workers.failed.connect(partial(self._fail, entrant))
        entrant.runner.changed.connect(self._take_stock)
        entrant.runner.progressed.connect(self.changed)
        entrant.runner.grew.connect(self.grew)
        entrant.runner.grew.connect(self.changed)
        return entrant

    def _take_stock(self) -> None:
        runs = {entrant: entrant.runner.run for entrant in self.entrants if entrant.runner.run}
        rows = tabulate(list(runs.values()), self._bound, self.scenario)
        for entrant, row in zip(runs, rows, strict=True):
            entrant.row = row
        if self._bound_is_due and not self.busy:  # Last, so that it does not slow the runs.
            self._bound_is_due = False
            is_settled = any(run.status in ("optimal", "infeasible") for run in runs.values())
            if runs and not is_settled and not self.scenario.failures:
                self._find_bound()
        self.changed.emit()

    def _find_bound(self) -> None:
        self._control = start_solving(
            self._workers,
            _BOUND,
            "Working out the bound",
            self.scenario,
            partial(find_bound, self.scenario, self.objective, seconds=DEFAULT_BOUND_SECONDS),
            lambda _: None,
            self._adopt_bound,
            self._fail_bound,
        )

    def _adopt_bound(self, bound: Bound) -> None:
        self._bound = bound
        self._take_stock()

    def _fail_bound(self, failure: Failure) -> None:
        self.bound_failure = f"{failure.activity} failed: {failure.message}"
        self.changed.emit()

    def _fail(self, entrant: Entrant, failure: Failure) -> None:
        entrant.failure = failure.message
        self.changed.emit()
