"""Works out the selected request's explanation, once the cursor has come to rest."""

from contextlib import suppress
from copy import copy

from PySide6.QtCore import QObject, QTimer, Signal

from scfp_gui.analysis.explain import explain
from scfp_gui.analysis.explanation import Explanation
from scfp_gui.analysis.investment import Fraction, fractions, rounds_an_lp
from scfp_gui.engine.control import Control
from scfp_gui.engine.resources import Resources
from scfp_gui.model import InputError, Run
from scfp_gui.ui.jobs.precompiling import searching
from scfp_gui.ui.jobs.workers import Failure, Job, Workers
from scfp_gui.ui.state.moment import Moment
from scfp_gui.ui.state.playback import Playback
from scfp_gui.ui.state.runner import Runner, settings_shown

_EXPLAIN = "explain"
_FRACTIONS = "fractions"
_REST_MILLISECONDS = 60
# Longer than the pauses of a cursor that follows a run to its end.
_REST_IN_A_RUN_MILLISECONDS = 400


class Explainer(QObject):
    """Explains the selected request in a worker, and gives the result to the moment.

    `failed` has a line for the status bar: nobody asked for this work, so it opens no message box.
    """

    failed = Signal(str)

    def __init__(self, moment: Moment, runner: Runner, playback: Playback, workers: Workers) -> None:
        super().__init__(moment)
        self._moment = moment
        self._runner = runner
        self._playback = playback
        self._workers = workers
        self._rounded: Run | None = None
        self._fractions: dict[int, list[Fraction]] | None = None
        self._was_playing = False
        self._rest = QTimer(self, singleShot=True)
        self._rest.timeout.connect(self._start)
        moment.selected.connect(self._start_afresh)
        playback.changed.connect(self._follow_playback)
        runner.changed.connect(self._follow_run)

    def stop(self) -> None:
        """Cancel the explanation that is waiting or under way."""
        self._rest.stop()
        self._workers.cancel(_EXPLAIN)

    def _start_afresh(self) -> None:
        self.stop()
        if not self._playback.playing:
            self._rest.start(_REST_IN_A_RUN_MILLISECONDS if self._runner.running else _REST_MILLISECONDS)

    def _follow_playback(self) -> None:
        if self._was_playing != self._playback.playing:
            self._was_playing = self._playback.playing
            self._start_afresh()

    def _follow_run(self) -> None:
        if self._rounded is not None and self._rounded is not self._runner.run:
            self._rounded = None
            self._fractions = None
            self._workers.cancel(_FRACTIONS)
        if self._runner.run and self._moment.explanation is None and not self._workers.is_busy(_EXPLAIN):
            self._start_afresh()

    def _start(self) -> None:
        moment = self._moment
        settings = settings_shown(self._runner)
        control = Control()
        index = moment.selection
        scenario = moment.scenario
        if index is None or moment.timeline is None or settings is None or moment.decision(index) is None:
            return
        timeline = copy(moment.timeline)

        def work(_: Job) -> Explanation:
            if timeline.scenario is not scenario:  # So that the sentence has the nodes' present labels.
                timeline.scenario = scenario
                timeline.resources = Resources.of(scenario)
            return explain(timeline, settings, index, control)

        activity = f"Explaining {scenario.requests[index].id}"
        self._workers.start(
            _EXPLAIN, activity, searching(work, control), moment.set_explanation, self._fail, control.cancel
        )
        self._find_fractions()
        self._show_fractions()

    def _find_fractions(self) -> None:
        run = self._runner.run
        scenario = self._moment.scenario
        control = Control()
        # The LP of a run that was cut short had other weights than it would have now.
        if run is None or run is self._rounded or run.status != "complete":
            return
        self._rounded = run
        with suppress(InputError):  # An algorithm that is not installed here.
            if rounds_an_lp(run):
                self._workers.start(
                    _FRACTIONS,
                    "Finding the LP's embeddings",
                    searching(lambda _: fractions(scenario, run, control), control, lp_of=scenario),
                    self._keep_fractions,
                    self._fail,
                    control.cancel,
                )

    def _keep_fractions(self, found: dict[int, list[Fraction]]) -> None:
        self._fractions = found
        self._show_fractions()

    def _show_fractions(self) -> None:
        index = self._moment.selection
        if self._fractions is not None and index is not None and self._moment.fractions is None:
            self._moment.set_fractions(self._fractions.get(index, []))

    def _fail(self, failure: Failure) -> None:
        self.failed.emit(f"{failure.activity} failed: {failure.message}")
