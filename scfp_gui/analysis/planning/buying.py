"""Finding steps under which every case fits, and then fewer or cheaper ones."""

from math import inf, log

import numpy as np
from numpy.random import Generator

from scfp_gui.algorithms.precision import usual_size
from scfp_gui.analysis.planning.market import Market
from scfp_gui.analysis.planning.requirements import Requirements
from scfp_gui.analysis.planning.routing import Routing
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Control
from scfp_gui.engine.embedding import Embedding

_PASSES = 150
_QUICK_PASSES = 40
_SEARCHES_FOR_A_WAY_OUT = 6
_SEARCHES_A_SWEEP = 5000  # of all cases
_LEAST_SEARCHES = 20  # a case
_TEMPERATURE = 0.03  # of a usual step's price


class Buyer:
    """Keeps the cheapest plan met: its `price`, its `counts` of steps, and its `embeddings` by case."""

    def __init__(
        self,
        market: Market,
        routing: Routing,
        requirements: Requirements,
        control: Control,
        random: Generator,
    ) -> None:
        self.price = inf
        self.counts: Floats | None = None
        self.embeddings: list[list[Embedding]] = []
        self._market = market
        self._routing = routing
        self._requirements = requirements
        self._control = control
        self._random = random

    def complete(self, target: Floats) -> bool:
        """Route every case within some steps, and buy more where that fails. False if all will not do."""
        routing = self._routing
        counts = target.copy()
        cases = range(len(routing.cases))
        for case in cases if counts.any() else ():  # With nothing bought, all is in the way.
            self._search_around(
                case, routing.settle_for(case, self._market.capacity_with(counts), _QUICK_PASSES)
            )
        routing.take_new_options()
        if not all(self._buy_for(case, counts) for case in cases):
            return False
        self._note()
        return True

    def economise(self, trials: int) -> None:
        """From a routing that fits, try so often to do without a step, or to swap it for another."""
        market = self._market
        counts = self._routing.needed_counts()
        temperature = _TEMPERATURE * usual_size(market.price)
        waiting: list[int] = []
        for _ in range(trials):
            self._control.check()
            waiting = waiting or self._random.permutation(np.flatnonzero(counts * market.price)).tolist()
            if not waiting:
                break
            given_up = waiting.pop()
            fewer = counts.copy()
            fewer[given_up] -= 1
            if fewer[given_up] < 0:
                continue
            dearest = market.price[given_up] - temperature * log(1 - self._random.random())
            if self._fits(fewer) or self._fits_with_another(fewer, given_up, dearest):
                counts = self._routing.needed_counts()
                self._note()

    def offer(self, embeddings: list[list[Embedding]], peaks: Floats) -> None:
        """Take a plan that was found elsewhere, if it is the cheapest."""
        counts = self._market.counts_for(peaks)
        if (price := float(counts @ self._market.price)) < self.price:
            self.price, self.counts, self.embeddings = price, counts, embeddings

    def _note(self) -> None:
        routing = self._routing
        if routing.needed_counts() @ self._market.price < self.price:
            self.offer(routing.embeddings(), routing.peaks.max(axis=0))

    def _buy_for(self, case: int, counts: Floats) -> bool:
        """Raise the counts until a case fits."""
        market = self._market
        routing = self._routing
        while (overloads := routing.settle_for(case, market.capacity_with(counts), _PASSES)).any():
            lacking = np.minimum(overloads[market.for_sale] / market.size, market.most - counts)
            if not lacking.any():
                if not self._fits_with_all(case):
                    return False
                counts[:] = np.maximum(counts, market.counts_for(routing.peaks[case]))
            elif lacking.max() >= 1:
                counts += np.floor(lacking)
            else:
                counts[np.argmax(np.where(lacking > 0, self._worth(), -1.0))] += 1
        return True

    def _fits_with_all(self, case: int) -> bool:
        routing = self._routing
        for _ in range(_SEARCHES_FOR_A_WAY_OUT):
            overloads = routing.settle_for(case, self._market.capacity, _PASSES)
            if not overloads.any():
                return True
            self._search_around(case, overloads)
            routing.take_new_options()
        return False

    def _search_around(self, case: int, overloads: Floats) -> None:
        """Look for embeddings that spare what is overloaded."""
        routing = self._routing
        if overloads.any():
            users = self._random.permutation(routing.users_of(case, overloads))
            most = max(_SEARCHES_A_SWEEP // len(routing.cases), _LEAST_SEARCHES)
            routing.pool.search_all(users[:most].tolist(), routing.cases[case], routing.pressure)

    def _fits(self, counts: Floats) -> bool:
        return self._requirements.are_kept_by(counts) and self._routing.fit_all(counts, _PASSES)

    def _fits_with_another(self, counts: Floats, given_up: int, dearest: float) -> bool:
        market = self._market
        is_possible = (
            (market.price <= dearest) & (counts < market.most) & self._requirements.mended_by(counts)
        )
        is_possible[given_up] = False
        if not is_possible.any():
            return False
        more = counts.copy()
        more[np.argmax(is_possible * self._worth() * self._random.exponential(size=len(counts)))] += 1
        return self._routing.fit_all(more, _PASSES)

    def _worth(self) -> Floats:
        """Return how hard each resource for sale was pressed when a case last failed, for its price."""
        for_sale = self._market.for_sale
        worth: Floats = self._routing.pressure[for_sale] / self._routing.unit_prices[for_sale]
        return worth
