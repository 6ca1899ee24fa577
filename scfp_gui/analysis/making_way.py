"""Fitting the requests that a failure would lose, by moving others out of their way.

This is negotiated congestion. The lost requests are placed although they overload. Each overloaded resource
then grows more expensive, until enough of its users have gone elsewhere.
"""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from math import inf

import numpy as np

from scfp_gui.engine.arrays import Flags, Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.instances import Occupancy
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.engine.task import Task

_MOST_PASSES = 60
_PATIENCE = 8  # passes with no less overload
_GROWTH = 1.5  # of an overloaded resource's weight, in a pass
_PRICE_OF_ROOM = 0.1  # of a unit that fits, as a share of one that does not


class Negotiation:
    """Works on a ledger that holds the footprints in `held`. `moved` has the new embeddings, by request."""

    def __init__(
        self, search: Search, ledger: Ledger, held: Mapping[int, Footprint], task_of: Callable[[int], Task]
    ) -> None:
        self.moved: dict[int, Embedding] = {}
        self._search = search
        self._ledger = ledger
        self._held = dict(held)
        self._task_of = task_of
        resources = search.resources
        self._ceiling = ledger.occupancy.ceiling
        self._empty = Occupancy(np.zeros((1, len(resources))), self._ceiling, ledger.outage)
        self._weights = resources.utilisation(np.ones(len(resources)))
        self._random = np.random.default_rng(0)

    def fit(self, lost: Collection[int], hit: Collection[int]) -> list[int] | None:
        """Place as many of `lost` as it can, and return those of `hit` that are left out.

        Returns None if it could end the overload only by losing a request that was not hit.
        """
        hopeless = [request for request in lost if not self._place(request)]
        self._negotiate()
        dropped = self._drop_until_it_fits(hit)
        if self._overloaded().any():
            return None
        return [*hopeless, *(request for request in reversed(dropped) if not self._place_in_room(request))]

    def _negotiate(self) -> None:
        least = inf
        waited = 0
        for _ in range(_MOST_PASSES):
            is_over = self._overloaded()
            excess = self._search.resources.utilisation(
                np.where(is_over, self._ledger.load - self._ceiling, 0)
            )
            waited = 0 if excess.sum() < least else waited + 1
            least = min(least, excess.sum())
            if not is_over.any() or waited == _PATIENCE:
                return
            self._weights[is_over] *= _GROWTH
            users = [request for request, each in self._held.items() if is_over[each.resources].any()]
            for request in self._random.permutation(users).tolist():
                if self._is_in_the_way(request):
                    self._move(request)

    def _move(self, request: int) -> None:
        before = self._held[request]
        self._ledger.remove(before)
        if not self._place(request):
            self._ledger.add(before)

    def _drop_until_it_fits(self, hit: Collection[int]) -> list[int]:
        """Drop the widest first, since that loses the fewest."""
        dropped = []
        placed = [request for request in hit if request in self._held]
        for request in sorted(placed, key=lambda request: -_widest(self._task_of(request))):
            if self._is_in_the_way(request):
                self._ledger.remove(self._held.pop(request))
                self.moved.pop(request, None)
                dropped.append(request)
        return dropped

    def _place(self, request: int) -> bool:
        """Give a request the embedding that overloads the least, if the empty network has one for it."""
        task = self._task_of(request)
        demand = np.full(len(self._weights), max((stage.load for stage in task.stages), default=0.0) or 1.0)
        demand[self._search.resources.links] = _widest(task) or 1.0
        share_over = np.clip((self._ledger.load + demand - self._ceiling) / demand, 0, 1)
        prices = Prices(self._weights * (_PRICE_OF_ROOM + share_over))
        return self._take(request, prices, self._ceiling, self._empty)

    def _place_in_room(self, request: int) -> bool:
        return self._take(request, Prices(self._weights), self._ledger.room, self._ledger.occupancy)

    def _take(self, request: int, prices: Prices, room: Floats, occupancy: Occupancy) -> bool:
        with suppress(GaveUp):
            if found := self._search.cheapest(self._task_of(request), prices, room, occupancy=occupancy):
                self.moved[request] = found
                self._held[request] = found.footprint
                self._ledger.add(found.footprint)
                return True
        return False

    def _overloaded(self) -> Flags:
        is_over: Flags = self._ledger.load > self._ceiling
        return is_over

    def _is_in_the_way(self, request: int) -> bool:
        return bool(self._overloaded()[self._held[request].resources].any())


def _widest(task: Task) -> float:
    return max((flow.bandwidth for flow in task.flows), default=0.0)
