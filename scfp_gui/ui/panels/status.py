"""The status line: the totals at the cursor, and what is being worked on."""

from PySide6.QtWidgets import QLabel, QProgressBar, QSizePolicy, QStatusBar

from scfp_gui.ui.labels import counted, hint_label, named, number
from scfp_gui.ui.playback import Playback
from scfp_gui.ui.runner import Runner
from scfp_gui.ui.workers import Workers

_MESSAGE_MILLISECONDS = 3000


class StatusLine(QStatusBar):
    def __init__(self, runner: Runner, playback: Playback, workers: Workers) -> None:
        super().__init__(sizeGripEnabled=False)
        self._runner, self._playback, self._workers = runner, playback, workers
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
        for signal in (runner.changed, runner.grew, workers.changed):
            signal.connect(self._show_activity)

    def announce(self, message: str) -> None:
        self.showMessage(message, _MESSAGE_MILLISECONDS)

    def _show_totals(self) -> None:
        timeline, cursor, scenario = self._runner.timeline, self._playback.cursor, self._runner.scenario
        if timeline is None or not cursor:
            sizes = {
                "node": scenario.network.nodes,
                "link": scenario.network.links,
                "request": scenario.requests,
            }
            parts = [counted(len(items), noun) for noun, items in sizes.items()]
        else:
            parts = [
                f"accepted {timeline.accepted[cursor]:,}/{timeline.arrived[cursor]:,}",
                f"profit {number(timeline.profit[cursor])}",
                f"cost {number(timeline.cost[cursor])}",
                f"hops {timeline.hops[cursor]:,}",
                f"peak load {timeline.peak_congestion[cursor]:.0%}",
            ]
        self._totals.setText("   ·   ".join(parts))

    def _show_activity(self) -> None:
        runner, activities = self._runner, self._workers.activities()
        if runner.interrupted:
            activities.pop(runner.lane, None)  # Its thread may still be winding down.
        self._progress.setVisible(bool(activities))
        self._progress.setMaximum(
            len(runner.timeline) if runner.running and runner.timeline and runner.ready else 0
        )
        self._progress.setValue(runner.ready)
        self._activity.setText(
            " · ".join(filter(None, [self._outcome(), *(f"{a}…" for a in activities.values())]))
        )
        self._activity.setToolTip("\n".join(runner.run.notes) if runner.run else "")

    def _outcome(self) -> str:
        runner = self._runner
        if runner.interrupted:
            decided = 0 if runner.timeline is None else runner.timeline.arrived[runner.ready]
            return f"Stopped after {decided:,} of {counted(len(runner.scenario.requests), 'request')}"
        if runner.run:
            return f"Run {runner.run.status} in {runner.run.summary.seconds:,.2f} s"
        return ""
