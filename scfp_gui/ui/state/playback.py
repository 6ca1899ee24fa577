"""The cursor that every view draws, and the clock that moves it."""

from collections.abc import Callable
from enum import Enum, auto
from time import monotonic
from weakref import WeakKeyDictionary

from PySide6.QtCore import QObject, QTimer, Signal

from scfp_gui.analysis.timeline import Event, Timeline
from scfp_gui.engine.schedule import EventKind
from scfp_gui.ui.state.runner import Runner

_FRAME_MILLISECONDS = 20
# The share of an event's time that its request spends travelling; it rests on its route for the remainder.
TRAVEL_SHARE = 0.7
_FASTEST_ANIMATED = 5
_BEYOND_ANY_END = 2**62  # The events are not counted until the worker has made a timeline.


class Attention(Enum):
    """How closely the user is following the request on show."""

    FOCUSED = auto()  # it was chosen, or stepped to
    PASSING = auto()  # the cursor is playing, or was sent there
    RACING = auto()  # it plays too fast to follow


def has_drained(timeline: Timeline, cursor: int) -> bool:
    """Tell whether a cursor is at the end of a run whose requests leave, where its peaks say more."""
    if not 0 < cursor == len(timeline):
        return False
    schedule = timeline.schedule
    last = schedule.kind_of(cursor - 1)
    if last in (EventKind.FAILURE, EventKind.REPAIR):
        return not timeline.active[cursor] and bool(schedule.departs.any())
    return last is EventKind.DEPARTURE


def event_on_show(timeline: Timeline, cursor: int) -> Event | None:
    """Return the last event before a cursor, if something happens to a request in it.

    Nothing does when a rejected request departs, and the loads of that moment would contradict the reason
    for the rejection.
    """
    if not cursor or timeline.is_idle[cursor]:
        return None
    event = timeline.event(cursor - 1)
    return None if event.request is None else event


