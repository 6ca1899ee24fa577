"""Embeddings to choose among: the LP's, and more that are nearly as cheap or that fit a plan's gaps."""

from collections import defaultdict
from contextlib import suppress

import numpy as np
from numpy.random import Generator

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.lp.pricing import Duals
from scfp_gui.algorithms.offline.common.modes import relaxing_breaks_a_rule
from scfp_gui.algorithms.offline.dive.penalties import Penalties
from scfp_gui.algorithms.precision import usual_size
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp
from scfp_gui.old_names.arguments import renamed_arguments

_HOPELESS = 1.3  # times its profit, at the LP's prices
_NOISE = 0.25  # of the logarithm of a price
_BASE_PRICE = 0.05  # of the mean dual price, so that routes differ on uncontested links too
_TIE_BREAKER = 1e-6  # in place of that mean, where nothing is scarce
_SHARE_FREED = 0.1
_SUITING_NOISE = 0.35
_SUITING_BASE = 0.4  # of the base price
_SHORTLIST = 23  # with going without, a multiple of the kernel's lanes


class Candidates:
    """The valid embeddings met so far. `options` has them by request, for the requests worth trying."""

    def __init__(self, batch: Batch, lp: Relaxation, random: Generator) -> None:
        self._batch = batch
        self._random = random
        epochs = batch.epochs
        dual_prices = lp.shadow_prices * (epochs.end - epochs.first).mean() / epochs.count  # of a usual life
        worth = (dual_prices * batch.usual_demands)[batch.resources.limited]
        usual_worth = usual_size(worth) if worth.any() else _TIE_BREAKER
        self._costs = batch.resources.cost * (batch.objective == "cost")
        self._base = _BASE_PRICE * usual_worth / batch.usual_demands
        self._paid_before = _running_sums(batch, lp.duals)
        self.options: dict[int, list[Embedding]] = {}
        # By request: each option's place by its footprint's key, and the options with the latest met last.
        self._places: dict[int, dict[bytes, int]] = defaultdict(dict)
        self._recent: dict[int, dict[Embedding, None]] = defaultdict(dict)
        for request, mix in lp.mixes.items():
            profit = batch.tasks[request].request.profit
            if batch.objective == "profit" and lp.request_prices[request] > _HOPELESS * profit:
                continue
            self.options[request] = []
            for embedding, weight in mix:
                if weight > 0:
                    self.keep(request, embedding)

    def keep(self, request: int, embedding: Embedding) -> int:
        """Add an embedding, unless one loads the network just so. Return its place among the options."""
        options = self.options.setdefault(request, [])
        place = self._places[request].setdefault(embedding.footprint.key(), len(options))
        if place == len(options):
            options.append(embedding)
        self._meet(request, options[place])
        return place

    def shortlist(self, chosen: dict[int, Embedding]) -> dict[int, list[Embedding]]:
        """Return each request's options that were most lately found or chosen, with those in `chosen`."""
        for request, embedding in chosen.items():
            self._meet(request, embedding)
        return {request: list(self._recent[request])[-_SHORTLIST:] for request in self.options}

    def forget_the_old(self) -> None:
        """Drop the options that are on no shortlist, so that memory does not grow with the rounds."""
        for request, shortlist in self.shortlist({}).items():
            keys = dict(zip(self.options[request], self._places[request], strict=True))
            self.options[request] = shortlist
            self._places[request] = {keys[embedding]: place for place, embedding in enumerate(shortlist)}
            self._recent[request] = dict.fromkeys(shortlist)

    def vary(self) -> None:
        """Search once for each request, at the LP's prices disturbed."""
        noise = self._noise(_NOISE)
        for request in self.options:
            self._search(request, self._lp_prices(request, noise), self._batch.room)

    def fill_gaps(self, plan: Plan, ceiling: Floats) -> None:
        """Search once for each request, in the room under `ceiling` that most of a plan leaves it."""
        part = Plan(self._batch.epochs, ceiling)
        noise = self._noise(_NOISE)
        for request, embedding in plan.chosen.items():
            if self._random.random() > _SHARE_FREED:
                part.add(request, embedding)
        for request in self.options:
            room = part.room(request)
            if own := part.chosen.get(request):
                room[own.footprint.resources] += own.footprint.amounts
            self._search(request, self._lp_prices(request, noise), np.minimum(room, self._batch.room))

    @renamed_arguments(fines="penalties", rents="charges")
    def suit(self, chosen: dict[int, Embedding], penalties: Penalties, charges: Floats) -> None:
        """Search once for each request, at about what an annealing would charge it now."""
        noise = self._noise(_SUITING_NOISE)
        base = self._costs + _SUITING_BASE * self._base
        for request in self.options:
            prices = base + noise * penalties.unit_prices(request, chosen.get(request), charges)
            self._search(request, Prices(prices), self._batch.room)

    def _meet(self, request: int, embedding: Embedding) -> None:
        self._recent[request].pop(embedding, None)
        self._recent[request][embedding] = None

    def _noise(self, spread: float) -> Floats:
        return self._random.lognormal(0, spread, len(self._base))

    def _lp_prices(self, request: int, noise: Floats) -> Prices:
        """Return the LP's prices over a request's life, disturbed."""
        span = self._batch.epochs.span(request)
        paid = self._paid_before[span.stop] - self._paid_before[span.start]
        return Prices((self._costs + paid + self._base) * noise)

    def _search(self, request: int, prices: Prices, room: Floats) -> None:
        # Uses that only overload together are the annealing's to avoid, which saves resolving them here.
        task = self._batch.tasks[request]
        search = self._batch.search
        with suppress(GaveUp):
            if not relaxing_breaks_a_rule(task):
                found = search.relaxed(task, prices, room)
            else:
                found = search.cheapest(task, prices, room, tries_to_improve=0)
            if found:
                self.keep(request, found)


def _running_sums(batch: Batch, duals: Duals) -> Floats:
    """Return, by epoch and resource, what a unit pays in all the epochs before."""
    sums = np.zeros((batch.epochs.count + 1, len(batch.resources)))
    np.add.at(sums, (duals.epoch + 1, duals.resource), duals.price)
    return sums.cumsum(axis=0, out=sums)
