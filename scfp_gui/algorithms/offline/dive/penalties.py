"""The loads of an annealing under way, and what it charges for them."""

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.embedding import Embedding

# In usual demands, added to any overload. Otherwise slight overloads are nearly free, and gather everywhere.
TOLL = 0.3


class Fines:
    """`spare` (the ceiling less the load) and `weights` are by epoch and by place in `used`."""

    def __init__(self, batch: Batch, chosen: dict[int, Embedding], ceiling: Floats, used: Ints) -> None:
        self._batch = batch
        self._used = used
        spare = np.tile(ceiling, (batch.epochs.count, 1))
        for request, embedding in chosen.items():
            spare[batch.epochs.span(request), embedding.footprint.resources] -= embedding.footprint.amounts
        self.spare: Floats = np.ascontiguousarray(spare[:, used])
        self.weights: Floats = np.zeros_like(self.spare)

    def unit_prices(self, request: int, own: Embedding | None, rents: Floats) -> Floats:
        """By resource, what a unit of the request's usual demand would pay in rents and fines, were it to
        give up its `own` embedding."""
        resources = self._batch.resources
        task = self._batch.tasks[request]
        span = self._batch.epochs.span(request)
        used = self._used
        demand, freed, prices = np.zeros((3, len(resources)))
        demand[:] = _usual([stage.load for stage in task.stages])
        demand[resources.links] = _usual([flow.bandwidth for flow in task.flows])
        if own:
            freed[own.footprint.resources] = own.footprint.amounts
        share_over = 1 - (self.spare[span] + freed[used]) / demand[used]
        fined = np.minimum(share_over + TOLL, 1 + TOLL) * (share_over > 0)
        prices[used] = (rents[span] + self.weights[span] * fined).sum(axis=0)
        unit_prices: Floats = prices
        return unit_prices


def _usual(demands: list[float]) -> float:
    return sum(demands) / (len(demands) - demands.count(0)) if any(demands) else 1.0
