"""A run laid out along its scenario's events, so that any moment can be shown at once."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.footprint import Footprint, footprint_of
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import Schedule
from scfp_gui.model import Decision, Request, Run, Scenario

_LEAST_EVENTS_PER_CHECKPOINT = 128


@dataclass(frozen=True, slots=True)
class Event:
    """`index` is the request's position in the scenario; `decision` is None until it is known."""

    index: int
    request: Request
    decision: Decision | None
    departs: bool
    time: float


class Timeline:
    """A cursor is the number of events shown, from 0 to `ready`; `len` counts all the scenario's events.

    One thread may `extend` while others read: nothing up to `ready` changes, and `ready` moves last.
    The series `arrived`, `accepted`, `profit`, `cost`, `hops`, `congestion` (of the moment) and
    `peak_congestion` (so far) are indexed by cursor. `decisions` is by request.
    """

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.resources = Resources(scenario.network)
        self.schedule = Schedule(scenario)
        self.decisions: list[Decision | None] = [None] * len(scenario.requests)
        self.ready = 0

        points = len(self.schedule) + 1
        self.arrived: Ints = np.concatenate([[0], np.cumsum(~self.schedule.departs)])
        self.accepted: Ints = np.zeros(points, dtype=np.int64)
        self.hops: Ints = np.zeros(points, dtype=np.int64)
        self.profit: Floats = np.zeros(points)
        self.cost: Floats = np.zeros(points)
        self.congestion: Floats = np.zeros(points)
        self.peak_congestion: Floats = np.zeros(points)

        self._position = {request.id: index for index, request in enumerate(scenario.requests)}
        self._held: dict[int, Footprint] = {}
        self._load = np.zeros(len(self.resources))
        self._holders = np.zeros(len(self.resources), dtype=np.int32)
        # Wider apart on a large network, so that checkpoints take a bounded amount of memory an event.
        self._spacing = max(_LEAST_EVENTS_PER_CHECKPOINT, len(self.resources) // 32)
        self._checkpoints = [(self._load.copy(), self._holders.copy())]
        # Every change of load in event order; those before cursor c end at _changes_end[c].
        self._changed: Ints = np.zeros(1024, dtype=np.int64)
        self._change: Floats = np.zeros(1024)
        self._changes_end = np.zeros(points, dtype=np.int64)

    @classmethod
    def of_run(cls, scenario: Scenario, run: Run) -> "Timeline":
        timeline = cls(scenario)
        timeline.extend(run.decisions)
        return timeline

    def __len__(self) -> int:
        return len(self.schedule)

    def extend(self, decisions: Iterable[Decision]) -> None:
        """Take valid decisions in any order. Events become ready up to the first undecided arrival."""
        for decision in decisions:
            if decision.reason != "undecided":
                self.decisions[self._position[decision.request]] = decision
        while self.ready < len(self) and self.decisions[self.schedule.request[self.ready]]:
            self._apply(self.event(self.ready))
            self.ready += 1

    def event(self, number: int) -> Event:
        """The event that takes the cursor from `number` to `number + 1`."""
        index = int(self.schedule.request[number])
        departs = bool(self.schedule.departs[number])
        time = float(self.schedule.time[number])
        return Event(index, self.scenario.requests[index], self.decisions[index], departs, time)

    def step_from(self, cursor: int, direction: int) -> int:
        """The next cursor, forward (1) or back (−1), skipping the departures of rejected requests."""
        while 0 <= cursor + direction <= self.ready:
            cursor += direction
            if cursor == 0:
                break
            event = self.event(cursor - 1)
            if not event.departs or (event.decision and event.decision.accepted):
                break
        return cursor

    def loads_at(self, cursor: int) -> Floats:
        """Each resource's load after `cursor` events, from the checkpoint before it."""
        if not 0 <= cursor <= self.ready:
            raise IndexError(f"cursor {cursor} is outside 0 to {self.ready}")
        load, holders = self._checkpoints[cursor // self._spacing]
        since = slice(self._changes_end[cursor - cursor % self._spacing], self._changes_end[cursor])
        changed = self._changed[since]
        change = self._change[since]
        is_held = holders + np.bincount(changed, np.sign(change), len(load)) > 0
        return np.where(is_held, np.maximum(load + np.bincount(changed, change, len(load)), 0.0), 0.0)

    def holders_at(self, cursor: int) -> list[int]:
        """The accepted requests that are present after `cursor` events."""
        present = np.zeros(len(self.decisions), dtype=bool)
        requests = self.schedule.request[:cursor]
        departs = self.schedule.departs[:cursor]
        present[requests[~departs]] = True
        present[requests[departs]] = False
        return [
            index for index in np.flatnonzero(present).tolist() if (d := self.decisions[index]) and d.accepted
        ]

    def _apply(self, event: Event) -> None:
        after = self.ready + 1
        for series in (self.accepted, self.profit, self.cost, self.hops, self.congestion, self._changes_end):
            series[after] = series[self.ready]
        if event.decision and event.decision.accepted:
            if event.departs:
                self._record(self._held.pop(event.index), -1)
            else:
                footprint = footprint_of(self.resources, event.request, event.decision)
                if event.request.duration is not None:
                    self._held[event.index] = footprint
                self._record(footprint, 1)
                self.accepted[after] += 1
                self.profit[after] += event.request.profit
                self.cost[after] += footprint.cost
                self.hops[after] += footprint.hops
        self.peak_congestion[after] = max(self.peak_congestion[self.ready], self.congestion[after])
        if after % self._spacing == 0:
            self._checkpoints.append((self._load.copy(), self._holders.copy()))

    def _record(self, footprint: Footprint, sign: int) -> None:
        after = self.ready + 1
        used = footprint.resources
        change = sign * footprint.amounts
        holders = self._holders[used] = self._holders[used] + sign
        self._load[used] = np.where(holders > 0, self._load[used] + change, 0.0)
        if sign > 0:
            self.congestion[after] = self.resources.utilisation(self._load, used).max(
                initial=self.congestion[after]
            )
        else:
            self.congestion[after] = self.resources.utilisation(self._load).max(initial=0.0)

        start = self._changes_end[after]
        end = self._changes_end[after] = start + len(used)
        if end > len(self._changed):
            self._changed, self._change = np.resize(self._changed, 2 * end), np.resize(self._change, 2 * end)
        self._changed[start:end] = used
        self._change[start:end] = change
