"""A run laid out along its scenario's events, so that any moment can be shown at once."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from math import inf
from operator import itemgetter
from typing import Any

import numpy as np

from scfp_gui.analysis.load_history import LoadHistory
from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.costs import CostParts
from scfp_gui.engine.outage import Outage
from scfp_gui.engine.replay import RecordedReplay
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import NO_REQUEST, EventKind, Schedule
from scfp_gui.model import Decision, Request, Run, Scenario


@dataclass(frozen=True, slots=True)
class Event:
    """One event of a timeline.

    Attributes:
        index: The position of its request in the scenario, or `NO_REQUEST`.
        request: Its request, or None if it is of a kind that happens to something else.
        decision: What became of that request, or None until that is known.
        departs: Whether it is a departure.
        time: When it happens.
        kind: What happens.
    """

    index: int
    request: Request | Any  # Any stands for None, so that a caller who knows the kind need not test for it
    decision: Decision | None
    departs: bool
    time: float
    kind: EventKind = EventKind.ARRIVAL


class Timeline:
    """A run's loads and totals after each of its scenario's events.

    A cursor is the number of events shown, from 0 to `ready`; `len` counts all the scenario's events.
    One thread may `extend` while others read: nothing up to `ready` changes, and `ready` moves last.

    Args:
        scenario: The scenario of the run. The timeline starts with no decisions.

    Attributes:
        scenario: The scenario of the run.
        resources: The index of its links, nodes and pools.
        schedule: Its events.
        decisions: By request, its decision, or None until that is known.
        ready: The number of events that are decided.
        arrived: By cursor, the number of requests that have arrived.
        accepted: By cursor, the number that have been accepted.
        active: By cursor, the number that are in the network.
        profit: By cursor, the profit so far.
        cost: By cursor, the cost so far.
        hops: By cursor, the hops so far.
        moved: By cursor, how often failures have moved a request so far.
        dropped: By cursor, the requests that they have dropped so far.
        hit: By the number of a failure's event, the requests that it hit. The first of an instant has all.
        dropped_in: By request, the number of the event that dropped it, or else one beyond any cursor.
        congestion: By cursor, the highest load ÷ capacity at that moment.
        peak_congestion: By cursor, the highest so far.
        is_idle: By cursor, whether nothing happened in its last event, as when a rejected request departs.

    Examples:
        >>> from scfp_gui import solve
        >>> from scfp_gui.model import Link, Network, Node
        >>> network = Network([Node("a"), Node("b")], [Link("ab", "a", "b", capacity=4)])
        >>> request = Request("r", source="a", target="b", bandwidth=3, duration=1)
        >>> scenario = Scenario(network, [request])
        >>> timeline = Timeline.of_run(scenario, solve(scenario, "greedy"))
        >>> [timeline.event(number).kind.word for number in range(len(timeline))]
        ['arrival', 'departure']
        >>> timeline.loads_at(1)[timeline.resources.links].tolist()
        [3.0]
        >>> timeline.congestion.tolist()
        [0.0, 0.75, 0.0]
    """

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.resources = Resources.of(scenario)
        self.schedule = Schedule(scenario)
        self.decisions: list[Decision | None] = [None] * len(scenario.requests)
        self.ready = 0

        points = len(self.schedule) + 1
        self.arrived: Ints = np.concatenate([[0], np.cumsum(self.schedule.arrives)])
        self.accepted: Ints = np.zeros(points, dtype=np.int64)
        self.active: Ints = np.zeros(points, dtype=np.int64)
        self.hops: Ints = np.zeros(points, dtype=np.int64)
        self.moved: Ints = np.zeros(points, dtype=np.int64)
        self.dropped: Ints = np.zeros(points, dtype=np.int64)
        self.hit: dict[int, list[int]] = {}
        self.dropped_in: Ints = np.full(len(scenario.requests), points)
        self.profit: Floats = np.zeros(points)
        self.cost: Floats = np.zeros(points)
        self.congestion: Floats = np.zeros(points)
        self.peak_congestion: Floats = np.zeros(points)
        self.is_idle: Flags = np.zeros(points, dtype=np.bool_)

        # Each has the cursor from which it holds.
        self._outages: list[tuple[int, Outage | None]] = [(0, None)]
        self._failure_times = [(0, -inf)]
        self._position = {request.id: index for index, request in enumerate(scenario.requests)}
        self._history = LoadHistory(self.resources, len(scenario.requests), len(self.schedule))
        self._replay = RecordedReplay(
            scenario, self.schedule, self._history.book, self.resources, self.decisions
        )
        self._cost_parts = np.zeros((points if self._replay.meter else 0, len(CostParts._fields)))

    @classmethod
    def of_run(cls, scenario: Scenario, run: Run) -> "Timeline":
        """Lay a whole run out.

        Args:
            scenario: The scenario that the run was made on.
            run: A run whose decisions are valid there.

        Returns:
            A timeline that is ready as far as the run was decided.
        """
        timeline = cls(scenario)
        timeline.extend(run.decisions)
        return timeline

    def __len__(self) -> int:
        return len(self.schedule)

    def extend(self, decisions: Iterable[Decision]) -> None:
        """Take more decisions, and make the events ready up to the first undecided arrival.

        Args:
            decisions: Valid decisions, in any order.
        """
        for decision in decisions:
            if decision.reason != "undecided":
                self.decisions[self._position[decision.request]] = decision
        while self._replay.can_step():
            self._play_next()

    def event(self, number: int) -> Event:
        """Look an event up.

        Args:
            number: Its number, counted from 0.

        Returns:
            The event that takes the cursor from `number` to `number + 1`.
        """
        kind = self.schedule.kind_of(number)
        time = self.schedule.time.item(number)
        index = self.schedule.request.item(number)
        if index == NO_REQUEST:
            return Event(index, None, None, False, time, kind)
        departs = kind is EventKind.DEPARTURE
        return Event(index, self.scenario.requests[index], self.decisions[index], departs, time, kind)

    def step_from(self, cursor: int, direction: int) -> int:
        """Take one step, passing over idle events.

        Args:
            cursor: Where to start.
            direction: 1 to go forward, or −1 to go back.

        Returns:
            The next cursor, which stays between 0 and `ready`.
        """
        while 0 <= cursor + direction <= self.ready:
            cursor += direction
            if not self.is_idle[cursor]:
                break
        return cursor

    def loads_at(self, cursor: int) -> Floats:
        """Work out the loads of one moment, in a time that does not grow with the run.

        Args:
            cursor: The number of events shown.

        Returns:
            Each resource's load, indexed like `resources`.

        Raises:
            IndexError: The cursor is outside 0 to `ready`.
        """
        self._check_cursor(cursor)
        return self._history.loads_at(cursor)

    def peaks_at(self, cursor: int) -> Floats:
        """Work out the highest load that each resource has had so far. They need not be of one moment.

        Args:
            cursor: The number of events shown.

        Returns:
            Each resource's peak, indexed like `resources`.

        Raises:
            IndexError: The cursor is outside 0 to `ready`.
        """
        self._check_cursor(cursor)
        return self._history.peaks_at(cursor)

    def cost_parts_at(self, cursor: int) -> CostParts | None:
        """Divide the cost so far into bandwidth, load, instances and sites.

        Args:
            cursor: The number of events shown.

        Returns:
            The parts, or None if instances and sites cost nothing on this network.
        """
        return CostParts(*self._cost_parts[cursor].tolist()) if len(self._cost_parts) else None

    def outage_at(self, cursor: int) -> Outage | None:
        """Look up what is down at one moment.

        Args:
            cursor: The number of events shown.

        Returns:
            The links and nodes, or None if all are up.
        """
        return self._outages[bisect_right(self._outages, cursor, key=itemgetter(0)) - 1][1]

    def embedding_at(self, request: int, cursor: int) -> Decision | None:
        """Look up where a request is, or last was, once the failures so far have moved it.

        Args:
            request: Its position in the scenario.
            cursor: The number of events shown.

        Returns:
            Its decision with no changes; None if it is undecided, or has been dropped by then.
        """
        decision = self.decisions[request]
        _, time = self._failure_times[bisect_right(self._failure_times, cursor, key=itemgetter(0)) - 1]
        return decision and decision.at(time)

    def cursor_at(self, time: float) -> int:
        """Find the cursor after all events up to a time, as far as they are decided.

        Args:
            time: Events at this very time count.
        """
        return min(int(np.searchsorted(self.schedule.time, time, side="right")), self.ready)

    def mean_loads(self) -> Floats:
        """Work out each resource's mean load over time, from the first arrival to the last one decided."""
        arrivals = np.flatnonzero(self.schedule.arrives[: self.ready])
        return self._history.mean_loads(self.schedule.time[: arrivals.max(initial=-1) + 1])

    def load_of(self, resource: int) -> tuple[Ints, Floats]:
        """Follow one resource through the run, as far as it is decided.

        Args:
            resource: An index into `resources`.

        Returns:
            The cursors at which its load changes, and its load from each on.
        """
        return self._history.changes_of(resource, self.ready)

    def is_active_at(self, cursor: int) -> Flags:
        """Tell which requests are in the network at one moment.

        Args:
            cursor: The number of events shown.

        Returns:
            By request, whether it has been accepted and has not left.
        """
        return self._history.is_active_at(cursor)

    def holders_at(self, cursor: int) -> list[int]:
        """List the requests that are in the network at one moment.

        Args:
            cursor: The number of events shown.

        Returns:
            Their positions in the scenario, in order.
        """
        holders: list[int] = np.flatnonzero(self.is_active_at(cursor)).tolist()
        return holders

    def shares_at(self, cursor: int, resource: int) -> dict[int, float]:
        """Divide a resource's load at one moment among the requests that hold it.

        Args:
            cursor: The number of events shown.
            resource: An index into `resources`.

        Returns:
            Each holder's load, by its position in the scenario, in order.
        """
        return self._history.shares_at(cursor, resource)

    def rejections(self, cursor: int) -> Ints:
        """Find the rejections up to one moment.

        Args:
            cursor: The number of events shown.

        Returns:
            The numbers of the events that reject a request, in order.
        """
        rejected = self.arrived[: cursor + 1] - self.accepted[: cursor + 1]
        return np.flatnonzero(np.diff(rejected))

    def _check_cursor(self, cursor: int) -> None:
        if not 0 <= cursor <= self.ready:
            raise IndexError(f"cursor {cursor} is outside 0 to {self.ready}")

    def _play_next(self) -> None:
        replay = self._replay
        happened = replay.step()
        self._history.end_event()
        cursor = replay.cursor
        congestion = self._history.congestion
        self.is_idle[cursor] = not happened
        self.accepted[cursor] = replay.accepted
        self.active[cursor] = replay.active
        self.profit[cursor] = replay.profit
        self.cost[cursor] = replay.cost
        if replay.meter:
            self._cost_parts[cursor] = replay.meter.parts
        if self.scenario.failures:
            self._note_failures(happened)
        self.hops[cursor] = replay.hops
        self.congestion[cursor] = congestion
        self.peak_congestion[cursor] = max(self.peak_congestion[cursor - 1], congestion)
        self.ready = cursor

    def _note_failures(self, happened: bool) -> None:
        replay = self._replay
        cursor = replay.cursor
        self.moved[cursor] = replay.moved
        self.dropped[cursor] = replay.dropped
        if replay.outage is not self._outages[-1][1]:
            self._outages.append((cursor, replay.outage))
        if happened and self.schedule.kind_of(cursor - 1) is EventKind.FAILURE:
            self.hit[cursor - 1] = replay.hit
            self._failure_times.append((cursor, self.schedule.time.item(cursor - 1)))
            self.dropped_in[[each for each in replay.hit if not self.embedding_at(each, cursor)]] = cursor - 1
