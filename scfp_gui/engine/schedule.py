"""The kinds of event, and the order in which a scenario's events happen."""

from enum import IntEnum, auto
from functools import cached_property

import numpy as np

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.model import Scenario

NO_REQUEST = -1


class EventKind(IntEnum):
    """The kinds of event, in the order that they take at one instant.

    `Schedule` says when each happens, and `Replay.step` what it does.
    """

    DEPARTURE = auto()
    REPAIR = auto()
    FAILURE = auto()
    ARRIVAL = auto()

    @property
    def word(self) -> str:
        """What files and messages call it."""
        return self.name.lower()


_KIND_BY_VALUE = {kind.value: kind for kind in EventKind}  # ten times as quick as calling the class
_OF_A_REQUEST = (EventKind.DEPARTURE, EventKind.ARRIVAL)


class Schedule:
    """A scenario's events in time order. At one instant they go by kind, and then in file order.

    Rejected requests have their departures too, so that all runs of a scenario share one schedule.

    Attributes:
        time: By event, when it happens.
        kind: By event, the value of its `EventKind`.
        subject: By event, the position of what it happens to, in the scenario's list of such things.
        request: By event, the subject if that is a request, or else `NO_REQUEST`.
        start: By request, the time of its arrival.
        end: By request, the time of its departure, which is infinite if it stays.
        arrival_event: By request, the number of the event in which it arrives.
    """

    def __init__(self, scenario: Scenario) -> None:
        count = len(scenario.requests)
        lifetimes = np.array([scenario.lifetime(index) for index in range(count)], dtype=float).reshape(-1, 2)
        self.start: Floats = lifetimes[:, 0]
        self.end: Floats = lifetimes[:, 1]

        # When each kind of event happens to each of its subjects. Infinity is never.
        due = {
            EventKind.DEPARTURE: self.end,
            EventKind.REPAIR: np.array([failure.end for failure in scenario.failures], dtype=float),
            EventKind.FAILURE: np.array([failure.start for failure in scenario.failures], dtype=float),
            EventKind.ARRIVAL: self.start,
        }

        times = np.concatenate([due[kind] for kind in EventKind])
        kinds = np.concatenate([np.full(len(due[kind]), kind, np.int64) for kind in EventKind])
        subjects = np.concatenate([np.arange(len(due[kind])) for kind in EventKind])
        happening = np.flatnonzero(times < np.inf)
        order = happening[np.argsort(times[happening], kind="stable")]
        self.time: Floats = times[order]
        self.kind: Ints = kinds[order]
        self.subject: Ints = subjects[order]
        self.request: Ints = np.where(np.isin(self.kind, _OF_A_REQUEST), self.subject, NO_REQUEST)

        arrivals = np.flatnonzero(self.arrives)
        self.arrival_event: Ints = np.empty(count, dtype=np.int64)
        self.arrival_event[self.request[arrivals]] = arrivals

    def __len__(self) -> int:
        return len(self.time)

    @property
    def arrives(self) -> Flags:
        """By event, whether it is an arrival."""
        return np.equal(self.kind, EventKind.ARRIVAL)

    @property
    def departs(self) -> Flags:
        """By event, whether it is a departure."""
        return np.equal(self.kind, EventKind.DEPARTURE)

    @cached_property
    def outages(self) -> Ints:
        """By failure, the number of its event and that of its repair, or else of the last event."""
        starts = np.flatnonzero(self.kind == EventKind.FAILURE)
        ends = np.flatnonzero(self.kind == EventKind.REPAIR)
        events = np.full((len(starts), 2), len(self) - 1)
        events[self.subject[starts], 0] = starts
        events[self.subject[ends], 1] = ends
        return events

    def together_with(self, event: int) -> list[int]:
        """Return the subjects of an event, and of those of its kind that follow at the same instant."""
        end = int(np.searchsorted(self.time, self.time[event], side="right"))
        subjects: list[int] = self.subject[event:end][self.kind[event:end] == self.kind[event]].tolist()
        return subjects

    def kind_of(self, event: int) -> EventKind:
        """Return the kind of the event with this number."""
        return _KIND_BY_VALUE[self.kind.item(event)]
