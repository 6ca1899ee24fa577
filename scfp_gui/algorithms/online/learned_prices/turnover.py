"""The outlook for requests that come and go: some moments in the next few lifetimes."""

from heapq import heappop, heappush
from itertools import count
from math import inf

import numpy as np
from typing_extensions import override

from scfp_gui.algorithms.online.learned_prices.forecast import History
from scfp_gui.algorithms.online.learned_prices.outlook import Outlook, Tuning
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.resources import Resources
from scfp_gui.model import Objective, Request

# In mean lifetimes from now. Each moment stands for the span between two edges.
_EDGES = np.array([0, 0.2, 0.6, 1.4, 6])
_MOMENTS = np.array([0.1, 0.4, 1.0, 2.15])
_FADING = 3.0  # over which the future loses all but 1/e of its weight, as the run may have ended by then
_SHARE_THAT_FITS = 0.85  # of the imagined load, which is routed as if the network were empty
_NEXT_TO_NOTHING = 1e-12  # a floor for ratios of times, which can underflow


class Turnover(Outlook):
    """The load of the accepted requests that will still be there, and of those that will have come since.

    A request pays for each moment by how much of that moment's span it stays.
    """

    moment_count = len(_MOMENTS)
    tuning = Tuning(
        level=1.45,
        least_softness=0.3,
        uses_an_arrival=0.7,
        own_steepness=1.4,
        arrivals_to_steady=30,
        weight_of_now=1.0,
    )

    def __init__(self, resources: Resources, objective: Objective, history: History, rehearsals: int) -> None:
        super().__init__(resources, objective, history, rehearsals)
        self._load = np.zeros((self.moment_count, len(resources)))
        # By moment, a heap of the departures after it. The serial number breaks ties.
        self._departures: list[list[tuple[float, int, Footprint]]] = [[] for _ in _MOMENTS]
        self._serials = count()

    def hold(self, request: Request, footprint: Footprint) -> None:
        """Count a request that has just been accepted, at each moment until it leaves."""
        self._load[:, footprint.resources] += footprint.amounts
        if request.duration:
            departure = (self.history.now + request.duration, next(self._serials), footprint)
            for departures in self._departures:
                heappush(departures, departure)

    @override
    def foresee(self, load: Floats, to_come: int | None) -> None:
        at_once = max(self.history.at_once, _NEXT_TO_NOTHING)
        self._lifetime = self.history.lifetime or inf
        self._end = inf if to_come is None else (to_come + 1) / at_once
        self._release_those_gone()
        self.staying = self._load[:, self.limited]
        self.arrivals = _SHARE_THAT_FITS * at_once
        self.newcomers = at_once * -np.expm1(-_MOMENTS[:, np.newaxis])

    @override
    def weights(self, request: Request) -> Floats:
        stay = min(self._stay(request), self._end)
        edges = np.minimum(_EDGES, max(stay, _NEXT_TO_NOTHING))
        faded: Floats = -_FADING * np.expm1(edges / -_FADING)
        return faded[1:] - faded[:-1]

    @override
    def presence(self, request: Request) -> Floats:
        # Of the arrivals like this one, those in the last `stay` before a moment are there at it.
        return _MOMENTS.clip(max=self._stay(request))

    def _stay(self, request: Request) -> float:
        """Return how long a request holds its resources, in mean lifetimes."""
        return (request.duration or inf) / self._lifetime

    def _release_those_gone(self) -> None:
        times = self.history.now + _MOMENTS * self._lifetime
        for time, departures, load in zip(times, self._departures, self._load, strict=True):
            while departures and departures[0][0] <= time:
                _, _, footprint = heappop(departures)
                load[footprint.resources] -= footprint.amounts
