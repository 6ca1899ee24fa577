"""What the views show: the scenario as it stands at the cursor, and the request in focus."""

from enum import IntEnum

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QObject, Signal

from scfp_gui.analysis.explanation import Explanation
from scfp_gui.analysis.investment import Fraction
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.model import Decision
from scfp_gui.ui.state.playback import Attention, Playback, event_on_show, has_drained
from scfp_gui.ui.state.runner import Runner

Part = tuple[str, ...]  # of a request: a stage, the two ends of a flow, or nothing


class State(IntEnum):
    """Where a request stands at the cursor."""

    REJECTED = 0
    ACTIVE = 1
    LEFT = 2
    WAITING = 3
    DROPPED = 4


class Moment(QObject):
    """The scenario as it stands at the cursor.

    `selection` is a request's index. Moving the cursor selects the request of the last event shown.

    `explanation` and `fractions` are those of the selected request, once someone has worked them out, and
    `fraction` is the one on show. `explained` says that one of them has changed.
    """

    moved = Signal()
    selected = Signal()
    explained = Signal()
    pointed = Signal()  # `part` has changed.
    paced = Signal()  # `attention` may have changed.

    def __init__(self, runner: Runner, playback: Playback, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._runner = runner
        self._playback = playback
        self.scenario = runner.scenario
        self.timeline = runner.timeline
        self.cursor = 0
        self.selection: int | None = None
        self.departing = False
        self.explanation: Explanation | None = None
        self.fractions: list[Fraction] | None = None
        self.fraction: int | None = None
        self.part: Part = ()  # of the selected request, that the user points at
        self._came_from = 0  # The cursor before a visit to an earlier arrival.
        self._visiting = False
        self._is_chosen = False  # The user selected the request, and not the cursor.
        self._states: NDArray[np.int8] | None = None
        playback.moved.connect(self._follow_cursor)
        playback.changed.connect(self.paced)
        runner.relabelled.connect(self._follow_labels)

    @property
    def progress(self) -> float:
        """How far the current request has travelled, from 0 to 1."""
        return self._playback.progress

    @property
    def attention(self) -> Attention:
        """How closely the selected request is being followed."""
        is_held = self._is_chosen and not self._playback.playing
        return Attention.FOCUSED if is_held else self._playback.attention

    @property
    def shows_peaks(self) -> bool:
        """Whether the requests have left by the cursor, so that the peaks stand in for its loads."""
        return self.timeline is not None and has_drained(self.timeline, self.cursor)

    def loads_on_show(self) -> Floats:
        """Return each resource's load at the cursor, or its peak."""
        assert self.timeline is not None
        look_up = self.timeline.peaks_at if self.shows_peaks else self.timeline.loads_at
        return look_up(self.cursor)

    def select(self, request: int | None) -> None:
        """Select the request with this index, or none."""
        self.selection = request
        self._is_chosen = request is not None
        self.departing = False
        self._forget_findings()
        self.selected.emit()

    def pick(self, request: int) -> None:
        """Select a request and, if it was rejected or a visit has gone back past it, visit its arrival."""
        decision = self.decision(request)
        arrival = self.arrival_cursor(request)
        if (decision and not decision.accepted) or (arrival and self.cursor < arrival <= self._came_from):
            self.visit(request)
        else:
            self.select(request)

    def visit(self, request: int) -> None:
        """Go to a request's arrival. The later rejections stay known, so that each can be visited in turn."""
        if (arrival := self.arrival_cursor(request)) is not None:
            self._came_from = max(self._came_from, self.cursor)
            self._visiting = True
            self._playback.seek(arrival)
            self._visiting = False
        self.select(request)

    def point_at(self, part: Part) -> None:
        """Pick out a part of the selected request."""
        if part != self.part:
            self.part = part
            self.pointed.emit()

    def set_explanation(self, explanation: Explanation) -> None:
        """Show why the selected request fared as it did."""
        self.explanation = explanation
        self.explained.emit()

    def set_fractions(self, fractions: list[Fraction], shown: int | None = None) -> None:
        """Take the LP's embeddings of the selected request, and the one to show."""
        self.fractions = fractions
        self.fraction = shown
        self.explained.emit()

    def arrival_cursor(self, request: int) -> int | None:
        """Return the cursor that shows a request arriving."""
        return None if self.timeline is None else int(self.timeline.schedule.arrival_event[request]) + 1

    def decision(self, request: int) -> Decision | None:
        """Return a request's decision, or None until it has arrived, even if the algorithm is ahead."""
        if self.timeline is None:
            return None
        decision = self.timeline.decisions[request]
        arrival = self.timeline.schedule.arrival_event[request]
        rejected = decision is not None and not decision.accepted
        return decision if arrival < self.cursor or (rejected and arrival < self._came_from) else None

    def is_dropped(self, request: int) -> bool:
        """Tell whether a failure has dropped a request by the cursor."""
        return self.timeline is not None and bool(self.timeline.dropped_in[request] < self.cursor)

    def embedding(self, request: int) -> Decision | None:
        """Return its `decision` as failures have changed it. One that is dropped has its last embedding."""
        decision = self.decision(request)
        if self.timeline is None or decision is None or not decision.changes:
            return decision
        return self.timeline.embedding_at(request, min(self.cursor, self.timeline.dropped_in.item(request)))

    def follow(self, request: int, cursor: int) -> None:
        """Go to a cursor, and keep a request selected."""
        self._playback.seek(cursor)
        self.select(request)

    def states(self) -> NDArray[np.int8]:
        """Return each request's State."""
        if self._states is None:
            self._states = np.full(len(self.scenario.requests), State.WAITING, np.int8)
            if self.timeline is not None:
                schedule = self.timeline.schedule
                rejections = self.rejections(max(self.cursor, self._came_from))
                # Each line overrules those before it.
                self._states[schedule.arrival_event < self.cursor] = State.LEFT
                self._states[self.timeline.is_active_at(self.cursor)] = State.ACTIVE
                self._states[self.timeline.dropped_in < self.cursor] = State.DROPPED
                self._states[schedule.request[rejections]] = State.REJECTED
        return self._states

    def rejections(self, cursor: int) -> Ints:
        """Return the events before a cursor that reject a request."""
        assert self.timeline is not None
        return self.timeline.rejections(cursor)

    def busiest(self, cursor: int) -> tuple[int, int]:
        """Return the cursor, up to this one, with most active requests, and how many.

        The higher load wins a tie.
        """
        timeline = self.timeline
        assert timeline is not None
        active = timeline.active[1 : cursor + 1]
        event = np.where(active == active.max(), timeline.congestion[1 : cursor + 1], -1).argmax()
        return int(event) + 1, int(active[event])

    def _forget_findings(self) -> None:
        self.part = ()
        self.explanation = None
        self.fractions = None
        self.fraction = None

    def _follow_labels(self) -> None:
        self.scenario = self._runner.scenario
        self._forget_findings()
        self.moved.emit()
        self.selected.emit()

    def _follow_cursor(self) -> None:
        runner = self._runner
        cursor = self._playback.cursor
        # A timeline that turns up from its worker must not take away what the user has just selected.
        if cursor != self.cursor or runner.scenario.requests is not self.scenario.requests:
            self.selection = None
            self.departing = False
            self._is_chosen = False
        self.scenario = runner.scenario
        self.timeline = runner.timeline
        self.cursor = cursor
        self._states = None
        self._forget_findings()
        if not self._visiting:
            self._came_from = 0
        event = None if self.timeline is None else event_on_show(self.timeline, cursor)
        if event and not self.shows_peaks and not self._playback.is_overview:
            self.selection = event.index
            self.departing = event.departs
        self.moved.emit()
        self.selected.emit()
