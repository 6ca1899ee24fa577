"""Two runs played as one."""

import numpy as np
from PySide6.QtCore import QObject
from typing_extensions import override

from scfp_gui.analysis.comparison import differences, next_difference
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.arrays import Ints
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.playback import Playback
from scfp_gui.ui.state.runner import Runner

_LANE = "differences"


class Pair(Runner):
    """Two runs that stand in for one runner.

    It runs nothing itself, and is ready as far as both of its runs are. `differing` holds cursors.
    """

    def __init__(self, workers: Workers, parent: QObject) -> None:
        super().__init__(workers, _LANE, parent)
        self.timelines: tuple[Timeline, ...] = ()
        self.differing: Ints = np.zeros(0, np.int64)
        self._placement = False

    @property
    def searching(self) -> bool:
        """Whether the differences between the runs are being listed."""
        return self._workers.is_busy(_LANE)

    def follow(self, runners: list[Runner], placement: bool) -> None:
        """Take the timelines of two runners. With `placement`, other hosts or routes are a difference too."""
        timelines = tuple(runner.timeline for runner in runners if runner.timeline is not None)
        timelines = timelines if len(timelines) == 2 else ()
        ready = min(runner.ready for runner in runners) if timelines else 0
        self.running = any(runner.running for runner in runners)
        if (timelines, placement, ready) != (self.timelines, self._placement, self.ready):
            if (timelines, placement) != (self.timelines, self._placement):
                self.differing = np.zeros(0, np.int64)
            others = timelines != self.timelines
            self.timelines = timelines
            self._placement = placement
            self._announced = ready
            self._workers.cancel(_LANE)
            if timelines:
                first, second = timelines
                self.scenario = first.scenario
                self._workers.start(
                    _LANE,
                    "Finding the differences",
                    lambda _: differences(first, second, placement),
                    self._found,
                )
            if others:
                self._adopt(timelines[0] if timelines else None, ready)
            self.grew.emit()
        self.changed.emit()

    def _found(self, cursors: Ints) -> None:
        self.differing = cursors[cursors <= self.ready]
        self.grew.emit()
        self.changed.emit()


class PairPlayback(Playback):
    """A step passes over a departure only if neither run accepted the request."""

    def __init__(self, pair: Pair, parent: QObject) -> None:
        super().__init__(pair, parent)
        self._pair = pair

    def difference(self, direction: int) -> int | None:
        """Return the cursor of the next (1) or the previous (−1) difference, or None."""
        return next_difference(self._pair.differing, self.cursor, direction)

    def jump(self, direction: int) -> None:
        """Go to the next (1) or the previous (−1) difference."""
        if (cursor := self.difference(direction)) is not None:
            self.seek(cursor)

    @override
    def step_back(self) -> None:
        self.seek(max((timeline.step_from(self.cursor, -1) for timeline in self._pair.timelines), default=0))

    def _advance(self, events: int) -> None:
        ready = self._pair.ready
        start = min(self.cursor + events, ready) - 1
        self._move(min(ready, *(timeline.step_from(start, 1) for timeline in self._pair.timelines)))

    def _keep_place(self) -> None:
        # The cursor stays when either side is swapped for another run.
        self.cursor = min(self.cursor, self._pair.ready)
        self.moved.emit()
        self.changed.emit()
