"""A start for the LP that already shares out the load.

Started from each request's cheapest embedding alone, the LP finds all of them on the same few nodes, and
then learns of the other nodes one pass at a time.
"""

from collections.abc import Sequence
from contextlib import suppress
from heapq import heappop, heappush

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.engine.task import Task

_STEEPNESS = 6.0  # the fullest resource costs e^6 times an empty one


def first_mix(
    batch: Batch, requests: Sequence[int], room: Floats, hasty: bool = False
) -> dict[int, Embedding]:
    """Embed each request that fits, taking them as they arrive. The keys are positions in `requests`.

    If `hasty`, a chain is left out where its cheapest embedding conflicts with itself.
    """
    resources = batch.resources
    epochs = batch.epochs
    search = batch.search
    load = np.zeros(len(resources))
    share = resources.utilisation(np.ones(len(resources)))
    found: dict[int, Embedding] = {}
    leaving: list[tuple[int, int]] = []
    for position in np.argsort(epochs.first[list(requests)], kind="stable").tolist():
        task = batch.tasks[requests[position]]
        span = epochs.span(requests[position])
        while leaving and leaving[0][0] <= span.start:
            footprint = found[heappop(leaving)[1]].footprint
            load[footprint.resources] -= footprint.amounts
        prices = resources.cost
        if batch.objective != "cost":
            utilisation = load * share
            prices = share * np.exp(_STEEPNESS * utilisation / (utilisation.max(initial=0.0) or 1.0))
        left = np.maximum(room - load, 0.0)
        with suppress(GaveUp):
            if embedding := _embed(search, task, Prices(prices), left, hasty):
                found[position] = embedding
                load[embedding.footprint.resources] += embedding.footprint.amounts
                heappush(leaving, (span.stop, position))
    return found


def _embed(search: Search, task: Task, prices: Prices, room: Floats, hasty: bool) -> Embedding | None:
    if hasty and task.request.kind == "chain" and task.separate != "all":
        found = search.relaxed(task, prices, room)
        return found if found and found.is_known_valid else None
    return search.cheapest(task, prices, room, tries_to_improve=0)
