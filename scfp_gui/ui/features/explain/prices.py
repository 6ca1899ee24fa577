"""The two kinds of price, each worked out in the background only while something shows it."""

from PySide6.QtCore import QObject, Signal

from scfp_gui.algorithms import Settings
from scfp_gui.algorithms.lp import Relaxation, relax
from scfp_gui.analysis.price_probe import PriceProbe
from scfp_gui.analysis.share import DEFAULT_BOUND_SECONDS
from scfp_gui.analysis.step_gains import StepGain, step_gains
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.editing.upgrades import offers_of
from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import Network, Objective
from scfp_gui.ui.jobs.precompiling import searching
from scfp_gui.ui.jobs.solving import start_solving
from scfp_gui.ui.jobs.workers import Failure, Job, Workers
from scfp_gui.ui.state.kept_runs import Problem
from scfp_gui.ui.state.runner import Runner
from scfp_gui.ui.views.canvas.overlay import Overlay

_PRICES = "prices"
_SHADOW_PRICES = "shadow-prices"
_STEPS = "steps"


class AlgorithmPrices(QObject):
    """Works out the running algorithm's prices at the cursor, as an `overlay`.

    It has one job at a time, so a cursor that moves faster skips the moments between.
    """

    changed = Signal()
    failed = Signal(Failure)

    def __init__(self, workers: Workers, parent: QObject) -> None:
        super().__init__(parent)
        self.overlay: Overlay | None = None
        self._workers = workers
        self._source: tuple[Timeline, Settings] | None = None
        self._probes: list[PriceProbe] = []  # The worker makes the one probe, and later jobs go on with it.
        self._control = Control()
        self._cursor = 0
        self._asked: int | None = None

    def follow(self, source: tuple[Timeline, Settings] | None, cursor: int) -> None:
        """Aim at the prices of a run, given as its timeline and settings, at `cursor`. None stops."""
        if source != self._source:
            self._workers.cancel(_PRICES)
            self._source = source
            self._probes = []
            self._control = Control()
            self.overlay = None
            self._asked = None
        self._cursor = cursor
        self._catch_up()

    def _catch_up(self) -> None:
        if self._source is None or self._asked == self._cursor or self._workers.is_busy(_PRICES):
            return
        timeline, settings = self._source
        probes = self._probes
        control = self._control
        cursor = self._cursor
        self._asked = cursor

        def work(_: Job) -> Overlay:
            if not probes:
                probes.append(PriceProbe(timeline, settings, control))
            prices = probes[0].prices_at(cursor)
            return Overlay("Algorithm's price", timeline.resources, prices, follows_cursor=True)

        self._workers.start(
            _PRICES,
            "Working out prices",
            searching(work, control),
            self._keep,
            self.failed.emit,
            control.cancel,
        )

    def _keep(self, overlay: Overlay) -> None:
        self.overlay = overlay
        self.changed.emit()


class ShadowPrices(QObject):
    """Keeps the LP of the present problem and `objective`. `failure` says why it was not solved.

    `gains` ranks real steps of capacity. They are tried after the LP, while they are `ranked` for someone.
    """

    changed = Signal()
    progressed = Signal()
    ranked = Signal()

    def __init__(self, runner: Runner, workers: Workers, parent: QObject) -> None:
        super().__init__(parent)
        self.objective: Objective = "profit"
        self.relaxation: Relaxation | None = None
        self.progress: Progress | None = None
        self.failure = ""
        self.gains: list[StepGain] = []
        self._is_ranked = False
        self._ranked_for: Network | None = None
        self._seconds: float | None = None
        self._runner = runner
        self._workers = workers
        self._problem: Problem | None = None
        self._control = Control()

    @property
    def working(self) -> bool:
        """Whether the LP is being solved."""
        return self._workers.is_busy(_SHADOW_PRICES)

    @property
    def trying(self) -> bool:
        """Whether steps are being tried."""
        return self._workers.is_busy(_STEPS)

    def follow(self, objective: Objective, wanted: bool, ranked: bool = True) -> None:
        """Drop prices that are out of date, and start on new ones if they are `wanted`."""
        self._is_ranked = wanted and ranked
        stale = (self._runner.problem, objective) != (self._problem, self.objective)
        if stale or not wanted:
            self._workers.cancel(_SHADOW_PRICES)
        if stale or (self.trying and not self._is_ranked):
            self._forget_gains()
        if stale:
            self._problem = self._runner.problem
            self.objective = objective
            self.relaxation = None
            self.failure = ""
            self.changed.emit()
        is_tried = self.relaxation or self.failure or self.working
        if wanted and self._runner.scenario.requests and not is_tried:
            self.solve(DEFAULT_BOUND_SECONDS)
        self._try_steps()

    def solve(self, seconds: float | None = None) -> None:
        """Start solving the LP afresh, for at most `seconds`."""
        scenario = self._runner.scenario
        objective = self.objective
        self.progress = None
        self._seconds = seconds
        self._forget_gains()

        def solve(control: Control) -> Relaxation:
            control.limit_time(seconds)
            return relax(scenario, objective, control)

        self._control = start_solving(
            self._workers,
            _SHADOW_PRICES,
            "Working out shadow prices",
            scenario,
            solve,
            self._advance,
            self._keep,
            self._fail,
        )
        self.changed.emit()

    def stop(self) -> None:
        """End the solving early. The prices found so far still arrive."""
        self._control.cancel()

    def _advance(self, progress: Progress) -> None:
        self.progress = progress
        self.progressed.emit()

    def _keep(self, relaxation: Relaxation) -> None:
        self.relaxation = relaxation
        self._try_steps()
        self.changed.emit()

    def _forget_gains(self) -> None:
        self._workers.cancel(_STEPS)
        self.gains = []
        self._ranked_for = None

    def _try_steps(self) -> None:
        scenario = self._runner.scenario
        relaxation = self.relaxation
        if (
            relaxation is None
            or self.working
            or not self._is_ranked
            or not self._has_new_offers(scenario.network)
        ):
            return
        self._ranked_for = scenario.network
        objective = self.objective
        control = self._control = Control()
        control.limit_time(self._seconds)

        def work(job: Job) -> list[StepGain]:
            gains: list[StepGain] = []
            for gains in step_gains(scenario, objective, relaxation, control):
                job.post(self._take_gains, gains)
            return gains

        self._workers.start(_STEPS, "Trying each step", work, self._take_gains, self._fail, control.cancel)

    def _has_new_offers(self, network: Network) -> bool:
        """Tell whether the upgrades for sale have changed, which makes no new problem."""
        if (known := self._ranked_for) is None or known is network:
            return known is None
        return offers_of(known) != offers_of(network)

    def _take_gains(self, gains: list[StepGain]) -> None:
        self.gains = gains
        self.ranked.emit()

    def _fail(self, failure: Failure) -> None:
        self.failure = f"{failure.activity} failed: {failure.message}"
        self.changed.emit()
