"""The outlook for requests that stay: one moment, the end of the run."""

import numpy as np
from typing_extensions import override

from scfp_gui.algorithms.online.learned_prices.outlook import Outlook, Tuning
from scfp_gui.engine.arrays import Floats
from scfp_gui.model import Request

_LEAST_GUESS = 100  # of the requests to come
_CHANCE_IT_GOES_ON = 0.25  # with no horizon: room that is kept may never be wanted
_ONCE = np.ones(1)


class Filling(Outlook):
    """The load when the last request has arrived. If not told, it expects as many again as it has seen."""

    moment_count = 1
    tuning = Tuning(
        level=0.7,
        least_softness=0.1,
        uses_an_arrival=0.1,
        own_steepness=1.0,
        arrivals_to_steady=15,
        weight_of_now=0.0,
    )

    @override
    def foresee(self, load: Floats, to_come: int | None) -> None:
        self.staying = load[np.newaxis, self.limited]
        self.arrivals = max(self.history.count, _LEAST_GUESS) if to_come is None else to_come
        self.newcomers = np.full((1, 1), self.arrivals)
        self._weights = _ONCE * _CHANCE_IT_GOES_ON if to_come is None else _ONCE

    @override
    def weights(self, request: Request) -> Floats:
        return self._weights

    @override
    def presence(self, request: Request) -> Floats:
        return _ONCE
