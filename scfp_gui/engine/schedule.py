"""The order of a scenario's arrivals and departures."""

import numpy as np

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.model import Scenario


class Schedule:
    """Events in time order; at one instant, departures first, then arrivals in file order.

    `request`, `departs` and `time` are by event; `start`, `end` and `arrival_event` are by request.
    Rejected requests have their departures too, so that all runs of a scenario share one schedule.
    """

    def __init__(self, scenario: Scenario) -> None:
        count = len(scenario.requests)
        lifetimes = np.array([scenario.lifetime(index) for index in range(count)], dtype=float).reshape(-1, 2)
        self.start: Floats = lifetimes[:, 0]
        self.end: Floats = lifetimes[:, 1]
        leaving = np.flatnonzero(self.end < np.inf)
        times = np.concatenate([self.end[leaving], self.start])
        order = np.argsort(times, kind="stable")
        self.time: Floats = times[order]
        self.request: Ints = np.concatenate([leaving, np.arange(count)])[order]
        self.departs: Flags = order < len(leaving)
        self.arrival_event: Ints = np.empty(count, dtype=np.int64)
        self.arrival_event[self.request[~self.departs]] = np.flatnonzero(~self.departs)

    def __len__(self) -> int:
        return len(self.time)
