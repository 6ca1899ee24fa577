"""What the search minimises."""

from typing import NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.resources import Resources


class Prices(NamedTuple):
    """The prices of resources, whose sum the search minimises.

    Putting a demand d on resource r costs `per_use[r] + per_unit[r] × d`, plus `per_hop` on a link.

    With `growth`, d is replaced by `exp(growth[r] × d) − 1`. Arrays are indexed like `Resources`, and one
    that is left out is all zero. No price may be negative or NaN; an infinite one closes the resource.
    Among embeddings of one price, the search takes one with the fewest hops.

    Instances and sites come in steps. Each step beyond those of the loads `paid_up_to` costs `per_step`. With
    `whole_instances`, a function's demand on its node is the instances that it would start, and not its load.
    `per_host` has a further price for each stage on each node.
    """

    per_unit: Floats | None = None
    per_use: Floats | None = None
    per_hop: float = 0.0
    growth: Floats | None = None
    per_step: Floats | None = None
    paid_up_to: Floats | None = None
    whole_instances: bool = False
    per_host: Floats | None = None

    @staticmethod
    def at_cost(resources: Resources, peaks: Floats | None = None) -> "Prices":
        """Return the network's own costs.

        Args:
            resources: The network's resources.
            peaks: The highest loads so far, whose instances and sites are paid for.
        """
        if not resources.has_step_costs:
            return Prices(resources.cost)
        return Prices(resources.cost, per_step=resources.steps.cost, paid_up_to=peaks)

    def of_demand(self, demand: float, resources: Resources) -> Floats:
        """Return what a demand would cost on each resource.

        Args:
            demand: A bandwidth or a load.
            resources: The resources that the prices are for.
        """
        price = np.zeros(len(resources))
        price[resources.links] = self.per_hop
        if self.per_use is not None:
            price[: len(self.per_use)] += self.per_use  # A plug-in's arrays may end with the pools.
        if self.per_unit is not None and demand:
            units = demand if self.growth is None else np.expm1(np.minimum(self.growth * demand, 300))
            price[: len(self.per_unit)] += self.per_unit * units
        return price
