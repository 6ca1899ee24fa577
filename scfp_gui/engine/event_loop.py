"""Making a run: a replay in which each request is decided as it arrives."""

from collections.abc import Callable
from time import monotonic
from typing import NamedTuple

from typing_extensions import override

from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.replay import Book, Replay
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import Schedule
from scfp_gui.model import Decision, Reason, Scenario, Summary

Verdict = Embedding | Reason

_BATCH_SECONDS = 0.05  # often enough to look live, seldom enough not to flood a window


class Played(NamedTuple):
    """The decisions, in the scenario's order, and their totals. Unless `finished`, some are `undecided`."""

    decisions: tuple[Decision, ...]
    summary: Summary
    finished: bool


def play(
    scenario: Scenario,
    resources: Resources,
    ledger: Ledger,
    control: Control,
    decide: Callable[[int], Verdict],
    loads_changed: Callable[[Ints], None] = lambda resources: None,
) -> Played:
    """Call `decide` with each request's index as it arrives, until it raises Stopped or none is left."""
    bookkeeper = Bookkeeper(ledger, loads_changed)
    replay = _DecidingReplay(scenario, resources, bookkeeper.book, decide)
    next_delivery = 0.0
    finished = True
    try:
        for _ in range(len(replay.schedule)):
            replay.step()
            if replay.undelivered and monotonic() >= next_delivery:
                control.deliver(replay.undelivered)
                replay.undelivered = []
                next_delivery = monotonic() + _BATCH_SECONDS
    except Stopped:
        finished = False
    control.deliver(replay.undelivered)
    decisions = tuple(
        decision or Decision(request.id, False, reason="undecided")
        for request, decision in zip(scenario.requests, replay.decisions, strict=True)
    )
    summary = Summary(replay.accepted, replay.profit, replay.cost, replay.hops, float(bookkeeper.congestion))
    return Played(decisions, summary, finished)


class Bookkeeper:
    """Keeps a replay's loads in a ledger, and tells an algorithm which have changed.

    `congestion` is the highest utilisation so far.
    """

    def __init__(self, ledger: Ledger, loads_changed: Callable[[Ints], None]) -> None:
        self.congestion = 0.0
        self._ledger = ledger
        self._loads_changed = loads_changed

    def book(self, request: int, footprint: Footprint, sign: int) -> None:
        """Add a footprint (1), or take it away (−1)."""
        if sign > 0:
            self.congestion = max(self.congestion, self._ledger.add(footprint))
        else:
            self._ledger.remove(footprint)
        self._loads_changed(footprint.resources)


class _DecidingReplay(Replay):
    """A replay that asks `decide` where each request goes, and writes the answers down."""

    def __init__(
        self, scenario: Scenario, resources: Resources, book: Book, decide: Callable[[int], Verdict]
    ) -> None:
        super().__init__(scenario, Schedule(scenario), book, resources)
        self.decisions: list[Decision | None] = [None] * len(scenario.requests)
        self.undelivered: list[Decision] = []
        self._decide = decide

    @override
    def place(self, request: int) -> Footprint | None:
        verdict = self._decide(request)
        if isinstance(verdict, Embedding):
            footprint = verdict.footprint
            decision = verdict.decision()
        else:
            footprint = None
            decision = Decision(self.requests[request].id, False, reason=verdict)
        self.decisions[request] = decision
        self.undelivered.append(decision)
        return footprint
