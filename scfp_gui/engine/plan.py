"""Embeddings chosen for a batch of requests in any order, with the room that they leave at every epoch."""

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.epochs import Epochs


class Plan:
    """A set of embeddings, with their loads over time.

    `chosen` is by request index. `ceiling` is the room of the empty network.
    """

    def __init__(self, epochs: Epochs, ceiling: Floats) -> None:
        self.chosen: dict[int, Embedding] = {}
        self.profit = 0.0
        self.cost = 0.0
        self._epochs = epochs
        self._ceiling = ceiling
        self._load = np.zeros((epochs.count, len(ceiling)))

    def room(self, request: int) -> Floats:
        """Return what is free throughout a request's life."""
        room: Floats = np.maximum(self._ceiling - self._load[self._epochs.span(request)].max(axis=0), 0.0)
        return room

    def fits(self, request: int, embedding: Embedding) -> bool:
        """Return whether an embedding fits throughout its request's life."""
        used = embedding.footprint.resources
        amounts = embedding.footprint.amounts
        return bool((self._load[self._epochs.span(request), used] + amounts <= self._ceiling[used]).all())

    def add(self, request: int, embedding: Embedding) -> None:
        """Add a request's embedding, whether it fits or not."""
        footprint = embedding.footprint
        self.chosen[request] = embedding
        self.profit += embedding.task.request.profit
        self.cost += footprint.cost
        self._load[self._epochs.span(request), footprint.resources] += footprint.amounts

    def peak_loads(self) -> Floats:
        """Return each resource's highest load at any time."""
        peak: Floats = self._load.max(axis=0)
        return peak
