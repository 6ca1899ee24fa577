"""The few moments at which a batch of requests can be at its heaviest."""

import numpy as np

from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.schedule import Schedule


class Epochs:
    """Loads peak after a run of arrivals, so each such run ends one epoch. With no departures there is one.

    Request i holds its resources in the epochs from `first[i]` up to, but not including, `end[i]`.
    """

    def __init__(self, schedule: Schedule) -> None:
        departs = schedule.departs
        closes_epoch = ~departs & np.append(departs[1:], True)[: len(departs)]
        closed_before = np.cumsum(closes_epoch) - closes_epoch
        self.count = max(1, int(closes_epoch.sum()))
        self.first: Ints = closed_before[schedule.arrival_event]
        self.end: Ints = np.full(len(self.first), self.count)
        self.end[schedule.request[departs]] = closed_before[departs]

    def span(self, request: int) -> slice:
        return slice(self.first.item(request), self.end.item(request))
