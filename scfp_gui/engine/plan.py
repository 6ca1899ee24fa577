"""Embeddings chosen for a batch of requests in any order, with the room that they leave at every epoch."""

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.epochs import Epochs
from scfp_gui.engine.instances import Occupancy, taken
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources


class Plan:
    """A set of embeddings, with their loads over time.

    `chosen` is by request index. `ceiling` is the room of the empty network. Loads count whole instances,
    and `cost` includes that of instances and sites.
    """

    def __init__(self, epochs: Epochs, ceiling: Floats) -> None:
        self.chosen: dict[int, Embedding] = {}
        self.profit = 0.0
        self.cost = 0.0
        self._epochs = epochs
        self._ceiling = ceiling
        self._load = np.zeros((epochs.count, len(ceiling)))
        self._paid_up_to = np.zeros(len(ceiling))

    def room(self, request: int) -> Floats:
        """Return what is free throughout a request's life."""
        room: Floats = np.maximum(self._ceiling - self._load[self._epochs.span(request)].max(axis=0), 0.0)
        return room

    def occupancy(self, request: int) -> Occupancy:
        """Return the loads throughout a request's life."""
        return Occupancy(self._load[self._epochs.span(request)], self._ceiling)

    def at_cost(self, resources: Resources) -> Prices:
        """Return the prices at which an embedding costs what it would add to the plan's cost."""
        return Prices.at_cost(resources, self._paid_up_to)

    def fits(self, request: int, embedding: Embedding) -> bool:
        """Return whether an embedding fits throughout its request's life."""
        used = embedding.footprint.resources
        amounts = embedding.footprint.amounts
        if not embedding.task.resources.is_plain:
            return not len(self.occupancy(request).overloads(embedding.task.resources, used, amounts))
        return bool((self._load[self._epochs.span(request), used] + amounts <= self._ceiling[used]).all())

    def add(self, request: int, embedding: Embedding) -> None:
        """Add a request's embedding, whether it fits or not."""
        footprint = embedding.footprint
        self.chosen[request] = embedding
        self.profit += embedding.task.request.profit
        self.cost += footprint.cost
        resources = embedding.task.resources
        used = footprint.resources
        loads = self._load[self._epochs.span(request)]
        loads[:, used] += taken(resources, used, footprint.amounts, loads)
        if resources.has_step_costs:
            paid = resources.steps.cost_of(self._paid_up_to, used)
            self._paid_up_to[used] = np.maximum(self._paid_up_to[used], loads[:, used].max(axis=0))
            self.cost += resources.steps.cost_of(self._paid_up_to, used) - paid

    def loads_in(self, epoch: int) -> Floats:
        """Return each resource's load in one epoch. It must not be changed."""
        loads: Floats = self._load[epoch]
        return loads

    def peak_loads(self) -> Floats:
        """Return each resource's highest load at any time."""
        peak: Floats = self._load.max(axis=0)
        return peak
