"""The status line: the totals at the cursor, and what is being worked on."""

from PySide6.QtWidgets import QLabel, QProgressBar, QSizePolicy, QStatusBar

from scfp_gui.analysis.measure import Shown
from scfp_gui.analysis.measures import along_a_run, shown_in, totals_at
from scfp_gui.model.wording import counted
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.playback import Playback
from scfp_gui.ui.state.runner import Runner
from scfp_gui.ui.widgets.labels import hint_label, named

_MESSAGE_MILLISECONDS = 3000
_BAR_STEPS = 1000
_ENDINGS = {
    "optimal": "Proved optimal in",
    "infeasible": "Proved infeasible in",
    "time-limit": "Out of time after",
}


class StatusLine(QStatusBar):
    """The window's status line."""

    def __init__(self, runner: Runner, playback: Playback, workers: Workers) -> None:
        super().__init__(sizeGripEnabled=False)
        self._runner = runner
        self._playback = playback
        self._workers = workers
        self._totals = named(QLabel(indent=8), "totals")
        self._totals.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._activity = named(hint_label(), "activity")
        self._activity.setWordWrap(False)
        self.setContentsMargins(0, 0, 10, 0)
        self._progress = QProgressBar(textVisible=False)
        self._progress.setFixedSize(110, 10)
        self.addWidget(self._totals, stretch=1)
        self.addPermanentWidget(self._activity)
        self.addPermanentWidget(self._progress)
        playback.moved.connect(self._show_totals)
        runner.relabelled.connect(self._show_totals)
        for signal in (runner.changed, runner.grew, runner.progressed, workers.changed):
            signal.connect(self._show_activity)

    def announce(self, message: str) -> None:
        """Show a message for a few seconds."""
        self.showMessage(message, _MESSAGE_MILLISECONDS)

    def _show_totals(self) -> None:
        timeline = self._runner.timeline
        cursor = self._playback.cursor
        scenario = self._runner.scenario
        if timeline is None or not cursor:
            sizes = {
                "node": scenario.network.nodes,
                "link": scenario.network.links,
                "request": scenario.requests,
            }
            parts = [counted(len(items), noun) for noun, items in sizes.items()]
        else:
            parts = totals_at(timeline, cursor, along_a_run(shown_in(Shown.STATUS), scenario), scenario.units)
        self._totals.setText("   ·   ".join(parts))

    def _show_activity(self) -> None:
        runner = self._runner
        activities = self._workers.activities()
        if runner.interrupted:
            activities.pop(runner.lane, None)  # Its thread may still be winding down.
        self._progress.setVisible(bool(activities))
        done = self._share_done()
        self._progress.setMaximum(0 if done is None else _BAR_STEPS)
        self._progress.setValue(round((done or 0) * _BAR_STEPS))
        parts = [self._outcome(), *(f"{activity}…" for activity in activities.values())]
        self._activity.setText(" · ".join(filter(None, parts)))

    def _share_done(self) -> float | None:
        runner = self._runner
        if runner.running and runner.timeline and runner.ready:
            return runner.ready / len(runner.timeline)
        return runner.progress.fraction if runner.running and runner.progress else None

    def _outcome(self) -> str:
        runner = self._runner
        if runner.interrupted and runner.offline:
            return "Stopped with the best plan found" if runner.has_plan else "Stopped"
        if runner.interrupted:
            decided = 0 if runner.timeline is None else runner.timeline.arrived[runner.ready]
            return f"Stopped after {decided:,} of {counted(len(runner.scenario.requests), 'request')}"
        if runner.outdated:
            return "Results out of date"
        if runner.run:
            seconds = runner.run.summary.seconds
            time = f"{seconds:,.2f} s" if seconds >= 0.01 else "under 0.01 s"
            return f"{_ENDINGS.get(runner.run.status, 'Run complete in')} {time}"
        return ""
