"""Making a run: a replay in which each request is decided as it arrives."""

from collections.abc import Callable
from math import inf, ulp
from time import monotonic
from typing import NamedTuple

from typing_extensions import override

from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.replay import Replay
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import Schedule
from scfp_gui.model import Change, Decision, Reason, Request, Scenario, Summary, replace
from scfp_gui.model.decimals import sum_as_written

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
    decide_again: Callable[[Request], Verdict] = lambda request: "failure",
) -> Played:
    """Call `decide` with each request's index as it arrives, until it raises Stopped or none is left.

    `decide_again` is given each request that a failure hits. After a stop, those that are hit are dropped.
    """
    bookkeeper = Bookkeeper(ledger, loads_changed)
    replay = DecidingReplay(scenario, resources, bookkeeper, decide, decide_again)
    next_delivery = 0.0
    for _ in range(len(replay.schedule)):
        replay.step()
        if replay.is_stopped and not (scenario.failures and replay.active):
            break
        if replay.undelivered and monotonic() >= next_delivery:
            control.deliver(replay.undelivered)
            replay.undelivered = []
            next_delivery = monotonic() + _BATCH_SECONDS
    control.deliver(replay.undelivered)
    decisions = tuple(
        decision or Decision(request.id, False, reason="undecided")
        for request, decision in zip(scenario.requests, replay.decisions, strict=True)
    )
    summary = Summary(replay.accepted, replay.profit, replay.cost, replay.hops, float(bookkeeper.congestion))
    if scenario.failures:
        summary = replace(summary, moved=replay.moved, dropped=replay.dropped)
    return Played(decisions, summary, not replay.is_stopped)


def for_the_rest(request: Request, time: float, end: float) -> Request:
    """Return a request as it is offered again at a time, to stay until its `end`."""
    duration = None if end == inf else max(sum_as_written(end, -time), ulp(time))
    return replace(request, arrival=time, duration=duration)


class Bookkeeper:
    """Keeps a replay's loads in a ledger, and tells an algorithm which have changed.

    `congestion` is the highest utilisation so far.
    """

    def __init__(self, ledger: Ledger, loads_changed: Callable[[Ints], None]) -> None:
        self.congestion = 0.0
        self.set_outage = ledger.set_outage
        self._ledger = ledger
        self._loads_changed = loads_changed

    def book(self, request: int, footprint: Footprint, sign: int) -> None:
        """Add a footprint (1), or take it away (−1)."""
        if sign > 0:
            self.congestion = max(self.congestion, self._ledger.add(footprint))
        else:
            self._ledger.remove(footprint)
        self._loads_changed(footprint.resources)


class DecidingReplay(Replay):
    """A replay that asks where each request goes until it `is_stopped`, and writes the answers down."""

    decisions: list[Decision | None]

    def __init__(
        self,
        scenario: Scenario,
        resources: Resources,
        bookkeeper: Bookkeeper,
        decide: Callable[[int], Verdict],
        decide_again: Callable[[Request], Verdict],
    ) -> None:
        super().__init__(scenario, Schedule(scenario), bookkeeper.book, resources, bookkeeper.set_outage)
        self.decisions = [None] * len(scenario.requests)
        self.undelivered: list[Decision] = []
        self.is_stopped = False
        self._decide = decide
        self._decide_again = decide_again

    @override
    def place(self, request: int) -> Footprint | None:
        if self.is_stopped:
            return None
        try:
            verdict = self._decide(request)
        except Stopped:
            self.is_stopped = True
            return None
        if isinstance(verdict, Embedding):
            footprint = verdict.footprint
            decision = verdict.decision()
        else:
            footprint = None
            decision = Decision(self.requests[request].id, False, reason=verdict)
        self.decisions[request] = decision
        self.undelivered.append(decision)
        return footprint

    @override
    def move(self, request: int, time: float) -> Footprint | None:
        embedding = None if self.is_stopped else self._offer_again(request, time)
        if embedding is None:
            change = Change(time, dropped=True)
        else:
            moved = embedding.decision()
            change = Change(time, moved.hosts, moved.routes)
        before = self.decisions[request]
        assert before is not None
        decision = self.decisions[request] = replace(before, changes=(*before.changes, change))
        self.undelivered.append(decision)
        return None if embedding is None else embedding.footprint

    def _offer_again(self, request: int, time: float) -> Embedding | None:
        try:
            verdict = self._decide_again(
                for_the_rest(self.requests[request], time, self.schedule.end.item(request))
            )
        except Stopped:
            self.is_stopped = True
            return None
        return verdict if isinstance(verdict, Embedding) else None
