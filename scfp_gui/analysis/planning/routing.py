"""An embedding of every request in every case, and the search for one that fits given upgrades."""

from functools import cache

import numpy as np
from numpy.random import Generator

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.offline.packing.inputs import NONE, Bins, Options
from scfp_gui.analysis.planning.market import Case, Market
from scfp_gui.analysis.planning.pool import Pool
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.tolerance import most_load


class Routing:
    """`chosen` has an option of the pool for each case and request, and `peaks` each case's highest loads.

    Every request must have an embedding in the pool for every case.
    """

    def __init__(
        self, batch: Batch, market: Market, cases: list[Case], pool: Pool, random: Generator
    ) -> None:
        with batch.control.off_the_clock():
            compile_relief()
        self.cases = cases
        self.pool = pool
        self.unit_prices = market.unit_prices()
        self.pressure = self.unit_prices.copy()  # by resource, its weight when a case last failed to fit
        self._batch = batch
        self._market = market
        self._random = random
        pool.pack()
        self.chosen: Ints = np.full((len(cases), len(batch.tasks)), NONE)
        self.peaks: Floats = np.full((len(cases), len(market)), np.inf)
        self._order = list(range(len(cases)))  # those that failed lately come first

    def settle_for(self, case: int, capacity: Floats, passes: int) -> Floats:
        """Reroute a case to overload the least. Return each resource's overload."""
        ceiling = most_load(capacity)
        if not (self._is_routed(case) and (self.peaks[case] <= ceiling).all()):
            self.chosen[case], self.peaks[case] = self._relieved(case, ceiling, passes)
        overloads: Floats = np.where(self.peaks[case] > ceiling, self.peaks[case] - capacity, 0.0)
        return overloads

    def fit_all(self, counts: Floats, passes: int) -> bool:
        """Reroute every case to fit so many steps, and tell whether that worked. If not, nothing changes."""
        ceiling = most_load(self._market.capacity_with(counts))
        rerouted = {}
        for case in [case for case in self._order if (self.peaks[case] > ceiling).any()]:
            _, peaks = rerouted[case] = self._relieved(case, ceiling, passes)
            if (peaks > ceiling).any():
                self._order.remove(case)
                self._order.insert(0, case)
                return False
        for case, (chosen, peaks) in rerouted.items():
            self.chosen[case] = chosen
            self.peaks[case] = peaks
        return True

    def needed_counts(self) -> Floats:
        """Return the fewest steps that hold every case as it is routed."""
        return self._market.counts_for(self.peaks.max(axis=0))

    def embeddings(self) -> list[list[Embedding]]:
        """Return each request's embedding, by case. It must all be routed."""
        listed = self.pool.table.listed
        return [[listed[option] for option in row] for row in self.chosen.tolist()]

    def users_of(self, case: int, is_wanted: Floats) -> list[int]:
        """Return the requests that, in a case, load any resource at which an array is not zero."""
        listed = self.pool.table.listed
        options = enumerate(self.chosen[case].tolist())
        return [request for request, option in options if is_wanted[listed[option].footprint.resources].any()]

    def take_new_options(self) -> None:
        """Pack the pool again if it has grown, and keep the routing."""
        if self.pool.has_grown:
            before = self.pool.table.listed
            self.pool.pack()
            moved = np.array([*(self.pool.places[embedding] for embedding in before), NONE])
            self.chosen = moved[self.chosen]

    def _is_routed(self, case: int) -> bool:
        return bool(self.chosen[case, 0] != NONE)

    def _relieved(self, case: int, ceiling: Floats, passes: int) -> tuple[Ints, Floats]:
        from scfp_gui.algorithms.offline.packing.kernel_relief import relieve

        self._batch.control.check()
        table = self.pool.table
        is_open = self.pool.open_in(self.cases[case])
        start = self.chosen[case if self._is_routed(case) else 0]
        chosen = np.where(is_open[start], start, NONE)
        bins = table.bins(ceiling)
        weights = self.unit_prices[table.kept]
        seed = int(self._random.integers(2**31))
        free = bins._replace(cost=np.zeros(len(weights)))
        peaks = np.zeros(len(ceiling))
        peaks[table.kept] = relieve(free, self.pool.options, chosen, is_open, weights, passes, seed)
        self.pressure[table.kept] = weights
        return chosen, peaks


@cache
def compile_relief() -> None:
    """Compile the rerouting, or load it from the disk cache. The first time takes seconds."""
    from scfp_gui.algorithms.offline.packing.kernel_relief import relieve

    # One request, with one option that takes nothing.
    nothing = np.zeros(0)
    no_ints = np.zeros(0, dtype=np.int64)
    zero = np.zeros(1, dtype=np.int64)
    bins = Bins(nothing, nothing, nothing, nothing, no_ints)
    one = np.zeros(1)
    options = Options(np.arange(2), np.zeros(2, np.int64), one, no_ints, nothing, zero, zero + 1, one)
    relieve(bins, options, zero.copy(), np.ones(1, dtype=bool), nothing, 0, 0)
