"""The loads of an annealing under way, and what it charges for them."""

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.old_names.arguments import renamed_arguments

# In usual demands, added to any overload. Otherwise slight overloads are nearly free, and gather everywhere.
FIXED_PENALTY = 0.3


class Penalties:
    """The loads, and the penalties for overloads.

    `spare` (the ceiling less the load) and `weights` are by epoch and by place in `used`.
    """

    def __init__(self, batch: Batch, chosen: dict[int, Embedding], ceiling: Floats, used: Ints) -> None:
        self._batch = batch
        self._used = used
        spare = np.tile(ceiling, (batch.epochs.count, 1))
        for request, embedding in chosen.items():
            spare[batch.epochs.span(request), embedding.footprint.resources] -= embedding.footprint.amounts
        self.spare: Floats = np.ascontiguousarray(spare[:, used])
        self.weights: Floats = np.zeros_like(self.spare)

    @renamed_arguments(rents="charges")
    def unit_prices(self, request: int, own: Embedding | None, charges: Floats) -> Floats:
        """Return, by resource, what a unit of the request's usual demand would pay, with penalties.

        The loads are taken as they would be without its `own` embedding.
        """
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
        penalised = np.minimum(share_over + FIXED_PENALTY, 1 + FIXED_PENALTY) * (share_over > 0)
        prices[used] = (charges[span] + self.weights[span] * penalised).sum(axis=0)
        unit_prices: Floats = prices
        return unit_prices


def _usual(demands: list[float]) -> float:
    return sum(demands) / (len(demands) - demands.count(0)) if any(demands) else 1.0
