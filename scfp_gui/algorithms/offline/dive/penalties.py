"""The loads of an annealing under way, and what it charges for them."""

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.offline.dive.annealing_inputs import Overloads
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
        self.spare: Floats = np.asfortranarray(spare[:, used])  # so that a request's life is in one piece
        self.weights: Floats = np.zeros_like(self.spare)
        self._is_link = used < batch.resources.links.stop

    def overloads(self, least_weights: Floats, fixed: Floats) -> Overloads:
        """Return the loads and penalties as the compiled moves take them."""
        if self._batch.epochs.count == 1:
            return Overloads(self.spare, self.weights, least_weights, fixed)
        return Overloads(self.spare.T, self.weights.T, np.ascontiguousarray(least_weights.T), fixed)

    @renamed_arguments(rents="charges")
    def unit_prices(self, request: int, own: Embedding | None, charges: Floats) -> Floats:
        """Return, by resource, what a unit of the request's usual demand would pay, with penalties.

        The loads are taken as they would be without its `own` embedding.
        """
        from scfp_gui.algorithms.offline.dive.annealing_kernel_timed import unit_penalties

        task = self._batch.tasks[request]
        span = self._batch.epochs.span(request)
        bandwidth = _usual([flow.bandwidth for flow in task.flows])
        demands = np.where(self._is_link, bandwidth, _usual([stage.load for stage in task.stages]))
        freed = np.zeros(len(self._batch.resources))
        if own:
            freed[own.footprint.resources] = own.footprint.amounts
        overloads = Overloads(self.spare.T, self.weights.T, self.weights.T, FIXED_PENALTY * demands)
        penalties = unit_penalties(overloads, span.start, span.stop, demands, freed[self._used])
        prices = np.zeros(len(freed))
        prices[self._used] = charges[span].sum(axis=0) + penalties
        return prices


def _usual(demands: list[float]) -> float:
    return sum(demands) / (len(demands) - demands.count(0)) if any(demands) else 1.0
