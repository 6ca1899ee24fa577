"""A strip under the canvas: a run's progress, then how it ended and how near the best possible it is."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QPushButton

from scfp_gui.algorithms import find_algorithm
from scfp_gui.analysis.measures import MEASURES, totals_at
from scfp_gui.analysis.share import standing, warnings_of
from scfp_gui.model import Run
from scfp_gui.ui.state.bounds import Bounds
from scfp_gui.ui.state.kept_runs import Shelved
from scfp_gui.ui.state.runner import Runner
from scfp_gui.ui.widgets.labels import error_label, hint_label, named

_CUT_SHORT = {"cancelled": "Stopped", "time-limit": "Out of time"}


class ResultStrip(QFrame):
    """The strip that sets a run against the best possible.

    It has its two lines even before a run, so that the canvas does not jump when one starts.
    """

    def __init__(self, runner: Runner, bounds: Bounds) -> None:
        super().__init__()
        named(self, "result")
        self._runner = runner
        self._bounds = bounds
        self._headline = named(QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText), "result_headline")
        self._headline.setStyleSheet("font-weight: bold")
        self._detail = named(hint_label(), "result_detail")
        self._warnings = named(error_label(), "result_warnings")
        self._tighten = named(QPushButton("Finish the bound"), "tighten_bound", "With no time limit")
        self._stop = named(QPushButton("Stop"), "stop_bound", "Keep the bound proved so far")
        self._again = named(QPushButton("Run again"), "run_again", "Run from the first request")
        grid = QGridLayout(self)
        grid.setContentsMargins(10, 5, 8, 2)
        grid.setVerticalSpacing(1)
        grid.setColumnStretch(0, 1)
        grid.addWidget(self._headline, 0, 0)
        grid.addWidget(self._detail, 1, 0)
        grid.addWidget(self._warnings, 2, 0, 1, 4)
        for column, button in enumerate((self._tighten, self._stop, self._again), 1):
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # After a click, Space must still play.
            grid.addWidget(button, 0, column, 2, 1)
        self._tighten.clicked.connect(self._finish_bound)
        self._stop.clicked.connect(bounds.stop)
        self._again.clicked.connect(runner.restart)
        bounds.changed.connect(self._refresh)
        runner.progressed.connect(self._refresh)

    def _finish_bound(self) -> None:
        self._bounds.tighten()

    def _refresh(self) -> None:
        runner = self._runner
        bounds = self._bounds
        run = self._runner.run
        headline, detail = self._describe(run) if run else self._describe_wait()
        self._headline.setText(headline)
        self._detail.setText(detail)
        warnings = warnings_of(run) if run else []
        self._warnings.setText("\n".join(filter(None, [*warnings, bounds.failure])))
        self._warnings.setVisible(bool(self._warnings.text()))
        self._tighten.setVisible(bounds.can_tighten)
        self._stop.setVisible(bounds.working)
        stopped_plan = run is not None and runner.interrupted and not runner.can_start
        self._again.setVisible(stopped_plan or (runner.outdated is not None and runner.can_start))
        self.setVisible(bool(runner.scenario.requests or runner.outdated))

    def _describe_wait(self) -> tuple[str, str]:
        runner = self._runner
        if runner.running and runner.progress:
            return f"{runner.progress.activity}…", standing(runner.progress) or "Looking for a first plan."
        if runner.running:
            return "Running…", "When it ends, the run is set against the best possible."
        if runner.stopping:
            return "Stopping…", "What was found is kept."
        if runner.outdated:
            cause = "the scenario has changed" if runner.settings else "see the Algorithm panel to run again"
            restorable = runner.settings in (None, runner.outdated.settings)
            advice = " Undo restores it." if restorable else ""
            return f"Results out of date: {cause}", _old_summary(runner.outdated) + advice
        if runner.settings is None:
            return "Cannot run", "The Algorithm panel says why."
        return "No run yet", "Press Play to see how near the best possible this algorithm comes."

    def _describe(self, run: Run) -> tuple[str, str]:
        ending = _CUT_SHORT.get(run.status)
        if ending and not run.summary.accepted:
            return f"{ending} before any request was served", "Give it longer, or choose a faster algorithm."
        if share := self._bounds.share:
            headline = share.headline
            detail = share.detail
        elif self._bounds.working:
            headline = "Working out the bound…"
            detail = "You can play the run meanwhile."
        else:
            headline = "No bound yet"
            detail = "The bound shows how near the best possible the run is."
        return f"{ending} · {headline}" if ending else headline, detail


def _old_summary(old: Shelved) -> str:
    measures = [MEASURES[name] for name in ("profit", "cost", "peak_load")]
    totals = " · ".join(totals_at(old.timeline, old.timeline.ready, measures))
    return f"{find_algorithm(old.settings.algorithm).title} had {totals}."
