"""What each kind of event does. The event loop, the timeline, the checker and the price probe share this."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import assert_never

from typing_extensions import override

from scfp_gui.engine.costs import CostMeter
from scfp_gui.engine.footprint import Footprint, footprint_of
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import EventKind, Schedule
from scfp_gui.model import Decision, Scenario

# Told of each change of load: the request's index, its footprint, and 1 to take that or −1 to give it back.
Book = Callable[[int, Footprint, int], None]


class Replay(ABC):
    """A walk through a scenario's events, which follows what each request holds and keeps the totals.

    A subclass says where a request goes, in `place`. The loads are kept by `book`, which need know nothing
    of the kinds of event. It hears of each change before the next request is placed.

    Attributes:
        cursor: The number of events played.
        active: The number of requests that are in the network now.
        accepted: The number of requests accepted so far. `profit`, `cost` and `hops` are their totals.
        meter: The cost by its parts, or None if instances and sites cost nothing.
    """

    def __init__(
        self, scenario: Scenario, schedule: Schedule, book: Book, resources: Resources | None = None
    ) -> None:
        self.meter = (
            CostMeter(resources or Resources.of(scenario)) if scenario.network.has_step_costs else None
        )
        self.requests = scenario.requests
        self.schedule = schedule
        self.cursor = 0
        self.active = 0
        self.accepted = 0
        self.profit = 0.0
        self.cost = 0.0
        self.hops = 0
        self._book = book
        self._held: dict[int, Footprint] = {}

    @abstractmethod
    def place(self, request: int) -> Footprint | None:
        """Return what the request with this index takes in the event being played, or None to refuse it."""

    def step(self) -> bool:
        """Play the next event. Return False if it was idle, as the departure of a rejected request is."""
        kind = self.schedule.kind_of(self.cursor)
        subject = self.schedule.subject.item(self.cursor)
        happened = True
        match kind:
            case EventKind.DEPARTURE:
                happened = subject in self._held
                if happened:
                    self._give_back(subject)
            case EventKind.ARRIVAL:
                self._arrive(subject)
            case _:
                assert_never(kind)
        self.cursor += 1
        return happened

    def _arrive(self, request: int) -> None:
        footprint = self.place(request)
        if footprint is not None:
            self.accepted += 1
            self.profit += self.requests[request].profit
            self.cost += footprint.cost
            self.hops += footprint.hops
            if self.meter:
                self.meter.charge_use(footprint)
            self._take(request, footprint)

    def _take(self, request: int, footprint: Footprint) -> None:
        if self.requests[request].duration is not None:  # the others' footprints would only fill memory
            self._held[request] = footprint
        self.active += 1
        if self.meter:
            self.cost += self.meter.book(footprint, 1)
        self._book(request, footprint, 1)

    def _give_back(self, request: int) -> None:
        self.active -= 1
        footprint = self._held.pop(request)
        if self.meter:
            self.meter.book(footprint, -1)
        self._book(request, footprint, -1)


class RecordedReplay(Replay):
    """A replay that follows decisions made before. They are by request, and may be filled in as it goes."""

    def __init__(
        self,
        scenario: Scenario,
        schedule: Schedule,
        book: Book,
        resources: Resources,
        decisions: Sequence[Decision | None],
    ) -> None:
        super().__init__(scenario, schedule, book, resources)
        self._resources = resources
        self._decisions = decisions

    def can_step(self) -> bool:
        """Tell whether there is a next event, and the decisions say what happens in it."""
        if self.cursor == len(self.schedule):
            return False
        if self.schedule.kind_of(self.cursor) is EventKind.ARRIVAL:
            return self._decisions[self.schedule.subject.item(self.cursor)] is not None
        return True

    @override
    def place(self, request: int) -> Footprint | None:
        decision = self._decisions[request]
        if decision is None or not decision.accepted:
            return None
        return footprint_of(self._resources, self.requests[request], decision)
