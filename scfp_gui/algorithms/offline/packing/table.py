"""Embeddings as the arrays that the compiled packing takes."""

from collections.abc import Mapping, Sequence
from itertools import accumulate

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.offline.packing.inputs import NONE, Bins, Options
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.instances import without_instances


class Table:
    """Makes the arrays for one batch, whose resources cost `unit_costs` a unit and `step_costs` a step.

    `kept` has the resource of each bin, and `listed` the embedding of each of the last `options`.
    """

    def __init__(self, batch: Batch, unit_costs: Floats, step_costs: Floats) -> None:
        resources = batch.resources
        self._batch = batch
        self._unit_costs = unit_costs
        self._step_costs = step_costs
        is_group = np.zeros(len(resources), dtype=bool)
        is_group[resources.instances] = True
        kept = np.flatnonzero(np.isfinite(resources.capacity) | is_group | (step_costs > 0))
        self._nodes = np.where(is_group, resources.nodes.start + resources.owners, NONE)
        # Instances come first, so that a node's entry can count those that its option starts.
        self.kept = np.concatenate([kept[is_group[kept]], kept[~is_group[kept]]])
        self._place = np.full(len(resources) + 1, NONE)  # The last is where NONE leads.
        self._place[self.kept] = np.arange(len(kept))
        self._entries: dict[Embedding, tuple[float, Ints, Floats]] = {}
        self._requests: list[int] = []
        self.listed: list[Embedding] = []

    def bins(self, ceiling: Floats) -> Bins:
        """Return the resources that matter, under a ceiling."""
        kept = self.kept
        steps = self._batch.resources.steps
        nodes = self._place[self._nodes[kept]]
        return Bins(ceiling[kept], steps.size[kept], self._step_costs[kept], steps.base[kept], nodes)

    def options(self, offered: Mapping[int, Sequence[Embedding]], penalties: Floats) -> Options:
        """Return the embeddings of the requests that have any. `penalties` are by request."""
        self._entries = {each: self._entries_of(each) for listed in offered.values() for each in listed}
        self._requests = [request for request, listed in offered.items() if listed]
        ranked = [
            sorted(offered[request], key=lambda each: self._entries[each][0]) for request in self._requests
        ]
        self.listed = [embedding for listed in ranked for embedding in listed]
        costs, bins, amounts = zip(*map(self._entries.__getitem__, self.listed), strict=True)
        epochs = self._batch.epochs
        return Options(
            np.array([0, *accumulate(map(len, ranked))]),
            np.array([0, *accumulate(map(len, bins))]),
            np.array(costs),
            np.concatenate(bins),
            np.concatenate(amounts),
            epochs.first[self._requests],
            epochs.end[self._requests],
            penalties[self._requests],
        )

    def choice(self, chosen: Mapping[int, Embedding]) -> Ints:
        """Return the option of each request, for embeddings that are among the last `options`."""
        places = {embedding: place for place, embedding in enumerate(self.listed)}
        return np.array(
            [places[chosen[request]] if request in chosen else NONE for request in self._requests]
        )

    def embeddings(self, choice: Ints) -> dict[int, Embedding]:
        """Undo `choice`."""
        pairs = zip(self._requests, choice.tolist(), strict=True)
        return {request: self.listed[option] for request, option in pairs if option != NONE}

    def _entries_of(self, embedding: Embedding) -> tuple[float, Ints, Floats]:
        if embedding in self._entries:
            return self._entries[embedding]
        used, amounts, *_ = embedding.footprint
        places = self._place[used]
        order = np.argsort(places)[np.count_nonzero(places == NONE) :]
        own_amounts = without_instances(self._batch.resources, used, amounts)
        return float(self._unit_costs[used] @ amounts), places[order], own_amounts[order]
