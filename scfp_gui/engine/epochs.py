"""The few moments at which a batch of requests can be at its heaviest."""

import numpy as np

from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.schedule import NO_REQUEST, Schedule


class Epochs:
    """A scenario's time, cut after each run of arrivals, where loads peak. With no departures there is one.

    Request i holds its resources in the epochs from `first[i]` up to, but not including, `end[i]`.
    """

    def __init__(self, schedule: Schedule) -> None:
        of_requests = schedule.request != NO_REQUEST
        requests = schedule.request[of_requests]
        arrives = schedule.arrives[of_requests]
        departs = schedule.departs[of_requests]

        closes_epoch = arrives.copy()
        closes_epoch[:-1] &= departs[1:]
        closed_before = np.cumsum(closes_epoch) - closes_epoch
        self.count = max(1, int(closes_epoch.sum()))
        self.first: Ints = np.empty(len(schedule.start), dtype=np.int64)
        self.first[requests[arrives]] = closed_before[arrives]
        self.end: Ints = np.full(len(schedule.start), self.count)
        self.end[requests[departs]] = closed_before[departs]

    def span(self, request: int) -> slice:
        """Return the epochs in which the request with this index is present."""
        return slice(self.first.item(request), self.end.item(request))
