"""The loads on a network as requests come and go."""

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.resources import Resources
from scfp_gui.model import Objective

# Ten demands of 0.1 must fit a capacity of 1, whichever way their sum is rounded.
ROUNDING_SLACK = 1e-9


def empty_room(resources: Resources, objective: Objective) -> Floats:
    """How much each resource of an empty network can take. Under `congestion`, only capacity 0 limits."""
    if objective == "congestion":
        return np.where(resources.capacity > 0, np.inf, 0.0)
    return resources.capacity * (1 + ROUNDING_SLACK)


class Ledger:
    """`load` and `room` by resource. Both arrays are updated in place."""

    def __init__(self, resources: Resources, objective: Objective) -> None:
        self._ceiling = empty_room(resources, objective)
        self._holders = np.zeros(len(resources), dtype=np.int64)
        self.load: Floats = np.zeros(len(resources))
        self.room: Floats = self._ceiling.copy()

    def restore(self, load: Floats) -> None:
        """Start from given loads, whose holders are unknown and so never leave."""
        self._holders[:] = load > 0
        self.load[:] = load
        self.room[:] = np.maximum(self._ceiling - load, 0.0)

    def add(self, footprint: Footprint) -> None:
        used = footprint.resources
        self._holders[used] += 1
        self._set(footprint, self.load[used] + footprint.amounts)

    def remove(self, footprint: Footprint) -> None:
        used = footprint.resources
        holders = self._holders[used] = self._holders[used] - 1
        # Subtraction leaves rounding dust, so a resource that nobody holds is set to exactly zero.
        self._set(footprint, np.maximum(self.load[used] - footprint.amounts, 0.0) * (holders > 0))

    def _set(self, footprint: Footprint, loads: Floats) -> None:
        used = footprint.resources
        self.load[used] = loads
        self.room[used] = np.maximum(self._ceiling[used] - loads, 0.0)
