"""Embeddings for the packing to choose among: those that suit a plan's steps, or nearly do."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from numpy.random import Generator

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.precision import usual_size
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.instances import Occupancy, taken
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp

_MOST_KEPT = 120  # a request
_NOISE = 0.3  # of the logarithm of a price
_CHANCE_OF_A_NEW_STEP = 0.25
_CHANCE_OF_GIVING_UP = 0.15
_SPARE_STEP = 0.1  # of its cost, shared out over its size, so that routes stay short where all is paid for


class Proposals:
    """The valid embeddings met so far, and searches for more at `unit_costs` and `step_costs`."""

    def __init__(self, batch: Batch, unit_costs: Floats, step_costs: Floats, random: Generator) -> None:
        self._batch = batch
        self._unit_costs = unit_costs + _SPARE_STEP * step_costs / batch.resources.steps.size
        self._step_costs = step_costs
        self._random = random
        self._known: dict[int, dict[bytes, Embedding]] = defaultdict(dict)  # the latest met last
        usual = usual_size(self._unit_costs * batch.usual_demands) or usual_size(step_costs) or 1.0
        self._crowding = usual / batch.usual_demands

    def keep(self, request: int, embedding: Embedding) -> Embedding:
        """Note an embedding, and return it or the known one that loads the network just so."""
        known = self._known[request]
        key = embedding.footprint.key()
        known[key] = known.pop(key, embedding)
        if len(known) > _MOST_KEPT:
            del known[next(iter(known))]
        return known[key]

    def by_request(self) -> dict[int, list[Embedding]]:
        """Return each request's embeddings."""
        return {request: list(known.values()) for request, known in self._known.items()}

    def search_around(self, plan: Plan, requests: Sequence[int], ceiling: Floats) -> None:
        """Search once for each request, as if the plan had bought a few steps more, and given up a few."""
        batch = self._batch
        random = self._random
        steps = batch.resources.steps
        peaks = plan.peak_loads()
        is_in_use = (steps.count(peaks) > 0) | (steps.base > 0)
        fullness = np.divide(peaks, ceiling, out=np.zeros(len(peaks)), where=ceiling > 0).clip(max=1)
        for request in requests:
            throws = random.random(len(peaks))
            is_free = np.where(is_in_use, throws > _CHANCE_OF_GIVING_UP, throws < _CHANCE_OF_A_NEW_STEP)
            per_use = np.where(is_free, 0.0, self._step_costs * random.random())
            crowding = self._crowding * fullness**4 * random.exponential(size=len(peaks))
            per_unit = self._unit_costs * random.lognormal(0, _NOISE, len(peaks)) + crowding
            self._search(request, Prices(per_unit, per_use), np.minimum(batch.room, ceiling))

    def fill_gaps(self, plan: Plan, requests: Sequence[int], ceiling: Floats) -> None:
        """Search once for each request, in what the plan leaves free and has paid for."""
        steps = self._batch.resources.steps
        paid_for = steps.base + steps.count(plan.peak_loads()) * np.where(self._step_costs > 0, steps.size, 0)
        for request in requests:
            loads = plan.occupancy(request).loads
            if own := plan.chosen.get(request):
                used, amounts, *_ = own.footprint
                loads = loads.copy()
                loads[:, used] -= taken(self._batch.resources, used, amounts, loads, -1)
            highest = loads.max(axis=0).clip(min=0)
            task = self._batch.tasks[request]
            demands = np.full(
                len(highest), max((stage.load for stage in task.stages if stage.function), default=0)
            )
            demands[task.resources.links] = max((flow.bandwidth for flow in task.flows), default=0)
            per_use = np.where(highest + demands > paid_for, self._step_costs, 0.0)
            per_unit = self._unit_costs * self._random.lognormal(0, _NOISE, len(highest))
            room = (ceiling - highest).clip(min=0)
            self._search(request, Prices(per_unit, per_use), room, Occupancy(loads, ceiling))

    def _search(self, request: int, prices: Prices, room: Floats, occupancy: Occupancy | None = None) -> None:
        batch = self._batch
        with suppress(GaveUp):
            task = batch.tasks[request]
            if found := batch.search.cheapest(task, prices, room, tries_to_improve=0, occupancy=occupancy):
                self.keep(request, found)
