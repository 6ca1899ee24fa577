"""What each kind of event does. The event loop, the timeline, the checker and the price probe share this."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from math import inf
from typing import assert_never

from typing_extensions import override

from scfp_gui.engine.costs import CostMeter
from scfp_gui.engine.footprint import Footprint, footprint_of
from scfp_gui.engine.outage import Outage, touched_by
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import EventKind, Schedule
from scfp_gui.model import Change, Decision, Failure, Scenario
from scfp_gui.model.decimals import sum_as_written

# Told of each change of load: the request's index, its footprint, and 1 to take that or −1 to give it back.
Book = Callable[[int, Footprint, int], None]
# Told what is down, whenever that changes.
SetOutage = Callable[[Outage | None], None]


class Replay(ABC):
    """A walk through a scenario's events, which follows what each request holds and keeps the totals.

    A subclass says where a request goes, in `place` and `move`, and has that in `decisions` when they return.
    The loads are kept by `book`, which need know nothing of the kinds of event. It hears of each change
    before the next request is placed.

    Attributes:
        cursor: The number of events played.
        active: The number of requests that are in the network now.
        accepted: The number of requests accepted so far. `profit`, `cost` and `hops` are their totals.
        moved: How often a failure gave a request a new embedding. `dropped` counts those that got none.
        outage: What is down now, if anything.
        hit: The requests that the last failure hit, in order of arrival.
        meter: The cost by its parts, or None if instances and sites cost nothing.
    """

    decisions: Sequence[Decision | None]

    def __init__(
        self,
        scenario: Scenario,
        schedule: Schedule,
        book: Book,
        resources: Resources | None = None,
        set_outage: SetOutage = lambda outage: None,
    ) -> None:
        self.resources = resources or Resources.of(scenario)
        self.meter = CostMeter(self.resources) if scenario.network.has_step_costs else None
        self.requests = scenario.requests
        self.schedule = schedule
        self.cursor = 0
        self.active = 0
        self.accepted = 0
        self.profit = 0.0
        self.cost = 0.0
        self.hops = 0
        self.moved = 0
        self.dropped = 0
        self.outage: Outage | None = None
        self.hit: list[int] = []
        self._book = book
        self._set_outage = set_outage
        self._failures = scenario.failures
        self._down: dict[int, Failure] = {}
        self._held: dict[int, Footprint] = {}
        self._touched: dict[int, frozenset[int]] = {}  # kept only if there are failures

    @abstractmethod
    def place(self, request: int) -> Footprint | None:
        """Return what the request with this index takes as it arrives, or None to refuse it."""

    @abstractmethod
    def move(self, request: int, time: float) -> Footprint | None:
        """Return what a request takes once a failure has hit it, or None to drop it."""

    def step(self) -> bool:
        """Play the next event. Return False if it was idle, as the departure of a rejected request is."""
        kind = self.schedule.kind_of(self.cursor)
        subject = self.schedule.subject.item(self.cursor)
        happened = True
        match kind:
            case EventKind.ARRIVAL:
                self._arrive(subject)
            case EventKind.DEPARTURE:
                happened = subject in self._held
                if happened:
                    self._give_back(subject)
            case EventKind.FAILURE:
                # The first of one instant brings all down, or a request might move to what fails next.
                happened = subject not in self._down
                if happened:
                    self._fail()
            case EventKind.REPAIR:
                del self._down[subject]
                self._update_outage()
            case _:
                assert_never(kind)
        self.cursor += 1
        return happened

    def about_to_be_hit(self) -> list[int]:
        """Return the requests that the next event, which is a failure, hits, in order of arrival."""
        starting = (self._failures[each] for each in self.schedule.together_with(self.cursor))
        closed = Outage(self.resources, starting).closed
        hit = [request for request, touched in self._touched.items() if not touched.isdisjoint(closed)]
        return sorted(hit, key=self.schedule.arrival_event.item)

    def _arrive(self, request: int) -> None:
        footprint = self.place(request)
        if footprint is not None:
            self.accepted += 1
            self.profit += self.requests[request].profit
            self.cost += footprint.cost
            self.hops += footprint.hops
            if self.meter:
                self.meter.charge_use(footprint)
            self._take(request, footprint, -inf)

    def _fail(self) -> None:
        time = self.schedule.time.item(self.cursor)
        self.hit = self.about_to_be_hit()
        for request in self.hit:
            self._give_back(request)
        self._down |= {each: self._failures[each] for each in self.schedule.together_with(self.cursor)}
        self._update_outage()
        for request in self.hit:
            footprint = self.move(request, time)
            if footprint is None:
                self.dropped += 1
                self.profit = max(sum_as_written(self.profit, -self.requests[request].profit), 0.0)
            else:
                self.moved += 1
                self._take(request, footprint, time)

    def _update_outage(self) -> None:
        self.outage = Outage(self.resources, self._down.values()) if self._down else None
        self._set_outage(self.outage)

    def _take(self, request: int, footprint: Footprint, changed_at: float) -> None:
        if self._failures:
            self._held[request] = footprint
            self._touched[request] = touched_by(
                self.resources.network, self._embedding_at(request, changed_at)
            )
        elif self.requests[request].duration is not None:  # the others' footprints would only fill memory
            self._held[request] = footprint
        self.active += 1
        if self.meter:
            self.cost += self.meter.book(footprint, 1)
        self._book(request, footprint, 1)

    def _give_back(self, request: int) -> None:
        self.active -= 1
        footprint = self._held.pop(request)
        if self._failures:
            del self._touched[request]
        if self.meter:
            self.meter.book(footprint, -1)
        self._book(request, footprint, -1)

    def _embedding_at(self, request: int, time: float) -> Decision:
        decision = self.decisions[request]
        embedding = decision and decision.at(time)
        assert embedding is not None
        return embedding


class RecordedReplay(Replay):
    """A replay that follows decisions made before. They are by request, and may be filled in as it goes."""

    def __init__(
        self,
        scenario: Scenario,
        schedule: Schedule,
        book: Book,
        resources: Resources,
        decisions: Sequence[Decision | None],
        set_outage: SetOutage = lambda outage: None,
    ) -> None:
        super().__init__(scenario, schedule, book, resources, set_outage)
        self.decisions = decisions

    def can_step(self) -> bool:
        """Tell whether there is a next event, and the decisions say what happens in it."""
        if self.cursor == len(self.schedule):
            return False
        kind = self.schedule.kind_of(self.cursor)
        if kind is EventKind.ARRIVAL:
            return self.decisions[self.schedule.subject.item(self.cursor)] is not None
        if kind is EventKind.FAILURE:
            time = self.schedule.time.item(self.cursor)
            return all(self._change_at(request, time) for request in self.about_to_be_hit())
        return True

    @override
    def place(self, request: int) -> Footprint | None:
        decision = self.decisions[request]
        if decision is None or not decision.accepted:
            return None
        return footprint_of(self.resources, self.requests[request], decision)

    @override
    def move(self, request: int, time: float) -> Footprint | None:
        change = self._change_at(request, time)
        if change is None or change.dropped:
            return None
        return footprint_of(self.resources, self.requests[request], self._embedding_at(request, time))

    def _change_at(self, request: int, time: float) -> Change | None:
        decision = self.decisions[request]
        return next((each for each in decision.changes if each.time == time), None) if decision else None
