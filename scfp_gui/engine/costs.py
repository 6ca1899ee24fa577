"""A run's cost by what it pays for, on a network where instances or sites cost something."""

from typing import NamedTuple

import numpy as np

from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.resources import Resources


class CostParts(NamedTuple):
    """A cost, by what it is for."""

    bandwidth: float
    load: float
    instances: float
    sites: float


class CostMeter:
    """Follows the loads of a replay, to charge for each step when it is first taken."""

    def __init__(self, resources: Resources) -> None:
        self._resources = resources
        self._load = np.zeros(len(resources))
        self._paid_up_to = np.zeros(len(resources))
        self._by_resource = np.zeros(len(resources))

    @property
    def parts(self) -> CostParts:
        """All that has been charged."""
        resources = self._resources
        kinds = resources.links, resources.pools, resources.instances, resources.opened
        return CostParts(*(float(self._by_resource[kind].sum()) for kind in kinds))

    def charge_use(self, footprint: Footprint) -> None:
        """Count the cost of a footprint's bandwidth and load."""
        used = footprint.resources
        self._by_resource[used] += self._resources.cost[used] * footprint.amounts

    def book(self, footprint: Footprint, sign: int) -> float:
        """Add a footprint (1), or take it away (−1). Return the cost of the steps that are new."""
        used = footprint.resources
        steps = self._resources.steps
        self._load[used] += sign * footprint.amounts
        paid = steps.count(self._paid_up_to[used], used)
        self._paid_up_to[used] = np.maximum(self._paid_up_to[used], self._load[used])
        costs = (steps.count(self._paid_up_to[used], used) - paid) * steps.cost[used]
        self._by_resource[used] += costs
        return float(costs.sum())
