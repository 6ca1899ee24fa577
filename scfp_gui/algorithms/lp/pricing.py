"""Finding each request's cheapest embedding at the LP's duals."""

from collections.abc import Callable, Iterator, Sequence
from math import inf
from typing import NamedTuple

import msgspec
import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp
from scfp_gui.engine.task import Task
from scfp_gui.model import Request, replace

_TRIES_TO_IMPROVE = 100  # more than online: a missed column leaves the LP short of its optimum


class Duals(NamedTuple):
    """The price of a unit of a resource during an epoch, wherever it is above zero."""

    resource: Ints
    epoch: Ints
    price: Floats

    def during(self, first: int, end: int, base: Floats) -> Prices:
        """Return `base` plus the duals of the epochs from `first` up to `end`."""
        counted = (first <= self.epoch) & (self.epoch < end)
        return Prices(base + np.bincount(self.resource[counted], self.price[counted], len(base)))


NO_DUALS = Duals(np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64), np.zeros(0))


class Quote(NamedTuple):
    """What the search found for one request.

    No valid embedding costs less than `price`. `column` may cost more.
    """

    position: int
    price: float
    column: Embedding | None


def demand_key(request: Request) -> bytes:
    """Return a key that requests share if they differ only in name, profit and time."""
    plain = replace(request, id="-", arrival=None, duration=None, profit=1, extra=None, service=None)
    return msgspec.msgpack.encode(plain, enc_hook=float)


class Pricer:
    """The pricing step.

    Requests that differ only in name, profit and time are priced once for each span of epochs.
    """

    def __init__(
        self, batch: Batch, requests: Sequence[int], room: Floats, must_be_valid: Callable[[Task], bool]
    ) -> None:
        self._search = batch.search
        self._room = room
        self._must_be_valid = must_be_valid
        self._groups: dict[tuple[int, int], dict[bytes, list[int]]] = {}
        self._tasks = [batch.tasks[request] for request in requests]
        for position, request in enumerate(requests):
            batch.control.check()
            span = batch.epochs.span(request)
            key = demand_key(self._tasks[position].request)
            self._groups.setdefault((span.start, span.stop), {}).setdefault(key, []).append(position)

    def quotes(self, base: Floats, duals: Duals, useful_below: Floats) -> Iterator[Quote]:
        """Price the requests at `base` + `duals` a unit. Only a column under `useful_below` is given."""
        by_epoch = np.argsort(duals.epoch, kind="stable")
        resources, epochs, dual_prices = (part[by_epoch] for part in duals)
        # Only a span's own duals are read, so that a pass over a longer run takes no longer a request.
        ranges = np.searchsorted(epochs, np.array(list(self._groups), dtype=np.int64)).tolist()
        for (first, end), groups in zip(ranges, self._groups.values(), strict=True):
            prices = Prices(base + np.bincount(resources[first:end], dual_prices[first:end], len(base)))
            for positions in groups.values():
                below = max(useful_below.item(position) for position in positions)
                price, found = self._search_for(self._tasks[positions[0]], prices, below)
                for position in positions:
                    if found and found.price < useful_below[position]:
                        yield Quote(position, price, found.for_twin(self._tasks[position]))
                    else:
                        yield Quote(position, price, None)

    def quote(self, position: int, prices: Prices, useful_below: float) -> Quote:
        """Price one request at prices of its own."""
        price, found = self._search_for(self._tasks[position], prices, useful_below)
        return Quote(position, price, found if found and found.price < useful_below else None)

    def _search_for(self, task: Task, prices: Prices, below: float) -> tuple[float, Embedding | None]:
        try:
            found = self._search.relaxed(task, prices, self._room)
        except GaveUp:
            return 0.0, None
        if found is None:
            return inf, None
        if found.price >= below or found.is_known_valid or not self._must_be_valid(task):
            return found.price, found
        valid, least = self._search.bracket(task, prices, self._room, below, _TRIES_TO_IMPROVE)
        return max(found.price, least), valid