class Playback(QObject):
    """The cursor, and the clock that moves it.

    `cursor` is the number of events shown, and `speed` is in events a second.

    Asking for an event that is not decided starts the run, and the cursor gets there when the run does.
    """

    moved = Signal()
    animated = Signal(float)
    changed = Signal()

    def __init__(self, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.cursor = 0
        self.playing = False
        self.speed = 1.0
        self._runner = runner
        self._goal: int | None = None
        self._places: WeakKeyDictionary[Timeline, int] = WeakKeyDictionary()
        self._steps_owed = 0
        self._is_stepping = False
        self.is_overview = False  # It has run to the end, which is to see the whole and not the last request.
        self._sequel: Callable[[], None] | None = None
        self._phase = 1.0  # How much of the last event's time has passed.
        self._last_frame = 0.0
        self._clock = QTimer(self, interval=_FRAME_MILLISECONDS)
        self._clock.timeout.connect(self._frame)
        runner.discarded.connect(self.pause)
        runner.replaced.connect(self._keep_place)
        runner.salvaged.connect(self.run_to_end)
        runner.grew.connect(self._catch_up)
        runner.changed.connect(self._catch_up)

    @property
    def progress(self) -> float:
        """How far the last event's request has travelled, from 0 to 1."""
        if self.attention is Attention.RACING:
            return 1.0
        return min(1.0, self._phase / TRAVEL_SHARE)

    @property
    def attention(self) -> Attention:
        """How closely the last event's request is being followed."""
        if self.playing:
            return Attention.RACING if self.speed > _FASTEST_ANIMATED else Attention.PASSING
        return Attention.FOCUSED if self._is_stepping else Attention.PASSING

    def set_speed(self, speed: float) -> None:
        """Set the events a second."""
        self.speed = speed
        self.changed.emit()

    def can_advance(self) -> bool:
        """Return whether there is, or may be, an event after the cursor."""
        return self.cursor < self._runner.ready or self._runner.running or self._runner.can_start

    def can_go_back(self) -> bool:
        """Return whether there is an event before the cursor."""
        return self.cursor > 0

    def can_play(self) -> bool:
        """Return whether there is anything to play, if need be from the start."""
        return self.can_advance() or self.can_go_back()

    def can_stop(self) -> bool:
        """Return whether the playback or the algorithm is under way."""
        return self.playing or self._runner.running

    def toggle(self) -> None:
        """Pause, or play. At the end it plays from the start."""
        if self.playing:
            self.pause()
            return
        self.seek(self.cursor if self.can_advance() else 0)
        self.playing = True
        self._runner.start()
        self._start_clock()
        self.changed.emit()

    def pause(self) -> None:
        """Hold the cursor where it is. The algorithm goes on."""
        self.playing = False
        self._goal = None
        self._steps_owed = 0
        self._phase = 1.0
        self._sequel = None
        self._clock.stop()
        self.animated.emit(1.0)
        self.changed.emit()

    def stop(self) -> None:
        """Pause, and stop the algorithm too."""
        self.pause()
        self._runner.stop()

    def step(self) -> None:
        """Go one event on, as soon as that is decided."""
        owed = self._steps_owed
        self.pause()
        self._steps_owed = owed + 1
        self._is_stepping = True
        self.is_overview = False
        if self.cursor >= self._runner.ready:
            self._runner.start()
        self._catch_up()

    def step_back(self) -> None:
        """Go one event back."""
        if (timeline := self._runner.timeline) is not None:
            self._go(timeline.step_from(self.cursor, -1), is_step=True)

    def rewind(self) -> None:
        """Go to the start."""
        self.seek(0)

    def run_to_end(self) -> None:
        """Go to the end, and follow the algorithm there if it is still at work."""
        self.seek(_BEYOND_ANY_END)

    def seek(self, cursor: int) -> None:
        """Go to a cursor, as soon as the run has come that far."""
        self._go(cursor, is_step=False)

    def after_run(self, sequel: Callable[[], None]) -> None:
        """Finish the run if need be, and then call `sequel`, unless the cursor is sent elsewhere first."""
        self.pause()
        self._runner.start()
        self._sequel = sequel
        self._catch_up()

    def _go(self, cursor: int, is_step: bool) -> None:
        self.pause()
        self._goal = cursor
        self._is_stepping = is_step
        self.is_overview = cursor == _BEYOND_ANY_END
        if cursor > self._runner.ready:
            self._runner.start()
        self._catch_up()

    def _keep_place(self) -> None:
        # A stopped run starts over on a new timeline, and makes the same decisions again.
        # A timeline that comes back, after an undo, is shown where it was left.
        if (timeline := self._runner.timeline) is not None and timeline in self._places:
            self._goal = self._places[timeline]
        elif self._goal is None and self.cursor:
            self._goal = self.cursor
        self.cursor = 0
        self.moved.emit()
        self.changed.emit()

    def _catch_up(self) -> None:
        runner = self._runner
        if self._goal is not None:
            self._move(min(self._goal, runner.ready))
            if self.cursor == self._goal or not runner.running:
                self._goal = None
        while self._goal is None and self._steps_owed and self.cursor < runner.ready:
            self._steps_owed -= 1
            self._phase = 0.0
            self._advance(1)
            self._start_clock()
        if not runner.running:
            self._steps_owed = 0
            sequel = self._sequel
            self._sequel = None
            if sequel and runner.ready:
                sequel()

    def _start_clock(self) -> None:
        self._last_frame = monotonic()
        self._clock.start()

    def _frame(self) -> None:
        now = monotonic()
        self._phase += (now - self._last_frame) * self.speed
        self._last_frame = now
        if self._phase >= 1:
            if self.playing and self._goal is None and self.cursor < self._runner.ready:
                # A slow frame skips events rather than fall behind.
                events, self._phase = divmod(self._phase, 1)
                self._advance(int(events))
            elif self.playing and self._runner.running:
                self._phase = 1.0
            else:
                self.pause()
        self.animated.emit(self.progress)

    def _advance(self, events: int) -> None:
        timeline = self._runner.timeline
        ready = self._runner.ready
        assert timeline is not None
        self._move(min(timeline.step_from(min(self.cursor + events, ready) - 1, 1), ready))

    def _move(self, cursor: int) -> None:
        if cursor != self.cursor:
            self.cursor = cursor
            if (timeline := self._runner.timeline) is not None:
                self._places[timeline] = cursor
            self.moved.emit()
            self.changed.emit()
