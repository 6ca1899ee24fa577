"""The loads that are expected at some moments ahead, and the prices that follow from them."""

from abc import ABC, abstractmethod
from typing import ClassVar, NamedTuple

import numpy as np

from scfp_gui.algorithms.online.learned_prices.forecast import Forecast, History
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources
from scfp_gui.model import Objective, Request

# These and each `Tuning` were set on generated networks and workloads.
_ARRIVALS_A_TURN = 60  # after which every imagined request has been replaced
_SOFTNESS = 1.1  # in demands × √(demands of room)
_IMAGINED_SIZE = 0.2  # an imagined request hardly moves its own price, which keeps the forecast calm
_STEEPNESS = 12.0  # under congestion
# Where nothing is scarce, prices are so small that without a charge for hops any detour would pay.
_HOPS_OF_PROFIT = 0.1  # the share of its profit that a request would pay to cross every node
_HOP_AT_THE_PEAK = 0.02  # under congestion: of a link's price at the peak
_MAX_EXPONENT = 30.0


class Tuning(NamedTuple):
    """The constants that differ between outlooks."""

    level: float  # of the mean profit for a unit of demand: the price of a resource expected to just fill
    least_softness: float  # in demands
    uses_an_arrival: float  # of any one resource, at most; it makes prices firm up as the end nears
    own_steepness: float  # under `profit`: a request's own demand against other load, in a price
    arrivals_to_steady: int
    weight_of_now: float  # under `congestion`, against all the moments ahead


class _Curve(NamedTuple):
    """A demand d costs `level` × (exp(d ÷ `softness`) − 1) on a limited resource."""

    level: Floats
    softness: Floats
    per_hop: float


class Outlook(ABC):
    """A forecast of each limited resource's load. A subclass says at which moments, and how each counts.

    Arrays have a row for each moment and a column for each limited resource.
    """

    moment_count: ClassVar[int]
    tuning: ClassVar[Tuning]
    # `foresee` sets these.
    staying: Floats  # of the present load
    arrivals: float  # what the mean use of an imagined request is multiplied by
    newcomers: Floats  # requests that will have come and not gone, as one column

    def __init__(self, resources: Resources, objective: Objective, history: History, rehearsals: int) -> None:
        self.history = history
        self.limited = resources.limited
        self._objective = objective
        self._capacity = resources.capacity[self.limited]
        self._is_link = self.limited < resources.links.stop
        names = np.array([resources.identify(each).get("resource", "") for each in self.limited.tolist()])
        self._further = {name: names == name for name in resources.network.resource_names}
        self._node_count = len(resources.network.nodes)
        self._forecast = Forecast(_ARRIVALS_A_TURN * rehearsals, len(resources), self.moment_count)
        self._longest_memory = self.tuning.arrivals_to_steady * rehearsals
        self._latest_use = np.zeros((self.moment_count, len(self.limited)))
        self._steady_use = self._latest_use.copy()
        self._per_unit = np.zeros(len(resources))
        self._growth = np.zeros(len(resources))
        self._highest_utilisation = 0.0

    @abstractmethod
    def foresee(self, load: Floats, to_come: int | None) -> None:
        """Set `staying`, `arrivals` and `newcomers`."""

    @abstractmethod
    def weights(self, request: Request) -> Floats:
        """Return how much each moment's price counts for a request."""

    @abstractmethod
    def presence(self, request: Request) -> Floats:
        """Return how many times an imagined request counts in each moment's load."""

    def look_ahead(self, load: Floats, to_come: int | None) -> None:
        """Follow the history and the load. `to_come` is how many requests will yet arrive, if known."""
        self.foresee(load, to_come)
        self._utilisation = load[self.limited] / self._capacity
        self._highest_utilisation = self._utilisation.max(initial=self._highest_utilisation)
        history = self.history
        tuning = self.tuning
        demand = np.where(self._is_link, history.bandwidth, history.load)
        for name, is_of_it in self._further.items():
            demand[is_of_it] = history.need(name)
        uses = np.clip((self._capacity - self.staying) / demand, 0, tuning.uses_an_arrival * self.newcomers)
        # The load to come is random, so a price rises over the width of its likely spread.
        self._softness = demand * (_SOFTNESS * np.sqrt(uses) + tuning.least_softness)
        self._level = tuning.level * history.profit / (history.parts * demand)

    def learn(self, request: Request, footprint: Footprint | None) -> None:
        """Take in where an imagined request went. None is one that would be rejected."""
        self._forecast.add(footprint, self.presence(request))
        self._latest_use = self._forecast.mean_use(self.limited)
        # The forecast swings as it corrects itself, so real requests are priced by its running mean.
        memory = min(self._longest_memory, 1 + len(self._forecast) / 4)
        self._steady_use += (self._latest_use - self._steady_use) / memory

    def prices(self, request: Request, is_imagined: bool) -> Prices:
        """Return the mean of the moments' prices, by their `weights`."""
        use = self._latest_use if is_imagined else self._steady_use
        expected = self.staying + use * self.arrivals
        weights = self.weights(request)
        shares = weights / weights.sum()
        if self._objective == "profit":
            level, softness, per_hop = self._for_profit(expected, shares, request.profit)
        else:
            level, softness, per_hop = self._for_congestion(expected, shares, is_imagined)
        size = _IMAGINED_SIZE if is_imagined else 1.0
        self._per_unit[self.limited] = level / size
        self._growth[self.limited] = size / softness
        # A profit need not cover a whole instance, which later requests will share. A peak counts all of it.
        is_whole = self._objective == "congestion" and not is_imagined
        return Prices(self._per_unit, per_hop=per_hop, growth=self._growth, whole_instances=is_whole)

    def _for_profit(self, expected: Floats, shares: Floats, profit: float) -> _Curve:
        exponents = np.minimum((expected - self._capacity) / self._softness, _MAX_EXPONENT)
        softness = shares @ self._softness / self.tuning.own_steepness
        level = self._level * softness * (shares @ np.exp(exponents))
        return _Curve(level, softness, _HOPS_OF_PROFIT * profit / self._node_count)

    def _for_congestion(self, expected: Floats, shares: Floats, is_imagined: bool) -> _Curve:
        utilisation = expected / self._capacity
        least_peak = self.history.bandwidth / self._capacity.max(initial=1e-300)
        peak = utilisation.max(initial=least_peak)
        level = shares @ np.exp(_STEEPNESS * (utilisation / peak - 1))
        if not is_imagined:
            # A record is set at the instant of an arrival, however soon the load then falls.
            record = max(peak, self._highest_utilisation)
            level += self.tuning.weight_of_now * np.exp(_STEEPNESS * (self._utilisation / record - 1))
        per_hop = _HOP_AT_THE_PEAK * _STEEPNESS * least_peak / peak
        return _Curve(level, self._capacity * (peak / _STEEPNESS), per_hop)
