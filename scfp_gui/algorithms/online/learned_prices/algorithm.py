"""Prices that count the load still to come."""

from contextlib import suppress
from math import expm1, inf
from typing import Annotated

import numpy as np
from msgspec import Meta
from typing_extensions import override

from scfp_gui.algorithms.online.base import OnlineAlgorithm
from scfp_gui.algorithms.online.learned_prices.forecast import Forecast, History
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp
from scfp_gui.engine.task import Task
from scfp_gui.model.parameters import Parameters

# Set on generated networks and workloads; results change little within a factor of 1.5 of each.
_ARRIVALS_A_TURN = 60  # after which every imagined request has been replaced
_ARRIVALS_TO_STEADY = 15
# In demands × √(demands of room), and in demands.
_SOFTNESS = 1.1
_LEAST_SOFTNESS = 0.1
_LEVEL = 0.7  # of the mean profit for a unit of demand: the price of a resource expected to just fill
_USES_AN_ARRIVAL = 0.1  # of any one resource, at most; it makes prices firm up as the end nears
_STEEPNESS = 12.0  # under congestion
_TURNOVER = 0.5  # with departures, look ahead until this share of the load has been replaced
_LONGEST_STAY = 5.0  # in mean lifetimes
_LEAST_GUESS = 100
_CHANCE_IT_GOES_ON = 0.25  # with no horizon and no departures: room that is kept may never be wanted
_IMAGINED_SIZE = 0.2  # an imagined request hardly moves its own price, which keeps the forecast calm
# Where nothing is scarce, prices are so small that without a charge for hops any detour would pay.
_HOPS_OF_PROFIT = 0.1  # the share of its profit that a request would pay to cross every node
_HOP_AT_THE_PEAK = 0.02  # under congestion: of a link's price at the peak
_MAX_EXPONENT = 30.0


class LearnedPricesParameters(Parameters, frozen=True):
    """The parameters of `learned-prices`."""

    expected_requests: Annotated[
        Annotated[int, Meta(ge=1)] | None,
        Meta(
            title="Expected requests",
            description="How many will arrive in all. If not set, it guesses.",
        ),
    ] = None
    rehearsals: Annotated[
        int,
        Meta(
            ge=1,
            le=1000,
            title="Rehearsals",
            description="Imagined requests to route at each arrival: better and slower.",
        ),
    ] = 20


class LearnedPrices(OnlineAlgorithm):
    """Prices from a forecast of each load, made by routing requests imagined from the past ones.

    A resource's price is exponential in how far that forecast passes its capacity or, under `congestion`, the
    forecast peak. Imagined requests are routed at those same prices, so the two settle where a smoothed LP
    over the future would. It has no guarantee, and assumes that the future resembles the recent past.
    1 + `rehearsals` searches a request.
    """

    name = "learned-prices"
    title = "Learned prices"
    summary = "Forecasts the load to come from the requests so far, and prices resources by that."
    objectives = ("profit", "congestion")
    Parameters = LearnedPricesParameters

    @override
    def start(self) -> None:
        nodes = self.resources.network.nodes
        count = len(self.resources)
        self._history = History(
            [node.id for node in nodes if node.capacity != 0] or [node.id for node in nodes], self.random
        )
        self._forecast = Forecast(_ARRIVALS_A_TURN * self.parameters.rehearsals, count)
        self._limited = self.resources.limited
        self._capacity = self.resources.capacity[self._limited]
        self._steady_use = np.zeros(len(self._limited))
        self._per_unit = np.zeros(count)
        self._growth = np.zeros(count)
        self._empty_room = self.room.copy()
        self._look_ahead()

    @override
    def embed(self, task: Task) -> Embedding | None:
        self._history.add(task)
        self._look_ahead()
        for _ in range(self.parameters.rehearsals):
            self._rehearse()
        return self.cheapest(task, self.prices(task))

    @override
    def prices(self, task: Task) -> Prices:
        return self._prices(task, self._steady_use, 1.0)

    @override
    def threshold(self, task: Task) -> float:
        return task.request.profit / (self._doubt * self._stay(task)) if self.objective == "profit" else inf

    def _stay(self, task: Task) -> float:
        """Return how long a request holds its resources, against the usual."""
        lifetime = self._history.lifetime
        return 1.0 if lifetime is None else min((task.request.duration or inf) / lifetime, _LONGEST_STAY)

    def _look_ahead(self) -> None:
        """Set how many requests are to come, how much of the present load they will meet, and the scales."""
        history = self._history
        expected = self.parameters.expected_requests or 0
        is_told = expected >= max(1, history.count)
        self._to_come: float = expected - history.count if is_told else max(history.count, _LEAST_GUESS)
        turnover = 0.0
        self._doubt = 1.0 if is_told or history.lifetime is not None else _CHANCE_IT_GOES_ON
        if history.lifetime is not None and (at_once := history.rate * history.lifetime) < inf:
            turnover = min(_TURNOVER, -expm1(-self._to_come / at_once)) if is_told else _TURNOVER
            self._to_come = at_once * turnover
        self._staying = (1 - turnover) * self.load[self._limited]
        demand = np.where(self._limited < self.resources.links.stop, history.bandwidth, history.load)
        uses = np.clip((self._capacity - self._staying) / demand, 0, _USES_AN_ARRIVAL * self._to_come)
        # The load to come is random, so a price rises over the width of its likely spread.
        self._softness = demand * (_SOFTNESS * np.sqrt(uses) + _LEAST_SOFTNESS)
        self._level = _LEVEL * history.profit / (history.parts * demand) * self._softness

    def _prices(self, task: Task, use: Floats, size: float) -> Prices:
        """Return the prices for a request whose own demands count `size` times in raising them."""
        expected = self._staying + use * self._to_come
        if self.objective == "profit":
            softness = self._softness
            excess = expected - self._capacity
            level = self._level
            per_hop = _HOPS_OF_PROFIT * task.request.profit / len(self.resources.network.nodes)
        else:
            least_peak = self._history.bandwidth / self._capacity.max(initial=1e-300)
            peak = (expected / self._capacity).max(initial=least_peak)
            softness = self._capacity * (peak / _STEEPNESS)
            excess = expected - peak * self._capacity
            level = np.ones(1)
            per_hop = _HOP_AT_THE_PEAK * _STEEPNESS * least_peak / peak
        self._per_unit[self._limited] = level / size * np.exp(np.minimum(excess / softness, _MAX_EXPONENT))
        self._growth[self._limited] = size / softness
        return Prices(self._per_unit, per_hop=per_hop, growth=self._growth)

    def _rehearse(self) -> None:
        forecast = self._forecast
        limited = self._limited
        room = self.room if self._history.lifetime is None else self._empty_room
        use = forecast.mean_use(limited)
        with suppress(GaveUp):
            task = self._search.prepare(self._history.draw())
            found = self._search.relaxed(task, self._prices(task, use, _IMAGINED_SIZE), room)
            forecast.add(found.footprint if found and self.admits(found) else None, self._stay(task))
        # The forecast swings as it corrects itself, so real requests are priced by its running mean.
        memory = min(_ARRIVALS_TO_STEADY * self.parameters.rehearsals, 1 + len(forecast) / 4)
        self._steady_use += (forecast.mean_use(limited) - self._steady_use) / memory
